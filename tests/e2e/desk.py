"""A fixture that needs no GPIO: its instruments are external commands, served by one script."""

import re
import subprocess
import time

from station import GFE, SOURCE, StationTest

PATIENCE = 120

# Each role keeps its state in files beside the script, and logs what it is told.
SCRIPT = """#!/bin/sh
cd "$(dirname "$0")" || exit 1
role=$1 verb=${2:-read}
echo "$role $verb" >>log
while [ -e "$role.hold-$verb" ] && { [ "$verb" = read ] || [ -e "$role.on" ]; }; do
    touch held
    sleep 0.05
done
case $verb in
set) ;;
on) touch "$role.on" && echo on ;;
off) if [ -e "$role.stuck" ] && [ -e "$role.on" ]; then echo on
     else rm -f "$role.on" && echo off; fi ;;
measure) if [ -e "$role.on" ]; then cat "$role.value"; else echo 0 0; fi ;;
read) cat "$role.value" ;;
esac
"""

FIXTURE = """name: desk
instruments:
  psu:
    kind: command
    command: [{script}]
    identify: [echo, "ACME PSU 0042"]
    timeout_ms: 60000
    calibrated: 2001-02-03
    calibration_due: {due}
  probe: {{kind: command, command: [{script}], identify: [echo, "ACME Probe"], timeout_ms: 60000}}
roles:
  vdd: {{instrument: psu, args: [vdd]}}
  vop: {{instrument: psu, args: [vop], wiring: floating}}
  backlight: {{instrument: psu, args: [backlight]}}
  photometer: {{instrument: probe, args: [probe]}}
  temperature: {{instrument: probe, args: [temperature]}}
"""


class DeskTest(StationTest):
    def setUp(self):
        super().setUp()
        self.desk = self.write("desk/serve", SCRIPT).parent
        (self.desk / "serve").chmod(0o755)
        for role, value in {"backlight": "3.2 0.18", "vdd": "5 0.01", "vop": "13 0.001",
                            "probe": "1400 0.31 0.31", "temperature": "23.4"}.items():
            self.put(f"{role}.value", value)
        self.fixture = self.write_fixture()

    def write_fixture(self, name="fixture.yaml", due="2999-01-01", more=""):
        return self.write(name, FIXTURE.format(script=self.desk / "serve", due=due) + more)

    def example(self, product, *replacements):
        """A copy of a shipped example whose devices are all absent, so that none is contacted."""
        text = self.edited(f"fixtures/{product}.yaml", "example.yaml", *replacements).read_text()
        absent = self.folder / "absent"
        text = re.sub(r'address: "[^"]*?([^"/:]*)"', rf'address: "serial:{absent}/\1"', text)
        text = text.replace("/dev/spidev", f"{absent}/spidev")
        return self.write("example.yaml", text.replace("pinctrl-bcm2711", f"{absent}/chip"))

    def put(self, name, text=""):
        (self.desk / name).write_text(text)

    def remove(self, name):
        (self.desk / name).unlink()

    def switchings(self):
        """Each on and off since the last call."""
        log = self.desk / "log"
        lines = log.read_text().splitlines() if log.exists() else []
        log.write_text("")
        return [line for line in lines if line.endswith((" on", " off"))]

    def live(self):
        return sorted(path.stem for path in self.desk.glob("*.on"))

    def run_arguments(self, *options, serial="U1", product=GFE):
        sequence = [] if "--lot" in options else ["--sequence", "backlight"]
        fixture = [] if "--fixture" in options else ["--fixture", self.fixture]
        return ["run", "--product", product, "--serial", serial, "--unattended", *fixture,
                *sequence, *options]

    def start_held(self, hold, *options):
        """Starts a run, and returns its process once it waits for the held command."""
        self.put(hold)
        process = subprocess.Popen(self.command(*self.run_arguments(*options), "--json"),
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, cwd=SOURCE)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        deadline = time.monotonic() + PATIENCE
        while not (self.desk / "held").exists():
            self.assertIsNone(process.poll())
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)
        return process

    def kill_held(self, hold, *options):
        process = self.start_held(hold, *options)
        process.kill()
        process.wait()
        self.remove(hold)
        self.switchings()

    def verdicts(self):
        return self.query("SELECT serial, verdict FROM record ORDER BY id")
