format: 1
title: Scaling on reverse-osmosis brine with cleanings, for fouling prediction
scenario: ro-brine-year
duration: 120 d
step: 2 min
episodes: 100
seed: 3

design: latin_hypercube
vary:
  makeup.blowdown: { uniform: [10 %, 30 %] }
  temperature_loop.setpoint: { uniform: [70 degC, 82 degC] }

excite:
  membrane.feed_ph: { noise: [7, 8], lag: 5 d, moves_every: 1 h }
  membrane.hardness: { aprbs: [30 %, 220 %], hold: [3 d, 25 d], moves_every: 1 h }

sensors:
  FT1: { measures: distillate.rate, noise: 0.2 kg/h }
  FT2: { measures: feed_pump.flow, noise: 0.01 m3/h }
  AT1: { measures: membrane.hardness, sample_period: 1 d, noise: 10 % }   # a daily titration

events:
  cleaning: { probability: 70 %, at: [50 d, 110 d], run: clean }

record:
  every: 1 h
  from: 3 h                          # the end of the start-up
  tags: [FT1.value, FT2.value, membrane.inlet_temperature, membrane.feed_ph, tank.mass_fraction, membrane.blockage, membrane.calcite_saturation, AT1.value]

# A plant shows its feed's temperature and pH, but not its blockage, its saturation or the true hardness.
roles:
  measurement: [membrane.inlet_temperature, membrane.feed_ph]
  truth: [membrane.hardness]
