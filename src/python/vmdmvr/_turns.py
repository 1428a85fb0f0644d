"""Lets threads take turns at a plant, and keeps a fork out of the native library."""

import os
import threading
import time

# In s. The library's own threads look for more work for a moment after a call, before they sleep.
SETTLING_TIME = 0.05


class _Gate:
    """Counts the threads that are using the library. A child that is forked while one is inside would abort."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._depths: dict[int, int] = {}
        self._waiting_forks = 0
        self._last_use = -SETTLING_TIME

    def enter(self) -> None:
        thread = threading.get_ident()
        with self._changed:
            while self._waiting_forks and thread not in self._depths:
                self._changed.wait()
            self._depths[thread] = self._depths.get(thread, 0) + 1

    def leave(self) -> None:
        thread = threading.get_ident()
        with self._changed:
            depth = self._depths.pop(thread)
            if depth > 1:
                self._depths[thread] = depth - 1
            self._last_use = time.monotonic()
            if self._waiting_forks:
                self._changed.notify_all()

    def close_for_fork(self) -> None:
        with self._changed:
            self._waiting_forks += 1
            self._changed.wait_for(lambda: self._depths.keys() <= {threading.get_ident()})
        time.sleep(max(self._last_use + SETTLING_TIME - time.monotonic(), 0))

    def open_in_parent(self) -> None:
        with self._changed:
            self._waiting_forks -= 1
            self._changed.notify_all()

    def open_in_child(self) -> None:
        self._changed = threading.Condition()
        self._waiting_forks = 0


_GATE = _Gate()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_GATE.close_for_fork, after_in_parent=_GATE.open_in_parent, after_in_child=_GATE.open_in_child
    )


class Turns:
    """A lock for one simulation or environment. No fork happens while another thread holds it."""

    def __init__(self) -> None:
        self._lock = threading.RLock()

    def __enter__(self) -> None:
        _GATE.enter()
        try:
            self._lock.acquire()
        except BaseException:
            _GATE.leave()
            raise

    def __exit__(self, *_: object) -> None:
        self._lock.release()
        _GATE.leave()
