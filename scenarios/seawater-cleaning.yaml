format: 1
title: The seawater train cleans its banks in turn, and goes on producing
plant: vmd-mvr-seawater
duration: 10 h

parameters: { bank1.blockage: 30 %, bank2.blockage: 30 %, bank3.blockage: 30 % }

timeline:
  - { at: 0 s, run: startup }
  - { at: 2 h, run: clean }

record: { every: 10 s }

expect:
  - { always: distillate.rate > 300 kg/h, from: 2 h }
  - { at: 10 h, that: bank1.blockage < 10 % and bank3.blockage < 10 % }
