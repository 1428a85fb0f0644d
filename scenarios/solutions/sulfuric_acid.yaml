format: 1
name: sulfuric_acid
title: Aqueous sulfuric acid, to 78 wt%

range: { mass_fraction: 78 %, temperature: [0 degC, 77 degC] }

water_activity:
  source: fitted to Zeleznik 1991, from 15 to 77 degC
  coefficients: [-0.3725039, 0.05023443, -7.743443, 2.036857, 8.61409, -18.1565]

heat_of_mixing:
  source: the same fit
  coefficients: [298481.6, -306482.3, 767439.4, 63706.73]

heat_capacity:
  source: fitted to Laliberté 2009 at 50 degC
  coefficients: [-3708.1, -256.5, 1400.8]

density:
  source: Laliberté 2009, to 75 degC
  coefficients: [70.83951523, 142.3526939, 0.6877945962, 0.006492996832, 1667.238646]

viscosity:
  source: Laliberté 2009, to 75 degC
  coefficients: [7.776994775, 1.234430568, 1.916433926, 0.005636315369, 46.00653935, 2.830719653]

solute:
  source: Magomedov 2001 and McCleskey 2011; the diffusivity is estimated
  molar_mass: 98.079 g/mol
  diffusivity: 1.9e-9 m2/s
  thermal_conductivity_loss: 0.305
  molar_conductivity: [912.8, 7021, 11.5]
