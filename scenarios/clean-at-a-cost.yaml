format: 1
title: Cleaning by condition, with what it costs
plant: vmd-ro-brine
duration: 240 d
step: 2 min

parameters: { makeup.on: true, makeup.blowdown: 10 % }

equations:
  policy:
    parameters: { clean_above: 10 % }

# All are estimates.
prices:
  electricity: 0.05 EUR/kWh
  water: 2 EUR/m3
  cooling_water: 0.02 EUR/m3
  chemicals: 2 EUR/kg
  cleaning: 100 EUR
  membrane: 500 EUR

timeline:
  - { at: 0 s, run: startup }

rules:
  - { when: membrane.blockage > policy.clean_above, for: 1 h, run: clean }
  - { when: membrane.blockage > policy.clean_above, for: 1 d, run: replace_membrane }   # once cleaning no longer helps

record: { every: 2 h }

trends:
  - [membrane.blockage]
  - [distillate.rate]
  - [plant.cost]
