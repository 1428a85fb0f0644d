"""A dataset's folder as tables and arrays, by role and split."""

import functools
import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vmdmvr._library import InputError

ROLES = ("input", "measurement", "truth", "label")
SPLITS = ("train", "validation", "test")
FEATURES = ("input", "measurement")

Columns = str | Sequence[str]
"""Roles and names of columns, alone or mixed."""


class Windows(NamedTuple):
    """Stretches of rows, each within one episode. The first axis counts the windows, and the second their rows."""

    features: NDArray[np.float64]
    targets: NDArray[np.float64]
    inputs: NDArray[np.float64]
    """For each row of the targets, the inputs that have acted since the row before it."""
    episodes: NDArray[np.int64]


class Dataset:
    """A folder from `vmdmvr dataset` or `vmdmvr.collect`. Its rows are read into memory when they are first needed."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder)
        self.manifest = read_manifest(self.folder)
        if self.manifest.get("status") != "complete":
            raise InputError(f"{self.folder}: this dataset is incomplete; repeat what began it, to finish it")

    @property
    def roles(self) -> dict[str, list[str]]:
        if "roles" not in self.manifest:
            raise InputError(f"{self.folder}: a dataset of version 0.1 has no roles; name its columns instead")
        return dict(self.manifest["roles"])

    @functools.cached_property
    def episodes(self) -> pd.DataFrame:
        """A row for each episode, by its number."""
        return self._read(f"episodes.{self.manifest['table_format']}").set_index("episode")

    def columns(self, wanted: Columns) -> list[str]:
        names: list[str] = []
        for name in [wanted] if isinstance(wanted, str) else wanted:
            if name not in (*ROLES, *self.manifest["columns"]):
                raise InputError(f"{name!r} is none of the roles {ROLES} or columns {list(self.manifest['columns'])}")
            names += self.roles[name] if name in ROLES else [name]
        return list(dict.fromkeys(names))

    def rows(self, split: str | None = None) -> pd.DataFrame:
        """All columns, for one split or for all."""
        if split is not None and split not in SPLITS:
            raise InputError(f"{split!r} is none of the splits {SPLITS}")
        chosen = self.episodes.index[self.episodes["split"].isin(SPLITS if split is None else [split])]
        return self._rows[self._rows["episode"].isin(chosen)]

    def features(self, split: str | None = None, columns: Columns = FEATURES) -> pd.DataFrame:
        """By default, all that a real plant would show. The index is the episode and the time."""
        return self.targets(split, columns)

    def targets(self, split: str | None = None, columns: Columns = "label") -> pd.DataFrame:
        """The same rows as `features`."""
        rows = self.rows(split)
        return rows.set_index(["episode", "time"], drop=False)[self.columns(columns)]

    def windows(
        self,
        split: str | None,
        length: int,
        horizon: int = 0,
        features: Columns = FEATURES,
        targets: Columns = "label",
        stride: int = 1,
    ) -> Windows:
        """`length` rows of features, and the targets of the next `horizon` rows; at a horizon of 0, of the last row."""
        if length < 1 or horizon < 0 or stride < 1:
            raise InputError("a window needs a length and a stride of at least 1, and a horizon of at least 0")
        rows = self.rows(split)
        place = rows.groupby("episode").cumcount().to_numpy()
        left = rows.groupby("episode").cumcount(ascending=False).to_numpy()
        last = np.flatnonzero((place >= length - 1) & (left >= horizon) & ((place - length + 1) % stride == 0))

        def gather(columns: Columns, offsets: range) -> NDArray[np.float64]:
            values = rows[self.columns(columns)].to_numpy(np.float64)
            return np.asarray(values[last[:, np.newaxis] + np.array(offsets, int)])

        return Windows(
            features=gather(features, range(1 - length, 1)),
            targets=gather(targets, range(min(horizon, 1), horizon + 1)),
            inputs=gather("input" if "roles" in self.manifest else [], range(horizon)),
            episodes=rows["episode"].to_numpy(np.int64)[last],
        )

    def transitions(self, split: str | None = None) -> dict[str, NDArray[Any]]:
        """Of a folder from `collect`: what its policy saw and did in each step, scaled as in the environment."""
        if "transitions" not in self.manifest:
            raise InputError(f"{self.folder}: only a dataset from vmdmvr.collect has transitions")
        rows = self.rows(split)
        return {name: rows[columns].to_numpy() for name, columns in self.manifest["transitions"].items()}

    @functools.cached_property
    def _rows(self) -> pd.DataFrame:
        shards = sorted(name for name in self.manifest["files"] if name.startswith("timeseries/"))
        return pd.concat(map(self._read, shards), ignore_index=True)

    def _read(self, name: str) -> pd.DataFrame:
        path = self.folder / name
        remedy = "make the dataset again, which restores it"
        try:
            table = pd.read_parquet(path) if path.suffix == ".parquet" else pd.read_csv(path)
        except (OSError, ValueError) as error:
            raise InputError(f"{path}: this table cannot be read ({error}); {remedy}") from None
        if len(table) != self.manifest["files"][name]["rows"]:
            raise InputError(f"{path}: this table has other rows than the manifest counts; {remedy}")

        # In a CSV file, a header ends with its unit.
        return table.rename(columns=lambda header: header.split(" [")[0])


def read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / "manifest.json"
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"{path}: this is no dataset's manifest ({error}); name the folder of a dataset") from None
