plant: jacketed-tank.yaml
duration: 1 h
timeline: [{ at: 0 s, set: { jacket.power: 4 kW } }]
