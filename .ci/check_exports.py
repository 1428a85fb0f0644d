"""Checks that CasADi's CVODES and OpenModelica follow the simulator on every built-in plant's export.

Usage: python .ci/check_exports.py [--only casadi|modelica] [PLANT ...]

It needs casadi and pandas, a Release build of the tool, and for Modelica `omc` on the PATH:

    micromamba create -y -p output/peers -c conda-forge casadi omcompiler pandas
    micromamba run -p output/peers python .ci/check_exports.py

Each plant starts up. Then its loops go to manual and its machines slow down by a twentieth, and it is exported there.
For the ten minutes that follow, it prints the largest difference of any signal, as a share of that signal's size.
"""

import argparse
import json
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

import casadi
import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parent.parent
TOOL = ["dotnet", str(ROOT / "src/VmdMvr.Dynamics.Cli/bin/Release/net10.0/vmdmvr.dll")]
PLANTS = sorted(path.stem for path in (ROOT / "scenarios/plants").glob("*.yaml"))
TOLERANCE = 1e-9
LIMIT = 1e-4

# In s.
START_UP = 3 * 3600
TRANSIENT = 600
TICK = 10

# A signal that stays near zero is held to this size, in its own unit.
LEAST_SIZE = 1e-2


def tool(*arguments: object) -> None:
    subprocess.run([*TOOL, *map(str, arguments)], check=True, stdout=subprocess.DEVNULL)


def run(scenario: dict[str, object], path: Path) -> pd.DataFrame:
    """Its rows, by time and tag."""
    path.write_text(json.dumps(scenario))
    tool("run", path, "--out", path.with_suffix(""), "--no-plots", "--host", "direct")
    rows = pd.read_csv(path.with_suffix("") / "timeseries.csv", index_col=0)
    return rows.rename(columns=lambda header: header.split(" [")[0])


def transient(plant: str, folder: Path) -> tuple[Path, pd.DataFrame]:
    """The scenario that ends where the transient begins, and the simulator's rows from there on."""
    start_up = {
        "plant": plant,
        "duration": f"{START_UP} s",
        "step": f"{TICK} s",
        "timeline": [{"at": "0 s", "run": "startup"}, {"at": f"{START_UP} s", "snapshot": "warm"}],
    }
    warm = run(start_up, folder / "start-up.yaml").iloc[-1]
    opened = {tag: "manual" for tag in warm.index if tag.endswith(".mode")}
    slowed = {tag: f"0.95 * {tag}" for tag in warm.index if tag.endswith(("pump.speed", "compressor.frequency"))}
    changed = start_up | {
        "from": "start-up/warm.snapshot",
        "solver": {"tolerance": TOLERANCE},
        "timeline": [{"at": f"{START_UP + TICK} s", "set": opened | slowed}],
        "duration": f"{START_UP + TICK} s",
    }
    (folder / "changed.yaml").write_text(json.dumps(changed))
    rows = run(changed | {"duration": f"{START_UP + TICK + TRANSIENT} s"}, folder / "transient.yaml").iloc[1:]
    return folder / "changed.yaml", rows.set_axis(rows.index - rows.index[0])


def by_casadi(scenario: Path) -> pd.DataFrame:
    path = scenario.with_name("plant.py")
    tool("export", scenario, "--to", "casadi", "--out", path)
    model = runpy.run_path(str(path))
    scales = casadi.DM(model["scales"])
    scaled = casadi.SX.sym("scaled", len(model["states"]))
    equations = {"x": scaled, "ode": model["rates"](scaled * scales, model["u0"]) / scales}
    times = np.arange(0, TRANSIENT + 1, TICK)
    options = {"reltol": TOLERANCE, "abstol": TOLERANCE, "max_num_steps": 10**6}
    states = casadi.integrator("cvodes", "cvodes", equations, 0, times, options)(x0=model["x0"] / scales)["xf"]
    signals = model["outputs"](states * scales, model["u0"])
    return pd.DataFrame(np.array(signals).T, index=times, columns=model["signals"])


def by_modelica(scenario: Path) -> pd.DataFrame:
    folder = scenario.parent
    tool("export", scenario, "--to", "modelica", "--out", folder / "Plant.mo")
    settings = f'stopTime={TRANSIENT}, numberOfIntervals={TRANSIENT // TICK}, tolerance={TOLERANCE}, outputFormat="csv"'
    (folder / "run.mos").write_text(f'loadFile("Plant.mo"); simulate(Plant, {settings}); getErrorString();')
    said = subprocess.run(["omc", "run.mos"], cwd=folder, check=True, capture_output=True, text=True).stdout
    if "The simulation finished successfully" not in said:
        raise RuntimeError(said)
    return pd.read_csv(folder / "Plant_res.csv").drop_duplicates("time").set_index("time")


def largest_difference(ours: pd.DataFrame, theirs: pd.DataFrame) -> tuple[float, str, int]:
    """Its share of the signal's size, that signal, and how many signals were compared."""
    theirs = theirs.rename(columns={tag.replace(".", "_"): tag for tag in ours.columns})
    tags = ours.columns.intersection(theirs.columns)
    differences = np.abs(ours[tags].to_numpy() - theirs[tags].to_numpy()).max(axis=0)
    shares = differences / np.maximum(ours[tags].abs().max().to_numpy(), LEAST_SIZE)
    return float(shares.max()), tags[shares.argmax()], len(tags)


def main() -> int:
    peers = {"casadi": by_casadi, "modelica": by_modelica}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=peers)
    parser.add_argument("plants", nargs="*", default=PLANTS)
    given = parser.parse_args()
    misses = 0
    for plant in given.plants:
        with tempfile.TemporaryDirectory() as folder:
            scenario, ours = transient(plant, Path(folder))
            for name in [given.only] if given.only else peers:
                theirs = peers[name](scenario)
                share, tag, count = largest_difference(ours, theirs)
                unmoved, _, _ = largest_difference(ours, theirs.iloc[[0] * len(theirs)])
                print(
                    f"{plant:28} {name:9} {share:.1e} in {tag}, of {count} signals; 'no change' misses by {unmoved:.2g}"
                )
                misses += not share <= LIMIT
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
