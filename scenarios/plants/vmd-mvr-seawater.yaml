format: 1
title: VMD-MVR train on seawater for 1 t/h, an example with estimated values
solution: seawater

# It recovers half of its feed, with three banks of modules. No real plant's data stand behind it.
# The tank starts with the brine that the last run has left in it.
units:
  intake:
    kind: tank
    estimated: { initial_mass: 2 t, initial_temperature: ambient.temperature, initial_mass_fraction: 3.5 %, capacity: 3 t, elevation: 0.5 m, height: 2 m }

  makeup:
    kind: makeup
    connect: { to: intake }
    estimated: { largest_rate: 5 t/h, held_mass: intake.initial_mass, temperature: ambient.temperature, mass_fraction: intake.initial_mass_fraction }

  intake_pump:
    kind: pump
    connect: { from: intake, through: [intake_valve], to: intake_tee }
    estimated: { rated_flow: 2.5 m3/h, rated_head: 18 m, piping_head: 2 m, elevation: 0 m }

  intake_valve:
    kind: control_valve
    estimated: { kv: 3.5 m3/h, stroke_time: 30 s, fails: closed }

  intake_tee:
    kind: junction

  main_feed:
    kind: line
    connect: { from: intake_tee, through: [distillate_hx.cold], to: tank }
    estimated: { outlet_height: 2.5 m }

  side_feed:
    kind: line
    connect: { from: intake_tee, through: [brine_hx.cold], to: tank }
    estimated: { outlet_height: 2.5 m }

  distillate_hx: &preheater
    kind: heat_exchanger
    estimated: { conductance: 6 kW/K, hot_rated_flow: 1 m3/h, cold_rated_flow: 1 m3/h, rated_pressure_drop: 30 kPa, cells: 4 }

  brine_hx: *preheater

  tank:
    kind: tank
    estimated:
      initial_mass: 2 t
      initial_temperature: ambient.temperature
      initial_mass_fraction: 7 %
      capacity: 4 t
      elevation: 1 m
      height: 2.5 m
      wall_heat_capacity: 250 kJ/K
      heat_loss: 40 W/K

  steam:
    kind: steam_supply
    connect: { heats: tank }
    estimated: { capacity: 300 kg/h, conductance: 10 kW/K, stroke_time: 30 s, fails: closed }

  cooler:
    kind: cooling_coil
    connect: { cools: tank }
    estimated: { conductance: 1500 W/K }

  feed_pump:
    kind: pump
    connect: { from: tank, through: [condenser], to: header }
    estimated: { rated_flow: 150 m3/h, rated_head: 10 m, piping_head: 3 m, efficiency: 75 %, motor_efficiency: 92 %, elevation: 0 m }

  condenser:
    kind: condenser
    connect: { shell: shell }
    estimated:
      area: 70 m2
      liquid_volume: 400 L
      channel_diameter: 16 mm
      flow_area: 280 cm2
      wall_heat_capacity: 350 kJ/K
      housing_heat_capacity: 50 kJ/K
      gas_film: 0.2 m/s
      fouling_asymptote: 1e-4 m2 K/W

  header:
    kind: junction
    estimated: { volume: 50 L, elevation: 1 m }

  # A bank is valved out by its feed valve and its vapor valve.
  bank1_line:
    kind: line
    connect: { from: header, through: [bank1_feed, bank1], to: tank }
    estimated: &bank_line { outlet_height: 2.5 m }

  bank1_feed: &feed_valve
    kind: control_valve
    estimated: { kv: 120 m3/h, stroke_time: 20 s, pressure_recovery: 0.7 }

  bank1: &bank
    kind: membrane_module
    connect: { permeate: bank1_space }
    estimated:
      area: 80 m2
      geometry: hollow_fiber
      channel_diameter: 2 mm
      flow_area: 200 cm2
      thickness: 300 um
      cells: 3
      liquid_volume: 80 L
      housing_heat_capacity: 60 kJ/K
      heat_loss: 20 W/K
      defects: 0.005 %
      calcium_share: 1.17 %
      bicarbonate_share: 0.3 %
      sulfate_share: 7.7 %
      feed_ph: 6.5

  bank1_space: &permeate_space
    kind: gas_space
    connect: { drain: pot }
    estimated: { volume: 0.5 m3, shell_area: 4 m2, shell_heat_capacity: 40 kJ/K, heat_loss: 8 W/K }

  bank1_vapor: &vapor_valve
    kind: gas_valve
    connect: { from: bank1_space, to: suction }
    estimated: { area: 120 cm2, stroke_time: 20 s, opening: 100 % }

  bank1_vent: &bank_vent
    kind: gas_valve
    connect: { from: ambient, to: bank1_space }
    estimated: { area: 0.3 cm2 }

  bank1_cleaning: &bank_cleaning
    kind: cleaning_skid
    connect: { cleans: [bank1] }
    estimated: { flush_flow: 2 t/h, wash_flow: 400 kg/h, rated_power: 1 kW }

  bank2_line: { kind: line, connect: { from: header, through: [bank2_feed, bank2], to: tank }, estimated: *bank_line }
  bank2_feed: *feed_valve
  bank2: { <<: *bank, connect: { permeate: bank2_space } }
  bank2_space: *permeate_space
  bank2_vapor: { <<: *vapor_valve, connect: { from: bank2_space, to: suction } }
  bank2_vent: { <<: *bank_vent, connect: { from: ambient, to: bank2_space } }
  bank2_cleaning: { <<: *bank_cleaning, connect: { cleans: [bank2] } }

  bank3_line: { kind: line, connect: { from: header, through: [bank3_feed, bank3], to: tank }, estimated: *bank_line }
  bank3_feed: *feed_valve
  bank3: { <<: *bank, connect: { permeate: bank3_space } }
  bank3_space: *permeate_space
  bank3_vapor: { <<: *vapor_valve, connect: { from: bank3_space, to: suction } }
  bank3_vent: { <<: *bank_vent, connect: { from: ambient, to: bank3_space } }
  bank3_cleaning: { <<: *bank_cleaning, connect: { cleans: [bank3] } }

  suction:
    kind: gas_space
    connect: { drain: pot }
    estimated: { volume: 1.5 m3, shell_area: 8 m2, shell_heat_capacity: 100 kJ/K, heat_loss: 15 W/K }

  compressor:
    kind: compressor
    connect: { from: suction, to: shell }
    estimated:
      volume_ratio: 1.4
      displacement: 37 L
      slip_area: 4 cm2
      no_load_power: 3 kW
      drive_efficiency: 88 %
      relief_rise: 40 kPa
      ramp_rate: 0.5 Hz/s
      spray_effectiveness: 95 %
      casing_heat_capacity: 150 kJ/K
      casing_area: 3 m2
      heat_loss: 15 W/K

  shell:
    kind: gas_space
    connect: { drain: pot }
    estimated: { volume: 1.5 m3, shell_area: 10 m2, shell_heat_capacity: 150 kJ/K, heat_loss: 20 W/K }

  # It runs all the time, and takes some vapor along with the air.
  vacuum_pump:
    kind: vacuum_pump
    connect: { from: shell }
    estimated: { capacity: 80 m3/h, rated_power: 2.2 kW }

  leak:
    kind: leak
    connect: { to: suction }
    estimated: { rate: 0.1 kg/h }

  vent:
    kind: gas_valve
    connect: { from: ambient, to: suction }
    estimated: { area: 2 cm2, stroke_time: 10 s }

  pot:
    kind: distillate_pot
    connect: { vent: shell }
    estimated: { initial_mass: 80 kg, initial_temperature: ambient.temperature, capacity: 200 kg, elevation: 2 m, height: 1 m, wall_heat_capacity: 20 kJ/K, heat_loss: 5 W/K }

  distillate_pump:
    kind: pump
    connect: { from: pot, through: [distillate_hx.hot, distillate_valve], to: distillate }
    estimated: { rated_flow: 1.3 m3/h, rated_head: 22 m, piping_head: 2 m, elevation: 0 m, required_npsh: 1 m }

  distillate_valve:
    kind: control_valve
    estimated: { kv: 1.8 m3/h, stroke_time: 30 s, fails: closed }

  distillate:
    kind: receiver
    estimated: { pot_mass: 5 kg, divert_above: 100 uS/cm }

  brine_pump:
    kind: pump
    connect: { from: tank, through: [brine_hx.hot, brine_valve], to: brine }
    estimated: { rated_flow: 1.3 m3/h, rated_head: 12 m, piping_head: 1 m, elevation: 0 m }

  brine_valve:
    kind: control_valve
    estimated: { kv: 1.8 m3/h, stroke_time: 30 s, fails: closed }

  brine:
    kind: drain

  cleaning:
    kind: cleaning_skid
    connect: { cleans: [condenser, distillate_hx, brine_hx] }
    estimated: { flush_flow: 4 t/h, wash_flow: 800 kg/h, rated_power: 1.5 kW }

loops:
  temperature_loop:
    measures: tank.temperature
    drives:
      steam.opening: { 30 %: 0 %, 100 %: 100 % }
      cooler.opening: { 0 %: 100 %, 30 %: 0 % }
    estimated: { setpoint: 70 degC, gain: 20 %/K, integral_time: 600 s }
  level_loop:
    measures: tank.level
    drives: intake_valve.opening
    estimated: { setpoint: 50 %, gain: 10 %/%, integral_time: 1200 s, low_limit: 3 % }
  salinity_loop:
    measures: tank.mass_fraction
    drives: brine_valve.opening
    estimated: { setpoint: 7 %, gain: -100 %/%, integral_time: 2400 s, low_limit: 3 % }
  pot_loop:
    measures: pot.level
    drives: distillate_valve.opening
    estimated: { setpoint: 40 %, gain: -2 %/%, integral_time: 600 s, low_limit: 3 % }

alarms:
  high_conductivity: { when: distillate.conductivity > 100 uS/cm, dead_band: 10 uS/cm, delay: 1 min }
  level_warning: { when: tank.level < 15 % or tank.level > 85 %, dead_band: 2 %, delay: 10 s }
  air_in_condenser: { when: condenser.air_fraction > 25 % and compressor.frequency > 25 Hz, dead_band: 5 %, delay: 5 min }

interlocks:
  emergency_stop:
    holds:
      compressor.frequency: 0 Hz
      steam.opening: 0 %
      intake_valve.opening: 0 %
      distillate_valve.opening: 0 %
      brine_valve.opening: 0 %
      intake_pump.speed: 0 %
      feed_pump.speed: 0 %
      distillate_pump.speed: 0 %
      brine_pump.speed: 0 %
      vacuum_pump.on: false
  low_level:
    when: tank.level < 3 % and feed_pump.speed > 0 %
    delay: 5 s
    holds: { compressor.frequency: 0 Hz, steam.opening: 0 %, feed_pump.speed: 0 %, brine_pump.speed: 0 %, brine_valve.opening: 0 % }
  compressor_trip:
    when: compressor.outlet_temperature > 180 degC or (compressor.frequency > 0 Hz and feed_pump.flow < 20 m3/h)
    delay: 10 s
    holds: { compressor.frequency: 0 Hz }

permissives:
  compressor_start: { starts: compressor.frequency, needs: feed_pump.flow > 50 m3/h }

equations:
  # The waits, thresholds and ramp times of the procedures.
  recipe:
    estimated:
      valve_time: { value: 30 s, range: [0 s, 1 d], meaning: the valves open before the feed pump starts }
      heating_margin: { value: 1 K, range: [0 K, 100 K], meaning: how far under its setpoint the heating-up ends }
      air_limit: { value: 10 %, range: [0 %, 100 %], meaning: share of air under which the compressor starts }
      heating_timeout: { value: 4 h, range: [0 s, 1 d], meaning: longest heating-up before a shut-down }
      ramp_time: { value: 10 min, range: [0 s, 1 d], meaning: the compressor's ramp to normal speed }
      ramp_down_time: { value: 2 min, range: [0 s, 1 d], meaning: the compressor's ramp to a stop }
      venting_time: { value: 5 min, range: [0 s, 1 d], meaning: from opening the vent to stopping the circulation }
      turn_down_time: { value: 2 min, range: [0 s, 1 d], meaning: the compressor's ramps around the cleaning of the banks }
      isolation_time: { value: 1 min, range: [0 s, 1 d], meaning: a bank's vapor valve or feed valve closes }
      bank_venting_time: { value: 2 min, range: [0 s, 1 d], meaning: a bank is vented before its feed stops }
      refill_time: { value: 2 min, range: [0 s, 1 d], meaning: a bank's feed valve opens }
      bank_pump_down_time: { value: 5 min, range: [0 s, 1 d], meaning: each of the two ramps of a bank's vapor valve }
      bank_drain_time: { value: 5 min, range: [0 s, 1 d], meaning: draining a bank }
      bank_acid_time: { value: 30 min, range: [0 s, 1 d], meaning: a bank's acid wash }
      bank_alkali_time: { value: 40 min, range: [0 s, 1 d], meaning: a bank's alkali wash }
      bank_rinse_time: { value: 10 min, range: [0 s, 1 d], meaning: a bank's rinse }
      bank_drying_time: { value: 30 min, range: [0 s, 1 d], meaning: drying a bank }
      drain_time: { value: 10 min, range: [0 s, 1 d], meaning: draining before a cleaning }
      acid_time: { value: 60 min, range: [0 s, 1 d], meaning: the acid wash }
      rinse_time: { value: 15 min, range: [0 s, 1 d], meaning: the last rinse }

procedures:
  startup:
    - cancel: [shutdown, clean_exchangers]
    - set: { cleaning.step: off, vent.opening: 0 %, makeup.on: true }
    - set: { bank1_cleaning.step: off, bank2_cleaning.step: off, bank3_cleaning.step: off }
    - set: { bank1_vent.opening: 0 %, bank2_vent.opening: 0 %, bank3_vent.opening: 0 % }
    - set: { bank1_vapor.opening: 100 %, bank2_vapor.opening: 100 %, bank3_vapor.opening: 100 % }
    - set: { bank1_feed.opening: 100 %, bank2_feed.opening: 100 %, bank3_feed.opening: 100 % }
    - wait: recipe.valve_time
    - set: { feed_pump.speed: 100 %, vacuum_pump.on: true, temperature_loop.mode: auto }
    # Vapor from the warm membranes sweeps the air out.
    - wait: tank.temperature > temperature_loop.setpoint - recipe.heating_margin and condenser.air_fraction < recipe.air_limit and compressor_start.ready
      timeout: recipe.heating_timeout
      otherwise: shutdown
    - set: { level_loop.mode: auto, salinity_loop.mode: auto, pot_loop.mode: auto }
    - set: { intake_pump.speed: 100 %, distillate_pump.speed: 100 %, brine_pump.speed: 100 % }
    - ramp: { compressor.frequency: compressor.normal_frequency }
      over: recipe.ramp_time

  # Stops the intake and the outflows, and leaves the plant hot and circulating.
  standby:
    - cancel: startup
    - set: { level_loop.mode: manual, salinity_loop.mode: manual, pot_loop.mode: manual }
    - set: { intake_pump.speed: 0 %, distillate_pump.speed: 0 %, brine_pump.speed: 0 % }
    - set: { level_loop.output: 0 %, salinity_loop.output: 0 %, pot_loop.output: 0 % }

  shutdown:
    - cancel: [startup, clean, clean_exchangers, clean_bank1, clean_bank2, clean_bank3]
    - set: { cleaning.step: off, bank1_cleaning.step: off, bank2_cleaning.step: off, bank3_cleaning.step: off }
    - set: { temperature_loop.mode: manual, temperature_loop.output: 30 % }
    - ramp: { compressor.frequency: 0 Hz }
      over: recipe.ramp_down_time
    - run: standby
    # Break the vacuum before the feed stops, so that none is drawn into the pores.
    - set: { makeup.on: false, vacuum_pump.on: false, vent.opening: 100 % }
    - wait: recipe.venting_time
    - set: { feed_pump.speed: 0 % }

  # Cleans the banks in turn, while the other two go on.
  clean:
    - ramp: { compressor.frequency: 0.75 * compressor.frequency }
      over: recipe.turn_down_time
    - run: clean_bank1
    - run: clean_bank2
    - run: clean_bank3
    - ramp: { compressor.frequency: compressor.frequency / 0.75 }
      over: recipe.turn_down_time

  isolate_bank1:
    - set: { bank1_vapor.opening: 0 % }
    - wait: recipe.isolation_time
    - set: { bank1_vent.opening: 100 % }
    - wait: recipe.bank_venting_time
    - set: { bank1_feed.opening: 0 % }
    - wait: recipe.isolation_time

  # The bank's air goes to the vacuum pump, so its vapor valve opens slowly.
  return_bank1:
    - set: { bank1_cleaning.step: off, bank1_vent.opening: 0 % }
    - ramp: { bank1_feed.opening: 100 % }
      over: recipe.refill_time
    - ramp: { bank1_vapor.opening: 0.3 % }
      over: recipe.bank_pump_down_time
    - ramp: { bank1_vapor.opening: 100 % }
      over: recipe.bank_pump_down_time

  clean_bank1:
    - run: isolate_bank1
    - set: { bank1_cleaning.step: drain }
    - wait: recipe.bank_drain_time
    - set: { bank1_cleaning.step: acid }
    - wait: recipe.bank_acid_time
    - set: { bank1_cleaning.step: alkali }
    - wait: recipe.bank_alkali_time
    - set: { bank1_cleaning.step: rinse }
    - wait: recipe.bank_rinse_time
    - set: { bank1_cleaning.step: dry }
    - wait: recipe.bank_drying_time
    - run: return_bank1

  isolate_bank2:
    - set: { bank2_vapor.opening: 0 % }
    - wait: recipe.isolation_time
    - set: { bank2_vent.opening: 100 % }
    - wait: recipe.bank_venting_time
    - set: { bank2_feed.opening: 0 % }
    - wait: recipe.isolation_time

  return_bank2:
    - set: { bank2_cleaning.step: off, bank2_vent.opening: 0 % }
    - ramp: { bank2_feed.opening: 100 % }
      over: recipe.refill_time
    - ramp: { bank2_vapor.opening: 0.3 % }
      over: recipe.bank_pump_down_time
    - ramp: { bank2_vapor.opening: 100 % }
      over: recipe.bank_pump_down_time

  clean_bank2:
    - run: isolate_bank2
    - set: { bank2_cleaning.step: drain }
    - wait: recipe.bank_drain_time
    - set: { bank2_cleaning.step: acid }
    - wait: recipe.bank_acid_time
    - set: { bank2_cleaning.step: alkali }
    - wait: recipe.bank_alkali_time
    - set: { bank2_cleaning.step: rinse }
    - wait: recipe.bank_rinse_time
    - set: { bank2_cleaning.step: dry }
    - wait: recipe.bank_drying_time
    - run: return_bank2

  isolate_bank3:
    - set: { bank3_vapor.opening: 0 % }
    - wait: recipe.isolation_time
    - set: { bank3_vent.opening: 100 % }
    - wait: recipe.bank_venting_time
    - set: { bank3_feed.opening: 0 % }
    - wait: recipe.isolation_time

  return_bank3:
    - set: { bank3_cleaning.step: off, bank3_vent.opening: 0 % }
    - ramp: { bank3_feed.opening: 100 % }
      over: recipe.refill_time
    - ramp: { bank3_vapor.opening: 0.3 % }
      over: recipe.bank_pump_down_time
    - ramp: { bank3_vapor.opening: 100 % }
      over: recipe.bank_pump_down_time

  clean_bank3:
    - run: isolate_bank3
    - set: { bank3_cleaning.step: drain }
    - wait: recipe.bank_drain_time
    - set: { bank3_cleaning.step: acid }
    - wait: recipe.bank_acid_time
    - set: { bank3_cleaning.step: alkali }
    - wait: recipe.bank_alkali_time
    - set: { bank3_cleaning.step: rinse }
    - wait: recipe.bank_rinse_time
    - set: { bank3_cleaning.step: dry }
    - wait: recipe.bank_drying_time
    - run: return_bank3

  clean_exchangers:
    - run: shutdown
    - set: { cleaning.step: drain }
    - wait: recipe.drain_time
    - set: { cleaning.step: acid }
    - wait: recipe.acid_time
    - set: { cleaning.step: rinse }
    - wait: recipe.rinse_time
    - run: startup

stabilization:
  within: { distillate.rate: 2 %, tank.temperature: 0.25 K, plant.power: 3 % }
  for: 10 min
  while: distillate.rate > 100 kg/h and compressor.frequency > 0 Hz

key_figures: [distillate.rate, bank1.flux, compressor.power, steam.rate, plant.specific_energy]

trends:
  - [tank.temperature, condenser.outlet_temperature, distillate_hx.cold_outlet_temperature]
  - [suction.pressure, shell.pressure]
  - [bank1.flux, bank2.flux, bank3.flux]
  - [distillate.rate, makeup.rate, brine.rate, steam.rate]
  - [tank.level, pot.level, tank.mass_fraction]
  - [compressor.power, plant.power]
