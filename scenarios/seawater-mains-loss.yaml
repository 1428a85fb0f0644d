format: 1
title: The seawater train loses the mains for 10 min, and is started again
plant: vmd-mvr-seawater
duration: 4 h

timeline:
  - { at: 0 s, run: startup }
  - { at: 2 h, set: { plant.mains: false } }
  - { at: 130 min, set: { plant.mains: true } }
  - { at: 135 min, run: startup }

# The loops would wind their valves open while nothing flows.
rules:
  - { when: not plant.mains, run: standby }

record: { every: 10 s }

expect:
  - { at: 134 min, that: plant.power == 0 kW }
  - { at: 4 h, that: distillate.rate > 900 kg/h }
