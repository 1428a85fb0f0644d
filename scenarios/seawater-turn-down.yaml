format: 1
title: The seawater train goes down to about half its load
plant: vmd-mvr-seawater
duration: 4 h

timeline:
  - { at: 0 s, run: startup }
  - { at: 2 h, ramp: { compressor.frequency: 25 Hz }, over: 20 min }

record: { every: 10 s }

expect:
  - { at: 2 h, that: distillate.rate > 900 kg/h }
  - { at: 4 h, that: distillate.rate < 630 kg/h }
