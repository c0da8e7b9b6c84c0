import os
from types import SimpleNamespace

import psutil
import pytest

from moiff.workers import capacity


@pytest.mark.parametrize(
    ("cores", "gigabytes", "files", "expected"),
    [
        (1, 16, {}, 1),
        (128, 512, {}, 128),
        (16, 2, {}, 3),
        (16, 0.5, {}, 1),
        (16, 64, {"cpu.max": "max 100000", "memory.max": "max"}, 16),
        (16, 64, {"cpu.max": "150000 100000"}, 2),
        (16, 64, {"memory.max": str(2 * 2**30)}, 3),
        (16, 64, {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 16),
        (16, 64, {"cpu/cpu.cfs_quota_us": "400000", "cpu/cpu.cfs_period_us": "100000"}, 4),
    ],
)
def test_cores_memory_and_a_container_cap_the_workers(
    monkeypatch, tmp_path, cores, gigabytes, files, expected
):
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)  # as on Windows and macOS
    monkeypatch.setattr(os, "cpu_count", lambda: cores)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(total=gigabytes * 2**30))
    monkeypatch.setattr(capacity, "_CGROUP", tmp_path)
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text + "\n")
    assert capacity.most_workers(cache_mb=600) == expected
