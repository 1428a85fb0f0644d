format: 1
title: The compressor of the MVR evaporator trips, and is started again
plant: mvr-evaporator
duration: 4 h

timeline:
  - { at: 0 s, run: startup }
  - { at: 2 h, set: { compressor_trip.trip: true } }
  - { at: 140 min, set: { compressor_trip.reset: true } }
  - { at: 141 min, run: startup }

rules:
  - { when: compressor_trip.tripped, run: standby }

record: { every: 10 s }

expect:
  - { at: 121 min, that: compressor.power == 0 kW }
  - { at: 4 h, that: distillate.rate > 7500 kg/h }
