format: 1
title: VMD-MVR pilot on sulfuric acid
source: Si et al. 2022
solution: sulfuric_acid

# The paper gives no volumes, wall masses or leak rate, so the times of a start-up rest on estimates.
# "Calibrated" values are adjusted to its measured point: 5 wt%, 353 K, 1.6 m/s, 40 Hz.
units:
  tank:
    kind: tank
    published: { initial_mass_fraction: 5 % }
    estimated:
      initial_mass: 500 kg
      initial_temperature: ambient.temperature
      capacity: 800 kg
      elevation: 1 m
      height: 1.2 m
      wall_heat_capacity: 30 kJ/K
      heat_loss: 15 W/K

  heater:
    kind: heater
    connect: { heats: tank }
    estimated: { rated_power: 18 kW }

  makeup:
    kind: makeup
    connect: { to: tank }
    estimated:
      largest_rate: 120 kg/h
      held_mass: tank.initial_mass
      temperature: ambient.temperature
      mass_fraction: tank.initial_mass_fraction

  feed_pump:
    kind: pump
    connect: { from: tank, through: [condenser, membrane], to: tank }
    estimated: { rated_flow: 21.2 m3/h, rated_head: 20.5 m, elevation: 0 m }
    calibrated:
      piping_head: 15.1 m            # for 5.9 kg/s, from the module's heat balance in Table 5
      efficiency: 62 %               # for 2.2 kW

  condenser:
    kind: condenser
    connect: { shell: condenser_shell }
    published: { area: 4 m2 }
    estimated:
      liquid_volume: 15 L
      channel_diameter: 16 mm
      flow_area: 50 cm2
      wall_heat_capacity: 60 kJ/K
      housing_heat_capacity: 5 kJ/K
    calibrated:
      wall_resistance: 1.5e-4 m2 K/W # for 51.5 kPa at the compressor's outlet

  membrane:
    kind: membrane_module
    connect: { permeate: permeate_space }
    published: { area: 20 m2, geometry: tubular, pore_diameter: 0.2 um, porosity: 80 % }
    estimated:
      liquid_volume: 30 L
      channel_diameter: 6 mm
      flow_area: 36.8 cm2            # 1.6 m/s at full speed
      tortuosity: 1.8
      thickness: 80 um               # with the tortuosity, the permeance of Table 5
    calibrated:
      heat_loss: 100 W/K             # for the 5.6 kW of Table 5, and so the outlet temperature
      defects: 0.0032 %              # for 94 uS/cm

  permeate_space:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 0.1 m3 }

  compressor:
    kind: compressor
    connect: { from: permeate_space, to: condenser_shell }
    published: { normal_frequency: 40 Hz, no_load_frequency: 40 Hz }
    estimated:
      slip_area: 0.45 cm2            # a volumetric efficiency near 80 %, for the 76 % isentropic of Table 7
      relief_rise: 25 kPa
      spray_effectiveness: 95 %
    calibrated:
      displacement: 1.13 L           # for 1.70 kg/(m2 h)
      no_load_power: 2.33 kW         # for 2.75 kW

  condenser_shell:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 0.1 m3 }

  vacuum_pump:
    kind: vacuum_pump
    connect: { from: condenser_shell }
    published: { rated_power: 0.81 kW }
    estimated: { capacity: 27 m3/h, ultimate_pressure: 3.3 kPa }

  leak:
    kind: leak
    connect: { to: permeate_space }
    estimated: { rate: 0.002 kg/h }

  vent:
    kind: gas_valve
    connect: { from: ambient, to: permeate_space }
    estimated: { area: 0.2 cm2, stroke_time: 10 s }

  cleaning:
    kind: cleaning_skid
    connect: { cleans: [membrane, condenser] }
    estimated: { flush_flow: 900 kg/h, wash_flow: 150 kg/h, rated_power: 0.5 kW }

  distillate:
    kind: receiver

loops:
  temperature_loop:
    measures: membrane.inlet_temperature
    drives: heater.duty
    published: { setpoint: 353 K }
    estimated: { gain: 90 %/K, integral_time: 400 s }

# The paper gives no safeguards, so all their limits are estimates.
alarms:
  high_conductivity: { when: distillate.conductivity > 300 uS/cm, dead_band: 30 uS/cm, delay: 1 min }
  level_warning: { when: tank.level < 10 %, dead_band: 1 %, delay: 10 s }
  air_in_condenser: { when: condenser.air_fraction > 25 % and compressor.frequency >= compressor.normal_frequency, dead_band: 5 %, delay: 1 min }

interlocks:
  emergency_stop:
    holds: { heater.duty: 0 %, feed_pump.speed: 0 %, vacuum_pump.on: false, compressor.frequency: 0 Hz }
  dry_heater:
    when: tank.mass < heater.covered_above and heater.duty > 0 %
    delay: 5 s
    holds: { heater.duty: 0 % }
  low_level:
    when: tank.level < 1 % and feed_pump.speed > 0 %
    delay: 5 s
    holds: { heater.duty: 0 %, feed_pump.speed: 0 %, vacuum_pump.on: false, compressor.frequency: 0 Hz }
  high_discharge_temperature:
    when: compressor.outlet_temperature > 160 degC
    delay: 5 s
    holds: { compressor.frequency: 0 Hz }
  high_pressure_ratio:
    when: compressor.pressure_ratio > 1.8 and compressor.frequency > 15 Hz
    delay: 1 min
    holds: { compressor.frequency: 0 Hz }

permissives:
  feed_pump_start: { starts: feed_pump.speed, needs: tank.level > 1 % }
  compressor_start: { starts: compressor.frequency, needs: compressor.casing_temperature < 140 degC }

procedures:
  startup:
    - cancel: [shutdown, clean, replace_membrane]
    - set: { cleaning.step: off, vent.opening: 0 % }
    # The loop's sensor sees the tank only once the feed circulates, so the tank is heated in manual.
    - set: { temperature_loop.mode: manual, temperature_loop.output: 100 % }
    - wait: tank.temperature >= temperature_loop.setpoint - 0.5 K or tank.boil_off > 0.1 kg/h
    - set: { temperature_loop.output: 0 % }
    # Pump down first: hot feed in the module would hold the pressure at its vapor pressure.
    # On a warm restart it does, and then the air is what counts.
    - set: { vacuum_pump.on: true }
    - wait: membrane.permeate_pressure < 40 kPa or permeate_space.air_pressure < 10 kPa
      timeout: 30 min
      otherwise: shutdown
    - set: { feed_pump.speed: feed_pump.normal_speed, temperature_loop.output: 100 % }
    - wait: 1 min
    - set: { temperature_loop.mode: auto }
    # Vapor from the membrane now sweeps the air out.
    - wait: 4 min
    - ramp: { compressor.frequency: compressor.normal_frequency }
      over: 2 min
    - wait: 5 min
    - set: { vacuum_pump.on: false }

  revacuumize:
    - { wait: vent.opening < 100 %, timeout: 0 s }   # not once the plant is shut down
    - set: { vacuum_pump.on: true }
    - wait: 2 min
    - set: { vacuum_pump.on: false }

  shutdown:
    - cancel: [clean, replace_membrane]
    - set: { makeup.on: false, cleaning.step: off }
    - run: halt

  # Stops the plant, and leaves the make-up as it is for the restart.
  halt:
    - cancel: [startup, revacuumize]
    - set: { temperature_loop.mode: manual, temperature_loop.output: 0 %, vacuum_pump.on: false }
    - ramp: { compressor.frequency: 0 Hz }
      over: 2 min
    # Break the vacuum before the feed stops, so that none is drawn into the pores.
    - set: { vent.opening: 100 % }
    - wait: 5 min
    - set: { feed_pump.speed: 0 % }

  clean:
    - cancel: shutdown
    - run: halt
    - set: { cleaning.step: drain }
    - wait: 10 min
    - set: { cleaning.step: flush }
    - wait: 15 min
    - set: { cleaning.step: acid }
    - wait: 60 min
    - set: { cleaning.step: rinse }
    - wait: 10 min
    - set: { cleaning.step: alkali }
    - wait: 40 min
    - set: { cleaning.step: rinse }
    - wait: 15 min
    - set: { cleaning.step: dry }
    - wait: 90 min
    - run: startup

  replace_membrane:
    - cancel: [shutdown, clean]
    - run: halt
    - set: { cleaning.step: drain }
    - wait: 3 h
    - set: { membrane.blockage: 0 %, membrane.wetting: 0 % }
    - run: startup

stabilization:
  within: { membrane.flux: 2 %, membrane.inlet_temperature: 0.25 K, plant.power: 3 % }
  for: 10 min
  while: distillate.rate > 1 kg/h and compressor.frequency > 0 Hz

key_figures: [membrane.flux, distillate.rate, plant.compressor_specific_energy, plant.specific_energy]

trends:
  - [tank.temperature, membrane.inlet_temperature, temperature_loop.setpoint]
  - [membrane.permeate_pressure, compressor.discharge_pressure]
  - [condenser.air_fraction]
  - [membrane.flux]
  - [heater.power, compressor.power, feed_pump.power, vacuum_pump.power]
  - [tank.mass_fraction]
  - [distillate.total]
