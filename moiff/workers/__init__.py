"""Where work runs. All that is heavy in the app and in the commands goes through here.

work = Work(function, *plain_arguments)
status = shared_pool().ask(work, visitor)    # again and again, while it is wanted
"""

from moiff.workers.capacity import most_workers
from moiff.workers.cluster import on_cluster
from moiff.workers.pool import Pool
from moiff.workers.series import Background, as_completed, compute
from moiff.workers.shared import shared_pool
from moiff.workers.work import BusyError, Priority, Progress, Status, Work

__all__ = [
    "Background",
    "BusyError",
    "Pool",
    "Priority",
    "Progress",
    "Status",
    "Work",
    "as_completed",
    "compute",
    "most_workers",
    "on_cluster",
    "shared_pool",
]
