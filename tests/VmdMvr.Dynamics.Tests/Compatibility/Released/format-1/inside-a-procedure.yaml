plant: vmd-ro-brine
duration: 6 h
step: 1 min
parameters: { tank.initial_temperature: 80 degC }
timeline:
  - { at: 0 s, run: startup }
  - { at: 30 min, run: clean }
  - { at: 80 min, snapshot: inside-a-procedure }
record: { every: 15 min, tags: [cleaning.step, cleaning.water_total, vent.opening, feed_pump.speed] }
