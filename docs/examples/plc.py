"""A controller on Modbus TCP. It takes the acid pilot from cold to stable, trips it, and starts it again.

Usage: python plc.py PORT [LOG.csv], beside `vmdmvr serve plc.yaml --modbus PORT --lockstep`. It needs pymodbus.
"""

import csv
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, cast

from pymodbus.client import ModbusTcpClient

SCAN_TIME = 5  # s, which is five ticks
SETPOINT = 79.85  # degC
GAIN, INTEGRAL_TIME = 90, 400  # %/K and s
FULL_SCALE = 27648  # counts
FLOAT = ModbusTcpClient.DATATYPE.FLOAT32


class Readings(NamedTuple):
    time: float
    tank_temperature: float
    inlet_temperature: float
    permeate_pressure: float
    air_pressure: float
    flux: float


@dataclass
class Outputs:
    heater: float = 0
    feed_pump: float = 0
    compressor: float = 0
    vacuum_pump: bool = False
    trip: bool = False
    reset: bool = False


class Plc:
    def __init__(self, client: ModbusTcpClient) -> None:
        self.client = client
        self.outputs = Outputs()
        self.log: list[Readings] = []
        self.now = self.read()
        self.integral: float | None = None

    def read(self) -> Readings:
        words = self.client.read_input_registers(0, count=2 * len(Readings._fields)).registers
        self.log.append(Readings(*cast(list[float], self.client.convert_from_registers(words, FLOAT))))
        return self.log[-1]

    def scan(self) -> None:
        """Writes every output, as a PLC does. The last register moves the plant on."""
        out = self.outputs
        if self.integral is not None:
            action = GAIN * (SETPOINT - self.now.inlet_temperature)
            out.heater = min(max(self.integral + action, 0), 100)
            self.integral += action * SCAN_TIME / INTEGRAL_TIME if 0 < out.heater < 100 else 0
        speeds = self.client.convert_to_registers([float(out.feed_pump), float(out.compressor)], FLOAT)
        answers = [
            self.client.write_coils(0, [out.vacuum_pump, out.trip, out.reset]),
            self.client.write_registers(0, [round(out.heater / 100 * FULL_SCALE), *speeds, SCAN_TIME]),
        ]
        if any(answer.isError() for answer in answers):
            sys.exit(f"the plant has refused a write: {answers}")
        self.now = self.read()

    def scans(self, seconds: float) -> Iterator[float]:
        """Scans for a time, and gives the share of that time which has passed before each scan."""
        for done in range(0, int(seconds), SCAN_TIME):
            yield (done + SCAN_TIME) / seconds
            self.scan()

    def wait(self, seconds: float) -> None:
        for _ in self.scans(seconds):
            pass

    def start(self) -> None:
        self.outputs.heater = 100
        while self.now.tank_temperature < SETPOINT - 0.5:
            self.scan()
        self.outputs = Outputs(vacuum_pump=True)
        while self.now.permeate_pressure > 40 and self.now.air_pressure > 10:
            self.scan()
        self.outputs.feed_pump = 100
        self.integral = 50
        self.wait(300)
        for share in self.scans(120):
            self.outputs.compressor = 40 * share
        self.wait(300)
        self.outputs.vacuum_pump = False

    def trip_and_reset(self) -> None:
        """It goes on writing its outputs for a minute, which the interlock refuses."""
        self.outputs.trip = True
        self.wait(60)
        self.say(f"tripped: {self.client.read_discrete_inputs(0).bits[0]}")
        self.integral = None
        self.outputs = Outputs(reset=True)
        self.wait(240)
        self.outputs.reset = False

    def say(self, what: str) -> None:
        now = self.now
        print(f"{now.time / 60:.0f} min, {what}, {now.inlet_temperature:.2f} degC, flux {now.flux:.3f} kg/(m2 h)")


def main(port: str, log: str | None = None) -> None:
    with ModbusTcpClient("127.0.0.1", port=int(port), timeout=60) as client:
        plc = Plc(client)
        plc.start()
        plc.wait(1800)
        plc.say("stable")
        plc.trip_and_reset()
        plc.start()
        plc.wait(1800)
        plc.say("stable again")
    if log:
        with open(log, "w", newline="") as file:
            csv.writer(file).writerows([Readings._fields, *plc.log])


if __name__ == "__main__":
    main(*sys.argv[1:])
