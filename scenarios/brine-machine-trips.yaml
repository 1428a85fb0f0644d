format: 1
title: Each machine of the brine plant trips in turn, and is started again
plant: vmd-mvr-brine
duration: 170 min

parameters: { tank.initial_temperature: temperature_loop.setpoint }

# Each stands for a motor's own protection, and is tripped by hand.
interlocks:
  compressor_trip: { holds: { compressor.frequency: 0 Hz } }
  feed_pump_trip: { holds: { feed_pump.speed: 0 %, compressor.frequency: 0 Hz } }
  heater_trip: { holds: { heater.duty: 0 % } }
  vacuum_pump_trip: { holds: { vacuum_pump.on: false } }

timeline:
  - { at: 0 s, run: startup }
  - { at: 50 min, set: { compressor_trip.trip: true } }
  - { at: 55 min, set: { compressor_trip.reset: true } }
  - { at: 56 min, ramp: { compressor.frequency: compressor.normal_frequency }, over: 2 min }
  - { at: 80 min, set: { feed_pump_trip.trip: true } }
  - { at: 85 min, set: { feed_pump_trip.reset: true } }
  - { at: 86 min, run: startup }
  - { at: 110 min, set: { heater_trip.trip: true } }
  - { at: 115 min, set: { heater_trip.reset: true } }
  - { at: 116 min, set: { temperature_loop.mode: auto } }
  - { at: 139 min, run: revacuumize }
  - { at: 140 min, set: { vacuum_pump_trip.trip: true } }
  - { at: 145 min, set: { vacuum_pump_trip.reset: true } }
  - { at: 146 min, run: revacuumize }

expect:
  - { at: 51 min, that: compressor.power == 0 kW }
  - { at: 81 min, that: feed_pump.power == 0 kW }
  - { at: 111 min, that: heater.power == 0 kW }
  - { at: 141 min, that: vacuum_pump.power == 0 kW }
  - { at: 170 min, that: distillate.rate > 25 kg/h }
