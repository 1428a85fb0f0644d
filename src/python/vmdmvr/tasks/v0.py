"""The tasks of version 0.1. They stay as they are, though simple rules solve most of them."""

import math

import numpy as np
from numpy.typing import NDArray

from vmdmvr.task import Readings, Task
from vmdmvr.tasks._measures import SCENARIOS, mean_power, production

FLUX_TARGET, TEMPERATURE_TARGET = 1.5, 80.0


def _startup_reward(now: Readings, before: Readings) -> NDArray[np.float64]:
    return np.minimum(production(now, before, 34), 1) - 0.005 * mean_power(now, before)


def _regulation_reward(now: Readings, _: Readings) -> NDArray[np.float64]:
    flux_error = (now["membrane.flux"] - FLUX_TARGET) / 0.05
    temperature_error = (now["membrane.inlet_temperature"] - TEMPERATURE_TARGET) / 0.5
    return 1 / (1 + flux_error**2 + temperature_error**2)


def _cleaning_reward(now: Readings, before: Readings) -> NDArray[np.float64]:
    return production(now, before, 38) - 0.5 * (now["cleaning.count"] - before["cleaning.count"])


def _heat_pump_reward(now: Readings, before: Readings) -> NDArray[np.float64]:
    return np.minimum(production(now, before, 100), 1) - 0.005 * mean_power(now, before)


TASKS = {
    "Startup-v0": Task(
        SCENARIOS / "startup.yaml",
        actions={
            "heater.duty": (0, 100),
            "vacuum_pump.on": (0, 1),
            "feed_pump.speed": (0, 100),
            "compressor.frequency": (0, 50),
        },
        observations={
            "tank.temperature": (20, 90),
            "membrane.inlet_temperature": (20, 90),
            "membrane.permeate_pressure": (0, 100),
            "compressor.discharge_pressure": (0, 100),
            "condenser.air_fraction": (0, 100),
            "membrane.flux": (0, 2),
            "compressor.casing_temperature": (20, 160),
            "tank.level": (0, 100),
        },
        reward=_startup_reward,
        reads=("plant.distillate", "plant.energy"),
        constraints={"tank.temperature": (-math.inf, 85), "compressor.pressure_ratio": (-math.inf, 1.6)},
        interval=30,
        steps=360,
        vary={"ambient.temperature": (15, 30), "tank.initial_mass_fraction": (2.5, 10)},
    ),
    "Regulation-v0": Task(
        SCENARIOS / "regulation.yaml",
        actions={"heater.duty": (0, 100), "compressor.frequency": (25, 50)},
        observations={
            "FT1.value": (FLUX_TARGET - 0.25, FLUX_TARGET + 0.25),
            "TT1.value": (TEMPERATURE_TARGET - 2, TEMPERATURE_TARGET + 2),
            "heater.duty": (0, 100),
            "compressor.frequency": (25, 50),
            "feed_pump.speed": (80, 100),
            "tank.level": (55, 70),
        },
        reward=_regulation_reward,
        reads=("membrane.flux", "membrane.inlet_temperature"),
        constraints={"tank.temperature": (-math.inf, 85)},
        interval=10,
        steps=360,
        warm_up=1200,
        vary={"tank.initial_mass_fraction": (2.5, 10), "membrane.permeance_factor": (0.8, 1.2)},
    ),
    "CleaningSchedule-v0": Task(
        SCENARIOS / "cleaning-schedule.yaml",
        actions={"procedure.clean": (0, 1)},
        observations={
            "distillate.rate": (0, 40),
            "feed_pump.flow": (2, 4),
            "membrane.blockage": (0, 50),
            "distillate.conductivity": (0, 300),
            "time": (0, 181 * 86400),
        },
        reward=_cleaning_reward,
        reads=("plant.distillate", "cleaning.count"),
        constraints={"distillate.conductivity": (-math.inf, 300)},
        interval=86400,
        steps=180,
        warm_up=86400,
        vary={"makeup.blowdown": (10, 25), "plant.fouling_pace": (1, 3)},
    ),
    "HeatPumpStartup-v0": Task(
        SCENARIOS / "heat-pump-startup.yaml",
        actions={
            "vacuum_pump.on": (0, 1),
            "purge.opening": (0, 100),
            "pump1.speed": (0, 100),
            "pump2.speed": (0, 100),
            "compressor.on": (0, 1),
        },
        observations={
            "effect1.temperature": (10, 50),
            "effect2.temperature": (10, 50),
            "effect1.pressure": (0, 100),
            "effect2.pressure": (0, 100),
            "compressor.pressure_ratio": (1, 3.5),
            "compressor.discharge_temperature": (20, 115),
            "distillate.rate": (0, 150),
        },
        reward=_heat_pump_reward,
        reads=("plant.distillate", "plant.energy"),
        constraints={"compressor.discharge_temperature": (-math.inf, 105)},
        interval=30,
        steps=180,
        vary={"ambient.temperature": (15, 28)},
    ),
}
