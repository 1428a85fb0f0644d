title: The reverse-osmosis brine pilot as it scales, on water whose hardness and price change
plant: vmd-ro-brine
duration: 61 d
step: 5 min
solver: { tolerance: 1e-4 }          # far finer than the sensors

parameters:
  makeup.on: true
  tank.initial_temperature: temperature_loop.setpoint
  temperature_loop.gain: 10 %/K      # gentle enough for the long tick
  temperature_loop.integral_time: 30 min

equations:
  market:
    inputs:
      price: { value: 100 %, range: [0 %, 1000 %], meaning: of distillate over its usual one }

sensors:
  FT1: { measures: distillate.rate, noise: 0.5 kg/h }
  FT2: { measures: feed_pump.flow, noise: 0.02 m3/h }
  CT1: { measures: distillate.conductivity, noise: 3 uS/cm }
  AT1: { measures: membrane.hardness, sample_period: 1 d, noise: 15 % }
  QY1: { measures: market.price }

timeline:
  - { at: 0 s, run: startup }

excite:
  membrane.hardness: { aprbs: [30 %, 220 %], hold: [3 d, 15 d] }
  market.price: { aprbs: [20 %, 180 %], hold: [2 d, 8 d], moves_every: 1 d }
