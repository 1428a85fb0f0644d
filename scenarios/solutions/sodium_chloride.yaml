format: 1
name: sodium_chloride
title: Aqueous sodium chloride, to saturation

range: { mass_fraction: 29 %, temperature: [0 degC, 100 degC] }

water_activity:
  source: fitted to Pitzer, Peiper and Busey 1984 at 25, 60 and 100 degC
  coefficients: [-0.5633349, -0.5202882, -5.258612]

heat_of_mixing:
  source: the same fit
  coefficients: [-288658, 433964.3]

heat_capacity:
  source: fitted to Laliberté 2009 at 60 degC
  coefficients: [-4811, 5153.9]

density:
  source: Laliberté 2009, to 140 degC
  coefficients: [-0.003241122237, 0.06363543359, 1.013713995, 0.01459510152, 3317.348544]

viscosity:
  source: Laliberté 2009, to 140 degC
  coefficients: [16.22178863, 1.322930868, 1.484859850, 0.007469125597, 30.78020075, 2.058268523]

solubility:
  source: fitted to the CRC table at every 20 K, from 0 to 100 degC
  crystal_density: 2170 kg/m3
  coefficients: [0.2627357, 4.703571e-5, 1.3125e-6]

solute:
  source: after Yusufova et al. 1975, McCleskey 2011 and the ions' limiting values
  molar_mass: 58.443 g/mol
  diffusivity: 1.61e-9 m2/s
  thermal_conductivity_loss: 0.18
  molar_conductivity: [127.5, 93.1, 1.3]
