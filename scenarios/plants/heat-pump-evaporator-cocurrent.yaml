format: 1
title: Double-effect heat-pump evaporator on ammonium sulfate, cocurrent
extends: heat-pump-evaporator

# The feed enters the first effect, and the slurry leaves the second.
# The calibrated values are those of the countercurrent plant, which is the one that the paper measured.
units:
  effect1:
    estimated: { initial_mass_fraction: 28 % }

  effect2:
    published: { initial_mass_fraction: 47 % }

  feed:
    connect: { to: effect1 }
    estimated: { held_mass: effect1.initial_mass }

  transfer:
    connect: { from: effect1, to: effect2 }
    estimated: { held_mass: effect2.initial_mass }

loops:
  discharge_loop:
    measures: effect2.total_fraction
    drives: effect2.bleed_rate
    estimated: { gain: -50 %/% }
