title: The MVR evaporator follows a demand down to where its compressor would surge, while air leaks in
plant: mvr-evaporator
duration: 44 min
solver: { tolerance: 1e-4 }          # far finer than the sensors

parameters:                          # a hot and quick start
  sump.initial_temperature: 87 degC
  recipe.air_limit: 9 %
  recipe.ramp_time: 1 min

equations:
  market:
    inputs:
      demand: { value: 6000 kg/h, range: [0 kg/h, 10000 kg/h] }
    signals:
      shortfall: { unit: kg/h, value: demand - FT1.value }
  load:
    signals:
      forward_flow: { unit: kg/h, value: compressor.mass_flow - recycle.mass_flow }

sensors:
  FT1: { measures: load.forward_flow, lag: 3 s, noise: 40 kg/h }
  FY1: { measures: market.demand }
  FY2: { measures: market.shortfall }
  XT1: { measures: compressor.surge_margin, lag: 2 s, noise: 0.7 % }
  ST1: { measures: compressor.actual_speed }
  PT1: { measures: compressor.discharge_pressure, noise: 0.1 kPa }

loops:                               # for the baseline; an action puts them in manual
  surge_loop: { measures: XT1.value, setpoint: 15 % }
  load_loop: { measures: FY2.value, drives: compressor.speed, at_full_output: 105 %, setpoint: 0 kg/h, gain: -0.002 %/(kg/h), integral_time: 10 s, low_limit: 62 % }

interlocks:
  surge:
    when: compressor.surge_margin < 0 % and compressor.actual_speed > 60 %
    holds: { compressor.speed: 0 %, recycle.opening: 100 % }

procedures:
  own_control:
    - set: { surge_loop.mode: auto, load_loop.mode: auto }

rules:                               # with air still in the shell, the loop must close the recycle
  - { when: compressor.speed > 99 % and time < 34 min, cancel: startup, set: { compressor.speed: 100 %, surge_loop.mode: auto } }

timeline:
  - { at: 0 s, run: startup }

excite:
  market.demand: { aprbs: [2000 kg/h, 7500 kg/h], hold: [40 s, 2 min], from: 34 min, moves_every: 5 s }
  leak.rate: { aprbs: [0 kg/h, 6 kg/h], hold: [1 min, 3 min], from: 34 min }
