format: 1
title: Each machine of the cocurrent evaporator trips in turn, and is started again
plant: heat-pump-evaporator-cocurrent
duration: 250 min

# Each stands for a motor's own protection, and is tripped by hand.
interlocks:
  compressor_trip: { holds: { compressor.on: false } }
  pump1_trip: { holds: { pump1.speed: 0 % } }
  pump2_trip: { holds: { pump2.speed: 0 % } }
  vacuum_pump_trip: { holds: { vacuum_pump.on: false } }

timeline:
  - { at: 0 s, run: startup }
  - { at: 90 min, set: { compressor_trip.trip: true } }
  - { at: 95 min, set: { compressor_trip.reset: true } }
  - { at: 96 min, set: { compressor.on: true } }
  - { at: 130 min, set: { pump1_trip.trip: true } }
  - { at: 135 min, set: { pump1_trip.reset: true } }
  - { at: 136 min, set: { pump1.speed: 100 % } }
  - { at: 170 min, set: { pump2_trip.trip: true } }
  - { at: 175 min, set: { pump2_trip.reset: true } }
  - { at: 176 min, set: { pump2.speed: 100 % } }
  - { at: 210 min, set: { vacuum_pump_trip.trip: true } }
  - { at: 215 min, set: { vacuum_pump_trip.reset: true } }
  - { at: 216 min, set: { vacuum_pump.on: true } }

expect:
  - { at: 91 min, that: compressor.power == 0 kW }
  - { at: 131 min, that: pump1.power == 0 kW }
  - { at: 171 min, that: pump2.power == 0 kW }
  - { at: 211 min, that: vacuum_pump.power == 0 kW }
  - { at: 250 min, that: distillate.rate > 110 kg/h }
