"""The daemon on the rig: its start button, lamps, lid, lock-out, and a fixture that hangs."""

import signal

from daemon import DaemonTest, count_blobs, wait_for
from rig import PROBE_SPOTS, RigTest
from rig_examples import EXAMPLES
from station import GFC_B, GFG, PG, REFUSED, UNDECIDED, readings_of

SLOTS = ("count_dots: yes\n"
         "slots: [{name: A, fixture: ../fixture.yaml}, {name: B, fixture: sim}]")
NO_BUTTON = (r"^  start: .*\n", "")


class DaemonOnRigTest(DaemonTest, RigTest):
    def serve_bench(self, product, *edits):
        self.set_up_bench(EXAMPLES[product], *edits)
        self.environment = {**self.bench.environment, "RIG_THREAD": "slot A"}
        self.slot = self.serve(settings=SLOTS, environment=self.environment).slot("A")
        self.await_state("idle")
        return self.slot.job(product=product)

    def await_state(self, wanted):
        return self.slot.until(lambda state: state["state"] == wanted)

    def operate(self, prompt):
        if prompt["kind"] == "count-dots":
            return str(count_blobs(self.bench.do("look")["rows"], on="#"))
        if prompt["kind"] == "probe":
            self.bench.do("aim_probe", **dict(zip("xy", PROBE_SPOTS[prompt["name"]])))
        self.assertIsNone(prompt.get("glass"))
        return "ok"

    def press_until(self, wanted):
        """The button is pressed again if the program was not yet watching it."""
        def hold(down):
            self.bench.do("start", down=down)
            until_ms = self.bench.state()["now_ms"] + 100
            wait_for(lambda: self.bench.state()["now_ms"] > until_ms or wanted(self.slot.look()))

        wait_for(lambda: hold(False) or hold(True) or wanted(self.slot.look()))
        self.bench.do("start", down=False)

    def test_a_scan_waits_for_the_button_and_the_verdict_lights_the_lamp(self):
        slot = self.serve_bench(GFC_B)
        slot.start("U1")
        self.await_state("awaiting-start")
        self.assertFalse(self.bench.state()["live"])
        self.press_until(lambda state: state["state"] == "running")
        result = slot.play(answer=self.operate)
        self.assert_verdicts(result, "pass", dot_count="pass")
        self.assertFalse(result["simulated"])
        self.assertTrue(self.assert_safe()["pass_lamp"])

    def test_a_refused_unit_puts_the_last_one_s_lamp_out(self):
        slot = self.serve_bench(GFG, NO_BUTTON)
        slot.start("U1")
        self.assert_verdicts(slot.play(answer=self.operate), "pass")
        self.assertTrue(self.bench.state()["pass_lamp"])
        self.assert_refused(self.api, "POST", "slots/A/start", {"serial": "U" * 65})
        wait_for(lambda: not self.bench.state()["pass_lamp"])

        slot.start("U2")
        slot.prompt()
        slot.abort()
        self.assertTrue(self.bench.state()["fail_lamp"])
        self.end(self.begin_unit("--lot", "NOWHERE", serial="U3"), REFUSED)
        self.assertFalse(self.assert_safe()["fail_lamp"])

    def test_the_foot_switch_alone_starts_a_numbered_unit_while_someone_is_signed_in(self):
        slot = self.serve_bench(GFG).job(product=GFG, numbered=True)
        slot.until(lambda state: state["foot_switch"])
        self.press_until(lambda state: state["unit"])
        result = slot.play(answer=self.operate)
        self.assertEqual((result["serial"], result["verdict"], result["operator"]),
                         (f"{GFG}-0001", "pass", "Engineer"))

        self.hire("O", "operator").slot("A").job(product=GFG, numbered=True)
        self.api.ask("PATCH", "people/O", {"active": False})
        self.press_until(lambda state: state["trouble"])
        self.assertIn("sign in", slot.look()["trouble"])
        self.assertEqual(len(self.query("SELECT * FROM record")), 1)

    def test_a_fixture_that_hangs_stalls_no_other_slot_and_is_not_the_command_lines(self):
        slot = self.serve_bench(GFG, NO_BUTTON)
        self.bench.trouble("idd-dmm", "hold", "READ|MEAS", 0)
        slot.start("U1")
        wait_for(lambda: self.bench.state()["held"])
        self.assertEqual(self.api.slot("B").job(product=GFG).test("U2")["verdict"], "pass")
        self.assertIn("another", self.ask("run", "--product", GFG, "--serial", "U3", "--fixture",
                                          self.fixture, status=UNDECIDED)["error"])
        self.bench.do("resume")
        self.assert_verdicts(slot.play(answer=self.operate), "pass")
        self.fixture_command("off")

    def test_opening_the_lid_during_a_prompt_ends_the_run(self):
        slot = self.serve_bench(PG, NO_BUTTON)
        slot.start("U1")
        slot.prompt()
        self.bench.do("lid", shut=False)
        self.assert_verdicts(self.await_state("idle")["result"], "error")
        self.assert_safe()

    def test_a_typed_reading_is_asked_for_at_the_screen(self):
        slot = self.serve_bench(GFG, NO_BUTTON,
                                (r"^instruments:", "instruments:\n  hand: {kind: operator}"),
                                (r"^roles:", "roles:\n  temperature: {instrument: hand}"))
        slot.start("U1")
        prompt = slot.prompt()
        self.assertEqual((prompt["kind"], prompt["unit"]), ("value", "°C"))
        self.assert_refused(self.api, "POST", "slots/A/answer",
                            {"prompt": prompt["id"], "answer": "23abc"})
        slot.answer(prompt, "23,5")
        slot.prompt()
        self.assertEqual(readings_of(slot.abort())["room_temperature"]["value"], 23.5)
        self.assert_safe()

    def test_a_supply_that_stays_on_locks_the_slot_until_it_is_confirmed_off(self):
        slot = self.serve_bench(GFC_B, NO_BUTTON)
        slot.start("U1")
        slot.prompt()
        self.bench.trouble("smu", "ignore", "OUTP", 0)
        slot.abort()
        self.assertIn("by hand", self.await_state("locked")["trouble"])
        self.assert_refused(self.api, "POST", "slots/A/start", {"serial": "U2"}, code="busy")
        self.bench.trouble("smu", "none", "")
        self.api.post("slots/A/off")
        self.await_state("idle")
        self.assertFalse(self.bench.state()["live"])

    def test_sigterm_powers_down_and_the_start_after_sigkill_does(self):
        slot = self.serve_bench(GFC_B, NO_BUTTON)
        for serial, how in (("U1", signal.SIGTERM), ("U2", signal.SIGKILL)):
            slot.start(serial)
            slot.prompt()
            self.assertTrue(self.bench.state()["live"])
            self.restart(how=how, environment=self.environment)
            self.await_state("idle")
            self.assertFalse(self.bench.state()["live"])
        self.assertEqual(self.query("SELECT verdict FROM record"), [("aborted",)] * 2)
