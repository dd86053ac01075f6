# Siglent SPD3303X and SPD3303X-E. It has no *CLS, *OPC? or protection, and fails when hurried.
# CH3 is left out: it can be neither set nor read back.
identity: '^Siglent Technologies, *SPD3303X(-E)?,'
port: 5025
write_pause_ms: 100
read_pause_ms: 10
connect: ['OUTP:TRACK 0']

source:
  channels:
    - {max_v: 32, max_a: 3.2, on_bit: 4}
    - {max_v: 32, max_a: 3.2, on_bit: 5}
  voltage:
    set: ['CH{channel}:CURR {amps}', 'CH{channel}:VOLT {volts}']
  switch_on: ['OUTP CH{channel},ON']
  switch_off: ['OUTP CH{channel},OFF']
  state: {query: 'SYST:STAT?', hex: yes}
  volts: {query: 'MEAS:VOLT? CH{channel}'}
  amps: {query: 'MEAS:CURR? CH{channel}'}
  # On the -E, give the role a resolution_v and resolution_a of 0.01.
  resolution_v: 0.001
  resolution_a: 0.001
  settle_ms: 100
  reading_ms: 30
