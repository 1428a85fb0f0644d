"""Predict how much distillate a plant loses in the next ten days, and score that against two simple guesses.

Usage: python predict_fouling.py DIR, where DIR is from `vmdmvr dataset fouling-prediction`. It needs scikit-learn.
"""

import sys

import numpy as np
from numpy.typing import NDArray
from sklearn.ensemble import HistGradientBoostingRegressor

import vmdmvr

DAYS, ROWS_OF_DAY = 10, 24


def examples(data: vmdmvr.Dataset, split: str) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The features' daily means over ten days, and the true rate ten days later. No window has a cleaning."""
    rows = DAYS * ROWS_OF_DAY
    past = data.windows(split, rows, rows, targets="distillate.rate", stride=12)
    cleaning = data.windows(split, rows, rows, "label_cleaning", "label_cleaning", stride=12)
    is_calm = ~(cleaning.features.any(axis=(1, 2)) | cleaning.targets.any(axis=(1, 2)))
    days = past.features.reshape(len(is_calm), DAYS, ROWS_OF_DAY, -1).mean(axis=2)
    return days[is_calm], past.targets[is_calm, -1, 0]


def main(folder: str) -> None:
    data = vmdmvr.Dataset(folder)
    rate = data.columns(["input", "measurement"]).index("FT1.value")

    def known(days: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.asarray(
            np.c_[days[:, -1], days[:, -3:].mean(axis=1), days[:, -1] - days[:, -4], days[:, -1] - days[:, 0]]
        )

    days, later = examples(data, "train")
    trees = HistGradientBoostingRegressor(random_state=0).fit(known(days), later - days[:, -1, rate])
    days, later = examples(data, "test")
    slope, start = np.polyfit(np.arange(DAYS), days[:, :, rate].T, 1)
    guesses = {
        "boosted trees": days[:, -1, rate] + trees.predict(known(days)),
        "straight line": start + slope * (2 * DAYS - 0.5),
        "no change": days[:, -1, rate],
    }
    for name, guess in guesses.items():
        print(f"{name}: RMS error {np.sqrt(np.mean((guess - later) ** 2)):.3f} kg/h")


if __name__ == "__main__":
    main(sys.argv[1])
