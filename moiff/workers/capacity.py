"""How many workers this computer, or this container of it, has room for."""

import math
import os
from pathlib import Path

import psutil

WORKER_MB = 300
SERVER_MB = 300
_CGROUP = Path("/sys/fs/cgroup")


def most_workers(cache_mb: float = 0) -> int:
    """One a core, as far as memory goes beside the server and its cache. Always at least one."""
    fitting = (_memory_bytes() / 2**20 - SERVER_MB - cache_mb) // WORKER_MB
    return max(1, min(usable_cores(), int(fitting)))


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    cores = cores or 1
    match _numbers_in("cpu.max") or _numbers_in("cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"):
        case [quota, period]:
            return min(cores, math.ceil(quota / period))
    return cores


def _memory_bytes() -> int:
    caps = _numbers_in("memory.max") + _numbers_in("memory/memory.limit_in_bytes")
    return min([psutil.virtual_memory().total, *caps])


def _numbers_in(*names: str) -> list[int]:
    """From a container's control files. There are none if one is missing or says "no limit"."""
    try:
        words = [word for name in names for word in (_CGROUP / name).read_text("ascii").split()]
    except OSError:
        return []
    return [int(word) for word in words] if all(word.isdecimal() for word in words) else []
