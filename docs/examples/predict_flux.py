"""Predict the flux a minute ahead, and score that against "no change".

Usage: python predict_flux.py DIR [OTHER], where DIR is from `vmdmvr dataset system-identification`.
With OTHER, the model is fitted to that dataset's training split, and still tested on DIR.
"""

import sys

import numpy as np
from numpy.typing import NDArray

import vmdmvr

PAST, AHEAD = 16, 12  # rows of 5 s
INPUTS = ["compressor.frequency", "temperature_loop.setpoint", "feed_pump.speed"]
FEATURES = ["FT1.value", "TT1.value", "PT1.value", "heater.power", *INPUTS]
END_OF_STARTUP = 900  # s


def examples(folder: str, split: str) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
    """Past rows with the inputs planned for the coming minute, the true flux after it, and the last reading."""
    windows = vmdmvr.Dataset(folder).windows(split, PAST, AHEAD, ["time", *FEATURES], ["membrane.flux", *INPUTS])
    is_running = windows.features[:, 0, 0] >= END_OF_STARTUP
    past, future = windows.features[is_running, :, 1:], windows.targets[is_running]
    planned = future[:, :-1, 1:]
    known = np.c_[past.reshape(len(past), -1), planned.reshape(len(past), -1), np.ones(len(past))]
    return known, future[:, -1, 0], past[:, -1, 0]


def main(folder: str, other: str | None = None) -> None:
    known, flux, _ = examples(other or folder, "train")
    weights = np.linalg.lstsq(known, flux)[0]
    known, flux, last_reading = examples(folder, "test")
    for name, guess in {"linear model": known @ weights, "no change": last_reading}.items():
        print(f"{name}: RMS error {np.sqrt(np.mean((guess - flux) ** 2)):.4f} kg/(m2 h)")


if __name__ == "__main__":
    main(*sys.argv[1:])
