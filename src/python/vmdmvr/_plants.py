"""Several plants under one task, stepped in one native call."""

import copy
import ctypes
import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vmdmvr._library import BAD_INPUT, FAILED, OK, Exchange, InputError, SimulationError, check, has_threads, library
from vmdmvr._task_model import TaskModel
from vmdmvr._turns import Turns
from vmdmvr.simulation import Simulation, Value, _Origin
from vmdmvr.task import Task

# The count of steps of a plant whose warm-up is still to come.
NEW = -1


@dataclass(frozen=True)
class PlantsState:
    """A plant whose simulation has failed has no snapshot, and has its cause under `failures`."""

    task: tuple[object, ...]
    plants: dict[int, tuple[_Origin, bytes | None]]
    failures: dict[int, str]
    steps: NDArray[np.int64]
    readings: NDArray[np.float64]


class Plants:
    """Its callers hold `turns`."""

    def __init__(self, task: Task, count: int) -> None:
        self.model = TaskModel(task)
        self.turns = Turns()
        self.simulations: dict[int, Simulation] = {}
        self._restored_failures: dict[int, str] = {}
        self.step_limit = task.steps
        self.steps = np.zeros(count, np.int64)
        self.inputs = np.full((count, len(task.actions)), np.nan)
        self.readings = np.zeros((count, len(self.model.outputs)))
        self._exchanges = (Exchange * count)()
        self._fields = np.frombuffer(self._exchanges, [(field[0], np.int64) for field in Exchange._fields_])
        for index, (inputs, readings) in enumerate(zip(self.inputs, self.readings, strict=True)):
            self._exchanges[index] = Exchange(
                inputs=self.model.input_places.ctypes.data,
                values=inputs.ctypes.data,
                input_count=len(inputs),
                outputs=self.model.output_places.ctypes.data,
                results=readings.ctypes.data,
                output_count=len(readings),
            )

    @property
    def statuses(self) -> NDArray[np.int64]:
        """Of the last advance."""
        return self._fields["status"]

    def renew(
        self, randoms: Mapping[int, np.random.Generator], given: Mapping[str, Value]
    ) -> dict[int, dict[str, Value]]:
        """Replace plants with new ones, whose next advance is their warm-up. Returns what each was given.

        If one is refused, no plant and no generator has changed.
        """
        trials = copy.deepcopy(dict(randoms))
        drawn = {index: self._draw(random, given) for index, random in trials.items()}
        for index, (simulation, _) in drawn.items():
            randoms[index].bit_generator.state = trials[index].bit_generator.state
            self._seat(index, simulation)
            self._restored_failures.pop(index, None)
            self.steps[index] = NEW
        return {index: values for index, (_, values) in drawn.items()}

    def act(self, actions: ArrayLike) -> None:
        self.inputs[:] = self.model.inputs_of(self.model.checked(actions, len(self.inputs)))

    def advance(
        self, only: NDArray[np.bool_] | None = None
    ) -> tuple[NDArray[np.float64], NDArray[np.bool_], NDArray[np.bool_], NDArray[np.int64]]:
        """Each plant's reward, whether it is terminated or truncated, and how many constraints it violates."""
        is_new, before = self.steps == NEW, self.readings.copy()
        moves = np.ones_like(is_new) if only is None else only
        self.inputs[is_new | ~moves] = np.nan
        self._fields["ticks"] = np.where(is_new, self.model.warm_up_ticks, self.model.step_ticks) * moves
        self._fields["rows"] = 1
        if has_threads():
            status = library().vmdmvr_step(self._exchanges, len(self._exchanges))
        else:
            status = max(library().vmdmvr_step(ctypes.byref(exchange), 1) for exchange in self._exchanges)
        self.statuses[list(self._restored_failures)] = FAILED
        has_failed = self.statuses == FAILED
        if (has_failed & is_new).any():
            # There is no episode to go on with, so the next call must be a reset.
            try:
                check(status)
            finally:
                self.close()
        if status == BAD_INPUT:
            check(status)
        self.steps += moves

        rewards, has_tripped, violations = self.model.judge(self.readings, before, has_failed)
        terminated = (has_tripped | (self.statuses != OK)) & ~is_new
        truncated = (self.steps >= self.step_limit) & ~terminated
        return np.where(is_new, 0, rewards), terminated, truncated, violations

    def observe(self) -> NDArray[np.float32]:
        return self.model.observe(self.readings)

    def cause(self, index: int) -> str:
        """Why a plant is terminated."""
        if index in self._restored_failures:
            return self._restored_failures[index]
        return ", ".join(self.model.tripped(self.readings[index])) or self.simulations[index]._ending()

    def get_state(self) -> PlantsState:
        plants = {index: (plant._origin, _snapshot_of(plant)) for index, plant in self.simulations.items()}
        failures = {index: self.cause(index) for index, (_, snapshot) in plants.items() if snapshot is None}
        return PlantsState(
            self._task_key(), plants, failures | self._restored_failures, self.steps.copy(), self.readings.copy()
        )

    def set_state(self, state: PlantsState) -> None:
        if state.task != self._task_key() or len(state.steps) != len(self.steps):
            raise InputError("this state is from an environment with another task, or another number of plants")
        reopened = {index: Simulation._reopened(*plant) for index, plant in state.plants.items()}
        self.simulations.clear()
        for index, simulation in reopened.items():
            self._seat(index, simulation)
        self._restored_failures = dict(state.failures)
        self.steps[:] = state.steps
        self.readings[:] = state.readings

    def close(self) -> None:
        for simulation in self.simulations.values():
            simulation.close()
        self.simulations.clear()

    def _task_key(self) -> tuple[object, ...]:
        """What must be the same in two environments, for one to go on from the other's state."""
        model = self.model
        return (model.outputs, list(model.task.actions), model.task.interval, model.step_ticks)

    def _draw(self, random: np.random.Generator, given: Mapping[str, Value]) -> tuple[Simulation, dict[str, Value]]:
        task, variables = self.model.task, self.model.variables
        values: dict[str, Value] = {tag: float(random.uniform(*limits)) for tag, limits in task.vary.items()}
        values |= {**task.parameters, **given}
        for tag in sorted(self.model.disturbances.intersection(values)):
            remedy = "to change it, edit a copy of the task's scenario and pass that as 'scenario'"
            warnings.warn(
                f"{tag} follows a test signal or a history, so its value does not last; {remedy}", stacklevel=2
            )
        texts = {tag: variables[tag].as_text(value) if tag in variables else "" for tag, value in values.items()}
        return Simulation(task.scenario, texts, seed=int(random.integers(2**48))), values

    def _seat(self, index: int, simulation: Simulation) -> None:
        self.simulations[index] = simulation
        self._fields["plant"][index] = simulation._handle


def _snapshot_of(simulation: Simulation) -> bytes | None:
    try:
        return simulation.snapshot()
    except SimulationError:
        return None
