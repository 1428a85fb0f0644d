"""A search for the simple rule with the highest return."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from vmdmvr.baselines.rules import EPISODE_CLOCK, PAUSE_CLOCK, Line, Rule, RulePolicy
from vmdmvr.environments import PlantVectorEnv
from vmdmvr.task import Task
from vmdmvr.tasks import find_task

POPULATION, ELITE, FINALISTS = 32, 5, 6

# No baseline is scored on these seeds, or on those after them.
FINAL_SEEDS = range(1000, 1012)
SEEDS_OF_GENERATION = 2


class _Trial(NamedTuple):
    """A rule's mean return, and the mean and the standard deviation of each observation under it."""

    rule: Rule
    score: float
    means: NDArray[np.float64]
    spreads: NDArray[np.float64]


def search_rule(task: Task | str, generations: int, seed: int = 0) -> Rule:
    """An evolution strategy. Each generation meets new episodes, so that no rule is fitted to a few.

    The winners of the last generations then compete on twelve others.
    """
    task = find_task(task)
    env = PlantVectorEnv(task, POPULATION * SEEDS_OF_GENERATION)
    breeder = _Breeder(task, np.random.default_rng(seed))
    winners: list[Rule] = []
    rules = breeder.first_generation()
    for generation in range(generations):
        first_seed = FINAL_SEEDS.stop + generation * SEEDS_OF_GENERATION

        # Rules that score the same have acted alike, so the oldest of them is enough.
        trials = _try(env, rules, range(first_seed, first_seed + SEEDS_OF_GENERATION))
        by_score = {trial.score: trial for trial in reversed(trials)}
        elite = [by_score[score] for score in sorted(by_score, reverse=True)[:ELITE]]
        winners.insert(0, elite[0].rule)
        rules = [trial.rule for trial in elite] + [breeder.child_of(elite) for _ in range(POPULATION - len(elite))]
    finalists = list(dict.fromkeys([*winners, *rules[: len(elite)]]))[:FINALISTS]
    final = _try(PlantVectorEnv(task, len(finalists) * len(FINAL_SEEDS)), finalists, FINAL_SEEDS)
    return max(final, key=lambda trial: trial.score).rule


def _try(env: PlantVectorEnv, rules: Sequence[Rule], seeds: range) -> list[_Trial]:
    plants = env._plants
    policy = RulePolicy([rule for rule in rules for _ in seeds], env.task, plants.model.is_discrete)
    seen = [env.reset(seed=[seed for _ in rules for seed in seeds])[0]]
    returns, is_running = np.zeros(env.num_envs), np.ones(env.num_envs, bool)
    while is_running.any():
        # The environment's own step would start new episodes in the plants that have ended.
        with plants.turns:
            plants.act(policy(seen[-1]))
            rewards, terminated, truncated, _ = plants.advance(is_running)
        seen.append(plants.observe())
        returns += np.where(is_running, rewards, 0)
        is_running &= ~(terminated | truncated)
    scores = returns.reshape(len(rules), -1).mean(axis=1)
    by_rule = np.stack(seen, axis=1).reshape(len(rules), -1, len(env.task.observations))
    return [_Trial(*trial) for trial in zip(rules, scores, by_rule.mean(axis=1), by_rule.std(axis=1), strict=True)]


class _Breeder:
    def __init__(self, task: Task, random: np.random.Generator) -> None:
        self._random = random
        self._observations = len(task.observations)
        self._is_procedure = [name.startswith("procedure.") for name in task.actions]

    def first_generation(self) -> list[Rule]:
        """Everything on, everything at half, other constants, and calendars for what starts a procedure."""
        levels = self._random.uniform(-1, 1.5, (POPULATION, len(self._is_procedure))).clip(-1, 1)
        levels[0], levels[1] = 1, 0.01
        periods = np.linspace(-0.3, 1, POPULATION)
        return [
            Rule(
                tuple(
                    Line(PAUSE_CLOCK, period, 0.01, -1, 1) if is_procedure else Line(EPISODE_CLOCK, 0, 1, level, level)
                    for level, is_procedure in zip(own, self._is_procedure, strict=True)
                )
            )
            for own, period in zip(levels.tolist(), periods.tolist(), strict=True)
        ]

    def child_of(self, elite: Sequence[_Trial]) -> Rule:
        """Mostly one parent's lines, of which one is changed."""
        parent, other = (elite[int(self._random.triangular(0, 0, len(elite)))] for _ in range(2))
        pairs = zip(parent.rule.lines, other.rule.lines, strict=True)
        lines = [others if self._random.random() < 0.2 else own for own, others in pairs]
        place = self._random.integers(len(lines))
        is_rewired = self._random.random() < 0.45
        lines[place] = self._rewired(lines[place], parent) if is_rewired else self._tuned(lines[place])
        return Rule(tuple(lines))

    def _rewired(self, line: Line, parent: _Trial) -> Line:
        """Another signal. Its threshold is among the values that the parent has seen, or in the middle of its range."""
        signal = int(self._random.integers(EPISODE_CLOCK, self._observations))
        if signal < 0:
            mean, spread = 0.0, 0.5
        elif self._random.random() < 0.4:
            mean, spread = 0.0, 0.15
        else:
            mean, spread = float(parent.means[signal]), float(parent.spreads[signal]) + 0.01
        middle, side = (line.below + line.above) / 2, float(self._random.choice([-1, 1]))
        swing = side * self._random.uniform(0.1, 0.8)
        levels = [(-side, side), (line.below, side), (side, line.above), (middle - swing, middle + swing)]
        below, above = np.clip(levels[self._random.integers(len(levels))], -1, 1).tolist()
        return Line(
            signal, self._random.normal(mean, spread), spread * 10 ** self._random.uniform(-0.5, 1), below, above
        )

    def _tuned(self, line: Line) -> Line:
        """About half of its numbers move, and at least one."""
        moves = self._random.normal(0, 10 ** self._random.uniform(-1.3, -0.2), 5)
        is_moved = self._random.random(5) < 0.3
        is_moved[self._random.integers(5)] = True
        shift, stretch, lower, upper, both = (moves * is_moved).tolist()
        below, above = np.clip([line.below + lower + both, line.above + upper + both], -1, 1).tolist()
        return Line(line.signal, line.threshold + shift, line.width * 10**stretch, below, above)
