format: 1
title: The acid pilot under test signals, for system identification
scenario: acid-point
duration: 90 min
episodes: 200
seed: 1

design: sobol
vary:
  tank.initial_mass_fraction: { uniform: [2.5 %, 10 %] }
  leak.rate: { log_uniform: [0.0005 kg/h, 0.005 kg/h] }
  ambient.temperature: { normal: [22 degC, 5 K] }
  membrane.permeance_factor: { uniform: [0.8, 1.2] }

# The tank cools by only 0.15 K a minute. A gentle loop and a slow setpoint keep the heater off its limits.
parameters: { temperature_loop.gain: 30 %/K }

excite:                              # from the end of the start-up
  compressor.frequency: { aprbs: [30 Hz, 45 Hz], hold: [1 min, 5 min], from: 15 min, moves_every: 5 s }
  temperature_loop.setpoint: { multisine: [79 degC, 80.6 degC], periods: [10 min, 1 h], from: 15 min, moves_every: 5 s }
  feed_pump.speed: { prbs: [85 %, 100 %], hold: 2 min, from: 15 min, moves_every: 5 s }

sensors:
  FT1: { measures: membrane.flux, lag: 5 s, noise: 0.01 kg/(m2 h) }
  TT1: { measures: membrane.inlet_temperature, lag: 5 s, noise: 0.05 K }
  PT1: { measures: compressor.discharge_pressure, noise: 0.05 kPa }

record:
  every: 5 s
  from: 15 min
  tags: [compressor.frequency, temperature_loop.setpoint, feed_pump.speed, heater.power, FT1.value, TT1.value, PT1.value, plant.power]

roles:
  measurement: [heater.power, plant.power]
