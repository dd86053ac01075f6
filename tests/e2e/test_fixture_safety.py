"""Runs on a real fixture: start-up, power-down, locks, the journal and what the record names."""

import json
import signal
import sqlite3

from desk import PATIENCE, DeskTest
from signals import deliver
from station import FAILED, GFE, PG, UNDECIDED, readings_of, steps_of

ALL_OFF = ["backlight off", "vop off", "vdd off"]


class SafetyTest(DeskTest):
    def run_on_desk(self, *options, serial="U1"):
        """With nobody to move the probe, a good unit is incomplete."""
        return self.ask(*self.run_arguments(*options, serial=serial), status=UNDECIDED)

    def switch_off(self, **status):
        return self.ask("fixture", "off", "--fixture", self.fixture, **status)

    def test_start_up_switches_off_what_was_left_on(self):
        for role in ("vdd", "vop", "backlight"):
            self.put(f"{role}.on")
        record = self.run_on_desk()
        switchings = self.switchings()
        self.assertEqual(switchings[:4], [*ALL_OFF, "backlight on"])
        self.assertEqual(switchings[-3:], ALL_OFF)
        self.assertEqual((record["verdict"], record["simulated"]), ("incomplete", False))
        self.assertEqual(readings_of(record)["backlight_vf"]["value"], 3.2)

    def test_steps_that_are_switched_off_do_not_hold_up_a_pass(self):
        self.write_fixture(more="switched_off: {backlight-optics: checked by the maker}\n")
        step = steps_of(self.ask(*self.run_arguments()))["backlight-optics"]
        self.assertEqual((step["verdict"], step["note"]), ("switched-off", "checked by the maker"))

    def test_an_absent_instrument_is_a_stored_error_and_locks_nothing(self):
        (self.desk / "serve").rename(self.desk / "away")
        self.assertEqual(steps_of(self.run_on_desk())["start-up"]["verdict"], "error")
        (self.desk / "away").rename(self.desk / "serve")
        self.run_on_desk()
        self.assertEqual(self.verdicts(), [("U1", "error"), ("U1", "incomplete")])

    def test_a_lost_chip_is_a_stored_error(self):
        record = self.ask("run", "--product", PG, "--serial", "U1", "--fixture", self.example(PG),
                          status=UNDECIDED)
        self.assertIn("no GPIO chip", steps_of(record)["start-up"]["note"])
        self.assertNotRegex(steps_of(record)["start-up"]["note"], r"(?i)\b(\w+): \1:")
        self.assertEqual(self.verdicts(), [("U1", "error")])

    def test_a_rail_that_stays_on_locks_the_fixture_until_it_is_off(self):
        self.put("backlight.stuck")
        done = self.call(*self.run_arguments(), status=UNDECIDED)
        self.assertIn("locked until `lcdqc fixture off` succeeds", done.stderr)
        self.assertEqual(self.switchings()[-2:], ["vop off", "vdd off"])
        self.assertFalse(self.switch_off(status=UNDECIDED)["off"])

        self.remove("backlight.stuck")
        self.switchings()
        self.assertIn("is locked", self.run_on_desk(serial="U2")["error"])
        self.assertEqual(self.switchings(), [])
        self.assertTrue(self.switch_off()["off"])
        self.run_on_desk(serial="U3")
        self.assertEqual(self.verdicts(), [("U1", "error"), ("U3", "incomplete")])

    def test_sigterm_powers_down_and_keeps_the_readings(self):
        process = self.start_held("backlight.hold-measure")
        deliver(process, signal.SIGTERM)
        self.remove("backlight.hold-measure")
        record = json.loads(process.communicate(timeout=PATIENCE)[0])
        self.assertEqual(record["verdict"], "aborted")
        self.assertIn("backlight_vf", readings_of(record))
        self.assertEqual(self.live(), [])

    def open_lot(self):
        self.call("lot", "open", "L1", "--product", GFE, "--size", 10)
        return "L1"

    def test_the_start_after_a_kill_switches_off_and_stores_the_run_in_its_lot(self):
        self.kill_held("backlight.hold-measure", "--lot", self.open_lot())
        self.assertEqual((self.live(), self.verdicts()), (["backlight"], []))
        self.run_on_desk(serial="U2")
        self.assertEqual(self.switchings()[:3], ALL_OFF)
        self.run_on_desk(serial="U3")
        self.assertEqual(self.query("SELECT serial, verdict, lot_id FROM record ORDER BY id"),
                         [("U1", "aborted", 1), ("U2", "incomplete", None),
                          ("U3", "incomplete", None)])

    def test_a_run_killed_under_another_name_is_settled_too(self):
        self.kill_held("backlight.hold-measure")
        other = self.write("other.yaml", self.fixture.read_text().replace("name: desk", "name: b"))
        self.run_on_desk("--fixture", other, serial="U2")
        self.assertEqual(self.switchings()[:6], ALL_OFF * 2)
        self.assertEqual(self.verdicts(), [("U1", "aborted"), ("U2", "incomplete")])

    def test_a_kill_does_not_make_a_defect_go_away(self):
        self.put("backlight.value", "3.5 0.18")
        self.kill_held("probe.hold-read")
        self.assertEqual(self.switch_off()["aborted"], ["U1"])
        self.assertEqual((self.live(), self.verdicts()), ([], [("U1", "fail")]))

    def test_a_live_run_is_left_alone(self):
        process = self.start_held("probe.hold-read")
        self.switchings()
        self.assertIn("in use by another lcdqc", self.run_on_desk(serial="U2")["error"])
        self.assertIn("in use by another lcdqc", self.switch_off(status=UNDECIDED)["error"])
        self.ask("run", "--product", GFE, "--serial", "U3", "--fixture",
                 self.write("bare.yaml", "name: bare\nroles:\n"), status=UNDECIDED)
        self.assertEqual((self.switchings(), self.live()), ([], ["backlight"]))
        self.remove("probe.hold-read")
        process.wait(timeout=PATIENCE)
        self.assertEqual(self.verdicts(), [("U3", "incomplete"), ("U1", "incomplete")])

    def test_no_unit_starts_while_storage_cannot_be_written(self):
        self.call("lot", "list")
        database = sqlite3.connect(self.data / "lcdqc.db")
        database.execute("CREATE TRIGGER full BEFORE INSERT ON run_start "
                         "BEGIN SELECT RAISE(ABORT, 'database or disk is full'); END")
        database.close()
        self.assertIn("no unit is started", self.run_on_desk()["error"])
        self.assertEqual(self.switchings(), ALL_OFF)

    def test_off_needs_neither_the_database_nor_the_settings(self):
        self.write("data/lcdqc.db", "This is not a database." * 50)
        self.write("data/station.yaml", "{")
        self.put("vdd.on")
        self.assertTrue(self.switch_off()["off"])
        self.assertEqual(self.live(), [])

    def test_an_overdue_instrument_is_flagged_everywhere(self):
        self.write_fixture(due="2002-02-03")
        done = self.call(*self.run_arguments("--lot", self.open_lot()), status=UNDECIDED)
        overdue = "calibrated 2001-02-03, OVERDUE since 2002-02-03"
        self.assertIn(overdue, done.stdout)
        self.call("report", "L1", "--format", "html", "-o", "report.html")
        first_page, rest = (self.folder / "report.html").read_text("utf-8").split("<hr>")
        self.assertIn("CALIBRATION OVERDUE", first_page)
        self.assertIn("<td>2001-02-03</td><td>OVERDUE since 2002-02-03</td>", rest)

        instruments = {entry["role"]: entry for entry in self.run_on_desk()["instruments"]}
        self.assertEqual(instruments["vdd"], {
            "role": "vdd", "identity": "ACME PSU 0042", "calibrated": "2001-02-03",
            "calibration_due": "2002-02-03", "overdue": True})
        self.assertFalse(instruments["photometer"]["overdue"])

    def test_a_reading_that_is_none_never_meets_a_lower_limit(self):
        for reply in ("nan", "inf", "9.9E37", ""):
            self.put("probe.value", reply)
            record = self.run_on_desk()
            self.assertEqual((record["verdict"], record["findings"]), ("error", []))
            self.assertIn(f'read "{reply}"', steps_of(record)["backlight-optics"]["note"])
            self.assertEqual(self.live(), [])
        self.assertEqual(self.query("SELECT * FROM measurement WHERE name = 'luminance'"), [])

    def test_a_voltage_is_judged_as_it_is_printed(self):
        product = self.edited(f"products/{GFE}.yaml", "tight.yaml", ("max: 3.4", "max: 3.3"))
        for volts, printed, verdict in [(3.3, 3.3, "pass"), (1.1 * 3, 3.3, "pass"),
                                        (3.301, 3.301, "fail")]:
            self.put("backlight.value", f"{volts!r} 0.18")
            record = self.ask(*self.run_arguments(product=product),
                              status=FAILED if verdict == "fail" else UNDECIDED)
            self.assertEqual((readings_of(record)["backlight_vf"]["value"],
                              steps_of(record)["backlight"]["verdict"]), (printed, verdict))

    def test_the_room_is_recorded(self):
        self.put("temperature.value", "31")
        record = self.run_on_desk()
        self.assertEqual(steps_of(record)["room"]["verdict"], "flagged")
        self.assertEqual(readings_of(record)["room_temperature"]["value"], 31)
        self.assertEqual(record["findings"], [])
