import re
from pathlib import Path

from moiff import limits

MANUAL = Path(__file__).parents[1] / "docs"


def test_the_manual_lists_every_limit_with_its_default():
    source = Path(limits.__file__).read_text(encoding="utf-8")
    declared = {name: int(n) for name, n in re.findall(r'limit\("(\w+)", ([\d_]+)\)', source)}
    table = (MANUAL / "serving.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `MOIFF_(\w+)` \| ([\d,]+) \|", table, re.MULTILINE)
    assert len(declared) > 20
    assert {name: int(n.replace(",", "")) for name, n in rows} == declared
