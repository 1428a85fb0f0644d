title: The acid pilot for an outside controller, with its own loop and procedures unused
plant: vmd-mvr-acid
duration: 6 h
record: { every: 1 s, tags: [tank.temperature, membrane.*, compressor.frequency, heater.duty] }

modbus:
  input_registers:
    0: time
    2: tank.temperature
    4: membrane.inlet_temperature
    6: membrane.permeate_pressure
    8: permeate_space.air_pressure
    10: membrane.flux
  holding_registers:
    0: { tag: heater.duty, type: int16, range: [0 %, 100 %], counts: [0, 27648] }
    1: feed_pump.speed
    3: compressor.frequency
    5: lockstep.ticks
  coils: { 0: vacuum_pump.on, 1: emergency_stop.trip, 2: emergency_stop.reset }
  discrete_inputs: { 0: emergency_stop.tripped }
  watchdog:
    after: 2 s
    set: { heater.duty: 0 %, compressor.frequency: 0 Hz, vacuum_pump.on: false }
