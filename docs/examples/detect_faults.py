"""Detect each fault from ten minutes of what the plant shows, and score that against guessing.

Usage: python detect_faults.py DIR, where DIR is from `vmdmvr dataset fault-detection`. It needs scikit-learn.
"""

import sys

import numpy as np
from numpy.typing import NDArray
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.metrics import average_precision_score

import vmdmvr

PAST = 60  # rows of 10 s


def examples(data: vmdmvr.Dataset, split: str) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Each feature's mean and roughness in the last minute, and its change over the window. Then the labels."""
    windows = data.windows(split, PAST, stride=3)
    first, last = windows.features[:, :6], windows.features[:, -6:]
    return np.c_[last.mean(axis=1), last.std(axis=1), last.mean(axis=1) - first.mean(axis=1)], windows.targets[:, 0]


def main(folder: str) -> None:
    data = vmdmvr.Dataset(folder)
    (known, labels), (test_known, test_labels) = examples(data, "train"), examples(data, "test")
    for place, name in enumerate(data.roles["label"]):
        truth = test_labels[:, place]
        if name.startswith("label_") and truth.any():
            trees = HistGradientBoostingClassifier(random_state=0).fit(known, labels[:, place])
            precision = average_precision_score(truth, trees.predict_proba(test_known)[:, 1])
            print(f"{name}: average precision {precision:.2f}, and {truth.mean():.2f} by guessing")


if __name__ == "__main__":
    main(sys.argv[1])
