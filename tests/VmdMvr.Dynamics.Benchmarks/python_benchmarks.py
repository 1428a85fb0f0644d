"""The native library from Python. The benchmark "python" runs this beside the same work in C#."""

import os
import resource
import sys
import time

import numpy as np

import vmdmvr


def step(scenario):
    """Seconds for a step that sets an input and reads three tags."""
    simulation = vmdmvr.Simulation(scenario)
    simulation.step(1200)
    channel = simulation.channel(["temperature_loop.setpoint"], ["membrane.flux", "tank.temperature", "plant.power"])
    action, times = np.array([80.0]), []
    for _ in range(20):
        start = time.perf_counter()
        for _ in range(1000):
            channel.step(action)
        times.append((time.perf_counter() - start) / 1000)
    return min(times)


def vector(scenario):
    """Seconds for 128 episodes of an hour, with a new frequency every 10 s."""
    task = vmdmvr.Task(
        scenario,
        actions={"compressor.frequency": (30, 45)},
        observations={"membrane.flux": (0, 2)},
        reward=lambda now, _: now["membrane.flux"],
        interval=10,
        steps=270,
        warm_up=900,
    )
    env, random = vmdmvr.PlantVectorEnv(task, num_envs=64), np.random.default_rng(0)
    start = time.perf_counter()
    for _ in range(2):
        env.reset()
        for _ in range(task.steps):
            env.step(random.uniform(-1, 1, (64, 1)))
    return time.perf_counter() - start


def reload(fmu):
    import fmpy

    for count in range(1, 2001):
        fmpy.simulate_fmu(fmu, stop_time=60, output=["membrane.flux"], validate=False)
        if count in (1, 100, 1000, 2000):
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
            print(f"unpacked, loaded, run and unloaded {count} times: {peak:.0f} MB at most", file=sys.stderr)
    return 0


if __name__ == "__main__":
    print({"step": step, "vector": vector, "reload": reload}[sys.argv[1]](os.path.abspath(sys.argv[2])))
