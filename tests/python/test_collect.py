import dataclasses
import json

import numpy as np
import pytest

import vmdmvr


class NoisyThermostat:
    def __init__(self, most_batches=99):
        self.batches_left = most_batches

    def reset(self, seed):
        self.batches_left -= 1
        if self.batches_left < 0:
            raise KeyboardInterrupt
        self.random = np.random.default_rng(seed)

    def __call__(self, observations):
        return (-3 * observations + self.random.normal(0, 0.3, observations.shape)).clip(-1, 1)


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_rows_replay_in_an_environment_and_add_up_to_the_manifests_returns(warming, tmp_path):
    data = vmdmvr.collect(warming, NoisyThermostat(), 20, tmp_path, seed=4)
    rows = data.rows()
    returns = json.loads((tmp_path / "manifest.json").read_text())["returns"]
    assert returns == pytest.approx(rows.groupby("episode")["reward"].sum().tolist()) and len(set(returns)) == 20
    assert list(data.features("train")) == ["heater.duty", "tank.temperature"]

    env, steps, own = vmdmvr.PlantEnv(warming), data.transitions("test"), rows[rows["episode"] == 9]
    observation, _ = env.reset(seed=int(data.episodes.loc[9, "seed"]))
    for step, (time, duty, temperature) in enumerate(own[["time", "heater.duty", "tank.temperature"]].to_numpy()):
        assert [time, temperature] == list(env.simulation.get(["time", "tank.temperature"]))
        assert observation == steps["observations"][step]
        observation, *outcome, _ = env.step(steps["actions"][step])
        assert outcome == [steps[name][step] for name in ("rewards", "terminated", "truncated")]
        assert (observation, env.simulation.get("heater.duty")) == (
            steps["next_observations"][step],
            pytest.approx(duty),
        )
    assert outcome[2]


def test_it_goes_on_after_an_interruption_or_damage_to_the_same_bytes(warming, tmp_path):
    vmdmvr.collect(warming, NoisyThermostat(), 35, tmp_path / "whole")
    with pytest.raises(KeyboardInterrupt):
        vmdmvr.collect(warming, NoisyThermostat(most_batches=2), 35, tmp_path / "cut")
    with pytest.raises(vmdmvr.InputError, match="incomplete"):
        vmdmvr.Dataset(tmp_path / "cut")

    (tmp_path / "cut/timeseries/part-000000.parquet").write_text("cut off")
    with pytest.warns(match="the same policy"):
        vmdmvr.collect(warming, NoisyThermostat(most_batches=2), 35, tmp_path / "cut")
    assert contents(tmp_path / "cut") == contents(tmp_path / "whole")


def test_a_folder_that_holds_anything_else_is_refused_untouched(warming, tmp_path):
    vmdmvr.collect(warming, NoisyThermostat(), 1, tmp_path / "data")
    before = contents(tmp_path)
    slower = dataclasses.replace(warming, scenario=warming.scenario | {"step": "20 s"})
    for task, episodes, folder, seed in [
        (warming, 2, "data", 0),
        (warming, 1, "data", 1),
        (slower, 1, "data", 0),
        (warming, 1, "", 0),
    ]:
        with pytest.raises(vmdmvr.InputError, match="choose another folder"):
            vmdmvr.collect(task, NoisyThermostat(), episodes, tmp_path / folder, seed)
    assert contents(tmp_path) == before


def test_an_episode_that_trips_ends_there(warming, tmp_path):
    task = dataclasses.replace(warming, actions={"emergency_stop.trip": (0, 1)})
    data = vmdmvr.collect(task, lambda seen: np.arange(len(seen)) % 2, 2, tmp_path)
    assert data.episodes[["rows", "status"]].to_numpy().tolist() == [[30, "completed"], [1, "stopped"]]
    assert data.rows().iloc[-1][["terminated", "truncated", "tripped"]].tolist() == [True, False, 1]


def test_a_refused_policy_leaves_the_folder_free_and_stored_actions_are_those_that_acted(warming, tmp_path):
    with pytest.raises(vmdmvr.InputError, match="shape"):
        vmdmvr.collect(warming, lambda _: np.zeros((5, 5)), 2, tmp_path)
    data = vmdmvr.collect(warming, lambda seen: np.full(seen.shape, 3.0), 1, tmp_path)
    assert set(data.rows()["action_0"]) == {1}
