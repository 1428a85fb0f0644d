import os
import shlex
import subprocess
from pathlib import Path

import pandas as pd
import pytest

import vmdmvr

ROOT = Path(__file__).parents[2]
BUILT = ROOT / "src/VmdMvr.Dynamics.Cli/bin/Release/net10.0/vmdmvr.dll"
TOOL = shlex.split(os.environ["VMDMVR"]) if "VMDMVR" in os.environ else ["dotnet", str(BUILT)]

SCENARIO = """
title: "<Trial> & 50% \\u0001"
plant: vmd-mvr-acid
duration: 905 s
seed: 3
parameters: { tank.initial_temperature: 353 K }
timeline: [{ at: 0 s, run: startup }]
sensors: { TT1: { measures: membrane.inlet_temperature, lag: 5 s, delay: 2 s, noise: 0.05 K } }
equations:
  jacket:
    parameters: { conductance: 400 W/K, heat_capacity: 20 kJ/K }
    states: { temperature: { initial: 25 degC, rate: -duty / heat_capacity } }
    signals:
      duty: { unit: kW, value: conductance * (temperature - tank.temperature) }
      boiling: { unit: kPa, value: "max(saturation_pressure(TT1.value), 1 kPa)", meaning: "<b> & \\u0001" }
    transfers: [{ heat: duty, to: tank }]
histories: [{ file: log.xlsx }]
record: { every: 10 s }
"""


def tool(*arguments):
    done = subprocess.run([*TOOL, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="session")
def scenario(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a scenario")
    log = pd.DataFrame({"time [min]": [0, 20], "membrane.blockage [%]": [0, 10]})
    log.to_excel(folder / "log.xlsx", index=False)
    (folder / "case.yaml").write_text(SCENARIO)
    return folder / "case.yaml"


def run_tool(scenario, folder, *flags):
    tool("run", scenario, "--out", folder, "--format", "parquet", "--no-plots", *flags)
    return pd.read_parquet(folder / "timeseries.parquet")


@pytest.fixture(scope="session")
def expected(scenario):
    return run_tool(scenario, scenario.parent / "run")


@pytest.fixture
def warming():
    """A short task on the bench plant. Its best actions are known: heat at once, and stop at 30 degC."""
    return vmdmvr.Task(
        {"plant": "vmd-bench", "duration": "1 h", "step": "10 s"},
        actions={"heater.duty": (0, 100)},
        observations={"tank.temperature": (20, 40)},
        reward=lambda now, _: -abs(now["tank.temperature"] - 30),
        reads=("plant.energy",),
        interval=20,
        steps=30,
        vary={"ambient.temperature": (18, 22)},
    )
