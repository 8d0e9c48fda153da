"""The files of saved dictionaries, which other processes may have mapped."""

import contextlib
import os
import stat
import time
from collections.abc import Iterator
from typing import BinaryIO

Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]

CLOCK_TICK = 0.011  # seconds; Linux stamps files from a clock that may move only 100 times a second


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A new file, which takes the path's place in one step if all goes well."""
    old = os.stat(path) if os.path.exists(path) else None
    if old and not stat.S_ISREG(old.st_mode):
        with open(path, "wb") as device:
            yield device
        return
    target = os.fsdecode(os.path.realpath(path))
    draft = os.path.join(os.path.dirname(target), f".trawl-{os.urandom(8).hex()}")
    try:
        file = open(draft, "xb")
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    try:
        with file:
            if old:
                _keep_owner(file.fileno(), old)
                os.fchmod(file.fileno(), stat.S_IMODE(old.st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    except BaseException:
        os.unlink(draft)
        raise


def _keep_owner(descriptor: int, old: os.stat_result) -> None:
    """Only root can give a file away, but any member of its group can keep that."""
    for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
        with contextlib.suppress(OSError):
            os.fchown(descriptor, owner, group)


def can_be_mapped(status: os.stat_result) -> bool:
    return stat.S_ISREG(status.st_mode) and status.st_size > 0


def outlast_stamp(status: os.stat_result) -> None:
    """A write shows in a file's time stamp only if the clock has moved since the last one."""
    age = time.time() - status.st_mtime
    if 0 <= age < CLOCK_TICK:
        time.sleep(CLOCK_TICK - age)
