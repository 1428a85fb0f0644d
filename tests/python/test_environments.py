import copy
import dataclasses
import multiprocessing
import pickle

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import vmdmvr


@pytest.mark.parametrize("name", vmdmvr.TASKS)
@pytest.mark.filterwarnings("error", "ignore:.*is out of date")
def test_gymnasium_accepts_it(name):
    check_env(gymnasium.make(f"vmdmvr/{name}").unwrapped)


def test_the_vector_environment_equals_single_ones_across_resets():
    many = gymnasium.make_vec("vmdmvr/Startup-v0", num_envs=3, steps=4)
    singles = gymnasium.make_vec("vmdmvr/Startup-v0", num_envs=3, vectorization_mode="sync", steps=4)
    np.testing.assert_array_equal(many.reset(seed=5)[0], singles.reset(seed=5)[0])
    for step in range(1, 12):
        actions = np.random.default_rng(step).uniform(-1, 1, (3, 4))
        ours, theirs = many.step(actions), singles.step(actions)
        for own, other in zip(ours[:4], theirs[:4], strict=True):
            np.testing.assert_array_equal(own, other)
        assert (ours[3].all(), ours[2].any()) == (step in (4, 9), False)


def first_rewards():
    env = gymnasium.make_vec("vmdmvr/Startup-v0", num_envs=2, max_episode_steps=3)
    env.reset(seed=np.int64(1))
    return list(env.step(np.ones((2, 4)))[1])


@pytest.mark.filterwarnings("ignore:.*fork")
def test_it_works_in_another_process_and_resets_only_the_masked():
    here = first_rewards()
    with multiprocessing.Pool(1) as pool:
        assert pool.apply_async(first_rewards).get(timeout=60) == here

    env = pickle.loads(pickle.dumps(vmdmvr.PlantVectorEnv("Startup-v0", 2)))
    first = env.reset(seed=0)[0]
    later = env.step(np.ones((2, 4)))[0]
    np.testing.assert_array_equal(env.reset(seed=0, options={"reset_mask": [True, False]})[0], [first[0], later[1]])


def test_a_trip_terminates_an_environment_of_ones_own():
    task = vmdmvr.Task(
        "bench-point",
        actions={"emergency_stop.trip": (0, 1)},
        observations={"tank.temperature": (20, 90)},
        reward=lambda now, before: now["time"] - before["time"],
        interval=5,
        steps=10,
        vary={"ambient.temperature": (10, 30)},
    )
    env = vmdmvr.PlantEnv(task)
    drawn = [env.reset(seed=seed)[1]["parameters"]["ambient.temperature"] for seed in (1, 2, 1)]
    assert drawn[1] != drawn[0] == drawn[2] == pytest.approx(env.simulation.get("ambient.temperature"))
    assert env.step(0)[1:4] == (5, False, False)
    assert env.step(1)[1:] == (-95, True, False, {"violations": 0, "cause": "emergency_stop"})


def test_the_cause_of_a_stop_is_the_scenarios_text(tmp_path):
    path = tmp_path / "stop.yaml"
    path.write_text('plant: vmd-bench\nduration: 1 h\ntimeline: [{ at: 2 s, stop: "flux < 1" }]')
    task = vmdmvr.Task(path, {"vent.opening": (0, 1)}, {"time": (0, 9)}, lambda now, _: now["time"], 5, 3)
    env = vmdmvr.PlantEnv(task)
    env.reset()
    assert env.step([0])[4]["cause"] == "flux < 1"


@pytest.mark.parametrize("name", [name for name in vmdmvr.TASKS if name.endswith("-v1")])
def test_a_v1_task_sees_only_sensors_its_own_actions_and_the_time(name):
    task = vmdmvr.TASKS[name]
    variables = vmdmvr.Simulation(task.scenario).variables
    for tag in task.observations.keys() - task.actions.keys() - {"time"}:
        assert tag.endswith(".value") and tag.replace(".value", ".noise") in variables


def test_slowing_the_evaporators_compressor_with_the_recycle_shut_ends_in_surge():
    env = vmdmvr.PlantEnv("EvaporatorTurndown-v1")
    env.reset(seed=0)
    assert next(step[4]["cause"] for _ in range(20) if (step := env.step([-1, -1]))[2]) == "surge"


def played(env, steps):
    """Observations, rewards and endings under the same random actions, with a reset after each end."""
    random, rows = np.random.default_rng(0), []
    for _ in range(steps):
        observation, reward, terminated, truncated, _ = env.step(random.uniform(-1, 1, env.action_space.shape))
        rows.append(np.r_[observation.ravel(), reward, terminated, truncated])
        if truncated is True:
            rows.append(np.r_[env.reset()[0], 0, 0, 0])
    return np.array(rows)


@pytest.mark.parametrize("make", [gymnasium.make, lambda *name, **keys: gymnasium.make_vec(*name, 2, **keys)])
def test_a_copy_a_pickle_and_a_state_go_on_with_the_episode_and_with_those_after_it(make):
    env = make("vmdmvr/Startup-v1", max_episode_steps=5)
    env.reset(seed=3)
    played(env, 3)
    state, copies = env.unwrapped.get_state(), [copy.deepcopy(env), pickle.loads(pickle.dumps(env))]
    expected = played(env, 9)

    env.unwrapped.set_state(pickle.loads(pickle.dumps(state)))
    for other in (env, *copies):
        np.testing.assert_array_equal(played(other, 9), expected)
    with pytest.raises(vmdmvr.InputError, match=r"another task|same kind"):
        vmdmvr.PlantEnv("Startup-v0").set_state(state)


@pytest.mark.parametrize(
    ("keywords", "length"),
    [
        ({}, 60),
        ({"max_episode_steps": 7}, 7),
        ({"max_episode_steps": 65}, 65),
        ({"max_episode_steps": -1}, 60),
        ({"steps": 65}, 65),
        ({"steps": 9, "max_episode_steps": 65}, 9),
    ],
)
def test_both_forms_have_the_same_time_limit(keywords, length):
    assert gymnasium.spec("vmdmvr/Startup-v1").max_episode_steps == 60
    for make in (gymnasium.make, gymnasium.make_vec):
        env = make("vmdmvr/Startup-v1", disable_env_checker=True, **keywords)
        for _ in range(2):
            env.reset(seed=0)
            truncated = [bool(np.any(env.step(-np.ones(env.action_space.shape))[3])) for _ in range(length)]
            assert truncated.index(True) == length - 1


def test_the_options_of_a_reset_end_with_its_episode():
    env = vmdmvr.PlantVectorEnv("Startup-v0", 2, steps=1, parameters={"leak.rate": 0.5})
    _, info = env.reset(seed=0, options={"set": {"ambient.temperature": 5}})
    assert list(info["parameters"]["ambient.temperature"]) == [5, 5]
    env.step(np.zeros((2, 4)))
    drawn = env.step(np.zeros((2, 4)))[4]["parameters"]
    assert min(drawn["ambient.temperature"]) >= 15 and list(drawn["leak.rate"]) == [0.5, 0.5]


def test_a_refused_call_changes_nothing():
    env, plain = (vmdmvr.PlantVectorEnv("Startup-v1", 3, steps=2) for _ in range(2))
    env.reset(seed=0), plain.reset(seed=0)
    for mistake in (
        lambda: env.step(np.zeros((4, 3))),
        lambda: env.step(np.zeros(12)),
        lambda: env.step(np.full((3, 4), np.nan)),
        lambda: env.step("fast"),
        lambda: env.reset(seed=[1, 2]),
        lambda: env.reset(options={"reset_mask": [True]}),
        lambda: env.reset(options={"set": {"leak.rate": -1}}),
        lambda: env.reset(seed=9, options={"set": {"leek.rate": 1}}),
    ):
        with pytest.raises(vmdmvr.InputError):
            mistake()
    np.testing.assert_array_equal(played(env, 4), played(plain, 4))


@pytest.mark.parametrize("action", [7, -1, 0.5, [0, 1]])
def test_a_discrete_action_is_zero_or_one(action):
    env = vmdmvr.PlantEnv("CleaningSchedule-v0", warm_up=0)
    env.reset()
    with pytest.raises(vmdmvr.InputError):
        env.step(action)


def test_a_task_that_is_passed_to_make_keeps_its_own_length():
    longer = dataclasses.replace(vmdmvr.TASKS["Startup-v1"], steps=62)
    for make in (gymnasium.make, gymnasium.make_vec):
        env = make("vmdmvr/Startup-v1", task=longer)
        env.reset(seed=0)
        assert [bool(np.any(env.step(-np.ones(env.action_space.shape))[3])) for _ in range(62)].index(True) == 61


@pytest.fixture
def fragile():
    """Its signal stops being finite, and so its run fails, once `push` is over 0.5."""
    unit = {"inputs": {"push": {"value": 0, "range": [0, 1]}}, "signals": {"root": {"value": "log(0.5 - push)"}}}
    scenario = {"plant": "vmd-bench", "duration": "1 h", "equations": {"rod": unit}}
    ranges = {"actions": {"rod.push": (0, 1)}, "observations": {"rod.root": (-1, 1)}}
    return vmdmvr.Task(scenario, **ranges, reward=lambda now, _: 0 * now["rod.root"], interval=2, steps=9)


def test_a_copy_of_a_failed_plant_has_failed_too(fragile):
    env = vmdmvr.PlantEnv(fragile)
    env.reset(seed=0)
    _, *outcome = env.step([1])
    twin = copy.deepcopy(env)
    assert outcome[:2] == [-100, True] and list(twin.step([-1])[1:]) == outcome
    twin.reset(seed=0)
    assert not twin.step([-1])[2]


def test_a_state_of_another_task_is_refused(warming):
    env, slower = vmdmvr.PlantEnv(warming), vmdmvr.PlantEnv(warming, interval=40)
    slower.reset(seed=0)
    with pytest.raises(vmdmvr.InputError, match="another task"):
        env.set_state(slower.get_state())


@pytest.mark.parametrize(
    ("options", "doubt"),
    [({"set": {"leak.rate": 0.1}}, "leak.rate follows a test signal"), ({"sett": {}}, "'sett' does nothing")],
)
def test_a_reset_option_that_has_no_effect_gets_a_warning(options, doubt):
    with pytest.warns(UserWarning, match=doubt):
        vmdmvr.PlantEnv("Startup-v1").reset(seed=0, options=options)
