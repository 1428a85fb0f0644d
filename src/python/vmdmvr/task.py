"""What turns a scenario into a control problem."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from vmdmvr.simulation import Source, Value

Range = tuple[float, float]
Readings = Mapping[str, NDArray[np.float64]]
"""For each tag, its value in each plant."""


@dataclass(frozen=True)
class Task:
    """Values are in their tags' units, and times in s.

    Attributes:
        actions: Inputs, each with the range that -1 to 1 stands for. A switch is on above 0.
            A lone `procedure.NAME` or switch makes the action space `Discrete(2)`.
        observations: Tags, each with the range that -1 to 1 stands for.
        reward: From the readings after a step and those before it, a reward for each plant.
        interval: The time of one step.
        steps: How many an episode has.
        reads: Other tags that the reward needs.
        constraints: Tags with their limits. Each that is outside costs `violation_penalty` a step.
        trip_penalty: What a trip, or a failure of the simulation, costs. It ends the episode.
        warm_up: How long the scenario runs by itself before the first step.
        vary: Parameters and first values, drawn uniformly at each reset.
        parameters: Parameters and first values that every episode has. They win over what is drawn.
    """

    scenario: Source
    actions: Mapping[str, Range]
    observations: Mapping[str, Range]
    reward: Callable[[Readings, Readings], NDArray[np.float64]]
    interval: float
    steps: int
    reads: tuple[str, ...] = ()
    constraints: Mapping[str, Range] = field(default_factory=dict)
    violation_penalty: float = 1.0
    trip_penalty: float = 100.0
    warm_up: float = 0.0
    vary: Mapping[str, Range] = field(default_factory=dict)
    parameters: Mapping[str, Value] = field(default_factory=dict)
