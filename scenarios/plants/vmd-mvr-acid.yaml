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

equations:
  # The waits, thresholds and ramp times of the procedures.
  recipe:
    estimated:
      heating_margin: { value: 0.5 K, range: [0 K, 100 K], meaning: how far under its setpoint the heating-up ends }
      boil_off_limit: { value: 0.1 kg/h, range: [0 kg/h, 100 kg/h], meaning: boiling in the tank that also ends the heating-up }
      pump_down_pressure: { value: 40 kPa, range: [0 kPa, 110 kPa], meaning: pressure at which the pump-down ends }
      residual_air_pressure: { value: 10 kPa, range: [0 kPa, 110 kPa], meaning: partial pressure of air that also ends the pump-down }
      pump_down_timeout: { value: 30 min, range: [0 s, 1 d], meaning: longest pump-down before a shut-down }
      circulation_time: { value: 1 min, range: [0 s, 1 d], meaning: from starting the feed pump to the next step }
      sweep_time: { value: 4 min, range: [0 s, 1 d], meaning: vapor sweeps the air out before the compressor starts }
      ramp_time: { value: 2 min, range: [0 s, 1 d], meaning: the compressor's ramp to normal speed }
      purge_time: { value: 5 min, range: [0 s, 1 d], meaning: the vacuum pump runs on after that ramp }
      revacuumize_time: { value: 2 min, range: [0 s, 1 d], meaning: the vacuum pump runs to remove leaked air }
      ramp_down_time: { value: 2 min, range: [0 s, 1 d], meaning: the compressor's ramp to a stop }
      venting_time: { value: 5 min, range: [0 s, 1 d], meaning: from opening the vent to stopping the circulation }
      drain_time: { value: 10 min, range: [0 s, 1 d], meaning: draining before a cleaning }
      flush_time: { value: 15 min, range: [0 s, 1 d], meaning: the flush before the acid }
      acid_time: { value: 60 min, range: [0 s, 1 d], meaning: the acid wash }
      first_rinse_time: { value: 10 min, range: [0 s, 1 d], meaning: the rinse between the two washes }
      alkali_time: { value: 40 min, range: [0 s, 1 d], meaning: the alkali wash }
      rinse_time: { value: 15 min, range: [0 s, 1 d], meaning: the last rinse }
      drying_time: { value: 90 min, range: [0 s, 1 d], meaning: drying the membrane }
      replacement_time: { value: 3 h, range: [0 s, 1 d], meaning: draining and changing the membrane }

procedures:
  startup:
    - cancel: [shutdown, clean, replace_membrane]
    - set: { cleaning.step: off, vent.opening: 0 % }
    # The loop's sensor sees the tank only once the feed circulates, so the tank is heated in manual.
    - set: { temperature_loop.mode: manual, temperature_loop.output: 100 % }
    - wait: tank.temperature >= temperature_loop.setpoint - recipe.heating_margin or tank.boil_off > recipe.boil_off_limit
    - set: { temperature_loop.output: 0 % }
    # Pump down first: hot feed in the module would hold the pressure at its vapor pressure.
    # On a warm restart it does, and then the air is what counts.
    - set: { vacuum_pump.on: true }
    - wait: membrane.permeate_pressure < recipe.pump_down_pressure or permeate_space.air_pressure < recipe.residual_air_pressure
      timeout: recipe.pump_down_timeout
      otherwise: shutdown
    - set: { feed_pump.speed: feed_pump.normal_speed, temperature_loop.output: 100 % }
    - wait: recipe.circulation_time
    - set: { temperature_loop.mode: auto }
    # Vapor from the membrane now sweeps the air out.
    - wait: recipe.sweep_time
    - ramp: { compressor.frequency: compressor.normal_frequency }
      over: recipe.ramp_time
    - wait: recipe.purge_time
    - set: { vacuum_pump.on: false }

  revacuumize:
    - { wait: vent.opening < 100 %, timeout: 0 s }   # not once the plant is shut down
    - set: { vacuum_pump.on: true }
    - wait: recipe.revacuumize_time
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
      over: recipe.ramp_down_time
    # Break the vacuum before the feed stops, so that none is drawn into the pores.
    - set: { vent.opening: 100 % }
    - wait: recipe.venting_time
    - set: { feed_pump.speed: 0 % }

  clean:
    - cancel: shutdown
    - run: halt
    - set: { cleaning.step: drain }
    - wait: recipe.drain_time
    - set: { cleaning.step: flush }
    - wait: recipe.flush_time
    - set: { cleaning.step: acid }
    - wait: recipe.acid_time
    - set: { cleaning.step: rinse }
    - wait: recipe.first_rinse_time
    - set: { cleaning.step: alkali }
    - wait: recipe.alkali_time
    - set: { cleaning.step: rinse }
    - wait: recipe.rinse_time
    - set: { cleaning.step: dry }
    - wait: recipe.drying_time
    - run: startup

  replace_membrane:
    - cancel: [shutdown, clean]
    - run: halt
    - set: { cleaning.step: drain }
    - wait: recipe.replacement_time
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
