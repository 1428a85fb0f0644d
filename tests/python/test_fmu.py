import ctypes
import re
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fmpy
import numpy as np
import pytest
from conftest import run_tool, tool
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu

WATCHED = ["membrane.flux", "TT1.value", "heater.power", "compressor.power", "jacket.duty", "jacket.boiling"]


class Plant:
    """An initialized instance, with the same calls for both versions."""

    def __init__(self, folder, stop_time=None, logs=True, **start_values):
        description = fmpy.read_model_description(folder)
        self.is_two, self.time = description.fmiVersion == "2.0", 0
        self.places = {variable.name: variable.valueReference for variable in description.modelVariables}
        self.fmu = fmpy.instantiate_fmu(folder, description)
        if logs:
            self.fmu.setDebugLogging(True, ["logStatusError"])
        self.initialize(start_values, stop_time)

    def initialize(self, start_values, stop_time=None):
        for name, value in start_values.items():
            self.set(name, value)
        if self.is_two:
            self.fmu.setupExperiment(startTime=0, stopTime=stop_time)
        self.fmu.enterInitializationMode(**{} if self.is_two else {"stopTime": stop_time})
        self.fmu.exitInitializationMode()

    def get(self, *names):
        return (self.fmu.getReal if self.is_two else self.fmu.getFloat64)([self.places[name] for name in names])

    def set(self, name, value):
        (self.fmu.setReal if self.is_two else self.fmu.setFloat64)([self.places[name]], [value])

    def go(self, steps, size=10):
        rows = []
        for _ in range(steps):
            self.fmu.doStep(self.time, size)
            self.time += size
            rows.append(self.get(*WATCHED))
        return rows

    def state_call(self, name):
        return getattr(self.fmu, name if self.is_two else name.replace("state", "State"))

    def save(self):
        return self.time, self.state_call("serializeFMUstate")(self.state_call("getFMUstate")())

    def load(self, time, serialized):
        name, state = "fmi2DeSerializeFMUstate" if self.is_two else "fmi3DeserializeFMUState", ctypes.c_void_p()
        pointer = ctypes.cast(ctypes.c_char_p(serialized), getattr(self.fmu.dll, name).argtypes[1])
        getattr(self.fmu, name)(self.fmu.component, pointer, len(serialized), ctypes.byref(state))
        self.state_call("setFMUstate")(state)
        self.time = time


@pytest.fixture(scope="module", params=["2", "3"])
def fmu(request, scenario):
    path = scenario.parent / f"plant{request.param}.fmu"
    tool("fmu", scenario, "--out", path, "--fmi", request.param)
    return str(path)


@pytest.fixture(scope="module")
def folder(fmu):
    return fmpy.extract(fmu, fmu + " 100% unpacked")


def test_it_is_valid_and_exports_every_function(fmu, folder):
    assert validate_fmu(fmu) == []
    description = fmpy.read_model_description(fmu)
    assert description.description.startswith("<Trial> & 50%")
    celsius = next(unit.baseUnit for unit in description.unitDefinitions if unit.name == "degC")
    assert (celsius.K, celsius.factor, celsius.offset) == (1, 1, 273.15)

    header = (Path(fmpy.__file__).parent / f"c-code/fmi{description.fmiVersion[0]}Functions.h").read_text()
    names = re.findall(r"_Export \w+TYPE +(\w+);", header)
    exchange_only = re.compile("fmi2(Enter(Event|Cont)|NewDis|Completed|SetTime|.etCont|GetDeriv|GetEvent|GetNom)")
    library = Plant(folder).fmu.dll
    assert len(names) > 20
    assert [name for name in names if not hasattr(library, name) and not exchange_only.match(name)] == []


def test_it_gives_the_values_of_the_tool(fmu, scenario, tmp_path):
    expected = run_tool(scenario, tmp_path, "--set", "membrane.area=15 m2", "--set", "leak.rate=0.01 kg/h")[:-1]
    start_values = {"membrane.area": 15, "leak.rate": 0.01}
    result = fmpy.simulate_fmu(fmu, stop_time=900, start_values=start_values, output=list(expected.columns[1:]))
    for tag in expected.columns:
        np.testing.assert_array_equal(result[tag], expected[tag], err_msg=tag)


def test_steps_between_ticks_do_not_drift_and_an_input_waits_for_the_next_tick(folder):
    whole, odd = Plant(folder), Plant(folder)
    odd.go(6005, 0.1)
    whole.go(1, 601)
    for plant in (whole, odd):
        plant.set("compressor.frequency", 33)
    assert odd.go(85, 0.7)[-1] == whole.go(1, 59)[-1]


def test_a_host_that_repeats_the_start_values_leaves_the_scenario_in_charge(folder, expected):
    plant = Plant(folder)
    for _ in range(60):
        plant.set("compressor.frequency", 0)
        last = plant.go(1)[0]
    assert last == list(expected.set_index("time").loc[600, WATCHED])


def test_an_input_that_the_host_has_moved_is_held_against_the_procedure(folder):
    plant = Plant(folder, **{"compressor.frequency": 0})
    plant.go(30)
    plant.set("compressor.frequency", 35)
    plant.go(1, 600)
    assert plant.get("compressor.frequency", "compressor.actual_frequency") == pytest.approx([35, 35])


def test_one_from_a_snapshot_starts_with_its_inputs(tmp_path):
    start = "plant: vmd-mvr-acid\nduration: 15 min\nparameters: { tank.initial_temperature: 353 K }\n"
    (tmp_path / "a.yaml").write_text(start + "timeline: [{ at: 0 s, run: startup }, { at: 14 min, snapshot: warm }]")
    (tmp_path / "b.yaml").write_text(start + "from: warm.snapshot")
    run_tool(tmp_path / "a.yaml", tmp_path)
    tool("fmu", tmp_path / "b.yaml", "--out", tmp_path / "b.fmu")
    stopped = fmpy.simulate_fmu(str(tmp_path / "b.fmu"), start_values={"compressor.frequency": 0})
    assert (stopped["time"][0], stopped["compressor.actual_frequency"][0]) == pytest.approx((840, 40))
    assert stopped["compressor.actual_frequency"][-1] < 20


def test_a_saved_state_repeats_its_steps_here_and_in_a_new_process(folder):
    plant = Plant(folder, **{"membrane.area": 15})
    plant.go(41, 10.5)
    plant.set("feed_pump.speed", 90)
    time, state = plant.save()
    following = plant.go(30)
    plant.load(time, state)
    assert plant.go(30) == following

    code = f"from test_fmu import *; p = Plant({folder!r}); p.load({time}, sys.stdin.buffer.read()); print(p.go(30))"
    other = subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parent, input=state, capture_output=True)
    assert other.stdout.decode().strip() == str(following), other.stderr


def test_reset_and_concurrent_instances_equal_a_fresh_one(folder):
    fresh = Plant(folder).go(60)
    used = Plant(folder, **{"leak.rate": 1})
    used.go(20)
    used.fmu.reset()
    used.initialize({})
    used.time = 0
    plants = [used, Plant(folder, **{"membrane.area": 10}), Plant(folder), Plant(folder)]
    with ThreadPoolExecutor(4) as pool:
        assert [rows == fresh for rows in pool.map(lambda plant: plant.go(60), plants)] == [True, False, True, True]


def test_a_mistake_is_a_status_and_a_message(folder, capfd):
    plant = Plant(folder)
    mistakes = [("vent.opening", 200), ("membrane.flux", 1), ("membrane.area", 3), ("leak.rate", np.nan)]
    for name, value in mistakes:
        with pytest.raises(FMICallException):
            plant.set(name, value)
    with pytest.raises(FMICallException):
        plant.load(0, b"no state")
    assert "vent.opening takes 0 to 100 %" in capfd.readouterr().out
    assert plant.go(5) == Plant(folder).go(5)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_every_unpacked_copy_shares_one_runtime(fmu):
    def runtimes():
        return {line.split()[4] for line in Path("/proc/self/maps").read_text().splitlines() if "libvmdmvr-" in line}

    for _ in range(10):
        assert len(fmpy.simulate_fmu(fmu, stop_time=10, output=WATCHED, validate=False)) == 2
    assert len(runtimes()) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="other systems lock a library that is loaded")
def test_it_can_be_unpacked_again_over_a_copy_that_runs(fmu, tmp_path):
    code = f"""
from test_fmu import *
first = Plant(fmpy.extract({fmu!r}, {str(tmp_path)!r}))
for _ in range(3):
    second = Plant(fmpy.extract({fmu!r}, {str(tmp_path)!r}))
    rows = second.go(3)
    second.fmu.freeInstance()
print(first.go(3) == rows)
"""
    host = subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parent, capture_output=True, text=True)
    assert (host.returncode, host.stdout) == (0, "True\n"), host.stderr


def test_it_ends_at_the_stop_time_and_takes_no_step_after_terminate(folder, capfd):
    plant = Plant(folder, stop_time=30, logs=False)
    rows = plant.go(3)
    with pytest.raises(FMICallException):
        plant.go(1)
    plant.fmu.terminate()
    for call in (lambda: plant.go(1, 0), lambda: plant.set("leak.rate", 1), plant.fmu.terminate):
        with pytest.raises(FMICallException):
            call()
    assert plant.get(*WATCHED) == rows[-1]

    # In FMI 3, a host that has not switched logging on gets no message at all.
    assert ("after the stop time" in capfd.readouterr().out) == plant.is_two


@pytest.mark.parametrize("version", ["2", "3"])
def test_chosen_ports_are_the_hosts_from_the_start_and_list_what_feeds_through(scenario, version, tmp_path):
    inputs, outputs = ["heater.duty", "compressor.frequency"], [*WATCHED, "feed_pump.speed"]
    path = str(tmp_path / "ports.fmu")
    tool("fmu", scenario, "--inputs", ",".join(inputs), "--outputs", ",".join(outputs), "--fmi", version, "--out", path)
    description = fmpy.read_model_description(path)
    assert validate_fmu(path) == []
    assert {each.name for each in description.modelVariables if each.causality == "input"} == set(inputs)
    through = {each.variable.name: [cause.name for cause in each.dependencies] for each in description.outputs}
    assert through.keys() == set(outputs)
    assert ("heater.duty" in through["heater.power"], through["membrane.flux"], through["jacket.duty"]) == (
        True,
        [],
        [],
    )

    # The start-up would heat and ramp the compressor. It does start the pump, which is not the host's.
    plant = Plant(fmpy.extract(path, str(tmp_path / "unpacked")))
    plant.set("compressor.frequency", -1e-12)
    assert np.array(plant.go(900, 1))[:, 2:4].max() == 0
    assert plant.get("feed_pump.speed") == [100]


def test_fmi_2_keeps_other_processors_out_of_the_x86_folders(tmp_path):
    for platform in ("x86_64-linux", "aarch64-linux", "aarch64-darwin", "x86_64-windows"):
        (tmp_path / platform).mkdir()
        (tmp_path / platform / "vmdmvr.so").write_text(platform)
    tool("fmu", "bench-point", "--library", tmp_path, "--out", tmp_path / "all.fmu")
    folders = [name.split("/")[1] for name in zipfile.ZipFile(tmp_path / "all.fmu").namelist() if "binaries" in name]
    assert sorted(folders) == ["aarch64-darwin", "aarch64-linux", "linux64", "win64"]
