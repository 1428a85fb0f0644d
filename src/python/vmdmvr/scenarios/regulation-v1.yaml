title: The acid pilot follows a demand at a changing price of power, while air leaks in
plant: vmd-mvr-acid
duration: 54 min
step: 2 s
solver: { tolerance: 1e-4 }          # far finer than the sensors

parameters:
  temperature_loop.setpoint: 80 degC
  tank.initial_temperature: 80 degC
  compressor.normal_frequency: 36 Hz
  makeup.on: true
  makeup.mass_fraction: 0 %

equations:
  market:
    inputs:
      demand: { value: 1.5 kg/(m2 h), range: [0 kg/(m2 h), 3 kg/(m2 h)] }
      price: { value: 100 %, range: [0 %, 1000 %], meaning: of electricity over its usual one }
    signals:
      shortfall: { unit: kg/(m2 h), value: demand - FT1.value }

sensors:
  FT1: { measures: membrane.flux, lag: 5 s, noise: 0.01 kg/(m2 h) }
  FY1: { measures: market.demand }
  FY2: { measures: market.shortfall }
  TT1: { measures: membrane.inlet_temperature, lag: 10 s, noise: 0.05 K }
  PT1: { measures: compressor.discharge_pressure, noise: 0.1 kPa }
  QY1: { measures: market.price }

loops:                               # for the baseline; it stays in manual otherwise
  flux_loop: { measures: FY2.value, drives: compressor.frequency, at_full_output: 55 Hz, setpoint: 0 kg/(m2 h), gain: -15 %/(kg/(m2 h)), integral_time: 10 s }

rules:
  - { when: flux_loop.mode == auto, every: 5 min, run: revacuumize }

timeline:
  - { at: 0 s, run: startup }

excite:
  market.demand: { aprbs: [1.1 kg/(m2 h), 1.9 kg/(m2 h)], hold: [2 min, 8 min], from: 14 min, moves_every: 20 s }
  market.price: { aprbs: [10 %, 190 %], hold: [5 min, 15 min], from: 14 min, moves_every: 20 s }
  leak.rate: { aprbs: [0 kg/h, 0.06 kg/h], hold: [5 min, 15 min], from: 14 min }
  feed_pump.speed: { aprbs: [80 %, 100 %], hold: [3 min, 10 min], from: 14 min }
