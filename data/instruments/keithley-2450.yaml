# Keithley 2450 SourceMeter. In its 2400 emulation it calls itself a 2400, hence the wide match.
identity: '^KEITHLEY INSTRUMENTS( INC\.)?, *MODEL 24[05]0,'
port: 5025
checks:
  - query: '*LANG?'
    expect: '^SCPI$'
    otherwise: it is not in the SCPI language; set its command set to SCPI and reboot it
connect:
  - '*CLS'
  - ':OUTP:CURR:SMOD HIMP'
  - ':OUTP:VOLT:SMOD HIMP'
  - ':SENS:VOLT:NPLC 1'
  - ':SENS:CURR:NPLC 1'

source:
  channels:
    - {min_v: -210, max_v: 210, min_a: 0.000001, max_a: 1.05}
  voltage:
    prepare: [':SOUR:FUNC VOLT']
    set: [":SENS:FUNC 'CURR'", ':SOUR:VOLT:ILIM {amps}', ':SOUR:VOLT {volts}']
  current:
    prepare: [':SOUR:FUNC CURR']
    set: [":SENS:FUNC 'VOLT'", ':SOUR:CURR:VLIM {volts}', ':SOUR:CURR {amps}']
  switch_on: ['OUTP ON']
  switch_off: ['OUTP OFF']
  state: {query: 'OUTP?'}
  blind_when_off: yes
  volts: {before: [":SENS:FUNC 'VOLT'"], query: ':READ?'}
  amps: {before: [":SENS:FUNC 'CURR'"], query: ':READ?'}
  # Estimates.
  resolution_v: 0.0001
  resolution_a: 0.0000001
  settle_ms: 0
  reading_ms: 45
