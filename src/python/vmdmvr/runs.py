"""A whole run as a DataFrame."""

import json
import warnings
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from vmdmvr._library import SimulationError, check, library
from vmdmvr.simulation import Channel, Simulation, Source, Value

# Between two calls, Python can take a Ctrl-C.
TICKS_OF_CALL = 5000


class _WholeRun(Simulation):
    _is_whole_run = True


def run(scenario: Source, set: Mapping[str, Value] | None = None, seed: int | None = None) -> pd.DataFrame:
    """The rows of `vmdmvr run`: `time`, then each recorded tag.

    `attrs` holds `units`, `events`, `stopped`, the `summary`, and the `expectations` with their verdicts.
    """
    with _WholeRun(scenario, set, seed) as simulation:
        description = simulation._description
        for warning in description["warnings"]:
            warnings.warn(warning, stacklevel=2)
        names, every = ["time", *description["recorded"]], description["record_every"]
        channel = Channel(simulation, [], names, rows=1 + TICKS_OF_CALL // every)
        blocks, failure = [], None
        first_tick = round(simulation.time / simulation.tick)
        last_tick, first_row = description["last_tick"], description["record_from"]
        for ticks, rows in _stretches(first_tick, first_row, last_tick, every, len(channel._results)):
            channel._exchange.ticks, channel._exchange.rows = ticks, rows
            with simulation._turns:
                status = library().vmdmvr_step(channel._address, 1)
                try:
                    check(status)
                except SimulationError as error:
                    failure = error
            blocks.append(channel._results[: channel._exchange.rows] + 0.0)
            if status:
                break

        frame = pd.DataFrame(np.concatenate(blocks), columns=names)
        summary = json.loads(simulation._text("summary"))
        frame.attrs = {
            "units": {name: simulation.variables[name].unit for name in names},
            "events": simulation.events(),
            "stopped": simulation._ending() or None,
            "summary": summary,
            "expectations": summary["expectations"],
        }
        if failure:
            failure.results = frame
            raise failure
        return frame


def _stretches(tick: int, first_row: int, last: int, every: int, most_rows: int) -> Iterator[tuple[int, int]]:
    """Ticks between rows, and how many such rows: the first, those on the interval, and the last."""
    unrecorded = max(min(first_row, last) - tick, 0)
    yield unrecorded, 1
    tick += unrecorded
    while tick < last:
        ticks = min(every - tick % every, last - tick)
        rows = min((last - tick) // every, most_rows) if ticks == every else 1
        yield ticks, rows
        tick += ticks * rows
