# Keithley 2400 SourceMeter. It has no LAN port, so a TCP address needs the port of its adapter.
identity: '^KEITHLEY INSTRUMENTS( INC\.)?, *MODEL 2400,'
serial: {baud: 9600, framing: 8N1, terminator: crlf}
connect:
  - '*CLS'
  - ':OUTP:SMOD HIMP'
  - ':SENS:VOLT:NPLC 1'
  - ':FORM:ELEM VOLT,CURR'

source:
  channels:
    - {min_v: -210, max_v: 210, min_a: 0.000001, max_a: 1.05}
  voltage:
    prepare: [':SOUR:FUNC VOLT']
    set: [':SENS:CURR:PROT {amps}', ':SOUR:VOLT {volts}']
  current:
    prepare: [':SOUR:FUNC CURR']
    set: [':SENS:VOLT:PROT {volts}', ':SOUR:CURR {amps}']
  switch_on: ['OUTP ON']
  switch_off: ['OUTP OFF']
  state: {query: 'OUTP?'}
  blind_when_off: yes
  # A field that is not sensed holds the set-point, so each is asked for before it is read.
  volts: {before: [":SENS:FUNC 'VOLT'"], query: ':READ?', field: 1, fields: 2}
  amps: {before: [":SENS:FUNC 'CURR'"], query: ':READ?', field: 2, fields: 2}
  # Estimates.
  resolution_v: 0.0001
  resolution_a: 0.0000001
  settle_ms: 0
  reading_ms: 150
