"""A policy's episodes as a dataset, for offline learning and imitation."""

import dataclasses
import hashlib
import os
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from gymnasium.utils import seeding
from numpy.typing import ArrayLike, NDArray

from vmdmvr._collection import Collection
from vmdmvr._library import FAILED, InputError
from vmdmvr._plants import Plants
from vmdmvr._task_model import TaskModel
from vmdmvr.datasets import SPLITS, Dataset
from vmdmvr.simulation import Simulation
from vmdmvr.task import Task
from vmdmvr.tasks import find_task

BatchPolicy = Callable[[NDArray[np.float32]], ArrayLike]

# They run side by side, as one batch.
EPISODES_OF_SHARD = 16
SPLITS_OF_TEN = 8 * ("train",) + ("validation", "test")
OUTCOMES = ["reward", "terminated", "truncated", "violations", "tripped"]


def collect(
    task: Task | str, policy: BatchPolicy, episodes: int, out: str | os.PathLike[str], seed: int = 0
) -> Dataset:
    """Run a policy, and write a row for each step. After an interruption, the same call goes on.

    The policy maps a batch of observations to a batch of actions. If it has a method `reset`,
    that is called with a seed before each batch of episodes, to clear its memory and seed its noise.
    """
    if not all(isinstance(number, int | np.integer) for number in (episodes, seed)) or episodes < 1 or seed < 0:
        raise InputError("give a whole number of episodes from 1, and a whole seed from 0")
    if not callable(policy):
        raise InputError("a policy is a function from a batch of observations to a batch of actions")
    model = TaskModel(find_task(task))
    collection = Collection(Path(out), _identity(model.task, int(episodes), int(seed)))
    batches = [range(episodes)[first:][:EPISODES_OF_SHARD] for first in range(0, episodes, EPISODES_OF_SHARD)]
    missing = [shard for shard in range(len(batches)) if collection.episodes_of(shard) is None]
    if not missing:
        warnings.warn(f"{out} already has all episodes, so this policy was not run", stacklevel=2)
    elif len(missing) < len(batches):
        warnings.warn(f"{out} keeps its earlier episodes; they must be from the same policy and reward", stacklevel=2)
    for shard in missing:
        rows, outcomes = _play(model.task, policy, batches[shard], seed)
        collection.write_shard(shard, rows, _units(model), outcomes)
    _complete(collection, model, len(batches))
    return Dataset(out)


def _identity(task: Task, episodes: int, seed: int) -> dict[str, Any]:
    with Simulation(task.scenario) as plant:
        description = plant._description
        scenario = hashlib.sha256(plant._text("scenario")).hexdigest()
    stated = {field.name: getattr(task, field.name) for field in dataclasses.fields(task)}
    stated |= {"scenario": scenario, "reward": getattr(task.reward, "__name__", type(task.reward).__name__)}
    return {
        "format": 1,
        "title": description["title"],
        "version": description["version"],
        "table_format": "parquet",
        "episodes": episodes,
        "seed": seed,
        "task": {name: str(value) for name, value in stated.items()},
    }


def _seed_of(seed: int, episode: int) -> int:
    """Collections with different seeds share no episode, as they would with seed + episode."""
    return int(np.random.SeedSequence([seed, episode]).generate_state(1, np.uint64)[0]) >> 16


def _play(task: Task, policy: BatchPolicy, numbers: range, seed: int) -> tuple[pd.DataFrame, list[dict[str, Any]]]:
    """The rows of some episodes, and each one's row in the table of episodes."""
    seeds = [_seed_of(seed, number) for number in numbers]
    if reset := getattr(policy, "reset", None):
        reset(seeds[0])
    plants = Plants(task, len(numbers))
    with plants.turns:
        drawn = plants.renew({index: seeding.np_random(own)[0] for index, own in enumerate(seeds)}, {})
        plants.advance()
    steps, is_running = [], np.ones(len(numbers), bool)
    while is_running.any():
        step = pd.DataFrame({"episode": numbers} | _step(plants, policy, is_running))
        steps.append(step[is_running])
        is_running = is_running & ~(step["terminated"] | step["truncated"]).to_numpy()
    rows = pd.concat(steps).sort_values("episode", kind="stable", ignore_index=True)

    outcomes = []
    for index, (number, own) in enumerate(rows.groupby("episode")):
        is_terminated = own["terminated"].iloc[-1]
        outcome: dict[str, Any] = {
            "episode": number,
            "seed": seeds[index],
            "split": SPLITS_OF_TEN[numbers[index] % len(SPLITS_OF_TEN)],
            "status": "failed" if plants.statuses[index] == FAILED else "stopped" if is_terminated else "completed",
            "reason": plants.cause(index) if is_terminated else None,
            "rows": len(own),
            "return": float(own["reward"].sum()),
        }
        outcomes.append(outcome | drawn[index])
    plants.close()
    return rows, outcomes


def _step(plants: Plants, policy: BatchPolicy, is_running: NDArray[np.bool_]) -> dict[str, Any]:
    """One step's columns. Readings are from its start, and inputs are those that were set for it."""
    model, observations = plants.model, plants.observe()
    actions = model.checked(policy(observations.copy()), len(observations)).clip(-1, 1)
    readings = dict(zip(model.outputs, plants.readings.T.copy(), strict=True))
    with plants.turns:
        plants.act(actions)
        rewards, terminated, truncated, violations = plants.advance(is_running)
    tripped = np.array([bool(model.tripped(own)) for own in plants.readings], np.int64)
    scaled = _scaled_columns(model.task)
    return {
        **{name: readings[name] for name in _tags(model) if name in readings},
        **dict(zip(model.task.actions, model.inputs_of(actions).T, strict=True)),
        **dict(zip(scaled["observations"], observations.T, strict=True)),
        **dict(zip(scaled["actions"], (actions.astype(int) if model.is_discrete else actions).T, strict=True)),
        **dict(zip(scaled["next_observations"], plants.observe().T, strict=True)),
        **dict(zip(OUTCOMES, (rewards, terminated, truncated, violations, tripped), strict=True)),
    }


def _tags(model: TaskModel) -> list[str]:
    task = model.task
    return list(dict.fromkeys(["time", *task.observations, *task.reads, *task.constraints, *task.actions]))


def _units(model: TaskModel) -> dict[str, str]:
    return {name: model.variables[name].unit for name in _tags(model)}


def _scaled_columns(task: Task) -> dict[str, list[str]]:
    return {
        "observations": [f"observation_{place}" for place in range(len(task.observations))],
        "actions": [f"action_{place}" for place in range(len(task.actions))],
        "next_observations": [f"next_observation_{place}" for place in range(len(task.observations))],
    }


def _complete(collection: Collection, model: TaskModel, shards: int) -> None:
    outcomes = {collection.name_of(shard): collection.episodes_of(shard) or [] for shard in range(shards)}
    episodes = pd.DataFrame([outcome for own in outcomes.values() for outcome in own])
    collection.write_table("episodes.parquet", episodes, {tag: model.variables[tag].unit for tag in model.task.vary})
    counts = {name: sum(outcome["rows"] for outcome in own) for name, own in outcomes.items()}
    counts["episodes.parquet"] = len(episodes)

    task, scaled = model.task, _scaled_columns(model.task)
    measurements = [name for name in task.observations if name not in (*task.actions, "time")]
    truths = [name for name in _tags(model) if name not in (*task.actions, *task.observations, "time")]
    tags = {name: model.variables[name] for name in _tags(model)}
    columns = {name: {"unit": tag.unit, "kind": tag.kind, "meaning": tag.meaning} for name, tag in tags.items()}
    columns |= {name: {"kind": "scaled"} for names in scaled.values() for name in names}
    columns |= {name: {"kind": "label"} for name in OUTCOMES}
    collection.write_manifest(
        {
            "status": "complete",
            "rows": int(episodes["rows"].sum()),
            "failed": int((episodes["status"] == "failed").sum()),
            "splits": {split: int((episodes["split"] == split).sum()) for split in SPLITS},
            "mean_return": episodes["return"].mean(),
            "returns": episodes["return"].tolist(),
            "roles": {"input": list(task.actions), "measurement": measurements, "truth": truths, "label": OUTCOMES},
            "transitions": scaled | {"rewards": "reward", "terminated": "terminated", "truncated": "truncated"},
            "columns": columns,
            "files": {name: {"sha256": collection.checksum(name), "rows": rows} for name, rows in counts.items()},
        }
    )
