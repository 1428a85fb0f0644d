"""A task on its plant: from actions to inputs, and from readings to observations and rewards."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vmdmvr._library import InputError
from vmdmvr.simulation import Simulation, _numbers
from vmdmvr.task import Task

LARGEST_OBSERVATION = 10.0


class Verdict(NamedTuple):
    """Of one step, for each plant."""

    rewards: NDArray[np.float64]
    has_tripped: NDArray[np.bool_]
    violations: NDArray[np.int64]


class _Readings(dict[str, NDArray[np.float64]]):
    def __missing__(self, tag: str) -> NDArray[np.float64]:
        raise InputError(f"the reward reads {tag}; add it to the task's 'reads'")


class TaskModel:
    """Its arrays of readings have a row for each plant, and a column for each of `outputs`."""

    def __init__(self, task: Task) -> None:
        self.task = task
        with Simulation(task.scenario) as plant:
            trips = [name for name in plant.variables if name.endswith(".tripped")]
            self.outputs = list(dict.fromkeys([*task.observations, "time", *task.reads, *task.constraints, *trips]))
            self.input_places = plant._places(list(task.actions))
            self.output_places = plant._places(self.outputs)
            self.variables = plant.variables
            self.disturbances = set(plant._description["following_histories"])
            self.step_ticks = plant.ticks_in(task.interval)
            self.warm_up_ticks = plant.ticks_in(task.warm_up)
            _require_sound(task, plant)
        self.is_whole = np.array([self.variables[name].is_whole_number for name in task.actions], bool)
        self.is_discrete = list(task.actions.values()) == [(0, 1)] and bool(self.is_whole[0])
        self._actions, self._observed, self._limits = (
            np.array(list(ranges.values()), float).reshape(-1, 2).T
            for ranges in (task.actions, task.observations, task.constraints)
        )
        self._trips = [self.outputs.index(name) for name in trips]
        self._constrained = [self.outputs.index(name) for name in task.constraints]

    def checked(self, actions: ArrayLike, count: int) -> NDArray[np.float64]:
        """The actions of so many plants, with a row for each. An axis of length 1 may be left out."""
        numbers, width = _numbers(actions), len(self.task.actions)
        shortened = (count * width,) if 1 in (count, width) else None
        if numbers.shape not in ((count, width), shortened):
            each = f"each action is {width} finite numbers, for {list(self.task.actions)}"
            shape = (width,) if count == 1 else (count, width)
            raise InputError(f"{each}; give an array of the shape {shape}, not {numbers.shape}")
        if not np.isfinite(numbers).all():
            raise InputError(f"an action is made of finite numbers, and not {numbers[~np.isfinite(numbers)][0]}")
        if self.is_discrete and not np.isin(numbers, (0, 1)).all():
            raise InputError(f"an action is 0 or 1, not {np.setdiff1d(numbers, (0, 1))[0]:g}")
        return numbers.reshape(count, width)

    def inputs_of(self, actions: NDArray[np.float64]) -> NDArray[np.float64]:
        """In their tags' units. An action outside -1 to 1 counts as that limit."""
        shares = (actions if self.is_discrete else (actions + 1) / 2).clip(0, 1)
        low, high = self._actions
        values = low + shares * (high - low)
        return np.asarray(np.where(self.is_whole, values.round(), values))

    def observe(self, readings: NDArray[np.float64]) -> NDArray[np.float32]:
        low, high = self._observed
        scaled = 2 * (readings[:, : len(low)] - low) / (high - low) - 1
        return np.asarray(scaled.clip(-LARGEST_OBSERVATION, LARGEST_OBSERVATION), np.float32)

    def judge(self, now: NDArray[np.float64], before: NDArray[np.float64], has_failed: NDArray[np.bool_]) -> Verdict:
        constrained = now[:, self._constrained]
        violations = ((constrained < self._limits[0]) | (constrained > self._limits[1])).sum(axis=1)
        has_tripped = now[:, self._trips].any(axis=1) | has_failed
        with np.errstate(invalid="ignore", divide="ignore"):
            earned = self.task.reward(*(_Readings(zip(self.outputs, rows.T, strict=True)) for rows in (now, before)))
        penalty = self.task.violation_penalty * violations + self.task.trip_penalty * has_tripped
        return Verdict(np.where(has_failed, 0, earned) - penalty, has_tripped, violations)

    def tripped(self, readings: NDArray[np.float64]) -> list[str]:
        """The interlocks that have tripped in one plant."""
        return [self.outputs[column].removesuffix(".tripped") for column in self._trips if readings[column]]


def _require_sound(task: Task, plant: Simulation) -> None:
    ranges: Sequence[tuple[str, tuple[float, float]]] = [
        *task.actions.items(),
        *task.observations.items(),
        *task.vary.items(),
    ]
    for name, (low, high) in ranges:
        if not (plant.variable(name) and np.isfinite([low, high]).all() and low < high):
            raise InputError(f"the range of {name} is not a lower and a higher number")
    for name, (low, high) in task.actions.items():
        variable = plant.variables[name]
        if variable.kind != "input" or low < (variable.minimum or 0) or high > (variable.maximum or 0):
            limits = f"from {variable.minimum} to {variable.maximum}"
            raise InputError(f"an action is an input within its range, and {name} is a {variable.kind} {limits}")
    if task.interval <= 0 or task.steps < 1:
        raise InputError("a task needs an interval above zero, and at least one step")
