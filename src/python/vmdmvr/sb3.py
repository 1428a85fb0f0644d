"""The vector environment as Stable-Baselines3 takes it. It needs the package stable-baselines3."""

from typing import Any

import numpy as np
from gymnasium.vector import VectorEnv
from numpy.typing import NDArray
from stable_baselines3.common.vec_env import VecEnv

from vmdmvr._library import InputError
from vmdmvr.environments import Info, Observation, PlantVectorEnv

Indices = int | list[int] | None


class Sb3VecEnv(VecEnv):  # type: ignore[misc]
    """Stable-Baselines3 resets a plant in the step of its end, and keeps its last observation in the info."""

    def __init__(self, plants: PlantVectorEnv) -> None:
        if not isinstance(plants, VectorEnv):
            raise InputError("Sb3VecEnv takes a PlantVectorEnv; Stable-Baselines3 takes a single environment as it is")
        self.plants = plants
        self._actions: Any = None
        super().__init__(plants.num_envs, plants.single_observation_space, plants.single_action_space)

    def reset(self) -> Observation:
        if any(options != self._options[0] for options in self._options):
            raise InputError("all plants of a reset take the same options")
        observations = self._reset(self._seeds, self._options[0])
        self._reset_seeds()
        self._reset_options()
        return observations

    def step_async(self, actions: Any) -> None:
        self._actions = actions

    def step_wait(self) -> tuple[Observation, NDArray[np.float32], NDArray[np.bool_], list[Info]]:
        observations, rewards, terminated, truncated, info = self.plants.step(self._actions)
        has_ended = terminated | truncated
        infos: list[Info] = [
            {"violations": int(violations), "TimeLimit.truncated": bool(is_truncated)}
            for violations, is_truncated in zip(info["violations"], truncated, strict=True)
        ]
        for index in np.flatnonzero(has_ended):
            infos[index]["terminal_observation"] = observations[index]
            infos[index] |= {"cause": info["cause"][index]} if terminated[index] else {}
        if has_ended.any():
            observations = self._reset(None, {"reset_mask": has_ended})
        return observations, rewards.astype(np.float32), has_ended, infos

    def close(self) -> None:
        self.plants.close()

    def get_attr(self, attr_name: str, indices: Indices = None) -> list[Any]:
        return [getattr(self.plants, attr_name) for _ in self._get_indices(indices)]

    def set_attr(self, attr_name: str, value: Any, indices: Indices = None) -> None:
        raise InputError("the plants are no separate environments; set the attribute on 'plants'")

    def env_method(self, method_name: str, *arguments: Any, indices: Indices = None, **keywords: Any) -> list[Any]:
        raise InputError("the plants are no separate environments; call the method on 'plants'")

    def env_is_wrapped(self, wrapper_class: type, indices: Indices = None) -> list[bool]:
        return [False for _ in self._get_indices(indices)]

    def _reset(self, seeds: list[int | None] | None, options: Info) -> Observation:
        observations, info = self.plants.reset(seed=seeds, options=options)
        drawn = {tag: values for tag, values in info.get("parameters", {}).items() if not tag.startswith("_")}
        for index in np.flatnonzero(info.get("_parameters", [])):
            self.reset_infos[index] = {"parameters": {tag: values[index] for tag, values in drawn.items()}}
        return observations
