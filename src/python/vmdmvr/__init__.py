"""Dynamic simulation of membrane distillation and evaporators. Importing it registers its Gymnasium environments."""

import gymnasium

from vmdmvr._library import InputError, SimulationError, VmdMvrError
from vmdmvr.environments import PlantEnv, PlantVectorEnv
from vmdmvr.linear import LinearModel
from vmdmvr.runs import run
from vmdmvr.simulation import Channel, Simulation, Variable
from vmdmvr.task import Task
from vmdmvr.tasks import TASKS

__all__ = [
    "TASKS",
    "Channel",
    "InputError",
    "LinearModel",
    "PlantEnv",
    "PlantVectorEnv",
    "Simulation",
    "SimulationError",
    "Task",
    "Variable",
    "VmdMvrError",
    "run",
]

for _name in TASKS:
    gymnasium.register(
        f"vmdmvr/{_name}",
        entry_point="vmdmvr.environments:PlantEnv",
        vector_entry_point="vmdmvr.environments:PlantVectorEnv",
        kwargs={"task": _name},
    )
