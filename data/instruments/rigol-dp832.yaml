# Rigol DP832 and DP832A. CH2 and CH3 are not isolated from each other.
identity: '^RIGOL TECHNOLOGIES, *DP832A?,'
port: 5555
serial: {baud: 9600, framing: 8N1, terminator: crlf}
connect: ['*CLS']

source:
  channels:
    - {max_v: 30, max_a: 3}
    - {max_v: 30, max_a: 3, floats: no}
    - {max_v: 5, max_a: 3, floats: no}
  voltage:
    set: [':APPL CH{channel},{volts},{amps}']
  protect: [':OUTP:OVP:VAL CH{channel},{volts}', ':OUTP:OVP CH{channel},ON']
  switch_on: [':OUTP CH{channel},ON']
  switch_off: [':OUTP CH{channel},OFF']
  state: {query: ':OUTP? CH{channel}'}
  # Never clear these with :VOLT:PROT:CLE, which also turns the output back on.
  trips:
    - query: ':OUTP:OVP:QUES? CH{channel}'
      expect: '^NO$'
      otherwise: its over-voltage protection has tripped; find the cause, then clear it at the panel
    - query: ':OUTP:OCP:QUES? CH{channel}'
      expect: '^NO$'
      otherwise: its over-current protection has tripped; find the cause, then clear it at the panel
  volts: {query: ':MEAS:ALL? CH{channel}', field: 1, fields: 3}
  amps: {query: ':MEAS:ALL? CH{channel}', field: 2, fields: 3}
  # Estimates. The resolution is that without the high-resolution option.
  resolution_v: 0.01
  resolution_a: 0.001
  settle_ms: 100
  reading_ms: 20
