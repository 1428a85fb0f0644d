import re

import pytest
from conftest import ROOT

BLOCKS = [
    block
    for page in ("python.md", "export.md")
    for block in re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs" / page).read_text())
]

# A name that a block defines, and what must hold of it afterwards.
CHECKS = {
    "flux": lambda flux: flux == pytest.approx(1.5, abs=0.01),
    "many": lambda many: many.num_envs == 8,
    "fluxes": lambda fluxes: fluxes.shape == (3, 6, 1) and list(fluxes[:, -1, 0]) == sorted(fluxes[:, -1, 0]),
    "verdicts": lambda verdicts: verdicts == ["passed"],
    "later": lambda later: 1.2 < later < 1.6,
}


@pytest.mark.parametrize("code", BLOCKS, ids=len)
def test_the_pages_code_runs(code):
    names = {}
    exec(code, names)
    (name,) = CHECKS.keys() & names.keys()
    assert CHECKS[name](names[name])
