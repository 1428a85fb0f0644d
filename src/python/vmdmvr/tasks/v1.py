"""Tasks in which control matters: they see only sensors, and have trade-offs, constraints and disturbances."""

import math

import numpy as np
from numpy.typing import NDArray

from vmdmvr.task import Readings, Task
from vmdmvr.tasks._measures import SCENARIOS, mean_power, mean_rate, production


def _closeness(error: NDArray[np.float64]) -> NDArray[np.float64]:
    """1 without an error, and a half at an error of 1."""
    return 1 / (1 + error**2)


def _overdraft(now: Readings, before: Readings) -> NDArray[np.float64]:
    """In kW: the step's mean power above the site's limit."""
    return mean_rate("site.overdraft", now, before)


def _startup_reward(now: Readings, before: Readings) -> NDArray[np.float64]:
    return production(now, before, 34) - 0.03 * mean_power(now, before) - 0.3 * _overdraft(now, before)


def _regulation_reward(now: Readings, before: Readings) -> NDArray[np.float64]:
    error = (now["membrane.flux"] - before["market.demand"]) / 0.05
    return _closeness(error) - 0.04 * before["market.price"] / 100 * mean_power(now, before)


def _cleaning_reward(now: Readings, before: Readings) -> NDArray[np.float64]:
    cleanings = now["cleaning.count"] - before["cleaning.count"]
    return before["market.price"] / 100 * production(now, before, 38) - 0.015 * mean_power(now, before) - cleanings


def _heat_pump_reward(now: Readings, before: Readings) -> NDArray[np.float64]:
    return production(now, before, 100) - 0.03 * mean_power(now, before) - 0.5 * _overdraft(now, before)


def _turndown_reward(now: Readings, before: Readings) -> NDArray[np.float64]:
    error = (now["load.forward_flow"] - before["market.demand"]) / 300
    return _closeness(error) - 0.003 * mean_power(now, before)


TASKS = {
    "Startup-v1": Task(
        SCENARIOS / "startup-v1.yaml",
        actions={
            "heater.duty": (0, 100),
            "vacuum_pump.on": (0, 1),
            "feed_pump.speed": (0, 100),
            "compressor.frequency": (0, 60),
        },
        observations={
            "TT1.value": (50, 90),
            "PT1.value": (0, 100),
            "PT2.value": (0, 100),
            "FT1.value": (0, 60),
            "TT2.value": (20, 160),
            "JT1.value": (0, 25),
            "JT2.value": (6, 22),
        },
        reward=_startup_reward,
        reads=("plant.distillate", "plant.energy", "site.overdraft"),
        constraints={
            "tank.temperature": (-math.inf, 85),
            "compressor.pressure_ratio": (-math.inf, 1.6),
            "compressor.outlet_temperature": (-math.inf, 140),
        },
        trip_penalty=30,
        interval=60,
        steps=60,
        vary={
            "tank.initial_temperature": (60, 72),
            "tank.initial_mass_fraction": (2.5, 10),
            "membrane.permeance_factor": (0.7, 1.2),
        },
    ),
    "Regulation-v1": Task(
        SCENARIOS / "regulation-v1.yaml",
        actions={"heater.duty": (0, 100), "compressor.frequency": (20, 55), "vacuum_pump.on": (0, 1)},
        observations={
            "FT1.value": (1, 2),
            "FY1.value": (1, 2),
            "FY2.value": (-0.5, 0.5),
            "TT1.value": (77, 83),
            "PT1.value": (40, 70),
            "QY1.value": (0, 200),
            "compressor.frequency": (20, 55),
        },
        reward=_regulation_reward,
        reads=("membrane.flux", "plant.energy", "market.demand", "market.price"),
        constraints={"membrane.inlet_temperature": (77, 83), "compressor.pressure_ratio": (-math.inf, 1.5)},
        interval=20,
        steps=120,
        warm_up=840,
        vary={"tank.initial_mass_fraction": (2.5, 10), "membrane.permeance_factor": (0.8, 1.2)},
    ),
    "CleaningSchedule-v1": Task(
        SCENARIOS / "cleaning-schedule-v1.yaml",
        actions={"procedure.clean": (0, 1), "temperature_loop.setpoint": (68, 84)},
        observations={
            "FT1.value": (0, 45),
            "FT2.value": (2, 4),
            "CT1.value": (0, 300),
            "AT1.value": (0, 250),
            "QY1.value": (20, 180),
            "temperature_loop.setpoint": (68, 84),
            "time": (0, 61 * 86400),
        },
        reward=_cleaning_reward,
        reads=("plant.distillate", "plant.energy", "cleaning.count", "market.price"),
        constraints={"distillate.conductivity": (-math.inf, 300)},
        interval=86400,
        steps=60,
        warm_up=86400,
        vary={"makeup.blowdown": (10, 25), "plant.fouling_pace": (2, 6)},
    ),
    "HeatPumpStartup-v1": Task(
        SCENARIOS / "heat-pump-startup-v1.yaml",
        actions={
            "vacuum_pump.on": (0, 1),
            "purge.opening": (0, 100),
            "pump1.speed": (0, 100),
            "pump2.speed": (0, 100),
            "compressor.on": (0, 1),
        },
        observations={
            "TT1.value": (10, 50),
            "TT2.value": (10, 50),
            "PT1.value": (0, 30),
            "PT2.value": (0, 30),
            "TT3.value": (20, 115),
            "FT1.value": (0, 150),
            "JT1.value": (0, 12),
            "JT2.value": (7, 12),
        },
        reward=_heat_pump_reward,
        reads=("plant.distillate", "plant.energy", "site.overdraft"),
        constraints={"compressor.discharge_temperature": (-math.inf, 105)},
        trip_penalty=30,
        interval=120,
        steps=50,
        vary={"ambient.temperature": (15, 28)},
    ),
    "EvaporatorTurndown-v1": Task(
        SCENARIOS / "evaporator-turndown-v1.yaml",
        actions={"compressor.speed": (65, 105), "recycle.opening": (0, 60)},
        observations={
            "FT1.value": (2000, 8000),
            "FY1.value": (2000, 8000),
            "FY2.value": (-2000, 2000),
            "XT1.value": (0, 40),
            "ST1.value": (65, 105),
            "PT1.value": (60, 85),
            "recycle.opening": (0, 60),
        },
        reward=_turndown_reward,
        reads=("load.forward_flow", "plant.energy", "market.demand"),
        constraints={"compressor.surge_margin": (5, math.inf)},
        interval=5,
        steps=120,
        warm_up=2040,
        vary={"evaporator.fouling_resistance": (0, 1.5e-4), "sump.initial_mass_fraction": (10, 13)},
    ),
}
