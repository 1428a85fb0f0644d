title: The heat-pump evaporator, cold and full of air, on a weak supply and with a leak that changes
plant: heat-pump-evaporator
duration: 100 min
step: 4 s
solver: { tolerance: 1e-4 }          # far finer than the sensors

equations:
  # The plant shares its supply with other consumers, so the power that it may draw changes.
  site:
    inputs:
      power_limit: { value: 9 kW, range: [0 kW, 100 kW] }
    states:
      overdraft: { initial: 0 kWh, rate: "max(plant.power - power_limit, 0 kW)" }

sensors:
  TT1: { measures: effect1.temperature, lag: 10 s, noise: 0.1 K }
  TT2: { measures: effect2.temperature, lag: 10 s, noise: 0.1 K }
  PT1: { measures: effect1.pressure, noise: 0.1 kPa }
  PT2: { measures: effect2.pressure, noise: 0.1 kPa }
  TT3: { measures: compressor.discharge_temperature, lag: 10 s, noise: 0.3 K }
  FT1: { measures: distillate.rate, lag: 10 s, noise: 1 kg/h }
  JT1: { measures: plant.power, noise: 0.05 kW }
  JT2: { measures: site.power_limit }

timeline:
  - { at: 0 s, set: { cooling_water.on: true, feed.on: true, transfer.on: true, discharge_loop.mode: auto } }

excite:
  site.power_limit: { aprbs: [7 kW, 12 kW], hold: [6 min, 20 min], moves_every: 2 min }
  leak.rate: { aprbs: [0 kg/h, 0.1 kg/h], hold: [5 min, 20 min] }
