"""What a control engineer would do: the plant's procedures and loops, cleaning by condition, and a linear MPC."""

import json
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from vmdmvr.baselines.scoring import Baseline, Policy
from vmdmvr.environments import Observation, PlantEnv
from vmdmvr.mpc import LinearMpc
from vmdmvr.tasks import FLUX_TARGET, SCENARIOS, TASKS, TEMPERATURE_TARGET

OWN_CONTROL = {
    "Startup-v0": "procedure.startup",
    "Regulation-v0": "flux_loop.mode",
    "HeatPumpStartup-v0": "procedure.startup",
    "Startup-v1": "procedure.startup",
    "Regulation-v1": "flux_loop.mode",
    "HeatPumpStartup-v1": "procedure.startup",
    "EvaporatorTurndown-v1": "procedure.own_control",
}

# In %, above what the last cleaning has left. A fixed level would clean every day once that rest has reached it.
BLOCKAGE_TO_CLEAN = 10.0


def own_control(name: str) -> tuple[PlantEnv, Baseline]:
    """The environment with its inputs left to the plant's procedure or loops, or cleaning by condition."""
    if name not in OWN_CONTROL:
        return PlantEnv(name, actions={"procedure.clean": (0, 1)}), _cleaning_by_condition

    def begin(env: PlantEnv) -> Policy:
        env.simulation.set(OWN_CONTROL[name], 1)
        return lambda _: []

    return PlantEnv(name, actions={}), begin


def _cleaning_by_condition(env: PlantEnv) -> Policy:
    """It reads the true blockage, which the observations of CleaningSchedule-v1 do not show."""
    since_cleaning: list[float] = []

    def act(_: Observation) -> Any:
        since_cleaning.append(env.simulation.get("membrane.blockage"))
        is_due = since_cleaning[-1] > since_cleaning[0] + BLOCKAGE_TO_CLEAN
        if is_due:
            since_cleaning.clear()
        return int(is_due)

    return act


def linear_mpc(tool: Sequence[str]) -> Baseline:
    """For Regulation-v0, on the plant as `vmdmvr linearize` finds it after the warm-up."""
    task, outputs = TASKS["Regulation-v0"], ["FT1.value", "TT1.value"]
    inputs, (low, high) = list(task.actions), np.array(list(task.actions.values())).T
    with tempfile.TemporaryDirectory() as folder:
        tags = ["--inputs", ",".join(inputs), "--outputs", ",".join(outputs)]
        command = [*tool, "linearize", str(SCENARIOS / "regulation-point.yaml"), *tags, "--out", folder]
        subprocess.run(command, check=True, capture_output=True)
        model = json.loads((Path(folder) / "linear.json").read_text())

    def begin(env: PlantEnv) -> Policy:
        mpc = LinearMpc(model, task.interval, list(task.actions.values()), tolerances=[0.05, 0.5], moves=[100, 2])
        targets, read = np.array([FLUX_TARGET, TEMPERATURE_TARGET]), env.simulation.get
        return lambda _: 2 * (mpc(read(outputs) - targets, read(inputs)) - low) / (high - low) - 1

    return begin
