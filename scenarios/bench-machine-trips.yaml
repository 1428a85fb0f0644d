format: 1
title: Each machine of the bench unit trips in turn, and is started again
plant: vmd-bench
duration: 140 min

parameters: { tank.initial_temperature: temperature_loop.setpoint }

# Each stands for a motor's own protection, and is tripped by hand.
interlocks:
  feed_pump_trip: { holds: { feed_pump.speed: 0 % } }
  heater_trip: { holds: { heater.duty: 0 % } }
  vacuum_pump_trip: { holds: { vacuum_pump.on: false } }

timeline:
  - { at: 0 s, run: startup }
  - { at: 50 min, set: { feed_pump_trip.trip: true } }
  - { at: 55 min, set: { feed_pump_trip.reset: true } }
  - { at: 56 min, set: { feed_pump.speed: feed_pump.normal_speed } }
  - { at: 80 min, set: { heater_trip.trip: true } }
  - { at: 85 min, set: { heater_trip.reset: true } }
  - { at: 86 min, set: { temperature_loop.mode: auto } }
  - { at: 110 min, set: { vacuum_pump_trip.trip: true } }
  - { at: 115 min, set: { vacuum_pump_trip.reset: true } }
  - { at: 116 min, set: { vacuum_pump.on: true } }

expect:
  - { at: 51 min, that: feed_pump.power == 0 kW }
  - { at: 81 min, that: heater.power == 0 kW }
  - { at: 111 min, that: vacuum_pump.power == 0 kW }
  - { at: 140 min, that: distillate.rate > 1 kg/h }
