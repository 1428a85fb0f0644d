format: 1
name: lithium_chloride
title: Aqueous lithium chloride, a liquid desiccant, to 45 wt%

range: { mass_fraction: 45 %, temperature: [20 degC, 100 degC] }

water_activity:
  source: worked out from Conde 2004
  table: |
    mass fraction [%], temperature [degC], water activity
    5, 20, 0.9583
    10, 20, 0.8814
    15, 20, 0.7937
    20, 20, 0.6881
    25, 20, 0.5583
    32, 20, 0.3614
    38, 20, 0.2192
    45, 20, 0.1100
    5, 60, 0.9584
    10, 60, 0.8820
    15, 60, 0.7978
    20, 60, 0.7018
    25, 60, 0.5858
    32, 60, 0.4036
    38, 60, 0.2643
    45, 60, 0.1510
    5, 100, 0.9584
    10, 100, 0.8826
    15, 100, 0.8020
    20, 100, 0.7155
    25, 100, 0.6133
    32, 100, 0.4458
    38, 100, 0.3095
    45, 100, 0.1919

heat_capacity:
  source: worked out from Conde 2004, at 50 degC
  table: |
    mass fraction [%], heat capacity [J/(kg K)]
    10, 3712
    20, 3333
    32, 3002
    45, 2709

density:
  source: worked out from Conde 2004
  table: |
    mass fraction [%], temperature [degC], density [kg/m3]
    10, 20, 1054.4
    20, 20, 1115.6
    32, 20, 1195.4
    45, 20, 1291.9
    10, 80, 1026.7
    20, 80, 1086.3
    32, 80, 1164.0
    45, 80, 1257.9

viscosity:
  source: worked out from Conde 2004
  table: |
    mass fraction [%], temperature [degC], viscosity [mPa s]
    10, 20, 1.401
    20, 20, 2.203
    28, 20, 3.550
    36, 20, 6.577
    45, 20, 16.990
    10, 60, 0.638
    20, 60, 0.974
    28, 60, 1.515
    36, 60, 2.673
    45, 60, 6.357
    10, 100, 0.379
    20, 100, 0.565
    28, 100, 0.856
    36, 100, 1.453
    45, 100, 3.238

solubility:
  source: estimated, after the CRC table; the crystals are hydrates, and are taken as the dry salt
  crystal_density: 2070 kg/m3
  table: |
    temperature [degC], solubility [%]
    20, 45.3
    40, 47.3
    60, 49.8
    80, 53.0
    100, 56.3

solute:
  source: the ions' limiting values, and Conde 2004 for the thermal conductivity
  molar_mass: 42.394 g/mol
  diffusivity: 1.37e-9 m2/s
  thermal_conductivity_loss: 0.33
  molar_conductivity: [115, 87, 1.3]
