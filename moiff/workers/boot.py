"""The script that a worker process starts with. It takes orders on its standard input.

`multiprocessing` would import the parent's `__main__` again, which under Streamlit is a page.
Nothing of the package is imported at the top, so that the worker can end even while it loads.
"""

import os
import pickle
import queue
import struct
import sys
import threading
from typing import IO

GREETING = b"moiff worker\n"
_NICENESS = 5  # A server that waits for a core holds Python's lock, and so halts every visitor.
_LENGTH = struct.Struct("<Q")


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(_LENGTH.pack(len(message)))
    pipe.write(message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    """The next message. EOFError says that the other process has gone."""
    (length,) = _LENGTH.unpack(_read(pipe, _LENGTH.size))
    return _read(pipe, length)


def _read(pipe: IO[bytes], length: int) -> bytes:
    data = pipe.read(length)
    if len(data) < length:
        raise EOFError
    return data


def _listen(pipe: IO[bytes], orders: queue.SimpleQueue[bytes]) -> None:
    """The system closes the pipe however the parent ends, so a worker never outlives it."""
    try:
        while True:
            orders.put(receive(pipe))
    finally:
        os._exit(0)


def _main() -> None:
    # The pipes move out of the way of whatever a user's function prints or reads.
    inward, outward = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    orders: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(inward, orders), daemon=True).start()
    sys.path[:] = pickle.loads(orders.get())

    from moiff.workers.turns import serve

    try:
        outward.write(b"\n" + GREETING)
        outward.flush()
        serve(orders.get, lambda message: send(outward, message))
    except OSError:  # The parent has gone, and this thread was the first to notice.
        os._exit(0)


if __name__ == "__main__":
    _main()
