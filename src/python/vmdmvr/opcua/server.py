"""The server, and the pace of its plant."""

import asyncio
import time

from asyncua import Server, ua

from vmdmvr._library import InputError
from vmdmvr.opcua.tree import Tree
from vmdmvr.simulation import Simulation

# In s of real time: how often values are published, and the longest that the plant may keep clients waiting.
PUBLISHING_INTERVAL = 0.05
MOST_CONNECTIONS = 32


async def serve(plant: Simulation, address: str, port: int, speed: float) -> None:
    """Runs until it is canceled. Once the scenario has stopped itself, its last values stay readable."""
    server = Server()
    await server.init()
    server.set_server_name(f"vmdmvr: {plant._description['title']}")
    server.set_endpoint(f"opc.tcp://{address}:{port}/")
    server.set_security_policy([ua.SecurityPolicyType.NoSecurity])

    # By default, a client that calls itself admin could change the address space.
    server.allow_remote_admin(False)
    server.set_identity_tokens([ua.AnonymousIdentityToken])
    server.iserver.isession.__class__.max_connections = MOST_CONNECTIONS
    tree = Tree(server, plant)
    await tree.build()
    try:
        await server.start()
    except OSError as error:
        raise InputError(f"{address}:{port} cannot be used ({error.strerror}); give a free port") from None
    _route_clients_writes(server, tree)
    try:
        print(f"OPC UA is on opc.tcp://{address}:{server.bserver.port}/. Ctrl-C ends it.", flush=True)
        await _keep_pace(plant, tree, speed)
    finally:
        await server.stop()


def _route_clients_writes(server: Server, tree: Tree) -> None:
    """The server writes its own nodes, such as its clock, as the administrator."""
    service = server.iserver.attribute_service
    own_write, administrator = service.write, server.iserver.isession.user

    async def write(parameters: object, user: object = administrator) -> object:
        return await (own_write if user is administrator else tree.write)(parameters, user)

    service.write = write


async def _keep_pace(plant: Simulation, tree: Tree, speed: float) -> None:
    """Time that the plant cannot keep up with is not made up for later."""
    owed_ticks, last = 0.0, time.monotonic()
    while True:
        await asyncio.sleep(PUBLISHING_INTERVAL if speed else 0)
        now = time.monotonic()
        owed_ticks = owed_ticks % 1 + (now - last) * speed / plant.tick
        last = now
        while (owed_ticks >= 1 or not speed) and time.monotonic() < now + PUBLISHING_INTERVAL:
            plant.step()
            owed_ticks -= 1
        for when, source, event, detail in plant.events():
            print(f"{when:g} s, {source}: {event} {detail}".translate(dict.fromkeys(range(32), " ")), flush=True)
        await tree.publish()
