"""Signals, a killed station, and the lid over a CCFL."""

import signal

from rig import RigTest, notes_of
from rig_examples import EXAMPLES
from station import GFC_B, GFG, PG, UNDECIDED, readings_of, steps_of

WAY_DOWN = ["backlight off", "vo off", "bus off", "vdd off"]


class SafetyTest(RigTest):
    def begin_sweep(self, product=GFC_B):
        """Returns with everything on, and frozen at the sweep's fourth reading of Vop."""
        self.set_up_bench(EXAMPLES[product], *self.skip_memory(product))
        session = self.begin_unit()
        session.play_to_command("vop-dmm", r"READ\?", after=3)
        self.assertTrue(self.bench.state()["live"])
        return session

    @staticmethod
    def skip_memory(product):
        """A graphic module's RAM test is most of its run, and no concern here."""
        return [] if product == GFC_B else [("^switched_off:", "switched_off:\n  ram: not needed")]


class AbortTest(SafetyTest):
    def abort_sweep(self, *signals):
        session = self.begin_sweep()
        for each in signals:
            session.process.send_signal(each)
        self.bench.do("resume")
        record = self.end(session, UNDECIDED)
        self.assert_verdicts(record, "aborted", ram="pass", vop_sweep="aborted", contrast="not-run",
                             power_down="pass")
        self.assertIn("backlight_vf", readings_of(record))
        self.assertGreaterEqual(len(steps_of(record)["vop-sweep"]["curve"]), 3)
        state = self.assert_safe()
        self.assertEqual(state["events"][-4:], WAY_DOWN)
        self.assertFalse(state["pass_lamp"])

    def test_sigint(self):
        self.abort_sweep(signal.SIGINT)

    def test_sigterm(self):
        self.abort_sweep(signal.SIGTERM)

    def test_sighup(self):
        self.abort_sweep(signal.SIGHUP)

    def test_a_second_signal_does_not_cut_the_power_down_short(self):
        session = self.begin_sweep()
        session.process.send_signal(signal.SIGINT)
        self.bench.trouble("smu", "hold", "OUTP OFF")
        self.bench.do("resume")
        self.assertTrue(session.play(lambda text: self.bench.state()["held"]))
        session.process.send_signal(signal.SIGINT)
        self.bench.do("resume")
        self.assert_verdicts(self.end(session, UNDECIDED), "aborted", power_down="pass")
        self.assert_safe()

    def test_q_at_a_prompt(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        session = self.begin_unit()
        session.play_to_prompt("Pattern 2")
        session.type("q")
        self.assert_verdicts(self.end(session, UNDECIDED), "aborted", patterns="aborted")
        self.assertEqual(self.assert_safe()["events"][-4:], WAY_DOWN)

    def test_nothing_is_powered_before_the_start_button(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        session = self.begin_unit()
        self.assertTrue(session.play(lambda text: "press the start button" in text))
        session.let_pass(ms=2000)
        session.process.send_signal(signal.SIGINT)
        session.process.wait(timeout=300)
        self.assertIn("not started", self.end(session, UNDECIDED)["error"])
        self.assertEqual(self.assert_safe()["events"], [])


class KillTest(SafetyTest):
    def kill_in_sweep(self, product=GFC_B):
        """Returns how many events there have been."""
        session = self.begin_sweep(product)
        session.process.kill()
        session.process.wait()
        self.bench.do("resume")
        state = self.bench.state()
        self.assertTrue(state["live"])
        self.assertEqual(self.query("SELECT * FROM record"), [])
        return len(state["events"])

    def test_the_next_run_first_switches_off_and_marks_the_killed_one_aborted(self):
        n_events = self.kill_in_sweep()
        self.assert_verdicts(self.end(self.begin_unit(serial="U2")), "pass")
        self.assertEqual(self.assert_safe()["events"][n_events:][:5], [*WAY_DOWN, "vdd on"])
        self.assertEqual(self.query("SELECT serial, verdict FROM record ORDER BY id"),
                         [("U1", "aborted"), ("U2", "pass")])

    def switch_off_after_kill(self, product, way_down):
        n_events = self.kill_in_sweep(product)
        answer = self.fixture_command("off")
        self.assertEqual((answer["off"], answer["aborted"]), (True, ["U1"]))
        self.assertEqual(self.assert_safe()["events"][n_events:], way_down)
        self.assertEqual(self.fixture_command("off")["aborted"], [])

    def test_fixture_off_on_a_character_module(self):
        self.switch_off_after_kill(GFC_B, WAY_DOWN)

    def test_fixture_off_resets_a_uc1604c_before_its_power_goes(self):
        self.switch_off_after_kill(GFG, ["backlight off", "bus off", "vdd off"])

    def test_fixture_off_puts_the_lamp_out_first(self):
        self.switch_off_after_kill(PG, ["inverter off", *WAY_DOWN[1:]])


class StorageTest(SafetyTest):
    def test_a_good_unit_that_cannot_be_stored_shows_no_pass(self):
        session = self.begin_sweep()
        self.query("CREATE TRIGGER full BEFORE INSERT ON record "
                   "BEGIN SELECT RAISE(ABORT, 'database or disk is full'); END")
        self.bench.do("resume")
        self.assertIn("no verdict", self.end(session, UNDECIDED)["error"])
        state = self.assert_safe()
        self.assertEqual((state["pass_lamp"], state["fail_lamp"]), (False, True))

        self.assertIn("disk is full", self.end(self.begin_unit(serial="U2"), UNDECIDED)["error"])
        self.assertEqual(self.bench.state()["events"], state["events"])
        self.query("DROP TRIGGER full")
        self.assert_verdicts(self.end(self.begin_unit(serial="U2")), "pass")


class LidTest(SafetyTest):
    def setUp(self):
        super().setUp()
        self.set_up_bench(EXAMPLES[PG], *self.skip_memory(PG))

    def end_in_error(self, session):
        record = self.end(session, UNDECIDED)
        self.assert_verdicts(record, "error", power_down="pass")
        self.assertIn("the lid is open", notes_of(record))
        self.assertEqual(record["findings"], [])

    def test_the_lamp_is_never_lit_with_the_lid_open(self):
        self.bench.do("lid", shut=False)
        self.end_in_error(self.begin_unit())
        self.assertNotIn("inverter on", self.assert_safe()["events"])

    def test_nor_if_it_opens_while_the_inverters_supply_comes_up(self):
        session = self.begin_unit()
        session.play_to_command("psu", "OUTP CH2,ON")
        self.bench.do("lid", shut=False)
        self.bench.do("resume")
        self.end_in_error(session)
        self.assertNotIn("inverter on", self.assert_safe()["events"])

    def assert_lamp_was_cut_at_once(self):
        state = self.assert_safe()
        self.assertEqual(state["events"][-4:], ["inverter off", *WAY_DOWN[1:]])
        self.assertLess(state["lamp_exposed_ms"], 100)

    def test_opening_it_at_a_prompt_ends_the_test(self):
        session = self.begin_unit()
        session.play_to_prompt("Pattern 2")
        self.bench.do("lid", shut=False)
        session.leave_unanswered()
        self.end_in_error(session)
        self.assert_lamp_was_cut_at_once()

    def test_opening_it_while_a_meter_hangs_cuts_the_lamp_at_once(self):
        session = self.begin_unit()
        session.play_to_command("vop-dmm", r"READ\?")
        self.bench.do("lid", shut=False)
        self.bench.trouble("vop-dmm", "mute", "")
        self.bench.do("resume")
        self.assert_verdicts(self.end(session, UNDECIDED), "error", power_down="pass")
        self.assert_lamp_was_cut_at_once()
