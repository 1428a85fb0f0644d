"""Dynamic simulation of membrane distillation and evaporators. Importing it registers its Gymnasium environments."""

import gymnasium

from vmdmvr._library import InputError, SimulationError, VmdMvrError
from vmdmvr.collecting import collect
from vmdmvr.datasets import Dataset, Windows
from vmdmvr.environments import EnvironmentState, PlantEnv, PlantVectorEnv
from vmdmvr.linear import LinearModel
from vmdmvr.runs import run
from vmdmvr.simulation import Channel, Simulation, Variable
from vmdmvr.task import Task
from vmdmvr.tasks import TASKS

__all__ = [
    "TASKS",
    "Channel",
    "Dataset",
    "EnvironmentState",
    "InputError",
    "LinearModel",
    "PlantEnv",
    "PlantVectorEnv",
    "Simulation",
    "SimulationError",
    "Task",
    "Variable",
    "VmdMvrError",
    "Windows",
    "collect",
    "run",
]

for _name, _task in TASKS.items():
    gymnasium.register(
        f"vmdmvr/{_name}",
        entry_point="vmdmvr.environments:PlantEnv",
        vector_entry_point="vmdmvr.environments:PlantVectorEnv",
        max_episode_steps=_task.steps,
        kwargs={"task": _name, "registered_steps": _task.steps},
    )
