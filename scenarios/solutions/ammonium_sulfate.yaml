format: 1
name: ammonium_sulfate
title: Aqueous ammonium sulfate, to saturation

# Density and viscosity have the narrowest data. The solution saturates at 46 wt% at their end.
range: { mass_fraction: 47 %, temperature: [15 degC, 55 degC] }

water_activity:
  source: fitted to Tang and Munkelwitz 1994 at 25 degC, and taken as the same at other temperatures
  coefficients: [-0.2612684, 0.1304351, -1.643457]

heat_capacity:
  source: Lin et al. 2020, Eq. 7
  coefficients: [-2488]

density:
  source: Laliberté 2009, from 15 to 55 degC
  coefficients: [618.2407507, 966.1281161, 0.6027062025, 0.001627902679, 667.5734206]

viscosity:
  source: Laliberté 2009, from 15 to 55 degC
  coefficients: [11.96842221, 2.605921453, 1.908301282, 0.007312916012, 141.4593406, 6.778378486]

solubility:
  source: fitted to the CRC table at every 20 K, from 0 to 100 degC
  crystal_density: 1770 kg/m3
  coefficients: [0.4127143, 8.171429e-4, 1.071429e-6]

solute:
  source: fitted to the CRC table and the ions' limiting values; the thermal conductivity is estimated
  molar_mass: 132.14 g/mol
  diffusivity: 1.54e-9 m2/s
  thermal_conductivity_loss: 0.3
  molar_conductivity: [307, 620, 2.85]
