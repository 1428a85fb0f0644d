import json
import subprocess
import sys

import numpy as np
import pytest
from conftest import TOOL

import vmdmvr
from vmdmvr import baselines
from vmdmvr.baselines.rules import PAUSE_CLOCK, Line
from vmdmvr.baselines.table import mean_with_interval
from vmdmvr.mpc import LinearMpc


@pytest.mark.parametrize(
    "name", ["Startup-v0", "Regulation-v0", "HeatPumpStartup-v0", "Regulation-v1", "EvaporatorTurndown-v1"]
)
def test_the_plants_own_control_beats_random_actions(name):
    assert baselines.score(*baselines.own_control(name), seed=0) > baselines.score(
        vmdmvr.PlantEnv(name), baselines.random_actions, seed=0
    )


def test_cleaning_by_condition_does_not_chase_what_no_cleaning_removes():
    env, baseline = baselines.own_control("CleaningSchedule-v0")
    baselines.score(env, baseline, seed=8)
    assert 3 <= env.simulation.get("cleaning.count") <= 20


def test_the_search_finds_a_thermostat_and_the_planner_improves_a_poor_guess(warming):
    env = vmdmvr.PlantEnv(warming)
    thermostat = baselines.score(env, lambda _: lambda seen: np.where(seen < 0, 1, -1), seed=0)
    off = baselines.Rule((Line(0, 0, 1, -1, -1),))
    idle = baselines.score(env, off, seed=0)

    assert idle < 2 * thermostat
    assert baselines.score(env, baselines.search_rule(warming, generations=20), seed=0) > 1.2 * thermostat
    assert baselines.score(env, baselines.planner(off, baselines.Planning(8, 2, 4)), seed=0) > 1.2 * thermostat


def test_a_rule_can_be_a_calendar():
    env = vmdmvr.PlantEnv("CleaningSchedule-v0")
    policy = baselines.Rule((Line(PAUSE_CLOCK, 2 * np.log(15.5) / np.log(181) - 1, 1e-3, -1, 1),))(env)
    assert np.flatnonzero([policy(np.zeros(5)) for _ in range(50)]).tolist() == [15, 30, 45]


def test_the_interval_of_many_normal_returns_is_two_standard_errors():
    returns = np.random.default_rng(1).normal(size=400)
    assert mean_with_interval(list(20 * (returns - returns.mean()) / returns.std() + 50)) == "50.0 (48.0 to 52.0)"


def test_the_command_prints_a_table_and_keeps_its_returns(tmp_path):
    flags = ["--tasks", "Startup-v1", "--only", "own", "--seeds", "2", "--out", tmp_path]
    table = subprocess.check_output([sys.executable, "-m", "vmdmvr.baselines", *flags], text=True)
    returns = json.loads((tmp_path / "Startup-v1.json").read_text())["own"]
    assert returns[1] == baselines.score(*baselines.own_control("Startup-v1"), seed=1)
    assert f"| `Startup-v1` | - | - | {np.mean(returns):.1f} (" in table


def test_the_mpc_removes_an_offset_within_its_limits():
    model = {"Ad": [[0.9]], "Bd": [[0.1]], "C": [[1.0]], "D": [[0.0]], "step": 1}
    mpc, output, inputs = LinearMpc(model, 1, [(-1, 1)], [0.1], [1]), 0.0, [np.zeros(1)]
    for _ in range(100):
        inputs.append(mpc([output - 1], inputs[-1]))
        output = 0.9 * output + 0.1 * 1.25 * inputs[-1][0]
    assert (max(inputs)[0], inputs[-1][0], output) == pytest.approx((1, 0.8, 1), abs=1e-3)


def test_the_mpc_regulates_the_plant():
    env = vmdmvr.PlantEnv("Regulation-v0")
    assert baselines.score(env, baselines.linear_mpc(TOOL), seed=0) > 2 * baselines.score(
        env, baselines.random_actions, seed=0
    )
