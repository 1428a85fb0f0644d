"""Serves a scenario over OPC UA, and runs it at once."""

import argparse
import asyncio
import contextlib
import ipaddress
import logging
import math
import sys

from vmdmvr import InputError, Simulation, SimulationError

BAD_INPUT, SIMULATION_FAILED, INTERRUPTED = 2, 3, 130


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m vmdmvr.opcua", description=__doc__)
    parser.add_argument("scenario", help="a scenario file, or a built-in name")
    parser.add_argument("--port", type=int, default=4840, help="0 for any that is free (default: 4840)")
    parser.add_argument("--address", type=ipaddress.IPv4Address, default="127.0.0.1", help="(default: 127.0.0.1)")
    parser.add_argument("--speed", type=float, default=1, help="times real time; 0 for as fast as it goes")
    parser.add_argument("--set", action="append", default=[], metavar="TAG=VALUE", help="as for 'vmdmvr run'")
    arguments = parser.parse_args()
    if not (0 <= arguments.port <= 65535 and 0 <= arguments.speed < math.inf):
        parser.error("give a port from 0 to 65535, and a speed of zero or more")
    try:
        from vmdmvr.opcua.server import serve
    except ModuleNotFoundError as missing:
        parser.error(f"the package {missing.name} is missing; install vmdmvr[opcua]")
    if not arguments.address.is_loopback:
        print(f"warning: anyone who reaches {arguments.address} can operate this plant", file=sys.stderr)

    # The library logs a trace for each client that goes away.
    logging.getLogger("asyncua").setLevel(logging.CRITICAL)
    settings = {tag.strip(): value for tag, _, value in (text.partition("=") for text in arguments.set)}
    try:
        with Simulation(arguments.scenario, settings) as plant, contextlib.suppress(KeyboardInterrupt):
            asyncio.run(serve(plant, str(arguments.address), arguments.port, arguments.speed))
    except (InputError, SimulationError) as error:
        print(error, file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else SIMULATION_FAILED
    return INTERRUPTED


sys.exit(main())
