"""Times CasADi and OpenModelica on plant.py and Plant.mo in the working folder, for two hours with a row a second.

It prints each set-up's errors and times as JSON. Compiling and writing results do not count.
"""

import json
import re
import runpy
import subprocess
import time
from pathlib import Path

import casadi
import numpy as np
import pandas as pd

TIMES = np.arange(7201.0)
TARGET = 1e-4

# A set-up of OpenModelica that takes longer than this is given up.
MOST_SECONDS = 10
MODEL = runpy.run_path("plant.py")
SCALES = np.array(MODEL["scales"])

# As in the project's own solver, totals do not count in the error. No rate depends on one.
STATE = casadi.SX.sym("state", len(SCALES))
RATES = MODEL["rates"](STATE * SCALES, MODEL["u0"]) / SCALES
HOLDUPS = np.unique(casadi.jacobian(RATES, STATE).sparsity().get_col())


def integrator(tolerance, **options):
    settings = {"reltol": tolerance, "abstol": tolerance, "max_num_steps": 10**6, "disable_internal_warnings": True}
    return casadi.integrator("plant", "cvodes", {"x": STATE, "ode": RATES}, 0, TIMES, settings | options)


def states_of(solver):
    return solver(x0=MODEL["x0"] / SCALES)["xf"]


REFERENCE = states_of(integrator(1e-10)).full()


def curve(point_at):
    points = []
    for tolerance in 10 ** -np.arange(3, 9.5, 0.5):
        try:
            states, seconds = point_at(tolerance)
        except (RuntimeError, subprocess.CalledProcessError):
            continue
        except subprocess.TimeoutExpired:
            break
        error = (np.abs(states - REFERENCE) / (1 + np.abs(REFERENCE)))[HOLDUPS].max()
        points.append({"Error": error, "Seconds": seconds})
        if error < TARGET:
            break
    return points


def by_casadi(linear_solver):
    """Its functions are compiled once, and serve every tolerance."""
    if not Path("plant.so").exists():
        integrator(1e-6).generate_dependencies("plant.c")
        subprocess.run(["cc", "-O2", "-march=native", "-shared", "-fPIC", "plant.c", "-o", "plant.so"], check=True)
    compiled = {name: casadi.external(name, "./plant.so") for name in ("daeF", "jacF")}

    def point_at(tolerance):
        solver = integrator(tolerance, linear_solver=linear_solver, cache=compiled)
        seconds = []
        for _ in range(5):
            start = time.perf_counter()
            states = states_of(solver)
            seconds.append(time.perf_counter() - start)
        return states.full(), min(seconds)

    return curve(point_at)


def by_modelica(flags):
    names = re.findall(r"Real (\w+)\(start = [^)]*fixed = true", Path("Plant.mo").read_text())
    in_order = [
        next(name for name in names if name.removesuffix("_state") == identifier(state)) for state in MODEL["states"]
    ]
    if not Path("Plant").exists() or Path("Plant").stat().st_mtime < Path("Plant.mo").stat().st_mtime:
        output = f'outputFormat="csv", variableFilter="{"|".join(names)}"'
        settings = f'stopTime=7200, numberOfIntervals=7200, {output}, cflags="-O2"'
        Path("build.mos").write_text(f'loadFile("Plant.mo"); buildModel(Plant, {settings});')
        subprocess.run(["omc", "build.mos"], check=True, capture_output=True)

    def point_at(tolerance):
        command = ["./Plant", f"-tolerance={tolerance}", *flags.split()]
        subprocess.run(command, check=True, capture_output=True, timeout=MOST_SECONDS)
        states = pd.read_csv("Plant_res.csv").drop_duplicates("time")[in_order].to_numpy().T / SCALES[:, None]
        said = subprocess.run([*command, "-noemit", "-lv=LOG_STATS"], check=True, capture_output=True, text=True).stdout
        return states, float(re.search(r"([\d.e-]+)s \[ *[\d.]+%\] simulation", said)[1])

    return curve(point_at)


def identifier(name):
    return re.sub(r"\W+", "_", name).strip("_")


if __name__ == "__main__":
    setups = [("CasADi", solver, by_casadi) for solver in ("qr", "csparse", "lapacklu")]
    setups += [("OpenModelica", flags, by_modelica) for flags in ("-s=dassl", "-s=ida", "-s=cvode")]
    print(json.dumps([{"Peer": peer, "Setup": setup, "Points": measure(setup)} for peer, setup, measure in setups]))
