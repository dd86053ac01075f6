"""Instruments that let a run down. It is never the module's fault, and never leaves it powered."""

from rig import RigTest, notes_of
from rig_examples import EXAMPLES, supply
from station import GFC_B, UNDECIDED, steps_of

# Only to shorten the tests: on the rig, a wait cannot run out because the machine is busy.
IMPATIENT = ("address: ", "timeout_ms: 200, address: ")
WAY_DOWN = ["backlight off", "vo off", "bus off", "vdd off"]
READ = r"READ\?"


class LostMeterTest(RigTest):
    def end_in_error(self, instrument, saying):
        record = self.end(self.begin_unit(), UNDECIDED)
        self.assert_verdicts(record, "error")
        self.assertRegex(notes_of(record), f"{instrument}.*{saying}")
        self.assertEqual(record["findings"], [])
        state = self.assert_safe()
        self.assertEqual((state["pass_lamp"], state["fail_lamp"]), (False, True))
        return record

    def spoil_sweep(self, instrument, kind, on, saying):
        """The trouble starts at the sweep's fourth reading by that instrument."""
        self.set_up_bench(EXAMPLES[GFC_B], IMPATIENT)
        self.bench.trouble(instrument, kind, on, after=3)
        record = self.end_in_error(instrument, saying)
        self.assert_verdicts(record, "error", vop_sweep="error", contrast="not-run",
                             power_down="pass")
        self.assertGreater(len(steps_of(record)["vop-sweep"]["curve"]), 0)
        self.assertEqual(self.bench.state()["events"][-4:], WAY_DOWN)

    def test_a_meter_that_answers_late(self):
        self.spoil_sweep("vop-dmm", "late", READ, "no answer")

    def test_a_meter_that_answers_garbage(self):
        self.spoil_sweep("vop-dmm", "garbage", READ, r"1\.2\.3")

    def test_a_meter_that_overloads(self):
        self.spoil_sweep("vop-dmm", "overload", READ, r"9\.9E\+37")

    def test_a_meter_that_hangs_up(self):
        self.spoil_sweep("vop-dmm", "hang-up", READ, "hung up")

    def test_a_photometer_that_answers_late(self):
        self.spoil_sweep("probe", "late", "MES", "no answer")

    def test_a_photometer_that_answers_garbage(self):
        self.spoil_sweep("probe", "garbage", "MES", r"1\.2\.3")

    def test_a_photometer_that_overloads(self):
        self.spoil_sweep("probe", "overload", "MES", "ER22")

    def test_a_photometer_that_is_unplugged(self):
        self.spoil_sweep("probe", "hang-up", "MES", "hung up")

    def test_a_late_reply_on_a_serial_line_does_not_reach_the_next_unit(self):
        self.spoil_sweep("probe", "late", "MES", "no answer")
        self.bench.trouble("probe", "none", "")
        self.assert_verdicts(self.end(self.begin_unit()), "pass")

    def test_a_source_that_answers_garbage_in_an_led_pulse(self):
        smu = {**supply("2400", "backlight"), "serial": True}
        self.set_up_bench(EXAMPLES[GFC_B].but(instruments={"smu": smu}), IMPATIENT,
                          ("  smu: {model: keithley-2450", "  smu: {model: keithley-2400"))
        self.bench.trouble("smu", "garbage", READ)
        self.assert_verdicts(self.end_in_error("smu", r"1\.2\.3"), "error", backlight="error")

    def test_a_supply_that_overloads_at_power_up(self):
        self.set_up_bench(EXAMPLES[GFC_B], IMPATIENT)
        session = self.begin_unit()
        session.play_to_command("psu", "OUTP CH2,ON")
        self.bench.trouble("psu", "overload", "MEAS")
        self.bench.do("resume")
        record = self.end(session, UNDECIDED)
        self.assert_verdicts(record, "error", power_up="error")
        self.assertEqual(self.assert_safe()["events"], ["vdd on", "vdd off"])

    def absent(self, instrument):
        self.set_up_bench(EXAMPLES[GFC_B], IMPATIENT)
        self.bench.do("unplug", instrument=instrument)
        self.end_in_error(instrument, "")
        self.assertEqual(self.bench.state()["events"], [])

    def test_an_absent_meter(self):
        self.absent("idd-dmm")

    def test_an_absent_photometer(self):
        self.absent("probe")

    def test_an_absent_supply(self):
        self.absent("psu")

    def test_an_error_is_no_defect_of_the_lot(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        self.bench.do("unplug", instrument="idd-dmm")
        self.call("lot", "open", "L1", "--product", GFC_B, "--size", 500)
        self.assert_verdicts(self.end(self.begin_unit("--lot", "L1"), UNDECIDED), "error")
        major = self.ask("lot", "show", "L1")["classes"]["major"]
        self.assertEqual((major["inspected"], major["nonconforming"]), (0, 0))


class StuckRailTest(RigTest):
    def stick(self, instrument, kind, on):
        """Runs a unit whose trouble starts once everything is on."""
        self.set_up_bench(EXAMPLES[GFC_B], IMPATIENT)
        session = self.begin_unit()
        session.play_to_prompt("Pattern 1")
        self.bench.trouble(instrument, kind, on)
        record = self.end(session, UNDECIDED)
        self.assert_verdicts(record, "error", power_down="error")
        self.assertRegex(notes_of(record), f"may still be live.*{instrument}")
        state = self.bench.state()
        self.assertFalse(state["pass_lamp"])
        return state

    def test_a_backlight_that_stays_on_stops_no_other_rail(self):
        state = self.stick("smu", "ignore", "OUTP OFF")
        self.assertEqual(state["events"][-3:], WAY_DOWN[1:])
        self.assertEqual(state["outputs_on"], ["smu 1"])

    def test_a_source_that_never_answers_off_stops_no_other_rail(self):
        state = self.stick("smu", "mute", "OUTP OFF")
        self.assertEqual(state["events"][-3:], WAY_DOWN[1:])
        self.assertEqual(state["outputs_on"], ["smu 1"])

    def test_the_relay_cuts_vdd_when_its_supply_stays_on(self):
        state = self.stick("psu", "ignore", "CH2,OFF")
        self.assertEqual(state["events"][-4:], WAY_DOWN)
        self.assertEqual((state["outputs_on"], state["violations"]), (["psu 2"], []))

    def test_no_unit_starts_until_the_fixture_has_been_switched_off(self):
        n_events = len(self.stick("smu", "ignore", "OUTP OFF")["events"])
        self.assertIn("locked", self.end(self.begin_unit(serial="U2"), UNDECIDED)["error"])
        self.assertFalse(self.fixture_command("off", status=UNDECIDED)["off"])
        self.assertEqual(len(self.bench.state()["events"]), n_events)

        self.bench.trouble("smu", "none", "")
        self.assertTrue(self.fixture_command("off")["off"])
        self.assertFalse(self.bench.state()["live"])
        self.assert_verdicts(self.end(self.begin_unit(serial="U2")), "pass")
