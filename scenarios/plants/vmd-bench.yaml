format: 1
title: VMD bench unit on sea-strength brine, with a water-cooled condenser
source: Cao et al. 2014
solution: sodium_chloride

# The paper gives the membrane, the feed and the order of start-up and shut-down. The rest is estimated.
# The module has its full physics here; the scenario bench-point has the paper's simplifications.
units:
  tank:
    kind: tank
    published: { initial_mass_fraction: 3.5 % }
    estimated:
      initial_mass: 40 kg
      initial_temperature: ambient.temperature
      capacity: 60 kg
      elevation: 0.3 m
      height: 0.4 m
      wall_heat_capacity: 5 kJ/K
      heat_loss: 3 W/K

  heater:
    kind: heater
    connect: { heats: tank }
    estimated: { rated_power: 8 kW, covered_above: 4 kg }

  makeup:
    kind: makeup
    connect: { to: tank }
    published: { temperature: 25 degC }
    estimated: { largest_rate: 300 kg/h, held_mass: tank.initial_mass, mass_fraction: tank.initial_mass_fraction }

  feed_pump:
    kind: pump
    connect: { from: tank, through: [membrane], to: tank }
    published: { rated_flow: 110 L/h }
    estimated: { rated_head: 3 m, piping_head: 2.72 m, efficiency: 15 %, elevation: 0 m, required_npsh: 0.5 m }

  membrane:
    kind: membrane_module
    connect: { permeate: permeate_space }
    published:
      area: 0.25 m2
      geometry: hollow_fiber
      pore_diameter: 0.2 um          # the paper's 0.1 um is a radius
      porosity: 55 %
      thickness: 220 um
      tortuosity: 2
    estimated:
      channel_diameter: 1 mm
      flow_area: 1.6 cm2
      liquid_volume: 0.4 L
      housing_heat_capacity: 0.5 kJ/K
      heat_loss: 0.5 W/K
      defects: 0.05 %

  permeate_space:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 2 L, shell_area: 0.1 m2, shell_heat_capacity: 0.5 kJ/K, heat_loss: 0.2 W/K }

  vapor_pipe:
    kind: gas_pipe
    connect: { from: permeate_space, to: vacuum_tank }
    estimated: { area: 3 cm2 }

  condenser:
    kind: condenser
    connect: { shell: vacuum_tank }
    estimated:
      area: 1 m2
      liquid_volume: 2 L
      channel_diameter: 10 mm
      flow_area: 3 cm2
      wall_heat_capacity: 3 kJ/K
      housing_heat_capacity: 1 kJ/K

  cooling_water:
    kind: cooling_water
    connect: { through: [condenser] }
    estimated: { supply_flow: 0.8 m3/h, temperature: 20 degC }

  vacuum_tank:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 20 L, shell_area: 0.4 m2, shell_heat_capacity: 2 kJ/K, heat_loss: 1 W/K }

  vacuum_pump:
    kind: vacuum_pump
    connect: { from: vacuum_tank }
    published: { regulated_pressure: -88 kPag }
    estimated: { capacity: 4 m3/h, rated_power: 0.18 kW }

  leak:
    kind: leak
    connect: { to: vacuum_tank }
    estimated: { rate: 0.001 kg/h }

  vent:
    kind: gas_valve
    connect: { from: ambient, to: vacuum_tank }
    estimated: { area: 0.05 cm2 }

  cleaning:
    kind: cleaning_skid
    connect: { cleans: [membrane, condenser] }
    estimated: { flush_flow: 30 kg/h, wash_flow: 5 kg/h, rated_power: 0.05 kW }

  distillate:
    kind: receiver
    estimated: { pot_mass: 0.2 kg }

loops:
  temperature_loop:
    measures: membrane.inlet_temperature
    drives: heater.duty
    published: { setpoint: 65 degC }
    estimated: { gain: 15 %/K, integral_time: 400 s }

# The paper gives no safeguards, so all their limits are estimates.
alarms:
  high_conductivity: { when: distillate.conductivity > 300 uS/cm, dead_band: 30 uS/cm, delay: 1 min }
  level_warning: { when: tank.level < 10 %, dead_band: 1 %, delay: 10 s }
  poor_vacuum: { when: membrane.permeate_pressure > vacuum_pump.regulated_pressure + 10 kPa and vacuum_pump.on, dead_band: 2 kPa, delay: 10 min }

interlocks:
  emergency_stop:
    holds: { heater.duty: 0 %, feed_pump.speed: 0 %, vacuum_pump.on: false }
  dry_heater:
    when: tank.mass < heater.covered_above and heater.duty > 0 %
    delay: 5 s
    holds: { heater.duty: 0 % }
  low_level:
    when: tank.level < 1 % and feed_pump.speed > 0 %
    delay: 5 s
    holds: { heater.duty: 0 %, feed_pump.speed: 0 %, vacuum_pump.on: false }

permissives:
  feed_pump_start: { starts: feed_pump.speed, needs: tank.level > 1 % }

equations:
  # The waits, thresholds and ramp times of the procedures.
  recipe:
    estimated:
      heating_margin: { value: 2 K, range: [0 K, 100 K], meaning: how far under its setpoint the heating-up ends }
      boil_off_limit: { value: 0.1 kg/h, range: [0 kg/h, 100 kg/h], meaning: boiling in the tank that also ends the heating-up }
      circulation_time: { value: 1 min, range: [0 s, 1 d], meaning: from starting the feed pump to the next step }
      cooling_time: { value: 1 min, range: [0 s, 1 d], meaning: the cooling water runs before the vacuum pump starts }
      run_on_time: { value: 1 min, range: [0 s, 1 d], meaning: the vacuum is kept after the heat has stopped }
      venting_time: { value: 2 min, range: [0 s, 1 d], meaning: from opening the vent to stopping the circulation }
      cooling_run_on_time: { value: 1 min, range: [0 s, 1 d], meaning: the cooling water runs on after the feed pump }
      drain_time: { value: 10 min, range: [0 s, 1 d], meaning: draining before a cleaning }
      flush_time: { value: 15 min, range: [0 s, 1 d], meaning: the flush before the acid }
      acid_time: { value: 60 min, range: [0 s, 1 d], meaning: the acid wash }
      first_rinse_time: { value: 10 min, range: [0 s, 1 d], meaning: the rinse between the two washes }
      alkali_time: { value: 40 min, range: [0 s, 1 d], meaning: the alkali wash }
      rinse_time: { value: 15 min, range: [0 s, 1 d], meaning: the last rinse }
      drying_time: { value: 90 min, range: [0 s, 1 d], meaning: drying the membrane }
      replacement_time: { value: 3 h, range: [0 s, 1 d], meaning: draining and changing the membrane }

# The paper's order: heater, feed pump, cooling water, vacuum pump; and heater, vacuum pump, vent, feed pump, cooling water.
procedures:
  startup:
    - cancel: [shutdown, clean, replace_membrane]
    - set: { cleaning.step: off, vent.opening: 0 %, temperature_loop.mode: manual, temperature_loop.output: 100 % }
    - wait: tank.temperature >= temperature_loop.setpoint - recipe.heating_margin or tank.boil_off > recipe.boil_off_limit
    - set: { temperature_loop.output: 20 %, temperature_loop.mode: auto, feed_pump.speed: feed_pump.normal_speed }
    - wait: recipe.circulation_time
    - set: { cooling_water.on: true }
    - wait: recipe.cooling_time
    - set: { vacuum_pump.on: true }

  shutdown:
    - cancel: [clean, replace_membrane]
    - set: { makeup.on: false, cleaning.step: off }
    - run: halt

  # Stops the plant, and leaves the make-up as it is for the restart.
  halt:
    - cancel: [startup]
    - set: { temperature_loop.mode: manual, temperature_loop.output: 0 % }
    - wait: recipe.run_on_time
    - set: { vacuum_pump.on: false, vent.opening: 100 % }
    - wait: recipe.venting_time
    - set: { feed_pump.speed: 0 % }
    - wait: recipe.cooling_run_on_time
    - set: { cooling_water.on: false }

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
  while: distillate.rate > 0.05 kg/h and vacuum_pump.on

key_figures: [membrane.flux, distillate.rate, plant.specific_energy]

trends:
  - [membrane.inlet_temperature, membrane.outlet_temperature, temperature_loop.setpoint]
  - [membrane.permeate_pressure, membrane.surface_pressure]
  - [membrane.flux]
  - [heater.power, vacuum_pump.power]
  - [tank.mass_fraction]
  - [distillate.total]
