title: The acid pilot's module alone, at an imposed permeate pressure
extends: vmd-mvr-acid

# A huge tank holds the feed's temperature and strength, and a huge vacuum pump holds the pressure.
# The compressor stands still, and the condenser gives the feed no heat.
units:
  tank: { estimated: { initial_mass: 500000 kg, capacity: 800000 kg, initial_temperature: 353 K } }
  condenser: { calibrated: { wall_resistance: 0.1 m2 K/W } }
  vacuum_pump: { connect: { from: permeate_space }, estimated: { capacity: 100000 m3/h, regulated_pressure: 40 kPa } }
