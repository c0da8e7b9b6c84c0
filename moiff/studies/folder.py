"""A visitor's studies on a server: a private folder that only an unguessable token opens."""

import getpass
import os
import re
import secrets
import shutil
import tempfile
import threading
import time
from pathlib import Path

from moiff import limits
from moiff.studies.background import Rounds, RunningStudy
from moiff.studies.estimate import Estimate, estimate
from moiff.studies.integrity import check_upload
from moiff.studies.measure import Keep
from moiff.studies.plan import Plan
from moiff.studies.store import Study
from moiff.workers import Work, compute, shared_pool

_TOKEN = re.compile(r"[0-9a-f]{32}")
_KEEP_ALL = Keep()
_running: dict[Path, RunningStudy] = {}
_lock = threading.RLock()


def root_folder() -> Path:
    """It outlasts the server, so that a restart loses nothing."""
    default = Path(tempfile.gettempdir()) / f"moiff-studies-{_user()}"
    root = Path(os.environ.get("MOIFF_STUDY_FOLDER", default))
    root.mkdir(mode=0o700, parents=True, exist_ok=True)
    if root == default and hasattr(os, "getuid") and root.lstat().st_uid != os.getuid():
        raise ValueError("The folder for studies is another user's. Set MOIFF_STUDY_FOLDER.")
    return root


def _user() -> object:
    return os.getuid() if hasattr(os, "getuid") else getpass.getuser()


def checked_estimate(plan: Plan) -> Estimate:
    return check_limits(estimate(plan.workload(), Keep(), shared_pool().size))


def check_limits(found: Estimate) -> Estimate:
    found.check(
        limits.STUDY_MINUTES, limits.STUDY_MB_EACH, "Make it smaller, or use the command line."
    )
    return found


class StudyFolder:
    """Studies go by number, so that nothing a visitor types becomes part of a path.

    Each `kind` has its own numbers, and all kinds share the visitor's room.
    """

    def __init__(self, token: str | None = None, kind: str = "study") -> None:
        self.token = token if token and _TOKEN.fullmatch(token) else secrets.token_hex(16)
        self.folder, self.kind = root_folder() / self.token, kind

    def numbers(self) -> list[int]:
        """Those of its studies. Asking counts as a visit, which keeps them from expiring."""
        if self.folder.exists():
            os.utime(self.folder)
        paths = self.folder.glob(f"{self.kind}-*.db")
        return sorted(int(path.stem.split("-")[1]) for path in paths)

    def study(self, number: int) -> Study:
        return Study(self._path(number))

    def create(self, plan: Plan | None = None) -> int:
        """A new study, which is empty without a plan."""
        with _lock:
            number = self._new_number(checked_estimate(plan).megabytes if plan else 0)
            study = Study(self._path(number), create=True)
            if plan:
                study.add(plan)
        return number

    def extend(self, number: int, plan: Plan) -> list[str]:
        """As `Study.add`."""
        self.check_room(checked_estimate(plan).megabytes)
        return self.study(number).add(plan)

    def adopt(self, data: bytes) -> int:
        """Keep an uploaded study."""
        if len(data) > limits.MAX_UPLOAD_MB * 2**20:
            raise ValueError(f"An upload may have {limits.MAX_UPLOAD_MB} MB at the most.")
        with _lock:
            number = self._new_number(len(data) / 2**20)
            upload = self.folder / "The upload"
            try:
                upload.write_bytes(data)
                compute(shared_pool(), Work(check_upload, Study(upload)), self.token, forget=True)
                upload.rename(self._path(number))
            finally:
                upload.unlink(missing_ok=True)
        return number

    def delete(self, number: int) -> None:
        with _lock:
            self.stop(number)
            _running.pop(self._path(number), None)
            self._path(number).unlink(missing_ok=True)

    def start(self, number: int, rounds: Rounds | None = None, keep: Keep = _KEEP_ALL) -> None:
        """Do these rounds, or else the unfinished runs. Of each kind, one study runs at a time."""
        study = self.study(number)
        check_limits(estimate(study.remaining(), keep, shared_pool().size))
        self.check_room()
        with _lock:
            for other in self.numbers():
                self.stop(other)
            _running[study.path] = RunningStudy(study, self.token, self.check_room, rounds, keep)

    def stop(self, number: int) -> None:
        if work := self.last_started(number):
            work.stop()
            work.wait(timeout=2)

    def last_started(self, number: int) -> RunningStudy | None:
        return _running.get(self._path(number))

    def is_running(self, number: int) -> bool:
        work = self.last_started(number)
        return work is not None and work.running

    def _path(self, number: int) -> Path:
        return self.folder / f"{self.kind}-{int(number)}.db"

    def _new_number(self, megabytes: float) -> int:
        numbers = self.numbers()
        if len(numbers) >= limits.STUDIES_EACH:
            raise ValueError(
                f"You may keep {limits.STUDIES_EACH} studies. Download one, then delete it."
            )
        _remove_expired()
        self.check_room(megabytes)
        self.folder.mkdir(mode=0o700, exist_ok=True)
        return max(numbers, default=0) + 1

    def check_room(self, megabytes: float = 0) -> None:
        if _megabytes(self.folder, "*.db") + megabytes > limits.STUDY_MB_EACH:
            raise ValueError(
                f"Your studies may take {limits.STUDY_MB_EACH} MB together. "
                "Download one, then delete it."
            )
        if _megabytes(self.folder.parent, "*/*.db") + megabytes > limits.STUDY_MB_IN_ALL:
            raise ValueError("The server has no room for more runs. Delete a study, or try later.")


def _megabytes(folder: Path, pattern: str) -> float:
    total = 0
    for path in folder.glob(pattern):
        try:
            total += path.stat().st_size
        except FileNotFoundError:  # deleted meanwhile
            continue
    return total / 2**20


def _remove_expired() -> None:
    oldest = time.time() - limits.STUDY_DAYS * 24 * 3600
    for folder in root_folder().iterdir():
        if _TOKEN.fullmatch(folder.name) and folder.stat().st_mtime < oldest:
            shutil.rmtree(folder, ignore_errors=True)
    for path in [path for path in _running if not path.exists()]:
        del _running[path]
