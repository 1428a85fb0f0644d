"""The native library, as vmdmvr.h declares it. ctypes releases the interpreter lock in every call."""

import ctypes
import functools
import os
import platform
import sys
from ctypes import c_char_p, c_int32, c_int64, c_void_p
from pathlib import Path
from typing import Any

OK, STOPPED, BAD_INPUT, FAILED = range(4)
IMPORTING_PROCESS = os.getpid()


class VmdMvrError(Exception):
    """The base of this package's errors."""


class InputError(VmdMvrError, ValueError):
    """A scenario, tag, value or snapshot cannot be used."""


class SimulationError(VmdMvrError, RuntimeError):
    """The simulation has failed. From `run` and `rollout`, `results` holds the rows so far."""

    results: Any = None


class Exchange(ctypes.Structure):
    _fields_ = (
        ("plant", c_int64),
        ("inputs", c_void_p),
        ("values", c_void_p),
        ("input_count", c_int64),
        ("outputs", c_void_p),
        ("results", c_void_p),
        ("output_count", c_int64),
        ("ticks", c_int64),
        ("rows", c_int64),
        ("status", c_int64),
    )


class Episodes(ctypes.Structure):
    _fields_ = (
        ("inputs", c_void_p),
        ("values", c_void_p),
        ("input_count", c_int64),
        ("outputs", c_void_p),
        ("results", c_void_p),
        ("output_count", c_int64),
        ("ticks", c_int64),
        ("steps", c_int64),
        ("episodes", c_int64),
        ("workers", c_int64),
    )


@functools.cache
def library() -> ctypes.CDLL:
    processor = "aarch64" if platform.machine().lower() in ("arm64", "aarch64") else "x86_64"
    system, ending = {"win32": ("windows", "dll"), "darwin": ("darwin", "dylib")}.get(sys.platform, ("linux", "so"))
    native = Path(__file__).parent / "native"
    path = native / f"{processor}-{system}" / f"vmdmvr.{ending}"
    if not path.exists():
        raise VmdMvrError(f"{path} is missing; install the package with pip, or run: vmdmvr library --out {native}")
    loaded = ctypes.CDLL(str(path))
    for name, result, arguments in (
        ("error", c_char_p, []),
        ("open", c_int32, [c_char_p, c_char_p, c_char_p, c_char_p, c_int32, c_void_p]),
        ("text", c_int32, [c_int64, c_char_p, c_void_p]),
        ("restore", c_int32, [c_int64, c_char_p]),
        ("find", c_int32, [c_int64, c_char_p, c_char_p, c_void_p, c_void_p]),
        ("refusal", c_int32, [c_int64, c_int32, ctypes.c_double, c_void_p]),
        ("step", c_int32, [c_void_p, c_int64]),
        ("get_state", c_int32, [c_int64, c_void_p, c_int64]),
        ("set_state", c_int32, [c_int64, c_void_p, c_int64]),
        ("linearize", c_int32, [c_int64, c_void_p, c_int64, c_void_p, c_int64, c_void_p]),
        ("rollout", c_int32, [c_int64, c_void_p]),
    ):
        function = getattr(loaded, f"vmdmvr_{name}")
        function.restype, function.argtypes = result, arguments

    # The garbage collector frees a plant at any moment. Holding the interpreter lock keeps a fork out of that call.
    free = ctypes.PyDLL(str(path)).vmdmvr_free
    free.restype, free.argtypes = None, [c_int64]
    vars(loaded)["vmdmvr_free"] = free
    return loaded


def has_threads() -> bool:
    """A forked process lacks the library's threads, and would wait for them for ever."""
    return os.getpid() == IMPORTING_PROCESS


def check(status: int) -> None:
    if status >= BAD_INPUT:
        raise (InputError if status == BAD_INPUT else SimulationError)(library().vmdmvr_error().decode())
