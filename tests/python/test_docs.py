import re
import shlex

import pytest
from conftest import ROOT, tool

# A block with a title needs a package that is too large for these tests; .ci/test_learning.py runs it.
BLOCKS = [
    pytest.param(page.read_text(encoding="utf-8"), block, id=f"{page.stem}-{number}")
    for page in sorted((ROOT / "docs").glob("*.md"))
    for number, block in enumerate(re.findall(r"(?s)```python\n(.*?)```", page.read_text(encoding="utf-8")))
]

# A name that a block defines, and what must hold of it afterwards.
CHECKS = {
    "flux": lambda flux: flux == pytest.approx(1.5, abs=0.01),
    "many": lambda many: many.num_envs == 8,
    "fluxes": lambda fluxes: fluxes.shape == (3, 6, 1) and list(fluxes[:, -1, 0]) == sorted(fluxes[:, -1, 0]),
    "verdicts": lambda verdicts: verdicts == ["passed"],
    "later": lambda later: 1.2 < later < 1.6,
    "gains": lambda gains: gains.shape == (2, 2) and gains[0, 0] > 0,
    "windows": lambda windows: (windows.features.shape[1:], windows.targets.shape[1:]) == ((12, 2), (6, 1)),
    "transitions": lambda transitions: transitions["actions"].shape[1] == 4,
}

# These blocks read what their page's first command writes.
READ_RESULTS = ("loadmat", "Dataset(")


@pytest.mark.parametrize(("page", "code"), BLOCKS)
def test_the_pages_code_runs(page, code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if any(call in code for call in READ_RESULTS):
        for title, text in re.findall(r'(?s)```yaml title="(.+?)"\n(.*?)```', page):
            (tmp_path / title).write_text(text, encoding="utf-8")
        tool(*shlex.split(re.search(r"(?m)^vmdmvr (.*)", page)[1]))
    names = {}
    exec(code, names)
    (name,) = CHECKS.keys() & names.keys()
    assert CHECKS[name](names[name])
