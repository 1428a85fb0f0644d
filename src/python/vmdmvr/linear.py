"""A plant's linear model at one point."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class LinearModel:
    """dx/dt = drift + A (x - x0) + B (u - u0), and y = y0 + C (x - x0) + D (u - u0).

    Time is in s, the states are in SI units, and the inputs and outputs are in their tags' units.
    The states are the simulation's `state_names`, followed by those of the sensors and loops that matter here.
    """

    states: list[str]
    inputs: list[str]
    outputs: list[str]
    A: NDArray[np.float64]
    B: NDArray[np.float64]
    C: NDArray[np.float64]
    D: NDArray[np.float64]
    drift: NDArray[np.float64]
    x0: NDArray[np.float64]
    u0: NDArray[np.float64]
    y0: NDArray[np.float64]


def read_linear_model(text: bytes, inputs: Sequence[str], outputs: Sequence[str]) -> LinearModel:
    """From the JSON of the native library."""
    given = json.loads(text)
    n, m, p = len(given["states"]), len(inputs), len(outputs)
    shapes = {"A": (n, n), "B": (n, m), "C": (p, n), "D": (p, m), "drift": (n,), "x0": (n,), "u0": (m,), "y0": (p,)}
    arrays = {name: np.array(given[name], float).reshape(shape) for name, shape in shapes.items()}
    return LinearModel(given["states"], list(inputs), list(outputs), **arrays)
