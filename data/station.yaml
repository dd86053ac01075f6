# This station's settings. Each is optional: take the # away to set one.

# Both are printed on reports.
# company: Example Displays Ltd
# station: OQC-1

# The fixture that `lcdqc run` uses when it is not given --fixture: "sim", or a fixture file,
# relative to this folder.
# fixture: sim
