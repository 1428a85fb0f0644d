"""The built-in control problems."""

from vmdmvr._library import InputError
from vmdmvr.task import Task
from vmdmvr.tasks import v0, v1
from vmdmvr.tasks._measures import SCENARIOS
from vmdmvr.tasks.v0 import FLUX_TARGET, TEMPERATURE_TARGET

__all__ = ["FLUX_TARGET", "SCENARIOS", "TASKS", "TEMPERATURE_TARGET", "find_task"]

TASKS = v0.TASKS | v1.TASKS


def find_task(task: Task | str) -> Task:
    """A task as it is, or a built-in one by its name or its id in Gymnasium."""
    if isinstance(task, Task):
        return task
    name = str(task).removeprefix("vmdmvr/")
    if name not in TASKS:
        raise InputError(f"there is no task {task!r}; give a Task, or one of {list(TASKS)}")
    return TASKS[name]
