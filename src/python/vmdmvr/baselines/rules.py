"""Simple rules: each action follows one signal."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vmdmvr.baselines.scoring import Policy
from vmdmvr.environments import Observation, PlantEnv
from vmdmvr.task import Task

# Beside the observations, a rule can read two clocks.
EPISODE_CLOCK, PAUSE_CLOCK = -2, -1


@dataclass(frozen=True)
class Line:
    """One action from one signal: `below` under a threshold, `above` over it, and linear within `width` around it.

    That covers a constant, a switch, a proportional controller, a timer and a calendar.
    """

    signal: int
    threshold: float
    width: float
    below: float
    above: float


@dataclass(frozen=True)
class Rule:
    """A line for each action. It is a `Baseline`."""

    lines: tuple[Line, ...]

    def __call__(self, env: PlantEnv) -> Policy:
        policy = RulePolicy([self], env.task, env._plants.model.is_discrete)
        return lambda observation: policy(observation[np.newaxis])[0]

    def describe(self, task: Task) -> list[str]:
        """In the tags' units. A switch is on above 0.5."""
        signals = [*task.observations, "the step", "the steps since it was on"]
        words = []
        for line, (action, limits) in zip(self.lines, task.actions.items(), strict=True):
            below, above = np.interp([line.below, line.above], (-1, 1), limits)
            start, end = (_unscaled(task, line.signal, line.threshold + side * line.width) for side in (-0.5, 0.5))
            course = f" until {signals[line.signal]} is {start:.4g}, and {above:.3g} from {end:.4g}"
            words.append(f"{action} is {below:.3g}{course if below != above else ''}")
        return words


def _unscaled(task: Task, signal: int, value: float) -> float:
    share = (value + 1) / 2
    if signal == PAUSE_CLOCK:
        return float(np.expm1(share * np.log1p(task.steps)))
    low, high = (0, task.steps) if signal == EPISODE_CLOCK else list(task.observations.values())[signal]
    return low + share * (high - low)


class RulePolicy:
    """A rule for each plant of a batch."""

    def __init__(self, rules: Sequence[Rule], task: Task, is_discrete: bool) -> None:
        self._lines = np.array([[dataclasses.astuple(line) for line in rule.lines] for rule in rules])
        self._steps = task.steps
        self._is_discrete = is_discrete
        self._step = 0
        self._pauses = np.zeros(self._lines.shape[:2])

    def __call__(self, observations: Observation) -> NDArray[Any]:
        signal, threshold, width, below, above = np.moveaxis(self._lines, 2, 0)
        values = np.take_along_axis(observations, signal.clip(0).astype(int), axis=1)
        values = np.where(signal == EPISODE_CLOCK, 2 * self._step / self._steps - 1, values)
        values = np.where(signal == PAUSE_CLOCK, 2 * np.log1p(self._pauses) / np.log1p(self._steps) - 1, values)
        actions = (below + (above - below) * ((values - threshold) / width + 0.5).clip(0, 1)).clip(-1, 1)
        self._step += 1
        self._pauses = np.where(actions > 0, 0, self._pauses) + 1
        return np.asarray((actions[:, 0] > 0).astype(int) if self._is_discrete else actions)
