format: 1
title: The cheapest cleaning policy on reverse-osmosis brine
scenario: clean-at-a-cost

minimize: plant.specific_cost

vary:
  policy.clean_above: [3 %, 60 %]

subject_to:
  - { always: distillate.conductivity < 300 uS/cm }

runs: 30
seed: 1
