"""Scores every baseline on every task, over the same seeds: python -m vmdmvr.baselines"""

import argparse
import dataclasses
import importlib.util
import json
import shlex
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from vmdmvr.baselines.planner import Planning, planner
from vmdmvr.baselines.plant_control import OWN_CONTROL, linear_mpc, own_control
from vmdmvr.baselines.rule_search import search_rule
from vmdmvr.baselines.rules import Line, Rule
from vmdmvr.baselines.scoring import Baseline, random_actions, score
from vmdmvr.environments import PlantEnv
from vmdmvr.tasks import TASKS

COLUMNS = {
    "random": "random",
    "rule": "best simple rule",
    "own": "the plant's own control",
    "mpc": "linear MPC",
    "ppo": "PPO",
    "planner": "planner",
}
RESAMPLES = 10_000


@dataclass(frozen=True)
class Effort:
    """Generations of the search for a rule, the planner's settings, and the steps that PPO trains for."""

    generations: int
    planning: Planning
    training_steps: int


EFFORTS = {
    "Startup-v0": Effort(22, Planning(horizon=120, every=60, rounds=3), 30_000),
    "Regulation-v0": Effort(12, Planning(horizon=8, every=4, rounds=1), 60_000),
    "CleaningSchedule-v0": Effort(2, Planning(horizon=45, every=45, rounds=1), 12_000),
    "HeatPumpStartup-v0": Effort(6, Planning(horizon=90, every=45, rounds=2), 30_000),
    "Startup-v1": Effort(40, Planning(horizon=60, every=8, rounds=8), 50_000),
    "Regulation-v1": Effort(40, Planning(horizon=10, every=2, rounds=4), 100_000),
    "CleaningSchedule-v1": Effort(6, Planning(horizon=20, every=5, rounds=3), 20_000),
    "HeatPumpStartup-v1": Effort(25, Planning(horizon=50, every=8, rounds=6), 40_000),
    "EvaporatorTurndown-v1": Effort(25, Planning(horizon=9, every=3, rounds=5), 50_000),
}


class _Scores:
    """One task's returns by baseline, and its rule. A file, if there is one, keeps them from one call to the next."""

    def __init__(self, name: str, seeds: int, folder: Path | None) -> None:
        self.name = name
        self._seeds = seeds
        self._path = folder / f"{name}.json" if folder else None
        self._kept: dict[str, Any] = json.loads(self._path.read_bytes()) if self._path and self._path.exists() else {}

    def returns(self, column: str) -> list[float] | None:
        returns = self._kept.get(column, [])
        return returns[: self._seeds] if len(returns) >= self._seeds else None

    def measure(self, column: str, make: Callable[[], tuple[PlantEnv, Baseline]]) -> None:
        if self.returns(column) is None:
            print(f"{self.name}: {COLUMNS[column]}", file=sys.stderr)
            env, baseline = make()
            self._keep(column, [score(env, baseline, seed) for seed in range(self._seeds)])

    def rule(self) -> Rule:
        if "lines" not in self._kept:
            rule = search_rule(self.name, EFFORTS[self.name].generations)
            self._keep("words", rule.describe(TASKS[self.name]))
            self._keep("lines", [dataclasses.astuple(line) for line in rule.lines])
        return Rule(tuple(Line(*line) for line in self._kept["lines"]))

    def _keep(self, key: str, value: object) -> None:
        self._kept[key] = value
        if self._path:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            draft = self._path.with_suffix(".part")
            draft.write_text(json.dumps(self._kept, indent=1))
            draft.replace(self._path)


def mean_with_interval(returns: Sequence[float] | None) -> str:
    """The 95 % interval is the percentile bootstrap's, since a trip makes returns far from normal."""
    if returns is None:
        return "-"
    means = np.random.default_rng(0).choice(returns, (RESAMPLES, len(returns))).mean(axis=1)
    low, high = np.percentile(means, [2.5, 97.5])
    return f"{np.mean(returns):.1f} ({low:.1f} to {high:.1f})"


def _measure(scores: _Scores, columns: Sequence[str], mpc: Baseline | None) -> None:
    name, effort = scores.name, EFFORTS[scores.name]

    def ppo() -> Baseline:
        from vmdmvr.baselines.learning import train_ppo

        return train_ppo(name, effort.training_steps)

    makers: dict[str, Callable[[], tuple[PlantEnv, Baseline]]] = {
        "random": lambda: (PlantEnv(name), random_actions),
        "rule": lambda: (PlantEnv(name), scores.rule()),
        "own": lambda: own_control(name),
        "ppo": lambda: (PlantEnv(name), ppo()),
        "planner": lambda: (PlantEnv(name), planner(scores.rule(), effort.planning, OWN_CONTROL.get(name))),
    }
    if mpc is not None and name == "Regulation-v0":
        makers["mpc"] = lambda: (PlantEnv(name), mpc)
    for column in columns:
        if column in makers:
            scores.measure(column, makers[column])


def _row(scores: _Scores) -> str:
    planned, ruled = scores.returns("planner"), scores.returns("rule")
    lead = np.subtract(planned, ruled).tolist() if planned and ruled else None
    cells = [mean_with_interval(returns) for returns in (*map(scores.returns, COLUMNS), lead)]
    return f"| `{scores.name}` | {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=10, help="episodes of each, with the seeds 0, 1, ...")
    parser.add_argument("--tasks", nargs="+", choices=list(EFFORTS), default=list(EFFORTS), metavar="TASK")
    parser.add_argument("--only", nargs="+", choices=list(COLUMNS), default=list(COLUMNS), help="baselines to score")
    parser.add_argument("--out", type=Path, help="a folder that keeps the returns, so that the same command goes on")
    parser.add_argument("--tool", default="vmdmvr", help="the command that starts vmdmvr, for the MPC's model")
    arguments = parser.parse_args()
    if not 1 <= arguments.seeds <= 1000:
        parser.error("give 1 to 1000 seeds")
    if "ppo" in arguments.only and importlib.util.find_spec("stable_baselines3") is None:
        print("PPO is left out, because stable-baselines3 is not installed", file=sys.stderr)
        arguments.only.remove("ppo")
    try:
        needs_mpc = "mpc" in arguments.only and "Regulation-v0" in arguments.tasks
        mpc = linear_mpc(shlex.split(arguments.tool)) if needs_mpc else None
    except (OSError, subprocess.CalledProcessError) as error:
        parser.error(f"'{arguments.tool} linearize' did not run ({error}); give the tool's command with --tool")

    headers = ["task", *COLUMNS.values(), "planner less rule"]
    print(f"| {' | '.join(headers)} |\n|{'---|' * len(headers)}")
    for name in arguments.tasks:
        scores = _Scores(name, arguments.seeds, arguments.out)
        _measure(scores, arguments.only, mpc)
        print(_row(scores), flush=True)
