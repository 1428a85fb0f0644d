"""Checks with Stable-Baselines3, which is too large for .ci/run: python -m pytest .ci/test_stable_baselines.py"""

import gymnasium
import numpy as np
import pytest
from stable_baselines3.common.env_checker import check_env
from stable_baselines3.common.vec_env import DummyVecEnv

import vmdmvr
from vmdmvr.sb3 import Sb3VecEnv


@pytest.mark.parametrize("name", vmdmvr.TASKS)
@pytest.mark.filterwarnings("error", "ignore:.*is out of date")
def test_its_checker_accepts_the_task(name):
    check_env(gymnasium.make(f"vmdmvr/{name}"))


def test_the_adapter_equals_its_own_vector_of_single_environments():
    ours = Sb3VecEnv(vmdmvr.PlantVectorEnv("EvaporatorTurndown-v1", 3, steps=4))
    theirs = DummyVecEnv(3 * [lambda: vmdmvr.PlantEnv("EvaporatorTurndown-v1", steps=4)])
    ours.seed(5), theirs.seed(5)
    np.testing.assert_array_equal(ours.reset(), theirs.reset())
    endings = set()
    for _ in range(9):
        actions = np.array([[-1, -1], [1, 1], [0.5, 0]])
        (*own, own_infos), (*other, other_infos) = ours.step(actions), theirs.step(actions)
        np.testing.assert_equal(own, other)
        np.testing.assert_equal(own_infos, other_infos)
        endings |= {info["TimeLimit.truncated"] for info in own_infos if "terminal_observation" in info}
    assert endings == {True, False}
