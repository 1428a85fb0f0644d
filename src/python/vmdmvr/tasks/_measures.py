"""What the rewards of the built-in tasks are made of."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from vmdmvr.task import Readings

SCENARIOS = Path(__file__).parents[1] / "scenarios"


def mean_rate(total: str, now: Readings, before: Readings) -> NDArray[np.float64]:
    """Of a total over the step, per hour."""
    return (now[total] - before[total]) / ((now["time"] - before["time"]) / 3600)


def production(now: Readings, before: Readings, design_rate: float) -> NDArray[np.float64]:
    """The step's distillate as a share of that at a design rate in kg/h."""
    return (now["plant.distillate"] - before["plant.distillate"]) / (
        design_rate * (now["time"] - before["time"]) / 3600
    )


def mean_power(now: Readings, before: Readings) -> NDArray[np.float64]:
    """In kW."""
    return mean_rate("plant.energy", now, before)
