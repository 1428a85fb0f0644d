format: 1
title: The fastest start-up of the VMD-MVR pilot
scenario: startup-to-specification

# The run ends once the specification has held for 10 min.
minimize: time - 10 min
unit: min

vary:
  recipe.heating_margin: [0 K, 30 K]
  recipe.sweep_time: [0 min, 10 min]
  recipe.ramp_time: [0.5 min, 10 min]
  recipe.purge_time: [0 min, 15 min]
  compressor.normal_frequency: [35 Hz, 50 Hz]

subject_to:
  - { at: end, that: time < 150 min }          # the scenario has stopped itself at specification
  - { at: end, that: distillate.rate > 30 kg/h }
  - { at: end, that: distillate.conductivity < 150 uS/cm }
  - { always: compressor.casing_temperature < 120 degC }
  - { always: compressor.pressure_ratio < 1.5 }

runs: 800
seed: 1
