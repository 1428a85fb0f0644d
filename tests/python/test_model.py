"""The plant as a model: its state, its slopes, rollouts, and the export to CasADi."""

import json
import re
import runpy
import subprocess
import sys

import casadi
import numpy as np
import pytest
from conftest import ROOT, tool

import vmdmvr

LAG = """
equations:
  lag:
    parameters: { time_constant: 10 s, end: 1 }
    inputs: { target: { value: 20 degC, range: [0 degC, 100 degC] } }
    states: { temperature: { initial: 20 degC, rate: (target - temperature) / time_constant } }
    signals:
      room: { unit: "-", value: end * sqrt((60 degC - temperature) / 1 K), meaning: "\\"\\"\\"\\nraise SystemExit" }
"""


@pytest.fixture
def lag(tmp_path):
    (tmp_path / "lag.yaml").write_text(LAG)
    title = '"""\nraise SystemExit # coding: utf-16 \\'
    return {"plant": tmp_path / "lag.yaml", "duration": "30 s", "title": title, "solver": {"tolerance": 1e-9}}


@pytest.fixture(scope="module")
def warm(scenario):
    plant = vmdmvr.Simulation(scenario, set={"leak.rate": 0.0123456789012345})
    plant.step(seconds=900)
    return plant


def test_run_takes_a_dict_and_gives_the_tools_summary(tmp_path):
    scenario = {
        "plant": "vmd-bench",
        "duration": "10 min",
        "seed": np.int64(3),
        "prices": {"electricity": "0.1 EUR/kWh"},
        "timeline": [{"at": "0 s", "run": "startup"}],
        "expect": [{"always": "tank.temperature < 99 °C"}, {"at": "end", "that": "tank.temperature < 10 degC"}],
    }
    frame = vmdmvr.run(scenario)
    assert [each["verdict"] for each in frame.attrs["expectations"]] == ["passed", "failed"]

    scenario["expect"].pop()
    (tmp_path / "scenario.yaml").write_text(json.dumps(scenario, default=int))
    tool("run", tmp_path / "scenario.yaml", "--out", tmp_path / "run", "--no-plots")
    assert vmdmvr.run(scenario).attrs["summary"] == json.loads((tmp_path / "run/summary.json").read_text())
    with pytest.raises(vmdmvr.InputError, match="did you mean 'duration'"):
        vmdmvr.run({"plant": "vmd-bench", "duraton": "1 s"})


def test_an_assigned_state_decays_as_the_closed_form_says(lag):
    plant = vmdmvr.Simulation(lag)
    assert (plant.state_names, list(plant.state)) == (["lag.temperature"], [293.15])
    plant.state = [303.15]
    assert plant.get("lag.temperature") == pytest.approx(30)
    for wrong in ([1, 2], [np.nan], ["warm"]):
        with pytest.raises(vmdmvr.InputError):
            plant.state = wrong
    plant.step(10)
    assert plant.get("lag.temperature") == pytest.approx(20 + 10 / np.e, abs=1e-5)


def test_the_linear_model_is_the_closed_forms(lag):
    plant = vmdmvr.Simulation(lag)
    plant.set("lag.target", 45)
    plant.state = [273.15 + 35]
    model = plant.linearize(["lag.target"], ["lag.room"])
    found = [model.A, model.B, model.C, model.D, model.drift, model.u0, model.y0]
    assert [each.item() for each in found] == pytest.approx([-0.1, 0.1, -0.1, 0, 1, 45, 5])
    with pytest.raises(vmdmvr.InputError, match="no continuous input"):
        plant.linearize(["lag.time_constant"], ["lag.room"])


def test_the_slopes_are_those_that_casadi_takes_of_the_export(warm, scenario):
    closed = warm.linearize(["temperature_loop.setpoint"], ["TT1.value"])
    assert closed.states[: len(warm.state)] == warm.state_names
    assert any(name.startswith("temperature_loop") for name in closed.states)

    plant = vmdmvr.Simulation(scenario, set={"leak.rate": 0.0123456789012345})
    plant.restore(warm.snapshot())
    plant.set("temperature_loop.mode", "manual")
    plant.state += 1e-7 * np.array(plant.casadi().scales)  # off the kinks at zero
    ours, exported = plant.linearize(["compressor.frequency"], ["membrane.flux"]), plant.casadi()
    assert ours.states == exported.states == plant.state_names
    x, u = casadi.SX.sym("x", len(exported.x0)), casadi.SX.sym("u", len(exported.u0))
    rates = exported.rates(x, u)
    slopes = casadi.Function("slopes", [x, u], [rates, casadi.jacobian(rates, x), casadi.jacobian(rates, u)])
    drift, a, b = (each.full() for each in slopes(exported.x0, exported.u0))
    scales = np.array(exported.scales)
    np.testing.assert_allclose(ours.drift / scales, drift[:, 0] / scales, atol=1e-9)
    np.testing.assert_allclose(ours.A * scales / scales[:, None], a * scales / scales[:, None], rtol=1e-6, atol=1e-8)
    np.testing.assert_allclose(ours.B[:, 0], b[:, exported.inputs.index("compressor.frequency")], rtol=1e-6)


def test_a_rollout_gives_what_stepping_would_and_leaves_the_plant(warm):
    inputs, outputs = ["compressor.frequency"], ["membrane.flux", "TT1.value", "time"]
    plans = np.random.default_rng(0).uniform(30, 45, (5, 4, 1))
    start = warm.snapshot()
    results = warm.rollout(inputs, plans, outputs, ticks=3)
    assert warm.snapshot() == start

    channel = warm.channel(inputs, outputs)
    for plan, rows in zip(plans, results, strict=True):
        np.testing.assert_array_equal([channel.step(values, ticks=3) for values in plan], rows)
        warm.restore(start)


def test_a_rollout_names_a_wrong_value_and_an_episode_that_ends(lag):
    plant = vmdmvr.Simulation(lag)
    with pytest.raises(vmdmvr.InputError, match="episode 1, step 0"):
        plant.rollout(["lag.target"], [[[30]], [[300]]], ["lag.room"])
    with pytest.raises(vmdmvr.InputError, match="shape"):
        plant.rollout(["lag.target"], [[30]], ["lag.room"])
    with pytest.raises(vmdmvr.SimulationError, match="episode 1") as failure:
        plant.rollout(["lag.target"], [[[30]] * 2, [[100]] * 2], ["lag.room"], ticks=5)
    assert np.isnan(failure.value.results[..., 0]).tolist() == [[False, False], [False, True]]

    stopping = vmdmvr.Simulation(lag | {"timeline": [{"at": "2 s", "stop": "enough"}]})
    with pytest.warns(UserWarning, match="enough"):
        np.testing.assert_array_equal(stopping.rollout([], np.empty((1, 3, 0)), ["time"]).ravel(), [1, 2, np.nan])


def test_an_export_keeps_texts_as_text_and_takes_symbols_for_parameters(lag, tmp_path):
    (tmp_path / "case.yaml").write_text(json.dumps(lag, default=str))
    tool("export", tmp_path / "case.yaml", "--to", "casadi", "--out", tmp_path / "lag.py")
    model = runpy.run_path(str(tmp_path / "lag.py"))
    assert float(model["rates"]([303.15], model["u0"])) == pytest.approx(-1)

    constant = casadi.SX.sym("constant")
    rates, _ = model["equations"]([303.15], model["u0"], {"lag.time_constant": constant})
    assert float(casadi.Function("rates", [constant], [rates])(5)) == pytest.approx(-2)


def test_cvodes_follows_the_simulator_on_an_export():
    check = [sys.executable, ROOT / ".ci/check_exports.py", "--only", "casadi", "vmd-mvr-acid"]
    done = subprocess.run(check, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_nonlinear_mpc_follows_a_step_more_closely_than_the_loops():
    said = subprocess.check_output([sys.executable, ROOT / "docs/examples/nonlinear_mpc.py", "2"], text=True)
    errors = {
        name: (float(flux), float(kelvin))
        for name, flux, kelvin in re.findall(r"(?m)^(.*?) +([\d.]+) +([\d.]+)$", said)
    }
    for output in (0, 1):
        assert errors["nonlinear MPC"][output] < errors["PI loops"][output] < errors["inputs held"][output]
