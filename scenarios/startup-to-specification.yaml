format: 1
title: Cold start of the VMD-MVR pilot, until its distillate has met the specification for 10 min
plant: vmd-mvr-acid
duration: 150 min
step: 2 s

# An estimate.
prices: { electricity: 0.15 EUR/kWh }

timeline:
  - { at: 0 s, run: startup }

rules:
  - when: distillate.rate > 30 kg/h and distillate.conductivity < 150 uS/cm
    for: 10 min
    stop: at specification
