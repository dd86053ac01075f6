# Keysight E36312A, of the E36300 series.
identity: '^(Keysight|Agilent) Technologies, *E36312A,'
port: 5025
connect: ['*CLS']

source:
  channels:
    - {max_v: 6, min_a: 0.002, max_a: 5}
    - {max_v: 25, min_a: 0.001, max_a: 1}
    - {max_v: 25, min_a: 0.001, max_a: 1}
  voltage:
    set: ['CURR {amps}, (@{channel})', 'VOLT {volts}, (@{channel})']
  protect: [':INST:NSEL {channel}', ':VOLT:PROT {volts}']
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
