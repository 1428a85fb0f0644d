import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import vmdmvr

CPU_INFO = Path("/proc/cpuinfo")
HAS_AVX = CPU_INFO.exists() and "avx" in CPU_INFO.read_text().split()


def said(script):
    return subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=180, check=True
    ).stdout


def test_threads_that_share_a_simulation_or_an_environment_lose_no_step(warming):
    simulation, env = vmdmvr.Simulation("startup"), vmdmvr.PlantEnv(warming)
    env.reset()
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda count: simulation.step(1 + count % 2), range(4000)))
        list(threads.map(lambda _: env.step([-1]), range(400)))
    assert (simulation.time, env.simulation.time) == (6000, 8000)


def test_a_child_that_is_forked_while_other_threads_step_can_go_on():
    script = """
import os, threading, numpy, vmdmvr
shared, many = vmdmvr.Simulation("startup"), vmdmvr.PlantVectorEnv("Startup-v0", 8)
many.reset()
def repeat(work):
    while True:
        work()
for work in (lambda: shared.step(50), lambda: many.step(-numpy.ones((8, 4)))):
    threading.Thread(target=repeat, args=(work,)).start()
statuses = []
for _ in range(6):
    if (child := os.fork()) == 0:
        before = shared.time
        shared.step(7)
        # Loading so many makes the library collect its garbage.
        for _ in range(30):
            vmdmvr.Simulation("startup").step()
        os._exit(int(shared.time != before + 7))
    statuses.append(os.waitpid(child, 0)[1])
print(statuses, flush=True)
os._exit(0)
"""
    assert said(script) == "[0, 0, 0, 0, 0, 0]\n"


def test_a_forked_child_goes_on_with_the_code_that_its_parent_has_compiled():
    script = """
import os, vmdmvr
simulation = vmdmvr.Simulation("startup")
simulation.step(5000)
child = os.fork()
if child != 0:
    assert os.waitpid(child, 0)[1] == 0
simulation.step(1000)
print(simulation.time, simulation.get("tank.temperature").hex(), flush=True)
os._exit(0)
"""
    of_child, of_parent = said(script).splitlines()
    assert of_child == of_parent
    assert of_child.startswith("6000")


@pytest.mark.skipif(not HAS_AVX, reason="only Linux lists its mappings, and only AVX has a compiler")
def test_a_long_run_is_compiled():
    """A compiler that fails changes no result, so only its pieces of executable shared memory show that it works."""
    script = """
import vmdmvr
def pieces():
    return open("/proc/self/maps").read().count(" r-xs ")
simulation = vmdmvr.Simulation("startup")
before = pieces()
simulation.step(5000)
print(pieces() - before)
"""
    # One piece only asks the processor for its registers. The rates and the solver's solves are two more.
    assert int(said(script)) >= 3


def test_other_threads_run_while_it_steps():
    """The long step takes hours, so the script ends only if the short ones run beside it."""
    script = """
import os, threading, vmdmvr
long, short = vmdmvr.Simulation("startup"), vmdmvr.Simulation("startup")
threading.Thread(target=long.step, args=(10**9,)).start()
for _ in range(1000):
    short.step()
print(short.time, flush=True)
os._exit(0)
"""
    assert float(said(script)) == 1000
