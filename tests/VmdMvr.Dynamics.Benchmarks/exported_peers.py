"""Times CasADi and OpenModelica on plant.py and Plant.mo in the working folder, for two hours with a row a second.

The inputs follow changes.json. It prints each set-up's errors and times as JSON.
Compiling and writing results do not count.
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

TICKS = 7200
TARGET = 1e-4

# A set-up of OpenModelica that takes longer than this is given up: about 2 ms a tick, as for the other peers.
MOST_SECONDS = 15
MODEL = runpy.run_path("plant.py")
SCALES = np.array(MODEL["scales"])

# A row for each tick. Only the inputs that move are variables, and the others stay as they were exported.
CHANGES = pd.read_json("changes.json", precise_float=True).pivot(index="Tick", columns="Input", values="Value")
INPUTS = CHANGES.reindex(range(TICKS)).ffill()
MOVING = INPUTS.loc[:, INPUTS.nunique() > 1]
assert set(MOVING) <= set(MODEL["inputs"]), "the export lacks an input that moves"
SYMBOLS = {name: casadi.SX.sym(name) for name in MOVING}
ALL_INPUTS = [SYMBOLS.get(name, value) for name, value in zip(MODEL["inputs"], MODEL["u0"], strict=True)]

# The inputs change only at multiples of this many ticks.
PERIOD = int(np.gcd.reduce([TICKS, *MOVING.index[MOVING.diff().fillna(0).any(axis="columns")]]))

# As in the project's own solver, totals do not count in the error. No rate depends on one.
STATE = casadi.SX.sym("state", len(SCALES))
RATES = MODEL["rates"](STATE * SCALES, casadi.vertcat(*ALL_INPUTS)) / SCALES
HOLDUPS = np.unique(casadi.jacobian(RATES, STATE).sparsity().get_col())


def integrator(tolerance, ticks, **options):
    settings = {"reltol": tolerance, "abstol": tolerance, "max_num_steps": 10**6, "disable_internal_warnings": True}
    equations = {"x": STATE, "u": casadi.vertcat(casadi.SX(0, 1), *SYMBOLS.values()), "ode": RATES}
    return casadi.integrator("plant", "cvodes", equations, 0, np.arange(1.0, ticks + 1), settings | options)


def whole_run(tolerance, ticks, **options):
    """Gives the states after each tick, and restarts after so many. In between, CasADi keeps its history at a jump."""
    start = casadi.MX.sym("start", len(SCALES))
    inputs = casadi.MX.sym("inputs", len(SYMBOLS), ticks)
    states = integrator(tolerance, ticks, **options)(x0=start, u=inputs)["xf"]
    run = casadi.Function("stretch", [start, inputs], [states[:, -1], states]).mapaccum(TICKS // ticks)
    all_inputs = casadi.DM(MOVING.to_numpy().T)
    return lambda: run(MODEL["x0"] / SCALES, all_inputs)[1]


REFERENCE = whole_run(1e-10, PERIOD)().full()


def curve(point_at):
    points = []
    for tolerance in 10 ** -np.arange(3, 9.5, 0.5):
        try:
            states, seconds = point_at(tolerance)
        except (RuntimeError, subprocess.CalledProcessError):
            continue
        except subprocess.TimeoutExpired:
            points.append({"Error": 1, "Seconds": MOST_SECONDS})
            break
        error = (np.abs(states - REFERENCE) / (1 + np.abs(REFERENCE)))[HOLDUPS].max()
        points.append({"Error": error, "Seconds": seconds})
        if error < TARGET:
            break
    return points


def by_casadi(linear_solver, ticks):
    """Its functions are compiled once, and serve every tolerance."""
    if is_outdated("plant.so"):
        integrator(1e-6, TICKS).generate_dependencies("plant.c")
        subprocess.run(["cc", "-O2", "-march=native", "-shared", "-fPIC", "plant.c", "-o", "plant.so"], check=True)
    compiled = {name: casadi.external(name, "./plant.so") for name in ("daeF", "jacF")}

    def point_at(tolerance):
        run = whole_run(tolerance, ticks, linear_solver=linear_solver, cache=compiled)
        seconds = []
        for _ in range(3):
            start = time.perf_counter()
            states = run()
            seconds.append(time.perf_counter() - start)
        return states.full(), min(seconds)

    return curve(point_at)


def by_modelica(flags):
    names = re.findall(r"Real (\w+)\(start = [^)]*fixed = true", Path("Plant.mo").read_text())
    by_state = {name.removesuffix("_state"): f"plant.{name}" for name in names}
    in_order = [by_state[identifier(state)] for state in MODEL["states"]]
    if is_outdated("Driven"):
        write_driven_model()
        output = f'outputFormat="csv", variableFilter="{"|".join(in_order)}"'
        settings = f'stopTime={TICKS}, numberOfIntervals={TICKS}, {output}, cflags="-O2"'
        Path("build.mos").write_text(f'loadFile("Plant.mo"); loadFile("Driven.mo"); buildModel(Driven, {settings});')
        subprocess.run(["omc", "build.mos"], check=True, capture_output=True)

    def point_at(tolerance):
        command = ["./Driven", f"-tolerance={tolerance}", *flags.split()]
        timed = [*command, "-noemit", "-lv=LOG_STATS"]
        said = subprocess.run(timed, check=True, capture_output=True, text=True, timeout=MOST_SECONDS).stdout
        subprocess.run(command, check=True, capture_output=True)
        states = pd.read_csv("Driven_res.csv").drop_duplicates("time")[in_order].to_numpy()[1:].T / SCALES[:, None]
        return states, float(re.search(r"([\d.e-]+)s \[ *[\d.]+%\] simulation", said)[1])

    return curve(point_at)


def write_driven_model():
    """The plant with a table of its inputs. It has a time event in each period, which needs no search."""
    rows = MOVING.iloc[[*MOVING.index[::PERIOD], -1]]
    numbers = ", ".join(map(str, [*rows.to_numpy().flat, 0]))
    Path("table.c").write_text(
        f"double entry(int place) {{ static const double all[] = {{{numbers}}}; return all[place]; }}"
    )
    width = len(MOVING.columns)
    inputs = ", ".join(f"{identifier(name)} = entry({width} * row + {place})" for place, name in enumerate(MOVING))
    Path("Driven.mo").write_text(f"""
        model Driven
          function entry
            input Integer place;
            output Real value;
            external "C" annotation(Include = "#include \\"{Path("table.c").resolve()}\\"");
          end entry;
          Plant plant({inputs});
          discrete Integer row(start = 0, fixed = true);
        equation
          when sample({PERIOD}, {PERIOD}) then
            row = pre(row) + 1;
          end when;
        end Driven;
        """)


def is_outdated(name):
    return not Path(name).exists() or Path(name).stat().st_mtime < Path("changes.json").stat().st_mtime


def identifier(name):
    return re.sub(r"\W+", "_", name).strip("_")


if __name__ == "__main__":
    measured = [
        ("CasADi", f"{solver}, restarts after {ticks} ticks", by_casadi(solver, ticks))
        for solver in ("qr", "csparse", "lapacklu")
        for ticks in sorted({PERIOD, TICKS})
    ]
    measured += [("OpenModelica", flags, by_modelica(flags)) for flags in ("-s=dassl", "-s=ida", "-s=cvode")]
    print(json.dumps([{"Peer": peer, "Setup": setup, "Points": points} for peer, setup, points in measured]))
