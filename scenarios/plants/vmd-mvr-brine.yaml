format: 1
title: VMD-MVR on sodium chloride brine, with hollow fibers
source: Si et al. 2019
solution: sodium_chloride

# The paper is a model study with no rig. All but the module is an estimate, sized for its point:
# 12 wt%, 10 kg/(m2 h), 40 kPa behind the membrane, 1.0 m/s, and 4 K in the condenser.
units:
  tank:
    kind: tank
    published: { initial_mass_fraction: 12 % }
    estimated:
      initial_mass: 500 kg
      initial_temperature: ambient.temperature
      capacity: 800 kg
      elevation: 1 m
      height: 1.2 m
      heat_loss: 20 W/K

  heater:
    kind: heater
    connect: { heats: tank }
    estimated: { rated_power: 24 kW }

  makeup:
    kind: makeup
    connect: { to: tank }
    estimated:
      largest_rate: 200 kg/h
      held_mass: tank.initial_mass
      temperature: ambient.temperature
      mass_fraction: tank.initial_mass_fraction

  feed_pump:
    kind: pump
    connect: { from: tank, through: [condenser, membrane], to: tank }
    estimated: { rated_flow: 8 m3/h, rated_head: 11 m, piping_head: 8.6 m, normal_speed: 78 %, elevation: 0 m }

  condenser:
    kind: condenser
    connect: { shell: condenser_shell }
    estimated:
      area: 1.6 m2
      liquid_volume: 8 L
      channel_diameter: 16 mm
      flow_area: 16 cm2
      wall_heat_capacity: 15 kJ/K
      housing_heat_capacity: 3 kJ/K

  membrane:
    kind: membrane_module
    connect: { permeate: permeate_space }
    published:
      area: 3.1 m2
      geometry: hollow_fiber
      channel_diameter: 1.8 mm
      flow_area: 17.4 cm2            # 684 fibers
      thickness: 0.4 mm
      pore_diameter: 0.2 um
      porosity: 80 %
    estimated:
      tortuosity: 1.8                # (2 - porosity)^2 / porosity
      liquid_volume: 8 L
      housing_heat_capacity: 5 kJ/K
      heat_loss: 25 W/K
      defects: 0.02 %

  permeate_space:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 0.1 m3 }

  compressor:
    kind: compressor
    connect: { from: permeate_space, to: condenser_shell }
    published: { drive_efficiency: 80 % }
    estimated:
      displacement: 0.78 L
      slip_area: 0.09 cm2            # 76 % isentropic efficiency at that point
      no_load_power: 0 kW
      normal_frequency: 50 Hz
      relief_rise: 45 kPa
      spray_effectiveness: 95 %

  condenser_shell:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 0.1 m3 }

  vacuum_pump:
    kind: vacuum_pump
    connect: { from: condenser_shell }
    estimated: { capacity: 27 m3/h, ultimate_pressure: 3.3 kPa, rated_power: 0.81 kW }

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
    estimated: { flush_flow: 400 kg/h, wash_flow: 60 kg/h, rated_power: 0.3 kW }

  distillate:
    kind: receiver

loops:
  temperature_loop:
    measures: membrane.inlet_temperature
    drives: heater.duty
    estimated: { setpoint: 85 degC, gain: 50 %/K, integral_time: 400 s }

# The paper gives no safeguards, so all their limits are estimates.
alarms:
  high_conductivity: { when: distillate.conductivity > 500 uS/cm, dead_band: 50 uS/cm, delay: 1 min }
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
    when: compressor.outlet_temperature > 190 degC   # about what its highest pressure ratio gives
    delay: 5 s
    holds: { compressor.frequency: 0 Hz }
  high_pressure_ratio:
    when: compressor.pressure_ratio > 2.5 and compressor.frequency > 15 Hz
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
      pump_down_pressure: { value: 35 kPa, range: [0 kPa, 110 kPa], meaning: pressure at which the pump-down ends }
      residual_air_pressure: { value: 10 kPa, range: [0 kPa, 110 kPa], meaning: partial pressure of air that also ends the pump-down }
      pump_down_timeout: { value: 30 min, range: [0 s, 1 d], meaning: longest pump-down before a shut-down }
      circulation_time: { value: 1 min, range: [0 s, 1 d], meaning: from starting the feed pump to the next step }
      ramp_time: { value: 3 min, range: [0 s, 1 d], meaning: the compressor's ramp to normal speed }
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
    - set: { cleaning.step: off, vent.opening: 0 %, temperature_loop.mode: manual, temperature_loop.output: 100 % }
    - wait: tank.temperature >= temperature_loop.setpoint - recipe.heating_margin or tank.boil_off > recipe.boil_off_limit
    # This compressor is tight, so it turns slowly to pass the module's air on to the vacuum pump.
    - set: { temperature_loop.output: 0 %, vacuum_pump.on: true, compressor.frequency: 10 Hz }
    - wait: membrane.permeate_pressure < recipe.pump_down_pressure or permeate_space.air_pressure < recipe.residual_air_pressure
      timeout: recipe.pump_down_timeout
      otherwise: shutdown
    - set: { feed_pump.speed: feed_pump.normal_speed, temperature_loop.output: 100 % }
    - wait: recipe.circulation_time
    - set: { temperature_loop.mode: auto }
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
  - [membrane.flux]
  - [heater.power, compressor.power, feed_pump.power, vacuum_pump.power]
  - [tank.mass_fraction, tank.solids_fraction]
  - [distillate.total]
