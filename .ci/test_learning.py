"""Checks that are too large for .ci/run: python -m pytest .ci/test_learning.py

They need the package vmdmvr, stable-baselines3, scikit-learn and a Release build of the tool.
"""

import re
import subprocess
import sys
from pathlib import Path

import gymnasium
import numpy as np
import pytest
from stable_baselines3.common.env_checker import check_env
from stable_baselines3.common.vec_env import DummyVecEnv

import vmdmvr
from vmdmvr.sb3 import Sb3VecEnv

ROOT = Path(__file__).parents[1]
TOOL = ["dotnet", ROOT / "src/VmdMvr.Dynamics.Cli/bin/Release/net10.0/vmdmvr.dll"]
RELEASE = "2ea23e54b14c3bcbdb5fed93bb4fc9240dfa07ab"


def made(dataset, folder):
    subprocess.run([*TOOL, "dataset", dataset, "--out", folder], check=True)
    return folder


def figures(example, *folders):
    """The numbers with decimals that an example prints."""
    said = subprocess.check_output([sys.executable, ROOT / "docs/examples" / example, *folders], text=True)
    return [float(number) for number in re.findall(r"\d\.\d+", said)]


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
        np.testing.assert_equal(ours.reset_infos, theirs.reset_infos)
        endings |= {info["TimeLimit.truncated"] for info in own_infos if "terminal_observation" in info}
    assert endings == {True, False}


def test_the_manuals_training_runs():
    names = {}
    exec(re.search(r'(?s)```python title="train.py"\n(.*?)```', (ROOT / "docs/environments.md").read_text())[1], names)
    assert names["agent"].num_timesteps >= 2000


def test_a_model_from_the_built_in_set_beats_one_from_the_released_set(tmp_path):
    released = tmp_path / "released.yaml"
    path = f"{RELEASE}:scenarios/datasets/system-identification.yaml"
    released.write_bytes(subprocess.check_output(["git", "show", path], cwd=ROOT))
    new = made("system-identification", tmp_path / "new")
    from_new, no_change = figures("predict_flux.py", new)
    from_released, _ = figures("predict_flux.py", new, made(released, tmp_path / "old"))
    assert from_new < from_released < no_change


def test_faults_can_be_detected_and_not_all_are_given_away(tmp_path):
    precisions, guesses = np.reshape(figures("detect_faults.py", made("fault-detection", tmp_path)), (4, 2)).T
    assert all(precisions > 2 * guesses) and min(precisions) < 0.9


def test_a_straight_line_does_not_solve_the_fouling_set(tmp_path):
    trees, line, no_change = figures("predict_fouling.py", made("fouling-prediction", tmp_path))
    assert trees < 0.8 * line and line > 0.5 * no_change
