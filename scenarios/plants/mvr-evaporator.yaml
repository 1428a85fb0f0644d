format: 1
title: Falling-film MVR evaporator for 8 t/h, an example with estimated values
solution: sodium_chloride

# It concentrates brine from 3 to 12 wt%. No real plant's data stand behind it.
# The sump starts with the liquor that the last run has left in it.
units:
  feed_tank:
    kind: tank
    estimated:
      initial_mass: 10 t
      initial_temperature: ambient.temperature
      initial_mass_fraction: 3 %
      capacity: 15 t
      elevation: 0.5 m
      height: 3 m

  makeup:
    kind: makeup
    connect: { to: feed_tank }
    estimated:
      largest_rate: 20 t/h
      held_mass: feed_tank.initial_mass
      temperature: ambient.temperature
      mass_fraction: feed_tank.initial_mass_fraction

  feed_pump:
    kind: pump
    connect: { from: feed_tank, through: [feed_valve], to: feed_tee }
    estimated: { rated_flow: 12 m3/h, rated_head: 18 m, piping_head: 2 m, elevation: 0 m }

  feed_valve:
    kind: control_valve
    estimated: { kv: 14 m3/h, stroke_time: 30 s, fails: closed }

  # The feed splits between the preheaters by their friction, three to one.
  feed_tee:
    kind: junction

  main_feed:
    kind: line
    connect: { from: feed_tee, through: [distillate_hx.cold], to: sump }
    estimated: { outlet_height: 3 m }

  side_feed:
    kind: line
    connect: { from: feed_tee, through: [concentrate_hx.cold], to: sump }
    estimated: { outlet_height: 3 m }

  distillate_hx:
    kind: heat_exchanger
    estimated: { conductance: 55 kW/K, hot_rated_flow: 8.2 m3/h, cold_rated_flow: 8 m3/h, rated_pressure_drop: 40 kPa, cells: 5, fouling_asymptote: 1e-4 m2 K/W }

  concentrate_hx:
    kind: heat_exchanger
    estimated: { conductance: 17 kW/K, hot_rated_flow: 2.5 m3/h, cold_rated_flow: 2.45 m3/h, rated_pressure_drop: 40 kPa, cells: 5, fouling_asymptote: 1e-4 m2 K/W }

  sump:
    kind: flash_vessel
    connect: { vapor: separator }
    estimated:
      initial_mass: 3.2 t
      initial_temperature: ambient.temperature
      initial_mass_fraction: 12 %
      capacity: 8 t
      elevation: 5 m
      height: 3 m
      surface: 2.5 m2
      wall_heat_capacity: 800 kJ/K
      heat_loss: 60 W/K

  steam:
    kind: steam_supply
    connect: { heats: sump }
    estimated: { capacity: 1.6 t/h, conductance: 80 kW/K, supply_pressure: 250 kPa, stroke_time: 30 s, fails: closed }

  circulation_pump:
    kind: pump
    connect: { from: sump, to: evaporator }
    estimated: { rated_flow: 70 m3/h, rated_head: 14 m, piping_head: 4 m, efficiency: 70 %, motor_efficiency: 92 %, elevation: 0 m }

  evaporator:
    kind: falling_film
    connect: { shell: shell, to: sump }
    estimated: { area: 460 m2, tube_length: 8 m, gas_film: 0.2 m/s, flooding_volume: 5 m3 }

  separator:
    kind: gas_space
    connect: { drain: pot }
    estimated: { volume: 25 m3, shell_area: 60 m2, shell_heat_capacity: 1500 kJ/K, heat_loss: 80 W/K }

  compressor:
    kind: centrifugal_compressor
    connect: { from: separator, to: shell }
    estimated:
      design_temperature: 85 degC
      design_flow: 8 t/h
      design_pressure_ratio: 1.33
      design_efficiency: 80 %
      spray_effectiveness: 95 %

  recycle:
    kind: gas_valve
    connect: { from: shell, to: separator }
    estimated: { area: 220 cm2, stroke_time: 3 s, fails: open }

  shell:
    kind: gas_space
    connect: { drain: pot }
    estimated: { volume: 12 m3, shell_area: 50 m2, shell_heat_capacity: 1200 kJ/K, heat_loss: 80 W/K }

  # It runs all the time, and takes some vapor along with the air.
  vacuum_pump:
    kind: vacuum_pump
    connect: { from: shell }
    estimated: { capacity: 250 m3/h, rated_power: 7 kW }

  leak:
    kind: leak
    connect: { to: separator }
    estimated: { rate: 0.5 kg/h }

  vent:
    kind: gas_valve
    connect: { from: ambient, to: separator }
    estimated: { area: 10 cm2, stroke_time: 10 s }

  pot:
    kind: distillate_pot
    connect: { vent: shell }
    estimated: { initial_mass: 480 kg, initial_temperature: ambient.temperature, capacity: 1.2 t, elevation: 3 m, height: 1.5 m, wall_heat_capacity: 100 kJ/K }

  distillate_pump:
    kind: pump
    connect: { from: pot, through: [distillate_hx.hot, distillate_valve], to: distillate }
    estimated: { rated_flow: 9 m3/h, rated_head: 20 m, piping_head: 2 m, elevation: 0 m }

  distillate_valve:
    kind: control_valve
    estimated: { kv: 12 m3/h, stroke_time: 30 s, fails: closed }

  distillate:
    kind: receiver
    estimated: { pot_mass: 20 kg, divert_above: 50 uS/cm }

  concentrate_pump:
    kind: pump
    connect: { from: sump, through: [concentrate_hx.hot, concentrate_valve], to: concentrate }
    estimated: { rated_flow: 3 m3/h, rated_head: 20 m, piping_head: 2 m, elevation: 0 m }

  concentrate_valve:
    kind: control_valve
    estimated: { kv: 4 m3/h, stroke_time: 30 s, fails: closed }

  concentrate:
    kind: drain
    estimated: { pot_mass: 10 kg }

  cleaning:
    kind: cleaning_skid
    connect: { cleans: [evaporator, distillate_hx, concentrate_hx] }
    estimated: { flush_flow: 10 t/h, wash_flow: 2 t/h, rated_power: 4 kW }

equations:
  # The waits, thresholds and ramp times of the procedures.
  recipe:
    estimated:
      heating_margin: { value: 2 K, range: [0 K, 100 K], meaning: how far under its setpoint the heating-up ends }
      air_limit: { value: 3 %, range: [0 %, 100 %], meaning: share of air under which the compressor starts }
      heating_timeout: { value: 3 h, range: [0 s, 1 d], meaning: longest heating-up before a shut-down }
      ramp_time: { value: 3 min, range: [0 s, 1 d], meaning: the compressor's ramp to normal speed }
      loading_time: { value: 10 min, range: [0 s, 1 d], meaning: the recycle valve closes after the ramp }
      unloading_time: { value: 1 min, range: [0 s, 1 d], meaning: the recycle valve opens before the compressor stops }
      ramp_down_time: { value: 2 min, range: [0 s, 1 d], meaning: the compressor's ramp to a stop }
      venting_time: { value: 5 min, range: [0 s, 1 d], meaning: from opening the vent to stopping the circulation }
      drain_time: { value: 10 min, range: [0 s, 1 d], meaning: draining before a cleaning }
      flush_time: { value: 15 min, range: [0 s, 1 d], meaning: the flush before the acid }
      acid_time: { value: 60 min, range: [0 s, 1 d], meaning: the acid wash }
      alkali_time: { value: 40 min, range: [0 s, 1 d], meaning: the alkali wash }
      rinse_time: { value: 15 min, range: [0 s, 1 d], meaning: the last rinse }

  # A density meter that refers its reading to 20 degC.
  density_meter:
    signals:
      value: { unit: kg/m3, value: "density(20 degC, sump.mass_fraction)" }

loops:
  temperature_loop:
    measures: sump.temperature
    drives: steam.opening
    estimated: { setpoint: 87 degC, gain: 20 %/K, integral_time: 600 s }
  level_loop:
    measures: sump.level
    drives: feed_valve.opening
    estimated: { setpoint: 40 %, gain: 6 %/%, integral_time: 900 s, low_limit: 3 % }
  density_loop:
    measures: density_meter.value
    drives: concentrate_valve.opening
    estimated: { setpoint: 1086 kg/m3, gain: -4 %/(kg/m3), integral_time: 1800 s, low_limit: 3 % }
  pot_loop:
    measures: pot.level
    drives: distillate_valve.opening
    estimated: { setpoint: 40 %, gain: -2 %/%, integral_time: 600 s, low_limit: 3 % }
  surge_loop:
    measures: compressor.surge_margin
    drives: recycle.opening
    estimated: { setpoint: 12 %, gain: 0.6 %/%, integral_time: 6 s }

alarms:
  high_conductivity: { when: distillate.conductivity > 50 uS/cm, dead_band: 5 uS/cm, delay: 1 min }
  level_warning: { when: sump.level < 10 % or sump.level > 70 %, dead_band: 2 %, delay: 10 s }
  near_surge: { when: compressor.surge_margin < 3 % and compressor.actual_speed > 50 % and compressor.speed > 0 %, dead_band: 2 % }
  air_in_shell: { when: evaporator.air_fraction > 10 % and compressor.actual_speed > 50 %, dead_band: 2 %, delay: 1 min }

interlocks:
  emergency_stop:
    holds:
      compressor.speed: 0 %
      recycle.opening: 100 %
      steam.opening: 0 %
      feed_valve.opening: 0 %
      distillate_valve.opening: 0 %
      concentrate_valve.opening: 0 %
      feed_pump.speed: 0 %
      circulation_pump.speed: 0 %
      distillate_pump.speed: 0 %
      concentrate_pump.speed: 0 %
      vacuum_pump.on: false
  low_level:
    when: sump.level < 3 % and circulation_pump.speed > 0 %
    delay: 5 s
    holds: { compressor.speed: 0 %, recycle.opening: 100 %, steam.opening: 0 %, circulation_pump.speed: 0 %, concentrate_pump.speed: 0 %, concentrate_valve.opening: 0 % }
  high_level:
    when: sump.level > 78 %
    delay: 5 s
    holds: { compressor.speed: 0 %, recycle.opening: 100 %, feed_valve.opening: 0 %, feed_pump.speed: 0 % }
  compressor_trip:
    when: compressor.outlet_temperature > 160 degC or (compressor.speed > 0 % and evaporator.wetted_share < 50 %)
    delay: 10 s
    holds: { compressor.speed: 0 %, recycle.opening: 100 % }

permissives:
  compressor_start: { starts: compressor.speed, needs: evaporator.wetted_share > 90 % and evaporator.air_fraction < 10 % }

procedures:
  startup:
    - cancel: [shutdown, clean]
    - set: { cleaning.step: off, vent.opening: 0 %, surge_loop.mode: manual, surge_loop.output: 100 % }
    - set: { makeup.on: true, circulation_pump.speed: 100 %, vacuum_pump.on: true, temperature_loop.mode: auto }
    # Steam boils the sump, and the vapor sweeps the air out through the recycle.
    - wait: sump.temperature > temperature_loop.setpoint - recipe.heating_margin and evaporator.air_fraction < recipe.air_limit and compressor_start.ready
      timeout: recipe.heating_timeout
      otherwise: shutdown
    - set: { level_loop.mode: auto, density_loop.mode: auto, pot_loop.mode: auto }
    - set: { feed_pump.speed: 100 %, distillate_pump.speed: 100 %, concentrate_pump.speed: 100 % }
    - ramp: { compressor.speed: compressor.normal_speed }
      over: recipe.ramp_time
    # The load comes on slowly, so that the steam can make up for the cold preheaters.
    - ramp: { surge_loop.output: 0 % }
      over: recipe.loading_time
    - set: { surge_loop.mode: auto }

  # Stops the feed and the outflows, and leaves the plant hot and circulating.
  standby:
    - cancel: startup
    - set: { level_loop.mode: manual, density_loop.mode: manual, pot_loop.mode: manual }
    - set: { feed_pump.speed: 0 %, distillate_pump.speed: 0 %, concentrate_pump.speed: 0 % }
    - set: { level_loop.output: 0 %, density_loop.output: 0 %, pot_loop.output: 0 % }

  shutdown:
    - cancel: [startup, clean]
    - set: { cleaning.step: off, surge_loop.mode: manual, temperature_loop.mode: manual, temperature_loop.output: 0 % }
    - ramp: { surge_loop.output: 100 % }
      over: recipe.unloading_time
    - ramp: { compressor.speed: 0 % }
      over: recipe.ramp_down_time
    - run: standby
    - set: { makeup.on: false, vacuum_pump.on: false, vent.opening: 100 % }
    - wait: recipe.venting_time
    - set: { circulation_pump.speed: 0 % }

  clean:
    - cancel: shutdown
    - run: shutdown
    - set: { cleaning.step: drain }
    - wait: recipe.drain_time
    - set: { cleaning.step: flush }
    - wait: recipe.flush_time
    - set: { cleaning.step: acid }
    - wait: recipe.acid_time
    - set: { cleaning.step: alkali }
    - wait: recipe.alkali_time
    - set: { cleaning.step: rinse }
    - wait: recipe.rinse_time
    - run: startup

stabilization:
  within: { distillate.rate: 2 %, sump.temperature: 0.25 K, plant.power: 3 % }
  for: 10 min
  while: distillate.rate > 1000 kg/h and compressor.speed > 0 %

key_figures: [distillate.rate, compressor.power, steam.rate, compressor.surge_margin, plant.specific_energy]

trends:
  - [sump.temperature, shell.temperature, distillate_hx.cold_outlet_temperature]
  - [separator.pressure, shell.pressure]
  - [distillate.rate, makeup.rate, concentrate.rate, steam.rate]
  - [compressor.actual_speed, recycle.position, compressor.surge_margin]
  - [sump.level, pot.level, sump.mass_fraction]
  - [compressor.power, plant.power]
