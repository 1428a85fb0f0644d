format: 1
name: seawater
title: Seawater and its brine, to 120 g/kg

# The sea salt is one solute. For its carbonate and gypsum, give a module its calcium_share and the like.
range: { mass_fraction: 12 %, temperature: [10 degC, 120 degC] }

boiling_point_elevation:
  source: worked out from Sharqawy, Lienhard and Zubair 2010
  table: |
    salinity [g/kg], temperature [degC], boiling point elevation [K]
    20, 20, 0.163
    40, 20, 0.344
    80, 20, 0.764
    120, 20, 1.258
    20, 60, 0.219
    40, 60, 0.464
    80, 60, 1.035
    120, 60, 1.711
    20, 115, 0.311
    40, 115, 0.657
    80, 115, 1.456
    120, 115, 2.397

heat_capacity:
  source: worked out from Sharqawy, Lienhard and Zubair 2010, at 60 degC
  table: |
    salinity [g/kg], heat capacity [J/(kg K)]
    20, 4085
    40, 3991
    80, 3814
    120, 3652

density:
  source: worked out from Sharqawy, Lienhard and Zubair 2010
  table: |
    salinity [g/kg], temperature [degC], density [kg/m3]
    20, 20, 1013.4
    40, 20, 1028.8
    80, 20, 1059.5
    120, 20, 1090.2
    20, 60, 997.9
    40, 60, 1012.6
    80, 60, 1042.1
    120, 60, 1071.5
    20, 115, 961.9
    40, 115, 976.9
    80, 115, 1006.8
    120, 115, 1036.6

viscosity:
  source: worked out from Sharqawy, Lienhard and Zubair 2010
  table: |
    salinity [g/kg], temperature [degC], viscosity [mPa s]
    20, 20, 1.0425
    40, 20, 1.0887
    80, 20, 1.1969
    120, 20, 1.3264
    20, 60, 0.4896
    40, 60, 0.5148
    80, 60, 0.5710
    120, 60, 0.6349
    20, 115, 0.2561
    40, 115, 0.2703
    80, 115, 0.3018
    120, 115, 0.3376

solubility:
  source: that of sodium chloride in the CRC table, as an estimate
  crystal_density: 2170 kg/m3
  table: |
    temperature [degC], solubility [%]
    20, 26.4
    60, 27.0
    100, 28.0

# What is left out here is as for sodium chloride.
solute:
  source: estimated from the MIT seawater tables
  thermal_conductivity_loss: 0.05
