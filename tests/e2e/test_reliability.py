"""Reliability tests. Every Gi Far datasheet has the same six conditions, and 4 hours' recovery."""

import signal
import subprocess

from clocks import Clocks
from daemon import DaemonTest, wait_for
from lots import SIGNED
from papers import Pdf
from station import (DONE, FAILED, GFC_B, GFC_P, GFE, GFG, PG, REFUSED, SOURCE, UNDECIDED,
                     readings_of, steps_of)
from terminal import Operator

STORAGE, OPERATING, COLD_OPERATING, SHOCK = 1, 4, 5, 6
HOUR = 3600


class ReliabilityCase(DaemonTest):
    def setUp(self):
        super().setUp()
        self.clocks = Clocks(self)

    def do(self, action, *more, status=DONE):
        return self.ask("reliability", action, "R1", *more, status=status)

    def refuse_to(self, action, *more, saying):
        self.refuse("reliability", action, "R1", *more, saying=saying)

    def measure(self, action, serial="U1", *options, status=DONE):
        return self.do(action, serial, "--unattended", *options, status=status)

    def begin(self, condition, serials=("U1",), product=GFC_B):
        """Returns the baselines, with the units in the chamber."""
        self.do("open", "--product", product, "--condition", condition, "--simulated",
                *(f"--serial={serial}" for serial in serials))
        baselines = [self.measure("baseline", serial) for serial in serials]
        self.do("in")
        return baselines

    def expose(self, **more):
        baselines = self.begin(STORAGE, **more)
        self.clocks.wait(hours=120)
        self.do("out")
        return baselines


class StorageTest(ReliabilityCase):
    def test_the_conditions_are_the_datasheets(self):
        for product in (GFC_B, GFC_P, GFE, GFG):
            self.refuse_to("open", "--product", product, saying="""
  1  High temperature storage: 80 °C, 120 h
  2  Low temperature storage: -30 °C, 120 h
  3  Damp heat storage: 40 °C, 90 % RH, 120 h
  4  High temperature operation: 70 °C, 120 h, operating
  5  Low temperature operation: -20 °C, 120 h, operating
  6  Thermal shock: -20 °C and 70 °C, 0.5 h at each, 10 cycles""")
        self.refuse_to("open", "--product", PG, saying="gives no reliability conditions")

    def test_from_enrolment_to_the_report(self):
        self.do("open", "--product", GFC_B, "--condition", "damp heat storage", "--simulated",
                "--serial", "U1", "--serial", "U2")
        self.refuse("reliability", "open", "R2", "--product", GFC_B, "--condition", 1,
                    "--simulated", "--serial", "U1", saying="U1 is still in test R1")
        self.measure("baseline", "U1", "--fault", "idd:0.5")
        self.measure("baseline", "U2", "--fault", "dead", status=FAILED)
        self.refuse_to("in", saying="U2 needs a baseline run that passes")
        self.do("drop", "U2", *SIGNED)
        self.do("in", "--note", "chamber <2>")
        self.refuse_to("enrol", "U3", saying="have been in the chamber")
        self.refuse_to("baseline", "U1", saying="have been in the chamber")
        self.refuse_to("drive", "U1", saying="no operating test")

        self.clocks.wait(hours=100)
        self.assertEqual(self.do("out", "--lost", "1.5")["stage"], "interrupted")
        self.clocks.wait(hours=50)
        self.refuse_to("final", "U1", saying="another 21 h 30 min in the chamber")
        self.do("in")
        self.clocks.wait(hours=21, minutes=30)
        self.refuse_to("final", "U1", saying="to be taken out")
        self.do("out")
        self.clocks.wait(hours=4, seconds=-1)
        self.refuse_to("final", "U1", saying="must recover for another 0 h 01 min")
        self.clocks.wait(seconds=1)
        record = self.measure("final", "U1", "--fault", "idd:0.8")
        test = record["reliability"]
        self.assertEqual((record["purpose"], test["result"], test["exposed_s"]),
                         ("reliability", "pass", 120 * HOUR))
        current = test["units"][0]["current"]
        self.assertAlmostEqual(current["before"]["value"], 0.5, delta=0.02)
        self.assertEqual(current["after"]["value"], readings_of(record)["supply_current"]["value"])
        self.refuse_to("in", saying="final runs of test R1 have begun")

        page = self.call("print", "reliability-report", "R1", "--format=html", "-o", "-").stdout
        change = current["after"]["value"] - current["before"]["value"]
        for words in ("SIMULATED", "PASS", f"+{change:.3f} (+", "chamber &lt;2&gt;",
                      "U2 was dropped by Lin", "does not read the chamber"):
            self.assertIn(words, page)
        printed = self.ask("print", "reliability-report", "R1", "--language=both", "-o", "r.pdf")
        self.assertEqual(printed["hash"], self.ask("verify")["hash"])
        flow = Pdf(self.folder / "r.pdf").flow
        for words in ("Beforeandafter", "可靠度試驗", "120小時00分", "本站不讀取試驗箱"):
            self.assertIn(words, flow)

    def test_a_failure_stands_until_it_is_voided_and_the_report_keeps_it(self):
        self.expose()
        self.clocks.wait(hours=4)
        failed = self.measure("final", "U1", "--fault", "open-row:3", status=FAILED)
        unit = failed["reliability"]["units"][0]
        self.assertEqual((unit["function"]["before"]["verdict"],
                          unit["function"]["after"]["verdict"]), ("pass", "fail"))
        self.refuse_to("final", "U1", saying="only a supervisor's void")
        self.refuse_to("void", "--record", unit["baseline_record"], *SIGNED, saying="are fixed")
        self.assertEqual(self.do("void", "--record", failed["id"], *SIGNED)["result"], "open")
        test = self.measure("final")["reliability"]
        self.assertEqual(test["result"], "pass")
        self.assertIn("(fail) was voided by Lin", test["warnings"][0])

    def test_a_defect_of_appearance_outlasts_a_kill(self):
        self.expose()
        self.clocks.wait(hours=4)
        operator = Operator(self, self.command("reliability", "final", "R1", "U1"))
        operator.skip_to("Appearance")
        operator.type("4")
        operator.skip_to("Pattern 1")
        operator.process.kill()
        operator.process.wait()
        self.assertIn("only a supervisor's void", self.measure("final", status=REFUSED)["error"])
        test = self.do("show")
        self.assertEqual((test["result"], test["units"][0]["appearance"]["after"]["verdict"]),
                         ("fail", "fail"))

    def test_what_was_not_checked_is_no_pass(self):
        self.expose()
        self.clocks.wait(hours=4)
        test = self.measure("final", "U1", "--without", "photometer",
                            status=UNDECIDED)["reliability"]
        self.assertEqual(test["result"], "open")
        self.assertIn("the contrast of U1 after the exposure", test["not_checked"])

    def test_nor_is_a_step_that_was_switched_off(self):
        product = self.edited(f"products/{GFC_B}.yaml", f"{GFC_B}.yaml", ("    - contrast\n", ""))
        self.do("open", "--product", product, "--condition", STORAGE, "--simulated", "--serial=U1")
        self.measure("baseline", status=UNDECIDED)
        for action, hours in (("in", 120), ("out", 4)):
            self.do(action)
            self.clocks.wait(hours=hours)
        record = self.measure("final", status=UNDECIDED)
        self.assertEqual((record["verdict"], record["reliability"]["result"]),
                         ("pass", "incomplete"))

    def test_real_and_simulated_never_mix(self):
        self.do("open", "--product", GFC_B, "--condition", STORAGE, "--serial", "U1")
        self.refuse_to("baseline", "U1", saying="takes no simulated run")
        self.do("abandon", *SIGNED)
        self.refuse_to("in", saying="was abandoned")
        self.call("reliability", "open", "R2", "--product", GFC_B, "--condition", STORAGE,
                  "--serial", "U1", "--simulated")
        self.refuse("reliability", "baseline", "R2", "U1", "--fixture",
                    SOURCE / f"data/fixtures/{GFC_B}.yaml", saying="no run on a real fixture")

    def test_thermal_shock_needs_its_cycles_and_the_time_for_them(self):
        self.begin(SHOCK)
        self.clocks.wait(hours=9, minutes=59)
        self.refuse_to("out", saying="give the number of cycles")
        self.refuse_to("out", "--cycles", 10, saying="do not fit")
        self.clocks.wait(hours=5)
        self.assertEqual(self.do("out", "--cycles", 9)["why"],
                         "9 of the 10 cycles have been logged")
        self.do("in")
        self.clocks.wait(hours=1)
        self.assertEqual(self.do("out", "--cycles", 1)["stage"], "recovering")


class ClockTest(ReliabilityCase):
    def test_setting_the_calendar_changes_no_time_and_is_reported(self):
        self.expose()
        self.clocks.wait(hours=1)
        self.clocks.set_calendar(hours=6)
        self.refuse_to("final", "U1", saying="another 3 h 00 min")
        self.refuse_to("vouch", *SIGNED, saying="another 3 h 00 min")
        self.assertIn("set forward by 6 h 00 min", self.do("show")["warnings"][0])
        self.clocks.set_calendar(hours=-30)
        self.clocks.wait(hours=3)
        test = self.measure("final")["reliability"]
        self.assertIn("set back by 24 h 00 min", test["warnings"][0])

    def test_after_a_restart_the_calendar_alone_needs_a_signature(self):
        self.expose()
        self.clocks.wait(hours=3)
        self.clocks.restart()
        self.refuse_to("vouch", *SIGNED, saying="another 1 h 00 min")
        self.clocks.wait(hours=1)
        self.refuse_to("final", "U1", saying="vouch for it, or wait another 3 h 00 min")
        self.do("vouch", *SIGNED)
        warnings = "\n".join(self.measure("final")["reliability"]["warnings"])
        self.assertIn("3 h 00 min of it rest on the station's calendar", warnings)
        self.assertIn("vouched for by Lin", warnings)

    def test_or_else_four_hours_of_uptime_even_with_a_calendar_that_was_lost(self):
        self.expose()
        self.clocks.restart()
        self.clocks.set_calendar(days=-999)
        self.clocks.wait(hours=4)
        self.assertEqual(self.do("show")["stage"], "final")


class OperatingTest(ReliabilityCase):
    def driven_s(self):
        return self.do("show")["units"][0]["driven_s"]

    def test_only_time_that_was_driven_counts(self):
        self.begin(OPERATING, product=self.edited(
            f"products/{GFC_B}.yaml", f"{GFC_B}.yaml", ("70, hours: 120", "70, hours: 0.5")))
        self.clocks.wait(hours=9)
        record = self.do("drive", "U1", "--hours", "0.2")
        self.assertEqual((record["verdict"], steps_of(record)["power-down"]["verdict"]),
                         ("incomplete", "pass"))
        self.assertEqual(self.do("out", "--lost", "0.05")["why"],
                         "U1 must be driven in the chamber for another 0 h 21 min")
        self.refuse_to("drive", "U1", saying="not in the chamber")
        self.do("in")
        self.assertEqual(self.do("drive", "U1")["reliability"]["units"][0]["driven_s"], HOUR / 2)
        self.refuse_to("drive", "U1", saying="all of its time")
        self.clocks.wait(hours=1)
        self.do("out")
        self.clocks.wait(hours=4)
        self.assertEqual(self.measure("final")["reliability"]["result"], "pass")

    def start_drive(self):
        saves = "SELECT count(*) FROM reliability_event WHERE kind = 'driven'"
        before = self.query(saves)
        process = subprocess.Popen(self.command("reliability", "drive", "R1", "U1"),
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        wait_for(lambda: self.query(saves) > before)
        return process

    def test_a_drive_is_resumed_after_a_kill_and_ends_cleanly_on_a_signal(self):
        self.begin(OPERATING, product=self.edited(
            f"products/{GFC_B}.yaml", f"{GFC_B}.yaml", ("70, hours: 120", "70, hours: 99999")))
        process = self.start_drive()
        process.kill()
        process.wait()
        after_kill = self.driven_s()
        self.assertGreaterEqual(after_kill, 600)

        process = self.start_drive()
        for command in (["out"], ["drive", "U1"]):
            self.assertIn("under way", self.do(*command, status=REFUSED)["error"])
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(), UNDECIDED)
        self.assertGreaterEqual(self.driven_s(), after_kill + 600)
        self.assertEqual(self.query("SELECT verdict, purpose FROM record WHERE id > 1"),
                         [("aborted", "reliability")] * 2)
        self.assertEqual(self.query("SELECT verdict FROM step WHERE record_id = 3 AND "
                                    "name = 'power-down'"), [("pass",)])

    def test_a_unit_that_stops_answering_fails_and_earns_no_time(self):
        self.begin(OPERATING)
        test = self.do("drive", "U1", "--fault", "ram:0", status=FAILED)["reliability"]
        self.assertEqual((test["result"], test["units"][0]["driven_s"]), ("fail", 0))
        self.assertEqual(self.do("abandon", *SIGNED)["result"], "fail")

    def test_each_controller_is_driven_within_its_ratings_in_the_cold(self):
        for product in (GFE, GFG):
            self.data = self.folder / product
            self.begin(COLD_OPERATING, product=product)
            self.assertEqual(self.do("drive", "U1", "--hours", "0.025")["reliability"]["units"][0]
                             ["driven_s"], 90)


class ApiTest(DaemonTest):
    def test_the_screen_sees_the_tests_and_logs_the_chamber(self):
        self.call("reliability", "open", "R/1", "--product", GFC_B, "--condition", SHOCK,
                  "--serial", "U1", "--simulated")
        api = self.serve()
        self.assert_refused(api, "POST", "reliability/R%2F1/in", {}, saying="needs a baseline")
        self.call("reliability", "baseline", "R/1", "U1", "--unattended")
        self.assertEqual(api.post("reliability/R%2F1/in", note="TS-1")["stage"], "in-chamber")
        self.assert_refused(api, "POST", "reliability/R%2F1/out", {"cycles": 1}, saying="not fit")
        api.post("reliability/R%2F1/out", cycles=0)
        self.assertEqual([(test["stage"], test["simulated"])
                          for test in api.get("reliability")["tests"]], [("interrupted", True)])
        self.assert_refused(api, "GET", "reliability/R2", code="not-found")
        self.assertIn(b"TS-1", api.send("GET", "reliability/R%2F1/report?format=html").body)
