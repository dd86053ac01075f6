"""Whole units on the example fixtures, through libgpiod, spidev and the instruments' drivers."""

import re

from rig import UAPI, Operator, RigTest, notes_of
from rig_examples import EXAMPLES, supply
from station import (FAILED, GFC_B, GFC_P, GFE, GFG, PG, REFUSED, UNDECIDED, items_of, readings_of,
                     steps_of)

NO_PHOTOMETER = (r"^  photometer: .*\n", "")


class GoodUnitTest(RigTest):
    def pass_unit(self, example, *edits):
        self.set_up_bench(example, *edits)
        operator = Operator(self.bench)
        record = self.end(self.begin_unit(operator=operator))
        self.assert_verdicts(record, "pass", bus="pass", ram="pass", patterns="pass",
                             response="switched-off", power_down="pass")
        self.assertFalse(record["simulated"])
        self.assertEqual(sum(title.startswith("Pattern") for title in operator.sights), 8)

        state = self.assert_safe()
        self.assertEqual(state["events"][:2], ["vdd on", "bus on"])
        self.assertEqual(state["events"][-2:], ["bus off", "vdd off"])
        self.assertEqual((state["pass_lamp"], state["fail_lamp"]), (True, False))
        self.assertEqual([version for version in "12" if state[f"calls_v{version}"]], [UAPI])
        self.assertGreater(state["heartbeats"], 0)
        self.assertLess(state["longest_silence_ms"], 100)

        # The simulator reads the same module with no instrument or wire in between.
        exact = readings_of(self.run_unit(example.product))
        for name, reading in readings_of(record).items():
            if name != "lamp_strike_time" and name in exact:
                expected = exact[name]["value"]
                margin = 0.1 if name.startswith("lamp") else 0.02
                self.assertAlmostEqual(reading["value"], expected, delta=expected * margin, msg=name)
        return record

    def test_gfc2002b_on_a_dp832_and_a_2450(self):
        record = self.pass_unit(EXAMPLES[GFC_B])
        named = {each["role"]: each["identity"] for each in record["instruments"]}
        self.assertIn("DP832,DP8C000000001", named["vdd"])
        self.assertIn("MODEL 2450", named["backlight"])
        self.assertIn("CA-VP427A", named["photometer"])

    def test_gfc2002p_with_its_keys_and_indicators(self):
        record = self.pass_unit(EXAMPLES[GFC_P])
        self.assert_verdicts(record, "pass", keys="pass", indicators="pass")

    def test_gfe128128a_on_an_e36312a(self):
        self.pass_unit(EXAMPLES[GFE])

    def test_gfg192065a_through_spidev_on_an_spd3303x(self):
        self.pass_unit(EXAMPLES[GFG])
        self.assertGreater(self.bench.state()["spi_messages"], 0)

    def test_pg24064_with_its_lamp(self):
        self.pass_unit(EXAMPLES[PG])
        self.assertIn("inverter on", self.bench.state()["events"])

    def test_a_2400_on_a_serial_port_feeds_the_backlight(self):
        smu = {**supply("2400", "backlight"), "serial": True}
        record = self.pass_unit(EXAMPLES[GFC_B].but(instruments={"smu": smu}),
                                ("keithley-2450", "keithley-2400"))
        self.assertIn("backlight_leakage", readings_of(record))

    def test_lines_by_offset_and_the_chip_by_path(self):
        self.pass_unit(EXAMPLES[GFC_B], (r"GPIO(\d+)", r"\1"), ("pinctrl-bcm2711", "/dev/gpiochip1"))


class FaultyUnitTest(RigTest):
    """The items are those of the makers' tables: 11 no display, 12 a missing line, 15 contrast,
    16 any other fault of function."""

    def fail_unit(self, product, fault, item, complaint=None):
        self.set_up_bench(EXAMPLES[product], faults=[fault])
        record = self.end(self.begin_unit(operator=Operator(self.bench, complaint)), FAILED)
        self.assertEqual(items_of(record), [item], notes_of(record))
        state = self.assert_safe()
        self.assertEqual((state["pass_lamp"], state["fail_lamp"]), (False, True))
        return record

    def test_a_dead_controller(self):
        self.fail_unit(GFC_B, "dead", "11")

    def test_a_stuck_data_line(self):
        record = self.fail_unit(GFC_B, "stuck-data:2", "16")
        self.assertIn("reads 00 where 04 is due", notes_of(record))

    def test_a_short_is_switched_off_before_any_signal(self):
        self.fail_unit(GFC_B, "short", "16")
        events = self.bench.state()["events"]
        self.assertEqual([each for each in events if not each.startswith("backlight")],
                         ["vdd on", "vdd off"])

    def test_a_high_forward_voltage(self):
        record = self.fail_unit(GFC_B, "vf:4.6", "16")
        self.assertEqual(readings_of(record)["backlight_vf"]["value"], 4.6)

    def test_a_high_supply_current(self):
        record = self.fail_unit(GFC_P, "idd:1.25", "16")
        self.assertEqual(readings_of(record)["supply_current"]["value"], 1.25)

    def test_a_vop_out_of_its_window(self):
        record = self.fail_unit(GFC_P, "vop:3.9", "15")
        self.assertAlmostEqual(readings_of(record)["vop_optimum"]["value"], 3.9, delta=0.05)

    def test_an_open_key(self):
        self.assertIn("key S3 does not close", notes_of(self.fail_unit(GFC_P, "key:S3", "16")))

    def test_a_missing_column_that_only_the_operator_sees(self):
        record = self.fail_unit(GFC_B, "open-column:7", "12", complaint="12")
        self.assert_verdicts(record, "fail", ram="pass", patterns="fail")


class EarlyKeyTest(RigTest):
    def test_an_enter_that_comes_before_its_pattern_answers_nothing(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        operator = Operator(self.bench)
        session = self.begin_unit(operator=operator)
        session.play_to_command("idd-dmm", r"READ\?")
        session.type("\n" * 20)
        while session.transcript[session.answered:].count("\n") < 21:
            session.listen(1)
        self.bench.do("resume")
        self.assert_verdicts(self.end(session), "pass")
        self.assertEqual(sum(title.startswith("Pattern") for title in operator.sights), 8)


class IncompleteTest(RigTest):
    def test_unattended_leaves_the_visual_steps_unchecked(self):
        self.set_up_bench(EXAMPLES[GFC_P])
        record = self.end(self.begin_unit("--unattended"), UNDECIDED)
        self.assert_verdicts(record, "incomplete", ram="pass", contrast="pass", patterns="unchecked",
                             keys="unchecked")
        self.assertFalse(self.assert_safe()["pass_lamp"])

    def test_a_lacking_ammeter(self):
        self.set_up_bench(EXAMPLES[GFC_B], (r"^  ammeter: .*\n", ""))
        record = self.end(self.begin_unit(), UNDECIDED)
        self.assert_verdicts(record, "incomplete", supply_current="unchecked", patterns="pass")
        self.assert_safe()

    def test_a_step_that_the_photometer_is_too_slow_for(self):
        self.set_up_bench(EXAMPLES[GFC_B], (r"^switched_off:\n.*\n", ""))
        record = self.end(self.begin_unit(), UNDECIDED)
        self.assert_verdicts(record, "incomplete", response="unchecked", contrast="pass")

    def test_with_no_photometer_the_operator_finds_the_vop(self):
        self.set_up_bench(EXAMPLES[GFC_P], NO_PHOTOMETER, faults=["vop:4.3"])
        record = self.end(self.begin_unit(), UNDECIDED)
        self.assert_verdicts(record, "incomplete", vop_sweep="pass", contrast="unchecked")
        self.assertAlmostEqual(readings_of(record)["vop_optimum"]["value"], 4.3, delta=0.05)
        self.assert_safe()


class RecordTest(RigTest):
    def test_a_real_run_enters_a_real_lot_and_no_simulated_one(self):
        self.set_up_bench(EXAMPLES[GFC_B])
        self.call("lot", "open", "REAL", "--product", GFC_B, "--size", 500)
        self.call("lot", "open", "PLAY", "--product", GFC_B, "--size", 500, "--simulated")
        self.assertIn("simulated", self.end(self.begin_unit("--lot", "PLAY"), REFUSED)["error"])
        self.assertEqual(self.bench.state()["events"], [])

        session = self.begin_unit("--lot", "REAL")
        record = self.end(session)
        self.assertEqual((record["lot"], record["simulated"]), ("REAL", False))
        self.assertEqual(steps_of(record)["appearance"]["verdict"], "pass")
        self.assertIsNone(re.search("simulat", session.transcript, re.IGNORECASE))
        lot = self.ask("lot", "show", "REAL")
        self.assertEqual((lot["simulated"], lot["classes"]["major"]["inspected"]), (False, 1))

    def test_a_typed_reading_is_judged_and_the_record_says_that_it_was_typed(self):
        self.set_up_bench(EXAMPLES[GFC_P],
                          (r"^  idd-dmm: .*", "  idd-dmm: {kind: operator, identity: Fluke 87V}"))
        session = self.begin_unit()
        session.play_to_prompt("Read idd-dmm, in mA")
        session.type("1,15")
        record = self.end(session, FAILED)
        self.assertEqual(readings_of(record)["supply_current"]["value"], 1.15)
        self.assertIn("typed by the operator: Fluke 87V",
                      [each["identity"] for each in record["instruments"]])
        self.assert_safe()

    def test_an_overdue_calibration_is_flagged(self):
        self.set_up_bench(
            EXAMPLES[GFC_B],
            (r"(vop-dmm: \{)", r"\1calibrated: 2019-03-01, calibration_due: 2020-03-01, "),
            (r"(idd-dmm: \{)", r"\1calibration_due: 2999-01-01, "))
        named = {each["role"]: each for each in self.end(self.begin_unit())["instruments"]}
        self.assertEqual(named["voltmeter"]["calibrated"], "2019-03-01")
        self.assertEqual((named["voltmeter"]["overdue"], named["ammeter"]["overdue"]), (True, False))

    def test_a_hwmon_ammeter_is_too_coarse_and_nothing_is_switched_on(self):
        for name, text in {"name": "ina219", "curr1_input": "0", "shunt_resistor": "100000"}.items():
            self.write(f"sys/class/hwmon/hwmon0/{name}", f"{text}\n")
        self.set_up_bench(
            EXAMPLES[GFC_P],
            (r"^  idd-dmm: .*", f"  ina: {{kind: hwmon, device: ina219, sysfs: {self.folder}/sys}}"),
            (r"\{instrument: idd-dmm\}", "{instrument: ina, channel: 1, set_shunt_ohms: 0.1}"))
        self.assertIn("too coarse", self.end(self.begin_unit(), REFUSED)["error"])
        self.assertEqual(self.bench.state()["events"], [])
