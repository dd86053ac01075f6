# Keysight E36311A, of the E36300 series. CH3 is negative, and shares its common with CH2.
identity: '^(Keysight|Agilent) Technologies, *E36311A,'
port: 5025
connect: ['*CLS']

source:
  channels:
    - {max_v: 6, min_a: 0.002, max_a: 5}
    - {max_v: 25, min_a: 0.001, max_a: 1, floats: no}
    - {min_v: -25, max_v: 0, min_a: 0.001, max_a: 1, floats: no}
  voltage:
    set: ['CURR {amps}, (@{channel})', 'VOLT {volts}, (@{channel})']
  switch_on: ['OUTP 1, (@{channel})']
  switch_off: ['OUTP 0, (@{channel})']
  state: {query: 'OUTP? (@{channel})'}
  trips:
    - before: [':INST:NSEL {channel}']
      query: ':VOLT:PROT:TRIP?'
      expect: '^\+?0$'
      otherwise: its over-voltage protection has tripped; find the cause, then clear it at the panel
    - query: ':CURR:PROT:TRIP?'
      expect: '^\+?0$'
      otherwise: its over-current protection has tripped; find the cause, then clear it at the panel
  volts: {query: 'MEAS:VOLT? (@{channel})'}
  amps: {query: 'MEAS:CURR? (@{channel})'}
  # Estimates.
  resolution_v: 0.001
  resolution_a: 0.001
  settle_ms: 50
  reading_ms: 40
