format: 1
title: VMD pilot on reverse-osmosis brine, at 88.7 kPa ambient
source: Liu et al. 2019
solution: sodium_chloride

# The brine's 7.14 g/L of mixed salts count as sodium chloride. The paper gives the module and its
# operating point; the tank, heater, condenser and vacuum system are estimated.
units:
  ambient:
    published: { pressure: 88.7 kPa }

  tank:
    kind: tank
    published: { initial_mass_fraction: 0.714 % }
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
    estimated: { rated_power: 40 kW }

  makeup:
    kind: makeup
    connect: { to: tank }
    estimated:
      largest_rate: 200 kg/h
      held_mass: tank.initial_mass
      temperature: ambient.temperature
      mass_fraction: tank.initial_mass_fraction
      blowdown: 25 %

  feed_pump:
    kind: pump
    connect: { from: tank, through: [membrane], to: tank }
    published: { rated_flow: 4 m3/h }
    estimated: { rated_head: 3 m, piping_head: 2.33 m, efficiency: 35 %, elevation: 0 m, required_npsh: 1 m }

  membrane:
    kind: membrane_module
    connect: { permeate: permeate_space }
    published:
      area: 10 m2                    # as stated; the fibers have 7.6 m2 inside and 14.6 m2 outside
      geometry: hollow_fiber
      channel_diameter: 1.2 mm
      flow_area: 25.4 cm2            # 2,250 fibers
      thickness: 0.5 mm
      pore_diameter: 0.25 um
      porosity: 55 %
      tortuosity: 3.82
      calcium_share: 1.453 %         # Table 1
      bicarbonate_share: 25.5 %
      sulfate_share: 23.7 %
    estimated: { liquid_volume: 10 L, housing_heat_capacity: 8 kJ/K, heat_loss: 15 W/K, defects: 0.01 % }
    calibrated:
      permeance_factor: 0.238            # for 37.62 kg/h
      mineral_growth: 2.55e-6 kg/(m2 h)  # for the flow after a year
      halving_load: 1.5 kg/m2            # for what cleaning then regains

  permeate_space:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 0.05 m3, shell_heat_capacity: 5 kJ/K }

  vapor_pipe:
    kind: gas_pipe
    connect: { from: permeate_space, to: vacuum_tank }
    estimated: { area: 50 cm2 }

  condenser:
    kind: condenser
    connect: { shell: vacuum_tank }
    estimated:
      area: 4 m2
      liquid_volume: 15 L
      channel_diameter: 16 mm
      flow_area: 10 cm2
      wall_heat_capacity: 25 kJ/K
      housing_heat_capacity: 5 kJ/K
      gas_film: 0.2 m/s

  cooling_water:
    kind: cooling_water
    connect: { through: [condenser] }
    estimated: { supply_flow: 3 m3/h, temperature: 20 degC }

  vacuum_tank:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 0.15 m3 }

  vacuum_pump:
    kind: vacuum_pump
    connect: { from: vacuum_tank }
    published: { regulated_pressure: -0.08 MPag }
    estimated: { capacity: 27 m3/h, rated_power: 0.81 kW }

  leak:
    kind: leak
    connect: { to: vacuum_tank }
    estimated: { rate: 0.01 kg/h }

  vent:
    kind: gas_valve
    connect: { from: ambient, to: vacuum_tank }
    estimated: { area: 0.2 cm2, stroke_time: 10 s }

  cleaning:
    kind: cleaning_skid
    connect: { cleans: [membrane, condenser] }
    estimated: { flush_flow: 600 kg/h, wash_flow: 100 kg/h, rated_power: 0.3 kW }

  distillate:
    kind: receiver

loops:
  temperature_loop:
    measures: membrane.inlet_temperature
    drives: heater.duty
    published: { setpoint: 80 degC }
    estimated: { gain: 30 %/K, integral_time: 500 s }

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
      heating_margin: { value: 1 K, range: [0 K, 100 K], meaning: how far under its setpoint the heating-up ends }
      boil_off_limit: { value: 0.1 kg/h, range: [0 kg/h, 100 kg/h], meaning: boiling in the tank that also ends the heating-up }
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
    - set: { cleaning.step: off, vent.opening: 0 %, feed_pump.speed: feed_pump.normal_speed, temperature_loop.mode: manual, temperature_loop.output: 100 % }
    - wait: tank.temperature >= temperature_loop.setpoint - recipe.heating_margin or tank.boil_off > recipe.boil_off_limit
    - set: { temperature_loop.mode: auto, cooling_water.on: true, vacuum_pump.on: true }

  shutdown:
    - cancel: [clean, replace_membrane]
    - set: { makeup.on: false, cleaning.step: off }
    - run: halt

  # Stops the plant, and leaves the make-up as it is for the restart.
  halt:
    - cancel: [startup]
    - set: { temperature_loop.mode: manual, temperature_loop.output: 0 %, vacuum_pump.on: false, vent.opening: 100 % }
    - wait: recipe.venting_time
    - set: { feed_pump.speed: 0 %, cooling_water.on: false }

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
  while: distillate.rate > 1 kg/h and vacuum_pump.on

key_figures: [membrane.flux, distillate.rate, plant.specific_energy]

trends:
  - [membrane.inlet_temperature, membrane.outlet_temperature, temperature_loop.setpoint]
  - [membrane.permeate_pressure]
  - [distillate.rate]
  - [heater.power, feed_pump.power, vacuum_pump.power]
  - [tank.mass_fraction]
  - [distillate.total]
