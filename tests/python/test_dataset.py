import json
import re
import subprocess
import sys

import pandas as pd
import pyarrow.parquet as pq
import pytest
from conftest import ROOT, tool

import vmdmvr


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("dataset") / "small.yaml"
    tool("new", "system-identification", path)
    events = "events: { stuck: { probability: 50 %, at: 80 min, set: { PT1.fault: { choice: [stuck, offset] } } } }\n"
    path.write_text(path.read_text().replace("episodes: 200", "episodes: 30") + events)
    tool("dataset", path, "--out", path.parent / "data")
    return path.parent / "data"


def test_pandas_and_pyarrow_read_it_with_its_types_units_and_statistics(folder):
    rows, episodes = pd.read_parquet(folder / "timeseries"), pd.read_parquet(folder / "episodes.parquet")
    assert rows.groupby("episode").size().tolist() == episodes["rows"].tolist() == [901] * 30
    assert list(rows.select_dtypes("int64")) == ["episode", "label_stuck", "tripped"]
    assert len(rows.select_dtypes("float64").columns) == len(rows.columns) - 3
    assert set(episodes["stuck.PT1.fault"].dropna()) == {"stuck", "offset"}
    assert episodes["stuck.at"].notna().tolist() == rows.groupby("episode")["label_stuck"].any().tolist()
    assert json.loads(pq.read_table(folder / "timeseries").schema.metadata[b"units"])["TT1.value"] == "degC"

    flux = rows[rows["episode"].isin(episodes.query("split == 'train'")["episode"])]["membrane.flux"]
    stated = json.loads((folder / "manifest.json").read_text())["columns"]["membrane.flux"]["train"]
    assert list(stated.values()) == pytest.approx([len(flux), flux.mean(), flux.std(ddof=0), flux.min(), flux.max()])


def test_the_examples_model_beats_no_change(folder):
    said = subprocess.check_output([sys.executable, ROOT / "docs/examples/predict_flux.py", folder], text=True)
    model, no_change = map(float, re.findall(r"error ([\d.]+)", said))
    assert model < no_change / 2


def test_the_loader_keeps_the_truth_out_of_the_features_and_windows_within_episodes(folder):
    data = vmdmvr.Dataset(folder)
    assert set(data.features("test")) & {"membrane.flux", "label_stuck"} == set()
    assert list(data.targets("test")) == ["label_stuck", "tripped"]

    windows = data.windows("test", length=4, horizon=2, features="time", targets=["time", "truth"], stride=5)
    assert windows.features.shape == (3 * 180, 4, 1)
    assert windows.features[181, :, 0].tolist() + windows.targets[181, :, 0].tolist() == [925, 930, 935, 940, 945, 950]
    rows = data.rows("test").set_index(["episode", "time"]).loc[windows.episodes[181]]
    assert windows.inputs[181].tolist() == rows.loc[[940, 945], data.roles["input"]].to_numpy().tolist()
    assert windows.targets[181, 1, 1] == rows.loc[950, "membrane.flux"]


def test_the_built_in_set_keeps_its_heater_off_its_limits(folder):
    power = vmdmvr.Dataset(folder).rows()["heater.power"]
    assert power.between(0.01, 17.99).mean() > 0.9


def test_a_dataset_of_format_1_opens():
    data = vmdmvr.Dataset(ROOT / "tests/VmdMvr.Dynamics.Tests/Compatibility/Released/format-1/dataset")
    assert data.features(columns="membrane.flux").shape == (32, 1)
    with pytest.raises(vmdmvr.InputError, match="name its columns"):
        data.features()
