import asyncio
import contextlib
import re
import signal
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from asyncua import Client, ua
from conftest import ROOT, TOOL, run_tool

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it ends its servers with a signal")


@contextlib.contextmanager
def served(*command):
    """Gives the port that the server names, and ends it as Ctrl-C would."""

    def restore_interrupt():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        list(map(str, command)), stdout=subprocess.PIPE, text=True, preexec_fn=restore_interrupt
    ) as server:
        try:
            yield next(found[1] for line in server.stdout if (found := re.search(r"is on \S*127.0.0.1:(\d+)", line)))
        finally:
            server.send_signal(signal.SIGINT)
            server.communicate(timeout=120)
    assert server.returncode == 130


def test_the_examples_controller_starts_the_plant_through_a_trip_and_its_run_replays(tmp_path):
    examples = ROOT / "docs/examples"
    flags = ["--modbus", 0, "--lockstep", "--port", 0, "--out", tmp_path]
    with served(*TOOL, "serve", examples / "plc.yaml", *flags) as port:
        said = subprocess.check_output([sys.executable, examples / "plc.py", port, tmp_path / "log.csv"], text=True)

    # The paper's point is 1.70 kg/(m2 h) at 353 K.
    stable, tripped, again = (list(map(float, line)) for line in re.findall(r"([\d.]+) degC, flux (-?[\d.]+)", said))
    assert [stable, again] == 2 * [[pytest.approx(79.85, abs=0.05), pytest.approx(1.7, rel=0.04)]]
    assert "tripped: True" in said and tripped[1] < 0.3

    seen = pd.read_csv(tmp_path / "log.csv", float_precision="round_trip").set_index("time")
    replay = run_tool(tmp_path / "saved-1/scenario.yaml", tmp_path / "replay").set_index("time").loc[seen.index]
    for column, tag in {"flux": "membrane.flux", "tank_temperature": "tank.temperature"}.items():
        np.testing.assert_array_equal(seen[column], replay[tag].astype(np.float32))


def test_an_opc_ua_client_browses_writes_calls_and_subscribes():
    changes = asyncio.Queue()

    class Subscriber:
        def datachange_notification(self, node, value, data):
            changes.put_nowait(value)

    async def operate(port):
        async with Client(f"opc.tcp://127.0.0.1:{port}/", timeout=60) as client:
            plant = await client.nodes.objects.get_child("2:Plant")
            duty = await plant.get_child(["2:heater", "2:duty"])
            limits, unit = [await (await duty.get_child(key)).read_value() for key in ("EURange", "EngineeringUnits")]

            # The OPC Foundation's table of units gives percent this number.
            assert (limits.Low, limits.High, unit.DisplayName.Text, unit.UnitId) == (0, 100, "%", 20529)

            power = client.get_node("ns=2;s=heater.power")
            await (await client.create_subscription(20, Subscriber())).subscribe_data_change(power)
            assert await asyncio.wait_for(changes.get(), 60) == 0
            await duty.write_value(50.0)
            assert await asyncio.wait_for(changes.get(), 60) == pytest.approx(9)

            await (await plant.get_child("2:procedure")).call_method("2:revacuumize")
            await client.get_node("ns=2;s=emergency_stop.trip").write_value(True)
            for node, value, verdict in [
                (duty, 101.0, ua.uaerrors.BadOutOfRange),
                (duty, float("nan"), ua.uaerrors.BadOutOfRange),
                (duty, True, ua.uaerrors.BadTypeMismatch),
                (duty, "warm", ua.uaerrors.BadTypeMismatch),
                (duty, 20.0, ua.uaerrors.BadInvalidState),
                (power, 1.0, ua.uaerrors.BadNotWritable),
            ]:
                with pytest.raises(verdict):
                    await node.write_value(value)
            assert await duty.read_value() == 0
            with pytest.raises(ua.uaerrors.BadInvalidState):
                await (await plant.get_child("2:procedure")).call_method("2:startup")

            # A trip wins over a reset in the same tick.
            clock = client.get_node("ns=2;s=time")
            tripped_at = await clock.read_value()
            while await clock.read_value() == tripped_at:
                await asyncio.sleep(0.02)
            await client.get_node("ns=2;s=emergency_stop.reset").write_value(True)
            await (await plant.get_child("2:procedure")).call_method("2:startup")
            while await asyncio.wait_for(changes.get(), 60) != pytest.approx(18):
                pass

    scenario = ROOT / "docs/examples/plc.yaml"
    with served(sys.executable, "-m", "vmdmvr.opcua", scenario, "--port", 0, "--speed", 20) as port:
        asyncio.run(operate(port))
