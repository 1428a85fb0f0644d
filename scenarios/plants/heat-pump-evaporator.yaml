format: 1
title: Double-effect heat-pump evaporator on ammonium sulfate, countercurrent
source: Lin et al. 2020
solution: ammonium_sulfate

# The paper gives areas, vessel sizes and one operating point, but no holdups, gas volumes or controls.
# "Calibrated" values are adjusted to that point and to its onsets at 15, 30 and 40 minutes.
# The effects start with the liquor that the last run has left in them.
units:
  effect1:
    kind: flash_vessel
    connect: { vapor: vapor1 }
    published: { surface: 0.5 m2, initial_mass_fraction: 47 % }
    estimated:
      initial_temperature: ambient.temperature
      capacity: 900 kg
      elevation: 3 m                 # so that the pump on the floor does not cavitate
      height: 1.4 m
      wall_heat_capacity: 30 kJ/K
      heat_loss: 10 W/K
    calibrated: { initial_mass: 80 kg, gas_film: 0.001 m/s }    # for the three times

  effect2:
    kind: flash_vessel
    connect: { vapor: vapor2 }
    published: { surface: 1.13 m2, initial_mass_fraction: 27.85 % }
    estimated:
      initial_temperature: ambient.temperature
      capacity: 1900 kg
      elevation: 3 m                 # so that the pump on the floor does not cavitate
      height: 1.45 m
      wall_heat_capacity: 70 kJ/K
      heat_loss: 15 W/K
    calibrated: { initial_mass: 175 kg, gas_film: 0.001 m/s }   # for the three times

  feed:
    kind: makeup
    connect: { to: effect2 }
    published: { temperature: 25 degC, mass_fraction: 20 % }
    estimated: { largest_rate: 600 kg/h, held_mass: effect2.initial_mass }

  transfer:
    kind: transfer_valve
    connect: { from: effect2, to: effect1 }
    estimated: { largest_rate: 600 kg/h, held_mass: effect1.initial_mass }

  pump1:
    kind: pump
    connect: { from: effect1, through: [heater1], to: effect1 }
    published: { rated_flow: 15 m3/h, rated_head: 10 m }
    estimated: { efficiency: 62 %, elevation: 0 m, return_share: 50 % }
    calibrated: { piping_head: 10.5 m }        # for 12.2 t/h

  pump2:
    kind: pump
    connect: { from: effect2, through: [heater2], to: effect2 }
    published: { rated_flow: 15 m3/h, rated_head: 10 m }
    estimated: { efficiency: 70 %, elevation: 0 m, return_share: 50 % }
    calibrated: { piping_head: 18 m }          # for 10.2 t/h

  heater1:
    kind: refrigerant_condenser
    published: { area: 6 m2 }
    estimated:
      liquid_volume: 20 L
      channel_diameter: 16 mm
      flow_area: 13 cm2
      cells: 4
      fouling_asymptote: 6e-4 m2 K/W
      fouling_time: 800 d
      wall_resistance: 6e-5 m2 K/W
      wall_heat_capacity: 25 kJ/K
      refrigerant_volume: 6 L
    calibrated: { condensing_film: 8000 W/(m2 K) }   # for 1.8 MPa

  heater2:
    kind: condenser
    connect: { shell: vapor1 }
    published: { area: 5 m2 }
    estimated:
      liquid_volume: 20 L
      channel_diameter: 16 mm
      flow_area: 13 cm2
      cells: 4
      fouling_asymptote: 6e-4 m2 K/W
      fouling_time: 800 d
      wall_resistance: 6e-5 m2 K/W
      wall_heat_capacity: 20 kJ/K
      flooding_volume: 60 L
      gas_film: 0.5 m/s
    calibrated: { condensing_film: 12000 W/(m2 K) }  # for 1.8 MPa

  heater3:
    kind: refrigerant_evaporator
    connect: { shell: vapor2 }
    published: { area: 8 m2 }
    estimated: { wall_heat_capacity: 30 kJ/K, refrigerant_volume: 6 L, flooding_volume: 90 L, gas_film: 0.5 m/s }
    calibrated: { overall_coefficient: 800 W/(m2 K) } # for 1.0 MPa

  heater4:
    kind: condenser
    connect: { shell: vapor2 }
    published: { area: 1 m2 }
    estimated:
      liquid_volume: 4 L
      channel_diameter: 16 mm
      flow_area: 8 cm2
      wall_heat_capacity: 6 kJ/K
      housing_heat_capacity: 2 kJ/K
      wall_resistance: 2e-4 m2 K/W
      gas_film: 0.5 m/s

  cooling_water:
    kind: cooling_water
    connect: { through: [heater4] }
    published: { supply_flow: 2 m3/h, temperature: 25 degC }

  compressor:
    kind: scroll_compressor
    connect: { from: heater3, to: heater1 }
    published: { refrigerant: R-22, superheat: 3.6 K }
    estimated: { isentropic_efficiency: 75 %, shell_loss: 30 % }
    calibrated:
      bypass_below: 16 degC                    # for the three times
      displacement: 21.8 m3/h                  # for 126 kg/h
      no_load_power: 2.19 kW                   # for 7.23 kW

  expansion_valve:
    kind: expansion_valve
    connect: { from: heater1, to: heater3 }
    estimated: { area: 0.15 cm2 }

  vapor1:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 0.75 m3, shell_area: 4 m2, shell_heat_capacity: 15 kJ/K, heat_loss: 5 W/K }

  vapor2:
    kind: gas_space
    connect: { drain: distillate }
    estimated: { volume: 1.7 m3, shell_area: 6 m2, shell_heat_capacity: 25 kJ/K, heat_loss: 8 W/K }

  # Lets the first effect's air through to the vacuum pump.
  purge:
    kind: gas_valve
    connect: { from: vapor1, to: vapor2 }
    estimated: { area: 2 cm2 }

  vacuum_pump:
    kind: vacuum_pump
    connect: { from: vapor2 }
    estimated: { capacity: 52 m3/h, ultimate_pressure: 3.3 kPa, rated_power: 1.45 kW }
    calibrated: { regulated_pressure: 4.25 kPa } # for 31 degC in the second effect

  leak:
    kind: leak
    connect: { to: vapor2 }
    estimated: { rate: 0.01 kg/h }             # within the paper's test: 15 % of the vacuum in 24 h

  vent:
    kind: gas_valve
    connect: { from: ambient, to: vapor2 }
    estimated: { area: 1 cm2, stroke_time: 10 s }

  cleaning:
    kind: cleaning_skid
    connect: { cleans: [heater1, heater2] }
    estimated: { flush_flow: 900 kg/h, wash_flow: 150 kg/h, rated_power: 0.5 kW }

  distillate:
    kind: receiver

loops:
  discharge_loop:
    measures: effect1.total_fraction
    drives: effect1.bleed_rate
    published: { setpoint: 47 % }
    estimated: { gain: -30 %/%, integral_time: 1200 s, at_full_output: 300 kg/h }

# The paper gives no safeguards, so all their limits are estimates.
alarms:
  level_warning: { when: effect1.level < 3 % or effect2.level < 3 %, dead_band: 0.5 %, delay: 10 s }
  high_level: { when: effect1.level > 75 % or effect2.level > 75 %, dead_band: 2 %, delay: 10 s }
  poor_vacuum: { when: effect2.pressure > 8 kPa and compressor.on, dead_band: 1 kPa, delay: 1 min }

interlocks:
  emergency_stop:
    holds: { compressor.on: false, pump1.speed: 0 %, pump2.speed: 0 %, vacuum_pump.on: false, feed.on: false, transfer.on: false }
  low_level:
    when: (effect1.level < 1 % and pump1.speed > 0 %) or (effect2.level < 1 % and pump2.speed > 0 %)
    delay: 5 s
    holds: { compressor.on: false, pump1.speed: 0 %, pump2.speed: 0 % }
  high_discharge_temperature:
    when: compressor.discharge_temperature > 115 degC
    delay: 5 s
    holds: { compressor.on: false }
  high_pressure_ratio:
    when: compressor.pressure_ratio > 3.5 and compressor.on
    delay: 30 s
    holds: { compressor.on: false }

permissives:
  compressor_start: { starts: compressor.on, needs: pump1.speed > 0 % and effect1.level > 1 % }

equations:
  # The waits, thresholds and ramp times of the procedures.
  recipe:
    calibrated:
      pump_down_pressure: { value: 8 kPa, range: [0 kPa, 110 kPa], meaning: pressure at which the pump-down ends }
    estimated:
      residual_air_pressure: { value: 4 kPa, range: [0 kPa, 110 kPa], meaning: partial pressure of air that also ends the pump-down }
      pump_down_timeout: { value: 1 h, range: [0 s, 1 d], meaning: longest pump-down before a shut-down }
      run_on_time: { value: 2 min, range: [0 s, 1 d], meaning: the vacuum is kept after the heat has stopped }
      venting_time: { value: 5 min, range: [0 s, 1 d], meaning: from opening the vent to stopping the circulation }
      drain_time: { value: 10 min, range: [0 s, 1 d], meaning: draining before a cleaning }
      flush_time: { value: 15 min, range: [0 s, 1 d], meaning: the flush before the acid }
      acid_time: { value: 60 min, range: [0 s, 1 d], meaning: the acid wash }
      first_rinse_time: { value: 10 min, range: [0 s, 1 d], meaning: the rinse between the two washes }
      alkali_time: { value: 40 min, range: [0 s, 1 d], meaning: the alkali wash }
      rinse_time: { value: 15 min, range: [0 s, 1 d], meaning: the last rinse }

procedures:
  startup:
    - cancel: [shutdown, clean]
    - set: { cleaning.step: off, vent.opening: 0 %, purge.opening: 100 %, pump1.speed: 100 %, pump2.speed: 100 % }
    - set: { vacuum_pump.on: true }
    # The air that is left holds the first effect back until it is warm. The pressure and the 3 % are calibrated to the three times.
    - wait: effect1.pressure < recipe.pump_down_pressure or vapor1.air_pressure < recipe.residual_air_pressure
      timeout: recipe.pump_down_timeout
      otherwise: shutdown
    - set: { purge.opening: 3 %, cooling_water.on: true, compressor.on: true }
    - set: { feed.on: true, transfer.on: true, discharge_loop.mode: auto }

  shutdown:
    - cancel: [startup, clean]
    - set: { cleaning.step: off, compressor.on: false, feed.on: false, transfer.on: false, discharge_loop.mode: manual, discharge_loop.output: 0 % }
    - wait: recipe.run_on_time
    - set: { vacuum_pump.on: false, purge.opening: 100 %, vent.opening: 100 % }
    - wait: recipe.venting_time
    - set: { pump1.speed: 0 %, pump2.speed: 0 %, cooling_water.on: false }

  clean:
    - cancel: shutdown
    - run: shutdown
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
    - run: startup

stabilization:
  within: { distillate.rate: 2 %, effect1.temperature: 0.5 K, effect2.temperature: 0.5 K, plant.power: 3 % }
  for: 10 min
  while: effect2.evaporation_rate > 10 kg/h and compressor.on

key_figures: [distillate.rate, compressor.power, plant.compressor_specific_energy, plant.specific_energy, compressor.cop]

trends:
  - [effect1.temperature, effect1.vapor_temperature, effect2.temperature, effect2.vapor_temperature]
  - { tags: [effect1.pressure, effect2.pressure], range: [0 kPa, 10 kPa] }
  - [distillate.rate, effect1.evaporation_rate, effect2.evaporation_rate]
  - [compressor.discharge_pressure, compressor.suction_pressure]
  - [compressor.power, plant.power]
  - [effect1.total_fraction, effect2.total_fraction]
