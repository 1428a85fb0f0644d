format: 1
title: The MVR evaporator goes down to about half its load
plant: mvr-evaporator
duration: 4 h

timeline:
  - { at: 0 s, run: startup }
  - { at: 2 h, ramp: { compressor.speed: 75 % }, over: 20 min }

record: { every: 10 s }

expect:
  - { at: 2 h, that: distillate.rate > 7500 kg/h }
  - { always: compressor.surge_margin > 5 %, from: 90 min }
  - { at: 4 h, that: distillate.rate < 5250 kg/h }
