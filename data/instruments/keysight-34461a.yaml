# Keysight 34461A multimeter. CONF resets the integration time, which therefore follows it.
identity: '^(Keysight|Agilent) Technologies, *34461A,'
port: 5025
connect: ['*CLS']

meter:
  volts:
    configure: ['CONF:VOLT:DC {range}', 'VOLT:DC:NPLC 1']
    query: 'READ?'
    range: 100
    resolution_of_range: 0.000001
  amps:
    configure: ['CONF:CURR:DC {range}', 'CURR:DC:NPLC 1']
    query: 'READ?'
    range: 1
    resolution_of_range: 0.000001
