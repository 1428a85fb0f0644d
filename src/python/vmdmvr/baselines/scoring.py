"""A baseline's return in one episode."""

from collections.abc import Callable
from typing import Any

from vmdmvr.environments import Observation, PlantEnv

Policy = Callable[[Observation], Any]
Baseline = Callable[[PlantEnv], Policy]
"""Makes a policy for an environment that has just been reset."""


def score(env: PlantEnv, baseline: Baseline, seed: int) -> float:
    """One episode's return."""
    observation, _ = env.reset(seed=seed)
    env.action_space.seed(seed)
    policy, total, has_ended = baseline(env), 0.0, False
    while not has_ended:
        observation, reward, terminated, truncated, _ = env.step(policy(observation))
        total, has_ended = total + reward, terminated or truncated
    return total


def random_actions(env: PlantEnv) -> Policy:
    return lambda _: env.action_space.sample()
