"""Policies to measure a learned one against. `python -m vmdmvr.baselines` scores them all."""

from vmdmvr.baselines.planner import Planning, planner
from vmdmvr.baselines.plant_control import BLOCKAGE_TO_CLEAN, OWN_CONTROL, linear_mpc, own_control
from vmdmvr.baselines.rule_search import search_rule
from vmdmvr.baselines.rules import Rule
from vmdmvr.baselines.scoring import Baseline, Policy, random_actions, score
from vmdmvr.baselines.table import main

__all__ = [
    "BLOCKAGE_TO_CLEAN",
    "OWN_CONTROL",
    "Baseline",
    "Planning",
    "Policy",
    "Rule",
    "linear_mpc",
    "main",
    "own_control",
    "planner",
    "random_actions",
    "score",
    "search_rule",
]
