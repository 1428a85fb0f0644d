format: 1
title: The cheapest cleaning policy on reverse-osmosis brine
scenario: clean-at-a-cost

minimize: plant.specific_cost

vary:
  policy.clean_above: [3 %, 60 %]
  recipe.acid_time: [15 min, 120 min]

subject_to:
  - { always: distillate.conductivity < 300 uS/cm }

runs: 100
seed: 1
