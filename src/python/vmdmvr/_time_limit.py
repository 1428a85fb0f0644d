"""Makes a task's `steps` and Gymnasium's `max_episode_steps` one limit, in single and vector form alike."""

import inspect
from typing import Any

import gymnasium
from gymnasium.wrappers import TimeLimit

from vmdmvr._library import InputError

# For Gymnasium, this value of max_episode_steps asks for no wrapper.
NO_WRAPPER = -1


def episode_length(steps: int, are_steps_given: bool, limit: int | None, registered: int | None) -> int:
    """What the caller has given wins over what is registered. If the caller has given both, the lower one wins.

    A `max_episode_steps` that equals the registered one cannot be told from none.
    """
    if limit is None or limit in (registered, NO_WRAPPER):
        return steps
    if limit < 1:
        raise InputError(f"max_episode_steps is at least 1, not {limit}")
    return min(steps, limit) if are_steps_given else limit


def calling_time_limit(env: gymnasium.Env[Any, Any]) -> TimeLimit[Any, Any] | None:
    """The wrapper that `gymnasium.make` has put around an environment, while that wrapper is calling it.

    Gymnasium tells an environment neither of the wrapper nor of its limit, so only the chain of calls leads to it.
    """
    frame = inspect.currentframe() if env.spec else None
    while frame := frame and frame.f_back:
        if frame.f_code is TimeLimit.step.__code__ and frame.f_locals["self"].unwrapped is env:
            wrapper: TimeLimit[Any, Any] = frame.f_locals["self"]
            return wrapper
    return None
