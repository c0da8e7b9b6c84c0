"""A problem file pasted from a web page reads like a clean one, and a clean one stays as it is."""

import pytest

from moiff.text_files import decode

CLEAN = 'name = "成本（元）"\nlower = -2.5\n'


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("gbk"),
        CLEAN.replace(" ", "\xa0").replace("-2.5", "−２．５\u200b").encode(),
        f"Try this:\r\n```toml\r\n{CLEAN}```\r\nGood luck!".encode("utf-16"),
        f"{CLEAN}```".encode(),
    ],
    ids=range(4),
)
def test_pasted_text_is_cleaned_outside_its_strings(data):
    assert decode(data).strip() == CLEAN.strip()


def test_a_fence_inside_a_string_stays():
    text = 'description = """\n```\nx，y\n```\n"""\n'
    assert decode(text.encode()) == text
