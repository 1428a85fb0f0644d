"""Several plants under one task, stepped in one native call."""

import ctypes
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vmdmvr._library import BAD_INPUT, FAILED, OK, Exchange, InputError, check, has_threads, library
from vmdmvr.simulation import Simulation, Value
from vmdmvr.task import Task

LARGEST_OBSERVATION = 10.0


class _Readings(dict[str, NDArray[np.float64]]):
    def __missing__(self, tag: str) -> NDArray[np.float64]:
        raise InputError(f"the reward reads {tag}; add it to the task's 'reads'")


class Plants:
    def __init__(self, task: Task, count: int) -> None:
        self.task = task
        with Simulation(task.scenario) as model:
            trips = [name for name in model.variables if name.endswith(".tripped")]
            self._names = list(dict.fromkeys([*task.observations, "time", *task.reads, *task.constraints, *trips]))
            self._places = np.array([model._find(name)[0] for name in (*task.actions, *self._names)], np.int32)
            self._variables, self._ticks = model.variables, model.ticks_in(task.interval)
            self._warm_up = model.ticks_in(task.warm_up)
            _require_sound(task, model)
        self._is_whole = np.array([self._variables[name].is_whole_number for name in task.actions], bool)
        self.is_discrete = len(task.actions) == 1 and self._is_whole[0] and list(task.actions.values()) == [(0, 1)]
        self._actions, self._observed, self._limits = (
            np.array(list(ranges.values()), float).reshape(-1, 2).T
            for ranges in (task.actions, task.observations, task.constraints)
        )
        self._trips, self._constrained = (
            [self._names.index(name) for name in tags] for tags in (trips, task.constraints)
        )
        self._values = np.full((count, len(task.actions)), np.nan)
        self._results = np.zeros((count, len(self._names)))
        self._exchanges = (Exchange * count)()
        self._fields = np.frombuffer(self._exchanges, [(field[0], np.int64) for field in Exchange._fields_])
        outputs = self._places[len(task.actions) :]
        for index, (values, results) in enumerate(zip(self._values, self._results, strict=True)):
            self._exchanges[index] = Exchange(
                0,
                self._places.ctypes.data,
                values.ctypes.data,
                len(values),
                outputs.ctypes.data,
                results.ctypes.data,
                len(results),
            )
        self.simulations: dict[int, Simulation] = {}
        self._steps = np.zeros(count, int)

    def renew(self, index: int, random: np.random.Generator, given: Mapping[str, Value]) -> dict[str, Value]:
        """Replace a plant with a new one, whose next advance is its warm-up. Returns what it was given."""
        values: dict[str, Value] = {tag: float(random.uniform(*limits)) for tag, limits in self.task.vary.items()}
        values.update(given)
        texts = {
            tag: self._variables[tag].as_text(value) if tag in self._variables else "" for tag, value in values.items()
        }
        self.simulations[index] = Simulation(self.task.scenario, texts, seed=int(random.integers(2**48)))
        self._fields["plant"][index], self._steps[index] = self.simulations[index]._handle, -1
        return values

    def act(self, actions: ArrayLike) -> None:
        shares = np.asarray(actions, float)
        if shares.size != self._values.size or not np.isfinite(shares).all():
            raise InputError(f"each action is {len(self.task.actions)} finite numbers, for {list(self.task.actions)}")
        shares = (shares if self.is_discrete else (shares + 1) / 2).reshape(self._values.shape).clip(0, 1)
        values = self._actions[0] + shares * (self._actions[1] - self._actions[0])
        self._values[:] = np.where(self._is_whole, values.round(), values)

    def advance(
        self, only: NDArray[np.bool_] | None = None
    ) -> tuple[NDArray[np.float64], NDArray[np.bool_], NDArray[np.bool_], NDArray[np.int64]]:
        """Each plant's reward, whether it is terminated or truncated, and how many constraints it violates."""
        is_new, before = self._steps < 0, self._results.copy()
        moves = np.ones_like(is_new) if only is None else only
        self._values[is_new | ~moves] = np.nan
        self._fields["ticks"], self._fields["rows"] = np.where(is_new, self._warm_up, self._ticks) * moves, 1
        if has_threads():
            status = library().vmdmvr_step(self._exchanges, len(self._exchanges))
        else:
            status = max(library().vmdmvr_step(ctypes.byref(exchange), 1) for exchange in self._exchanges)
        has_failed = self._fields["status"] == FAILED
        if status == BAD_INPUT or (has_failed & is_new).any():
            check(status)
        self._steps += moves

        constrained = self._results[:, self._constrained]
        violations = ((constrained < self._limits[0]) | (constrained > self._limits[1])).sum(axis=1)
        has_tripped = self._results[:, self._trips].any(axis=1) | has_failed
        with np.errstate(invalid="ignore", divide="ignore"):
            earned = self.task.reward(
                *(_Readings(zip(self._names, rows.T, strict=True)) for rows in (self._results, before))
            )
        penalty = self.task.violation_penalty * violations + self.task.trip_penalty * has_tripped
        rewards = np.where(is_new, 0, np.where(has_failed, 0, earned) - penalty)
        terminated = (has_tripped | (self._fields["status"] != OK)) & ~is_new
        return rewards, terminated, (self._steps >= self.task.steps) & ~terminated, violations

    def observe(self) -> NDArray[np.float32]:
        low, high = self._observed
        scaled = 2 * (self._results[:, : len(low)] - low) / (high - low) - 1
        return np.asarray(scaled.clip(-LARGEST_OBSERVATION, LARGEST_OBSERVATION), np.float32)

    def cause(self, index: int) -> str:
        """Why a plant is terminated."""
        tripped = [
            self._names[column].removesuffix(".tripped") for column in self._trips if self._results[index, column]
        ]
        return ", ".join(tripped) or self.simulations[index]._ending()

    def close(self) -> None:
        for simulation in self.simulations.values():
            simulation.close()


def _require_sound(task: Task, model: Simulation) -> None:
    ranges: Sequence[tuple[str, tuple[float, float]]] = [
        *task.actions.items(),
        *task.observations.items(),
        *task.vary.items(),
    ]
    for name, (low, high) in ranges:
        if not (model.variable(name) and np.isfinite([low, high]).all() and low < high):
            raise InputError(f"the range of {name} is not a lower and a higher number")
    for name, (low, high) in task.actions.items():
        variable = model.variables[name]
        if variable.kind != "input" or low < (variable.minimum or 0) or high > (variable.maximum or 0):
            limits = f"from {variable.minimum} to {variable.maximum}"
            raise InputError(f"an action is an input within its range, and {name} is a {variable.kind} {limits}")
    if task.interval <= 0 or task.steps < 1:
        raise InputError("a task needs an interval above zero, and at least one step")
