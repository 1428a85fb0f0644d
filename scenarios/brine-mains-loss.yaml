format: 1
title: The brine plant loses the mains for 5 min, and is started again
plant: vmd-mvr-brine
duration: 100 min

parameters: { tank.initial_temperature: temperature_loop.setpoint }

timeline:
  - { at: 0 s, run: startup }
  - { at: 50 min, set: { plant.mains: false } }
  - { at: 55 min, set: { plant.mains: true } }
  - { at: 60 min, run: startup }

expect:
  - { at: 59 min, that: plant.power == 0 kW }
  - { at: 100 min, that: plant.distillate_rate > 0.1 kg/h }
