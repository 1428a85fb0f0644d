format: 1
title: The cocurrent heat-pump evaporator loses the mains for 5 min, and is started again
plant: heat-pump-evaporator-cocurrent
duration: 140 min

timeline:
  - { at: 0 s, run: startup }
  - { at: 90 min, set: { plant.mains: false } }
  - { at: 95 min, set: { plant.mains: true } }
  - { at: 100 min, run: startup }

expect:
  - { at: 99 min, that: plant.power == 0 kW }
  - { at: 140 min, that: plant.distillate_rate > 0.1 kg/h }
