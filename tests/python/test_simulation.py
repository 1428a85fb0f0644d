import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from conftest import run_tool

import vmdmvr


def test_run_gives_the_tools_rows(scenario, expected, tmp_path):
    frame = vmdmvr.run(scenario)
    pd.testing.assert_frame_equal(frame, expected, check_exact=True)
    assert frame.attrs["units"]["membrane.flux"] == "kg/(m2 h)"
    assert (0, "timeline", "run", "startup") in frame.attrs["events"]

    other = run_tool(scenario, tmp_path, "--seed", "9", "--set", "leak.rate=0.01 kg/h", "--set", "makeup.on=on")
    changed = vmdmvr.run(scenario, set={"leak.rate": 0.01, "makeup.on": True}, seed=9)
    pd.testing.assert_frame_equal(changed, other, check_exact=True)


def test_a_run_that_stops_itself_ends_there(tmp_path):
    path = tmp_path / "stop.yaml"
    path.write_text("plant: vmd-bench\nduration: 1 h\nrecord: { every: 10 s }\ntimeline: [{ at: 25 s, stop: enough }]")
    frame = vmdmvr.run(path)
    assert (list(frame["time"]), frame.attrs["stopped"]) == ([0, 10, 20, 25], "enough")


def test_a_snapshot_repeats_the_following_steps_in_another_simulation(scenario):
    first, second = vmdmvr.Simulation(scenario), vmdmvr.Simulation(scenario)
    first.step(seconds=600)
    first.set({"temperature_loop.setpoint": "352 K", "procedure.revacuumize": 1})
    second.restore(first.snapshot())
    assert second.get("temperature_loop.setpoint") == pytest.approx(78.85)

    channel = first.channel(["compressor.frequency"], ["membrane.flux", "TT1.value", "procedure.revacuumize"])
    for frequency in np.linspace(30, 45, 20):
        second.set("compressor.frequency", frequency)
        second.step(3)
        assert list(channel.step([frequency], ticks=3)) == [*second.get(["membrane.flux", "TT1.value"]), 1]


def test_mistakes_are_named_and_change_nothing():
    simulation = vmdmvr.Simulation("startup")
    for mistake, message in [
        (lambda: vmdmvr.run("statup"), "did you mean 'startup'"),
        (lambda: simulation.get("membrane.flx"), "did you mean 'membrane.flux'"),
        (lambda: simulation.set({"leak.rate": 1, "vent.opening": 200}), "takes 0 to 100 %"),
        (lambda: simulation.set("membrane.area", 3), "is a parameter"),
        (lambda: simulation.set("leak.rate", np.nan), "NaN"),
        (lambda: simulation.step(seconds=0.5), "whole number of ticks"),
        (lambda: simulation.restore(vmdmvr.Simulation("bench-point").snapshot()), "another plant"),
    ]:
        with pytest.raises(vmdmvr.InputError, match=message):
            mistake()
    assert simulation.get("leak.rate") == pytest.approx(0.002)
    simulation.close()
    with pytest.raises(vmdmvr.InputError, match="closed"):
        simulation.step()


def test_a_refused_step_or_snapshot_changes_nothing():
    plant = {"plant": "vmd-bench", "duration": "1 h"}
    simulation = vmdmvr.Simulation(plant)
    other = vmdmvr.Simulation(plant | {"procedures": {"rest": [{"wait": "1 h"}]}})
    other.set("procedure.rest", 1)
    other.step(100)
    before, channel = simulation.snapshot(), simulation.channel(["heater.duty", "vacuum_pump.on"], ["time"])
    for mistake in (
        lambda: channel.step([0.5, 0.5]),
        lambda: channel.step([0.5, np.inf]),
        lambda: channel.step([0.5, "on"]),
        lambda: channel.step([0.5, np.nan], ticks=-1),
        lambda: channel.step([0.5, np.nan], ticks=1.5),
        lambda: simulation.restore(other.snapshot()),
    ):
        with pytest.raises(vmdmvr.InputError):
            mistake()
        assert simulation.snapshot() == before


def test_a_copy_goes_on_as_the_original_does(scenario, monkeypatch):
    monkeypatch.chdir(scenario.parent)
    simulation = vmdmvr.Simulation(scenario.name, set={"leak.rate": 0.1}, seed=5)
    simulation.step(300)
    monkeypatch.chdir("..")
    copies = [copy.deepcopy(simulation), pickle.loads(pickle.dumps(simulation))]
    for each in (simulation, *copies):
        each.step(100)
    assert [each.snapshot() for each in copies] == 2 * [simulation.snapshot()]


def test_run_begins_its_rows_where_the_record_does():
    frame = vmdmvr.run({"plant": "vmd-bench", "duration": "65 s", "record": {"every": "10 s", "from": "35 s"}})
    assert list(frame["time"]) == [40, 50, 60, 65]
