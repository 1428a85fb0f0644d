"""A task as a Gymnasium environment, for one plant or many."""

import copy
import dataclasses
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import gymnasium
import numpy as np
from gymnasium import spaces
from gymnasium.utils import EzPickle, seeding
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from vmdmvr._library import InputError
from vmdmvr._plants import Plants, PlantsState
from vmdmvr._task_model import LARGEST_OBSERVATION, TaskModel
from vmdmvr._time_limit import calling_time_limit, episode_length
from vmdmvr.simulation import Simulation, Value
from vmdmvr.task import Task
from vmdmvr.tasks import find_task

Observation = NDArray[np.float32]
Info = dict[str, Any]


@dataclasses.dataclass(frozen=True)
class EnvironmentState:
    """All that decides how an environment goes on, also after later resets. It can be pickled and used many times."""

    plants: PlantsState
    fields: dict[str, Any]


class _Environment(EzPickle):
    """What the single and the vector form share."""

    # Besides the plants: the fields that decide how it goes on, and those that only a copy needs.
    _STATE: tuple[str, ...]
    _SETUP: tuple[str, ...]

    def __init__(self, task: Task | str, count: int, changes: dict[str, Any]) -> None:
        # The registration passes its own limit, so that it can be told from a caller's `max_episode_steps`.
        changes = dict(changes)
        self._registered_steps = changes.pop("registered_steps", None)
        self._plants = Plants(dataclasses.replace(find_task(task), **changes), count)
        self.task = self._plants.model.task
        self._are_steps_given = "steps" in changes

    def get_state(self) -> EnvironmentState:
        """The whole state: the plants, the counts of steps, and the random generators."""
        with self._plants.turns:
            fields = {name: getattr(self, name) for name in self._STATE}
            return EnvironmentState(self._plants.get_state(), copy.deepcopy(fields))

    def set_state(self, state: EnvironmentState) -> None:
        """Go on from a state of this environment, or of another that was made alike."""
        if not isinstance(state, EnvironmentState) or tuple(state.fields) != self._STATE:
            raise InputError("a state is from get_state() of an environment of the same kind")
        with self._plants.turns:
            self._plants.set_state(state.plants)
            vars(self).update(copy.deepcopy(state.fields))

    def __getstate__(self) -> dict[str, Any]:
        made: dict[str, Any] = EzPickle.__getstate__(self)  # type: ignore[no-untyped-call]
        setup = {name: getattr(self, name) for name in self._SETUP}
        return made | {"setup": setup, "step_limit": self._plants.step_limit, "state": self.get_state()}

    def __setstate__(self, saved: dict[str, Any]) -> None:
        type(self).__init__(self, *saved["_ezpickle_args"], **saved["_ezpickle_kwargs"])

        # A pickle of version 0.1 has only the arguments.
        if "state" in saved:
            vars(self).update(saved["setup"])
            self._plants.step_limit = saved["step_limit"]
            self.set_state(saved["state"])

    def _limit_steps(self, max_episode_steps: int | None) -> None:
        self._plants.step_limit = episode_length(
            self.task.steps, self._are_steps_given, max_episode_steps, self._registered_steps
        )

    def _require_reset(self) -> None:
        if not self._plants.simulations:
            raise gymnasium.error.ResetNeeded("call reset() before step()")


def _spaces(model: TaskModel) -> tuple[spaces.Space[Any], spaces.Space[Any]]:
    observed = spaces.Box(-LARGEST_OBSERVATION, LARGEST_OBSERVATION, (len(model.task.observations),))
    return observed, spaces.Discrete(2) if model.is_discrete else spaces.Box(-1, 1, (len(model.task.actions),))


def _given_values(options: Info | None) -> Mapping[str, Value]:
    """Wrappers may pass options of their own, so an unknown one is only a doubt."""
    options = options or {}
    for name in options.keys() - {"set", "reset_mask"}:
        warnings.warn(f"the reset option {name!r} does nothing; give values under 'set'", stacklevel=3)
    return dict(options.get("set", {}))


class PlantEnv(_Environment, gymnasium.Env[Observation, Any]):
    """One plant. Keywords replace the task's fields, and `reset(options={"set": ...})` fixes one episode's values."""

    _STATE = ("_np_random", "_np_random_seed")
    _SETUP = ("spec", "action_space", "observation_space")

    def __init__(self, task: Task | str, render_mode: None = None, **changes: Any) -> None:
        EzPickle.__init__(self, task, render_mode, **changes)
        _Environment.__init__(self, task, 1, changes)
        self.render_mode = render_mode
        self.observation_space, self.action_space = _spaces(self._plants.model)

    @property
    def simulation(self) -> Simulation:
        """The episode's plant, for reading any tag."""
        self._require_reset()
        return self._plants.simulations[0]

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Observation, Info]:
        with self._plants.turns:
            random = self.np_random if seed is None else seeding.np_random(seed)[0]
            parameters = self._plants.renew({0: random}, _given_values(options))[0]
            gymnasium.Env.reset(self, seed=seed)
            self._np_random = random
            self._plants.advance()
            return self._plants.observe()[0], {"parameters": parameters}

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, Info]:
        with self._plants.turns:
            self._require_reset()
            self._plants.act(action)
            self._agree_with_time_limit()
            reward, terminated, truncated, violations = (values[0] for values in self._plants.advance())
            info: Info = {"violations": int(violations)} | ({"cause": self._plants.cause(0)} if terminated else {})
            return self._plants.observe()[0], float(reward), bool(terminated), bool(truncated), info

    def close(self) -> None:
        with self._plants.turns:
            self._plants.close()

    def _agree_with_time_limit(self) -> None:
        """Without this, the wrapper would cut a longer task short, and miscount after `set_state`."""
        if wrapper := calling_time_limit(self):
            self._limit_steps(wrapper._max_episode_steps)
            vars(wrapper).update(_max_episode_steps=self._plants.step_limit, _elapsed_steps=int(self._plants.steps[0]))


class PlantVectorEnv(_Environment, VectorEnv[Observation, Any, Any]):
    """Many plants on all cores. Plant i is `PlantEnv` with the seed plus i, and is reset in the step after its end."""

    _STATE = ("_np_random", "_np_random_seed", "_randoms", "_has_ended")
    _SETUP = ("task", "spec", "action_space", "observation_space", "single_action_space", "single_observation_space")

    def __init__(
        self,
        task: Task | str,
        num_envs: int = 1,
        render_mode: None = None,
        *,
        max_episode_steps: int | None = None,
        disable_env_checker: bool | None = None,
        **changes: Any,
    ) -> None:
        """Gymnasium has no checker for a vector environment, so `disable_env_checker` changes nothing."""
        EzPickle.__init__(self, task, num_envs, render_mode, **changes)
        _Environment.__init__(self, task, num_envs, changes)
        self._limit_steps(max_episode_steps)
        self.task = dataclasses.replace(self.task, steps=self._plants.step_limit)
        self.num_envs, self.render_mode = num_envs, render_mode
        self.metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}
        self.single_observation_space, self.single_action_space = _spaces(self._plants.model)
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._randoms = [seeding.np_random()[0] for _ in range(num_envs)]
        self._has_ended = np.zeros(num_envs, bool)

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Info | None = None
    ) -> tuple[Observation, Info]:
        with self._plants.turns:
            chosen, seeds = self._chosen(options or {}), self._seeds(seed)
            randoms = {
                index: self._randoms[index] if own is None else seeding.np_random(int(own))[0]
                for index, own in enumerate(seeds)
                if chosen[index]
            }
            info = self._renew(randoms, _given_values(options))
            self._randoms = [randoms.get(index, random) for index, random in enumerate(self._randoms)]
            if isinstance(seed, int | np.integer):
                VectorEnv.reset(self, seed=int(seed))
            self._plants.advance(chosen)
            self._has_ended[chosen] = False
            return self._plants.observe(), info

    def step(self, actions: Any) -> tuple[Observation, Any, Any, Any, Info]:
        with self._plants.turns:
            self._require_reset()
            self._plants.act(actions)
            info = self._renew({index: self._randoms[index] for index in np.flatnonzero(self._has_ended).tolist()}, {})
            rewards, terminated, truncated, violations = self._plants.advance()
            info |= {"violations": violations, "_violations": ~self._has_ended}
            self._has_ended = terminated | truncated
            for index in np.flatnonzero(terminated).tolist():
                info = self._add_info(info, {"cause": self._plants.cause(index)}, index)
            return self._plants.observe(), rewards, terminated, truncated, info

    def close_extras(self, **_: Any) -> None:
        if hasattr(self, "_plants"):
            self._plants.close()

    def _chosen(self, options: Info) -> NDArray[np.bool_]:
        chosen = np.asarray(options.get("reset_mask", np.ones(self.num_envs)), bool)
        if chosen.shape != (self.num_envs,):
            raise InputError(f"reset_mask needs the shape ({self.num_envs},), not {chosen.shape}")
        if not chosen.all() and not self._plants.simulations:
            raise gymnasium.error.ResetNeeded("reset all plants before some of them")
        return chosen

    def _seeds(self, seed: int | Sequence[int | None] | None) -> Sequence[int | None]:
        if seed is None:
            return [None] * self.num_envs
        if isinstance(seed, int | np.integer):
            return range(seed, seed + self.num_envs)
        if len(seed) != self.num_envs:
            raise InputError(f"give one seed, or one for each of the {self.num_envs} plants, and not {len(seed)}")
        return seed

    def _renew(self, randoms: Mapping[int, np.random.Generator], given: Mapping[str, Value]) -> Info:
        info: Info = {}
        for index, parameters in self._plants.renew(randoms, given).items():
            info = self._add_info(info, {"parameters": parameters}, index)
        return info
