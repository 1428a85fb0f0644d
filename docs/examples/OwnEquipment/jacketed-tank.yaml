solution: sodium_chloride
units:
  tank: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 200 kg } }
  jacket: { kind: jacket, connect: { heats: tank }, estimated: { conductance: 400 W/K } }
