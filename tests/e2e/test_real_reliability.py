"""A golden unit and an operating test, on a real fixture."""

import signal

from rig import RigTest, notes_of
from rig_examples import EXAMPLES
from samples import adding
from signals import deliver
from station import GFC_B, UNDECIDED

WAY_DOWN = ["vo off", "bus off", "vdd off"]


class ChamberTest(RigTest):
    def drive(self, *options):
        return self.begin("reliability", "drive", "R1", "U1", *options)

    def driven_s(self):
        return self.ask("reliability", "show", "R1")["units"][0]["driven_s"]

    def test_every_way_out_of_a_drive_powers_down_and_counts_no_more_than_was_driven(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        self.call("reliability", "open", "R1", "--product", GFC_B, "--condition", 4, "--serial=U1")
        self.end(self.begin("reliability", "baseline", "R1", "U1"))
        self.call("reliability", "in", "R1")

        before = self.bench.state()
        self.assertIn("driven for 0 h 10 min", notes_of(self.end(self.drive("--hours", "0.175"))))
        after = self.assert_safe()
        self.assertEqual(self.driven_s(), 630)
        self.assertGreaterEqual(after["now_ms"] - before["now_ms"], 630_000)
        self.assertNotIn("backlight on", after["events"][len(before["events"]):])
        self.assertEqual(after["events"][-3:], WAY_DOWN)

        # The supply is read at the start, and then after each pattern's 10 s.
        session = self.drive()
        session.play_to_command("psu", r"MEAS:ALL", after=20)
        deliver(session.process, signal.SIGINT)
        self.bench.do("resume")
        self.assert_verdicts(self.end(session, UNDECIDED), "aborted", power_down="pass")
        lasted_s = (self.assert_safe()["now_ms"] - after["now_ms"]) / 1000
        self.assertTrue(0 < self.driven_s() - 630 <= lasted_s < self.driven_s() - 630 + 20)

        session = self.drive()
        session.play_to_command("psu", r"MEAS:ALL", after=20)
        session.process.kill()
        session.process.wait()
        self.bench.do("resume")
        self.refuse("reliability", "out", "R1", saying="lcdqc fixture off")
        self.assertEqual(self.fixture_command("off")["aborted"], ["U1"])
        self.assert_safe()
        self.assertEqual(self.ask("reliability", "out", "R1")["result"], "open")

    def test_a_golden_unit_counts_for_its_own_fixture_alone(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        self.call(*adding("GOOD", "--kind", "good"))
        check = self.end(self.begin("shift-check", "run", "GOOD"))["shift_check"]
        self.assertEqual((check["simulated"], check["units"][0]["done"]), (False, True))
        on_simulator = self.ask("shift-check", "show", "--product", GFC_B, status=UNDECIDED)
        self.assertEqual(on_simulator["runs"], [])
