"""A plant that its caller steps."""

from __future__ import annotations

import ctypes
import dataclasses
import functools
import json
import math
import operator
import os
import types
import warnings
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vmdmvr._library import STOPPED, Episodes, Exchange, InputError, SimulationError, check, has_threads, library
from vmdmvr._turns import Turns
from vmdmvr.linear import LinearModel, read_linear_model

# More would not fit the library's integers.
MOST_TICKS = 2**62

Value = float | str
"""A number in the tag's unit, or text with a unit of its own, such as "353 K" or "auto"."""

Source = str | os.PathLike[str] | Mapping[str, Any]
"""A scenario's path or built-in name, or its keys as a dict. Paths in a dict start from the working folder."""


@dataclass(frozen=True)
class Variable:
    """A tag, the `time`, or a `procedure.NAME`."""

    name: str
    kind: str
    unit: str
    meaning: str
    minimum: float | None
    maximum: float | None
    is_whole_number: bool
    choices: list[str]

    def as_text(self, value: Value) -> str:
        if isinstance(value, str):
            return value
        return (
            f"{float(value):.0f}" if self.choices and value % 1 == 0 else f"{float(value)!r} {self.unit}".rstrip(" -")
        )


@dataclass(frozen=True)
class _Origin:
    """What opens a simulation: its scenario's name and text, the lines of settings, and the seed's digits."""

    name: bytes
    text: bytes | None
    settings: bytes
    seed: bytes | None


class Simulation:
    """A scenario that goes on only when it is stepped, also past its duration.

    Between steps, the tags hold what that time's row of `vmdmvr run` holds.
    Threads that share one take turns. A copy or a pickle reads the scenario's files again, and goes on from here.
    """

    _is_whole_run = False

    def __init__(self, scenario: Source, set: Mapping[str, Value] | None = None, seed: int | None = None) -> None:
        settings = dict(set or {})
        if not all(isinstance(value, str) for value in settings.values()):
            with Simulation(scenario) as plain:
                settings = {tag: plain.variable(tag).as_text(value) for tag, value in settings.items()}
        lines = "\n".join(f"{tag}={value}".replace("\n", " ") for tag, value in settings.items())
        digits = None if seed is None else str(seed).encode()
        self._open(_Origin(*_name_and_text(scenario), lines.encode(), digits))

    def __enter__(self) -> Simulation:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return Simulation._reopened, (self._origin, self.snapshot())

    @functools.cached_property
    def variables(self) -> dict[str, Variable]:
        return {entry["name"]: Variable(**entry) for entry in self._description["variables"]}

    @property
    def tick(self) -> float:
        """In s."""
        return float(self._description["tick"])

    @property
    def time(self) -> float:
        """In s."""
        return self.get("time")

    @property
    def state_names(self) -> list[str]:
        return list(json.loads(self._text("states")))

    @property
    def state(self) -> NDArray[np.float64]:
        """A copy of the continuous states, in SI units. Assign a whole array to change them."""
        state = np.empty(self._state_count)
        self._call("get_state", state.ctypes.data, len(state))
        return state

    @state.setter
    def state(self, values: ArrayLike) -> None:
        state = _numbers(values)
        if state.shape not in ((self._state_count,), (self._state_count, 1)):
            raise InputError(f"the plant has {self._state_count} states, and this array has the shape {state.shape}")
        self._call("set_state", state.ctypes.data, len(state))

    def variable(self, name: str) -> Variable:
        self._find(name)
        return self.variables[name]

    def set(self, tag: str | Mapping[str, Value], value: Value | None = None) -> None:
        """Set one input or several, from the present time on. An interlock or a history can overrule it."""
        given = {tag: value} if isinstance(tag, str) else tag
        numbers = [self._find(name, item)[1] if isinstance(item, str) else item for name, item in given.items()]
        if any(number is None or math.isnan(number) for number in numbers):
            raise InputError(f"a value is missing or NaN in {dict(given)}")
        self._kept(tuple(given), ()).step(np.array(numbers), ticks=0)

    @overload
    def get(self, tag: str) -> float: ...  # type: ignore[overload-overlap]

    @overload
    def get(self, tag: Sequence[str]) -> NDArray[np.float64]: ...

    def get(self, tag: str | Sequence[str]) -> float | NDArray[np.float64]:
        """One value or an array of them, in their tags' units."""
        if isinstance(tag, str):
            return float(self._kept((), (tag,)).step(ticks=0)[0])
        return self._kept((), tuple(tag)).step(ticks=0)

    def step(self, ticks: int = 1, *, seconds: float | None = None) -> bool:
        """Go on by some ticks or seconds. False once the scenario has stopped itself."""
        channel = self._kept((), ())
        channel.step(ticks=ticks if seconds is None else self.ticks_in(seconds))
        return not channel.has_stopped

    def ticks_in(self, seconds: float) -> int:
        ticks = round(seconds / self.tick)
        if not math.isclose(ticks * self.tick, seconds):
            raise InputError(f"{seconds} s is not a whole number of ticks of {self.tick} s")
        return ticks

    def channel(self, inputs: Sequence[str], outputs: Sequence[str]) -> Channel:
        """Array access for a loop, which crosses into the library once a step."""
        return Channel(self, inputs, outputs)

    def linearize(self, inputs: Sequence[str], outputs: Sequence[str]) -> LinearModel:
        """The exact slopes at the present point, with the loops that are in auto closed."""
        moved, watched = self._places(inputs), self._places(outputs)
        text = ctypes.c_char_p()
        self._call("linearize", moved.ctypes.data, len(moved), watched.ctypes.data, len(watched), ctypes.byref(text))
        return read_linear_model(text.value or b"", inputs, outputs)

    def rollout(
        self, inputs: Sequence[str], values: ArrayLike, outputs: Sequence[str], ticks: int = 1
    ) -> NDArray[np.float64]:
        """From `values[episode, step, input]`, the outputs after each step, as `[episode, step, output]`.

        Every episode starts from here, and the simulation itself stays where it is. NaN leaves an input alone.
        """
        moved, watched, plans = self._places(inputs), self._places(outputs), _numbers(values)
        if plans.ndim != 3 or plans.shape[2] != len(moved):
            raise InputError(f"the values need the shape (episodes, steps, {len(moved)}), not {plans.shape}")
        results = np.full((*plans.shape[:2], len(watched)), np.nan)
        episodes = Episodes(
            inputs=moved.ctypes.data,
            values=plans.ctypes.data,
            input_count=len(moved),
            outputs=watched.ctypes.data,
            results=results.ctypes.data,
            output_count=len(watched),
            ticks=_whole_ticks(ticks),
            steps=plans.shape[1],
            episodes=plans.shape[0],
            workers=0 if has_threads() else 1,
        )
        try:
            with self._turns:
                if self._call("rollout", ctypes.byref(episodes)) == STOPPED:
                    warnings.warn(f"{library().vmdmvr_error().decode()}, so its later rows are NaN", stacklevel=2)
        except SimulationError as failure:
            failure.results = results
            raise
        return results

    def casadi(self) -> types.ModuleType:
        """The module that `vmdmvr export --to casadi` would write here. It needs the package casadi."""
        module = types.ModuleType("exported_plant")
        exec(compile(json.loads(self._text("casadi")), "<exported plant>", "exec"), vars(module))
        return module

    def snapshot(self) -> bytes:
        """All that is needed to go on from here. Saved to a file, it also serves `vmdmvr run --from`."""
        return self._text("snapshot")

    def restore(self, snapshot: bytes) -> None:
        if not isinstance(snapshot, bytes):
            raise InputError("a snapshot is bytes, from snapshot() or from a file's read_bytes()")
        self._call("restore", snapshot)
        if names := json.loads(self._text("mismatched")):
            warnings.warn(
                f"{', '.join(names)} had other values in the snapshot's run, and stay as they are", stacklevel=2
            )

    def events(self) -> list[tuple[float, str, str, str]]:
        """Time, source, event and detail of what has been logged since the last call."""
        return [tuple(event) for event in json.loads(self._text("events"))]

    def close(self) -> None:
        with self._turns:
            self._free()

    @functools.cached_property
    def _description(self) -> dict[str, Any]:
        return dict(json.loads(self._text("description")))

    @functools.cached_property
    def _state_count(self) -> int:
        return len(self.state_names)

    @staticmethod
    def _reopened(origin: _Origin, snapshot: bytes | None) -> Simulation:
        simulation = Simulation.__new__(Simulation)
        simulation._open(origin)
        if snapshot is not None:
            simulation.restore(snapshot)
        return simulation

    def _open(self, origin: _Origin) -> None:
        self._turns = Turns()
        handle = ctypes.c_int64()
        with self._turns:
            check(
                library().vmdmvr_open(
                    origin.name, origin.text, origin.settings, origin.seed, self._is_whole_run, ctypes.byref(handle)
                )
            )
        self._handle = handle.value
        self._free = weakref.finalize(self, library().vmdmvr_free, self._handle)
        self._channels: dict[tuple[tuple[str, ...], tuple[str, ...]], Channel] = {}

        # A copy may be made from another working folder.
        is_file = origin.text is None and os.path.isfile(origin.name)
        self._origin = dataclasses.replace(origin, name=os.path.abspath(origin.name)) if is_file else origin

    def _call(self, function: str, *arguments: object) -> int:
        with self._turns:
            status: int = getattr(library(), f"vmdmvr_{function}")(self._handle, *arguments)
            check(status)
        return status

    def _places(self, names: Sequence[str]) -> NDArray[np.int32]:
        if isinstance(names, str):
            raise InputError("inputs and outputs are lists of tags")
        return np.array([self._find(name)[0] for name in names], np.int32)

    def _try_set(self, tag: str, value: float) -> bool:
        """False, with nothing set, if an interlock, a permissive or a history has the input, or the run has ended."""
        refusal = ctypes.c_char_p()
        with self._turns:
            self._call("refusal", self._find(tag)[0], ctypes.c_double(value), ctypes.byref(refusal))
            if not refusal.value:
                self.set(tag, value)
        return not refusal.value

    def _ending(self) -> str:
        """Why the run has ended; empty while it goes on."""
        return str(json.loads(self._text("ending")))

    def _text(self, what: str) -> bytes:
        text = ctypes.c_char_p()
        self._call("text", what.encode(), ctypes.byref(text))
        return text.value or b""

    def _find(self, name: str, text: str | None = None) -> tuple[int, float]:
        place, value = ctypes.c_int32(), ctypes.c_double()
        given = None if text is None else text.encode()
        self._call("find", name.encode(), given, ctypes.byref(place), ctypes.byref(value))
        return place.value, value.value

    def _kept(self, inputs: tuple[str, ...], outputs: tuple[str, ...]) -> Channel:
        if (inputs, outputs) not in self._channels:
            # Held weakly, so that dropping the simulation frees its plant at once.
            self._channels[inputs, outputs] = Channel(weakref.proxy(self), inputs, outputs)
        return self._channels[inputs, outputs]


class Channel:
    """Some inputs and outputs of a simulation, as arrays."""

    def __init__(self, simulation: Simulation, inputs: Sequence[str], outputs: Sequence[str], rows: int = 1) -> None:
        self._simulation = simulation
        self._places = np.concatenate([simulation._places(inputs), simulation._places(outputs)])
        self._values = np.full(len(inputs), np.nan)
        self._results = np.empty((rows, len(outputs)))
        self._first_row = self._results[0]
        self._exchange = Exchange(
            simulation._handle,
            self._places.ctypes.data,
            self._values.ctypes.data,
            len(inputs),
            self._places[len(inputs) :].ctypes.data,
            self._results.ctypes.data,
            len(outputs),
        )
        self._address = ctypes.addressof(self._exchange)
        self._step = library().vmdmvr_step
        self._turns = simulation._turns

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("a Channel cannot be copied or pickled; make another with the simulation's channel()")

    @property
    def has_stopped(self) -> bool:
        return bool(self._exchange.status == STOPPED)

    def step(self, values: ArrayLike | None = None, ticks: int = 1) -> NDArray[np.float64]:
        """Set the inputs, go on, and read the outputs. NaN leaves an input alone. A refused call changes nothing."""
        numbers = np.nan if values is None else _numbers(values).ravel()
        if values is not None and np.size(numbers) != len(self._values):
            raise InputError(f"the channel takes {len(self._values)} values, not {np.size(numbers)}")
        with self._turns:
            self._values[:] = numbers
            self._exchange.ticks, self._exchange.rows = _whole_ticks(ticks), 1
            if status := self._step(self._address, 1):
                check(status)
            return np.array(self._first_row)


def _whole_ticks(ticks: int) -> int:
    try:
        return min(max(operator.index(ticks), -1), MOST_TICKS)
    except TypeError:
        raise InputError(f"ticks are counted in whole numbers, and {ticks!r} is none") from None


def _numbers(values: ArrayLike) -> NDArray[np.float64]:
    try:
        return np.ascontiguousarray(values, float)
    except (TypeError, ValueError) as error:
        raise InputError(f"the values are no array of numbers ({error})") from None


def _name_and_text(scenario: Source) -> tuple[bytes, bytes | None]:
    """JSON is YAML too, so a dict goes to the library as the text of a file."""
    if not isinstance(scenario, Mapping):
        return os.fsencode(scenario), None
    return b"scenario", json.dumps(scenario, ensure_ascii=False, indent=1, default=_plain).encode()


def _plain(value: object) -> object:
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise InputError(f"a scenario holds text, numbers, lists and dicts, and no {type(value).__name__}")
