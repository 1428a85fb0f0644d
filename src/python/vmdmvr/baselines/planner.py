"""A planner that tries its plans on the true plant, with `rollout`.

It sees the true state, and the disturbances to come. So it shows what control can gain, and is no fair rival.
"""

import copy
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vmdmvr._library import SimulationError
from vmdmvr.baselines.scoring import Baseline, Policy
from vmdmvr.environments import Observation, PlantEnv

# Two cores' worth of vector lanes.
CANDIDATES = 16


@dataclass(frozen=True)
class Planning:
    """Every `every` steps, the plan for the next `horizon` steps is improved in some `rounds`."""

    horizon: int
    every: int
    rounds: int


def planner(first_guess: Baseline, planning: Planning, own_control: str | None = None) -> Baseline:
    """It starts from the actions that another baseline would take in the same episode.

    `own_control` is the input that hands the plant to its own control. If those actions do better, it starts from them.
    """
    return lambda env: _Planner(env, first_guess, planning, own_control)


class _Planner:
    def __init__(self, env: PlantEnv, first_guess: Baseline, planning: Planning, own_control: str | None) -> None:
        self._env = env
        self._model = env._plants.model
        self._planning = planning
        self._random = np.random.default_rng(0)
        self._is_procedure = [name.startswith("procedure.") for name in env.task.actions]
        guesses = [self._actions_of(first_guess)]
        if own_control is not None:
            guesses.append(self._actions_under(own_control))
        self._plan = guesses[np.argmax(self._returns(np.array(guesses)))]
        self._step = 0

    def __call__(self, _: Observation) -> Any:
        if self._step % self._planning.every == 0:
            ahead = self._plan[self._step :][: self._planning.horizon]
            for _round in range(self._planning.rounds):
                ahead[:] = self._improved(ahead)
        self._step += 1
        return self._as_actions(self._plan[self._step - 1])

    def _as_actions(self, plans: NDArray[np.float64]) -> NDArray[np.float64]:
        return (plans > 0).astype(float) if self._model.is_discrete else plans

    def _actions_of(self, baseline: Baseline) -> NDArray[np.float64]:
        """Scaled from -1 to 1, with a row for each step. After a trip, the last action is held."""
        twin = copy.deepcopy(self._env)
        policy: Policy = baseline(twin)
        observation, plan = twin._plants.observe()[0], np.zeros((twin.task.steps, len(twin.task.actions)))
        for step in range(len(plan)):
            plan[step:] = action = policy(observation)
            observation, _, terminated, _, _ = twin.step(action)
            if terminated:
                break
        return 2 * plan - 1 if self._model.is_discrete else plan

    def _actions_under(self, own_control: str) -> NDArray[np.float64]:
        """The same for the plant's own control, as its inputs stand in the middle of each step."""
        task, twin = self._env.task, copy.deepcopy(self._env.simulation)
        twin.set(own_control, 1)
        half, rows = self._model.step_ticks // 2, []
        for _ in range(task.steps):
            twin.step(half)
            rows.append(twin.get(list(task.actions)))
            twin.step(self._model.step_ticks - half)
        low, high = np.array(list(task.actions.values())).T
        return np.asarray((2 * (np.array(rows) - low) / (high - low) - 1).clip(-1, 1))

    def _improved(self, plan: NDArray[np.float64]) -> NDArray[np.float64]:
        candidates = np.array([plan, *(self._changed(plan) for _ in range(CANDIDATES - 1))])
        return np.asarray(candidates[np.argmax(self._returns(candidates))])

    def _changed(self, plan: NDArray[np.float64]) -> NDArray[np.float64]:
        """One or two actions are shifted or held over a stretch, which tends to begin soon."""
        changed = plan.copy()
        start = max(int(self._random.triangular(-0.3 * len(plan), 0, len(plan))), 0)
        stretch = slice(start, start + int(np.ceil((2 * len(plan)) ** self._random.random())))
        for action in set(self._random.integers(plan.shape[1], size=self._random.integers(1, 3)).tolist()):
            column = changed[stretch, action]
            if self._is_procedure[action]:
                column[:] = -1
                column[self._random.integers(len(column))] = self._random.choice([-1, 1, 1])
            elif self._model.is_whole[action]:
                column[:] = -1 if column[0] > 0 else 1
            else:
                column[:] = column[0] if self._random.random() < 0.2 else column
                column += self._random.normal(0, 10 ** self._random.uniform(-1.3, 0))
        return changed.clip(-1, 1)

    def _returns(self, plans: NDArray[np.float64]) -> NDArray[np.float64]:
        """Over the horizon, as the environment would count them."""
        model, simulation = self._model, self._env.simulation
        inputs = model.inputs_of(self._as_actions(plans))
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Episode .* stopped itself")
                readings = simulation.rollout(list(model.task.actions), inputs, model.outputs, model.step_ticks)
        except SimulationError as failure:
            readings = failure.results
        before = np.tile(simulation.get(model.outputs), (len(plans), 1))
        returns, is_running = np.zeros(len(plans)), np.ones(len(plans), bool)
        for now in np.moveaxis(readings, 1, 0):
            verdict = model.judge(now, before, has_failed=np.isnan(now).any(axis=1))
            returns += np.where(is_running, verdict.rewards, 0)
            is_running &= ~verdict.has_tripped
            before = now
        return returns
