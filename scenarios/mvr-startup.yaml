format: 1
title: Cold start and shut-down of the MVR evaporator
plant: mvr-evaporator
duration: 4 h

timeline:
  - { at: 0 s, run: startup }
  - { at: 3 h, run: shutdown }

record: { every: 10 s }

expect:
  - { at: 3 h, that: distillate.rate > 7500 kg/h }
  - { at: 4 h, that: plant.power < 0.01 kW }
