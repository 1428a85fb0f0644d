format: 1
title: The acid pilot with labeled faults, for fault detection
scenario: acid-point
duration: 2 h
episodes: 200
seed: 2

design: latin_hypercube
vary:
  tank.initial_mass_fraction: { uniform: [2.5 %, 10 %] }
  compressor.normal_frequency: { uniform: [35 Hz, 45 Hz] }

excite:
  ambient.temperature: { noise: [15 degC, 30 degC], lag: 30 min }

sensors:
  FT1: { measures: membrane.flux, lag: 5 s, noise: 0.01 kg/(m2 h) }
  TT1: { measures: membrane.inlet_temperature, lag: 5 s, noise: 0.05 K }
  PT1: { measures: compressor.discharge_pressure, noise: 0.05 kPa }
  CT1: { measures: distillate.conductivity, lag: 20 s, noise: 2 uS/cm }

events:
  air_leak:
    { probability: 25 %, at: [30 min, 100 min], set: { leak.rate: { log_uniform: [0.02 kg/h, 0.2 kg/h] } } }
  fouled_condenser:
    { probability: 25 %, at: [30 min, 90 min], ramp: { condenser.fouling_resistance: { uniform: [1e-4 m2 K/W, 5e-4 m2 K/W] } }, over: [10 min, 30 min] }
  wetted_membrane:
    { probability: 25 %, at: [30 min, 100 min], set: { membrane.wetting: { log_uniform: [0.005 %, 0.1 %] } } }
  faulty_sensor:
    { probability: 25 %, at: [30 min, 100 min], for: [5 min, 20 min], set: { TT1.fault: { choice: [stuck, spikes, offset] }, TT1.fault_size: 1 K } }

record:
  every: 10 s
  from: 15 min                       # the end of the start-up
  tags: [FT1.value, TT1.value, PT1.value, CT1.value, compressor.frequency, compressor.power, heater.power, leak.rate, condenser.fouling_resistance, membrane.wetting, TT1.fault]

# The last four tags are the causes of the faults, so they are truth and no features.
roles:
  measurement: [compressor.power, heater.power]
