# This station's settings. Each is optional: take the # away to set one.

# These are printed on reports. The logo is a PNG or a JPEG, relative to this folder.
# company: Example Displays Ltd
# station: OQC-1
# logo: logo.png

# The fixture that `lcdqc run` uses when it is not given --fixture: "sim", or a fixture file,
# relative to this folder.
# fixture: sim

# The start-of-shift run of a known-good and a known-bad unit. It holds for 12 hours unless set
# here. If it is compulsory, a fixture takes no other unit of a product until it has passed.
# shift_check: {compulsory: yes, hours: 8}

# Where results are sent, and what the MES is asked. A secret stands in a file of its own.
# mes:
#   destinations:
#     - name: plant
#       url: https://mes.plant.example/results
#       token: {file: mes.token}
#       backlog: yes
#   ask:
#     serial_url: https://mes.plant.example/route/{serial}?station={station}
#     offline: flag

# The rest is for `lcdqc serve`.

# Its slots. Without this there are two: one with the fixture above, and a bench.
# slots:
#   - {name: A, fixture: left.yaml}
#   - {name: B, fixture: right.yaml}
#   - {name: bench, fixture: bench}

# After the patterns, the operator counts a few random dots on the glass.
# count_dots: yes

# A supervisor's or engineer's screen signs out when nobody has used it for 15 minutes, or for this
# many. 0 is never.
# idle_minutes: 5

# A backup every so many hours, of which the newest are kept. Choose a folder on another disk.
# backup: {folder: /mnt/backup/oqc-1, hours: 24, keep: 14}

# To reach the screen from other computers. The files are PEM, relative to this folder.
# listen: 0.0.0.0:8443
# hosts: [oqc-1.plant.example]
# tls: {certificate: station.crt, key: station.key}
