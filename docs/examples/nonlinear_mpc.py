"""Nonlinear MPC of the acid pilot on its exported equations, in closed loop with the simulator, beside two PI loops.

Usage: python nonlinear_mpc.py [MINUTES]. It needs the packages vmdmvr and casadi.

The controller reads the simulator's true state. On a real plant, an estimator would have to supply that.
"""

import sys
from typing import Any

import casadi  # type: ignore[import-untyped]
import numpy as np
from numpy.typing import NDArray

import vmdmvr

SCENARIO = {
    "plant": "vmd-mvr-acid",
    "duration": "1 h",
    "parameters": {
        "tank.initial_temperature": "80 degC",
        "temperature_loop.setpoint": "80 degC",
        "compressor.normal_frequency": "36 Hz",
    },
    "loops": {
        "flux_loop": {
            "measures": "membrane.flux",
            "drives": "compressor.frequency",
            "at_full_output": "50 Hz",
            "setpoint": "1.5 kg/(m2 h)",
            "gain": "15 %/(kg/(m2 h))",
            "integral_time": "10 s",
        }
    },
    "timeline": [{"at": "0 s", "run": "startup"}, {"at": "20 min", "set": {"flux_loop.mode": "auto"}}],
}
WARM_UP = 1800  # s
INTERVAL = 10  # s, between two moves
HORIZON = [10, 30, 120]  # s, how long each planned move is held

INPUTS = ["compressor.frequency", "heater.duty"]
LOWEST = np.array([25.0, 0.0])  # Hz, %
HIGHEST = np.array([50.0, 100.0])
COSTLY_MOVE = np.array([10.0, 100.0])  # a move of this size costs as much as the errors below, held for one interval

OUTPUTS = ["membrane.flux", "membrane.inlet_temperature"]
SETPOINTS = np.array([1.75, 81.0])  # kg/(m2 h), degC; both step here from 1.5 and 80
COSTLY_ERROR = np.array([0.05, 0.5])


class Controller:
    """Single shooting with CVODES, and one Gauss-Newton step for each move (Diehl's real-time iteration)."""

    def __init__(self, plant: vmdmvr.Simulation) -> None:
        model = plant.casadi()
        self.scales = np.array(model.scales)
        self.plan = np.tile(plant.get(INPUTS), len(HORIZON))

        # The states are scaled, so that one tolerance suits them all. The other inputs keep their values.
        state, move = casadi.SX.sym("state", len(model.states)), casadi.SX.sym("move", len(INPUTS))
        inputs = casadi.SX(model.u0)
        inputs[[model.inputs.index(tag) for tag in INPUTS]] = move
        signals = model.outputs(state * self.scales, inputs)[[model.signals.index(tag) for tag in OUTPUTS]]
        equations = {"x": state, "p": move, "ode": model.rates(state * self.scales, inputs) / self.scales}
        self.residuals = residuals_of(equations, casadi.Function("outputs", [state, move], [signals]))

        dense = casadi.Sparsity.dense(len(self.plan), len(self.plan))
        quiet = {"print_header": False, "print_iter": False, "print_info": False}
        self.solve = casadi.conic("step", "qrqp", {"h": dense}, quiet)

    def next_move(self, plant: vmdmvr.Simulation) -> NDArray[np.float64]:
        residuals, slopes = self.residuals(self.plan, plant.state / self.scales, plant.get(INPUTS))
        lowest, highest = np.tile(LOWEST, len(HORIZON)), np.tile(HIGHEST, len(HORIZON))
        step = self.solve(h=slopes.T @ slopes, g=slopes.T @ residuals, lbx=lowest - self.plan, ubx=highest - self.plan)
        self.plan = np.clip(self.plan + step["x"].full().ravel(), lowest, highest)
        return np.asarray(self.plan[: len(INPUTS)])


def residuals_of(equations: dict[str, Any], outputs: Any) -> Any:
    """From a plan, the state and the last move: the terms whose squares add up to the cost, and their slopes."""
    plan = casadi.MX.sym("plan", len(INPUTS) * len(HORIZON))
    start = casadi.MX.sym("start", equations["x"].numel())
    last_move = casadi.MX.sym("last_move", len(INPUTS))
    terms, state, earlier_move = [], start, last_move
    for seconds, move in zip(HORIZON, casadi.vertsplit(plan, len(INPUTS)), strict=True):
        advance = casadi.integrator("advance", "cvodes", equations, 0, seconds, {"reltol": 1e-6, "abstol": 1e-6})
        state = advance(x0=state, p=move)["xf"]
        terms.append(np.sqrt(seconds / INTERVAL) * (outputs(state, move) - SETPOINTS) / COSTLY_ERROR)
        terms.append((move - earlier_move) / COSTLY_MOVE)
        earlier_move = move

    residuals = casadi.vertcat(*terms)
    return casadi.Function("residuals", [plan, start, last_move], [residuals, casadi.jacobian(residuals, plan)])


def errors_under(control: str, minutes: float) -> NDArray[np.float64]:
    """The mean absolute error of each output, taken every second."""
    with vmdmvr.Simulation(SCENARIO) as plant:
        plant.step(seconds=WARM_UP)
        if control == "PI loops":
            plant.set({"flux_loop.setpoint": SETPOINTS[0], "temperature_loop.setpoint": SETPOINTS[1]})
        else:
            plant.set({"flux_loop.mode": "manual", "temperature_loop.mode": "manual"})

        controller = Controller(plant) if control == "nonlinear MPC" else None
        errors = []
        for second in range(round(60 * minutes)):
            if controller and second % INTERVAL == 0:
                plant.set(dict(zip(INPUTS, controller.next_move(plant), strict=True)))
            plant.step(seconds=1)
            errors.append(np.abs(plant.get(OUTPUTS) - SETPOINTS))
    return np.asarray(np.mean(errors, axis=0))


def main(minutes: float) -> None:
    print(f"{'mean absolute error':20} {'flux [kg/(m2 h)]':>18} {'temperature [K]':>18}")
    for control in ("inputs held", "PI loops", "nonlinear MPC"):
        flux, temperature = errors_under(control, minutes)
        print(f"{control:20} {flux:18.4f} {temperature:18.3f}")


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 10)
