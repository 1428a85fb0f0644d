"""The folder that `collect` writes. A shard counts once its record is written, so a kill loses only one."""

import hashlib
import json
import os
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow
import pyarrow.parquet

from vmdmvr._library import InputError
from vmdmvr.datasets import read_manifest

RECORDS = ".shards"


class Collection:
    def __init__(self, folder: Path, identity: dict[str, Any]) -> None:
        """`identity` is what the manifest of an earlier start must agree with."""
        self.folder = folder
        self.identity = json.loads(json.dumps(identity))
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder}: this is a file; name a folder")
        if any(not entry.name.startswith(".") for entry in folder.glob("*")):
            self._require_own()

    def episodes_of(self, shard: int) -> list[dict[str, Any]] | None:
        """None for a shard that is missing, or is no longer as it was written."""
        try:
            record = json.loads((self.folder / RECORDS / f"{shard:06}.json").read_bytes())
            return list(record["episodes"]) if record["sha256"] == self.checksum(self.name_of(shard)) else None
        except (OSError, ValueError, KeyError):
            return None

    def write_shard(
        self, shard: int, rows: pd.DataFrame, units: dict[str, str], episodes: list[dict[str, Any]]
    ) -> None:
        # Only now is the folder claimed, so a call that was refused leaves it free.
        self.write_manifest({"status": "incomplete"})
        self.write_table(self.name_of(shard), rows, units)
        record = {"sha256": self.checksum(self.name_of(shard)), "episodes": episodes}
        self._write(f"{RECORDS}/{shard:06}.json", json.dumps(record).encode())

    def write_table(self, name: str, rows: pd.DataFrame, units: dict[str, str]) -> None:
        table = pyarrow.Table.from_pandas(rows, preserve_index=False)
        buffer = pyarrow.BufferOutputStream()
        pyarrow.parquet.write_table(table.replace_schema_metadata({"units": json.dumps(units)}), buffer)
        self._write(name, buffer.getvalue().to_pybytes())

    def write_manifest(self, entries: dict[str, Any]) -> None:
        self._write("manifest.json", json.dumps(self.identity | entries, indent=2).encode())

    def checksum(self, name: str) -> str:
        return hashlib.sha256((self.folder / name).read_bytes()).hexdigest()

    @staticmethod
    def name_of(shard: int) -> str:
        return f"timeseries/part-{shard:06}.parquet"

    def _require_own(self) -> None:
        remedy = "choose another folder, or remove this one"
        if not (self.folder / "manifest.json").exists():
            raise InputError(f"{self.folder}: this folder holds files, and no dataset's manifest; {remedy}")
        found = read_manifest(self.folder)
        if others := [key for key, value in self.identity.items() if found.get(key) != value]:
            raise InputError(f"{self.folder}: the dataset here differs in its {', '.join(others)}; {remedy}")

    def _write(self, name: str, content: bytes) -> None:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{path.name}.part")
        draft.write_bytes(content)
        os.replace(draft, path)
