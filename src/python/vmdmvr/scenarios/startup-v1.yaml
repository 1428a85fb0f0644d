title: The acid pilot, warm and full of air, on a weak supply and with a leak that changes
plant: vmd-mvr-acid
duration: 1 h
step: 2 s
solver: { tolerance: 1e-4 }          # far finer than the sensors

parameters: { tank.initial_mass: 250 kg, tank.initial_temperature: 65 degC }

equations:
  # The plant shares its supply with other consumers, so the power that it may draw changes.
  site:
    inputs:
      power_limit: { value: 14 kW, range: [0 kW, 100 kW] }
    states:
      overdraft: { initial: 0 kWh, rate: "max(plant.power - power_limit, 0 kW)" }

sensors:
  TT1: { measures: tank.temperature, lag: 10 s, noise: 0.1 K }
  PT1: { measures: membrane.permeate_pressure, noise: 0.2 kPa }
  PT2: { measures: compressor.discharge_pressure, noise: 0.2 kPa }
  FT1: { measures: distillate.rate, lag: 10 s, noise: 0.5 kg/h }
  TT2: { measures: compressor.outlet_temperature, lag: 10 s, noise: 0.3 K }
  JT1: { measures: plant.power, noise: 0.05 kW }
  JT2: { measures: site.power_limit }

rules:                               # for the baseline; the loop stays in manual otherwise
  - { when: temperature_loop.mode == auto and PT2.value > 1.25 * PT1.value, every: 2 min, run: revacuumize }

excite:
  site.power_limit: { aprbs: [6 kW, 22 kW], hold: [5 min, 15 min], moves_every: 1 min }
  leak.rate: { aprbs: [0 kg/h, 0.2 kg/h], hold: [5 min, 20 min] }
