"""PPO from Stable-Baselines3, with the same settings on every task."""

import torch
from stable_baselines3 import PPO
from stable_baselines3.common.vec_env import VecNormalize

from vmdmvr.baselines.scoring import Baseline
from vmdmvr.environments import PlantVectorEnv
from vmdmvr.sb3 import Sb3VecEnv

PLANTS = 16

# The plants get this seed and those after it, none of which baselines are scored on.
TRAINING_SEED = 10_000


def train_ppo(task: str, steps: int) -> Baseline:
    # The networks are too small to gain from threads, which would take the cores from the plants.
    torch.set_num_threads(1)
    plants = VecNormalize(Sb3VecEnv(PlantVectorEnv(task, PLANTS)), gamma=0.98)
    model = PPO(
        "MlpPolicy",
        plants,
        n_steps=64,
        batch_size=256,
        learning_rate=1e-3,
        gamma=0.98,
        policy_kwargs={"log_std_init": -0.7},
        seed=TRAINING_SEED,
        device="cpu",
    )
    model.learn(steps)
    return lambda _: lambda observation: model.predict(plants.normalize_obs(observation), deterministic=True)[0]
