"""Units through the daemon's slots, and the rows of trials.md on prompts and slots."""

import concurrent.futures
import resource
import signal
import threading

from daemon import DaemonTest, answer_of, rows_of, wait_for
from station import FAILED, GFC_B, GFC_P, GFE, GFG, PG, PRODUCTS, UNDECIDED, readings_of, steps_of

THREE_SLOTS = "slots: [{name: A, fixture: sim}, {name: B, fixture: sim}, {name: C, fixture: sim}]"


def at(sight):
    return lambda prompt: prompt.get("sight") == sight


class RunTest(DaemonTest):
    def test_each_module_passes_with_the_readings_of_the_command_line(self):
        slot = self.serve().slot()
        for product in PRODUCTS:
            with self.subTest(product):
                result = slot.job(product=product).test("U1")
                self.assertEqual((result["verdict"], result["simulated"], result["operator"]),
                                 ("pass", True, "Engineer"))
                self.assertEqual(readings_of(result), readings_of(self.run_unit(product)))
        self.call("verify")

    def test_a_prompt_shows_the_pattern_beside_the_simulated_glass(self):
        slot = self.serve().slot().job(product=PG)
        slot.start("U1", faults=["open-row:12"])
        prompt = slot.play(until=at("all-on"))
        self.assertEqual(rows_of(prompt["expected"]), ["1" * 240] * 64)
        self.assertEqual([y for y, row in enumerate(rows_of(prompt["glass"])) if "0" in row], [12])
        steps = {name: step["verdict"] for name, step in steps_of(slot.look()["unit"]).items()}
        self.assertEqual((steps["bus"], steps["patterns"], steps["vop-sweep"]),
                         ("pass", "running", "pending"))
        slot.enter({"item": "3b"})
        result = slot.play()
        self.assertEqual((result["verdict"], result["class"]), ("fail", "major"))
        self.assertEqual(steps_of(result)["patterns"]["verdict"], "fail")

    def test_a_simulated_supply_that_stays_on_locks_the_slot(self):
        slot = self.serve().slot().job(product=GFC_B)
        self.assertEqual(slot.test("U1", faults=["supply-stuck"])["verdict"], "error")
        self.assertEqual(slot.look()["state"], "locked")
        self.assert_refused(self.api, "POST", "slots/1/start", {"serial": "U2"}, code="busy")
        self.api.post("slots/1/off")
        self.assertEqual(slot.test("U2")["verdict"], "pass")

    def test_a_dark_indicator_fails(self):
        slot = self.serve().slot().job(product=GFC_P)
        slot.start("U1")
        slot.answer(slot.play(until=lambda prompt: prompt["kind"] == "indicator"), "no")
        self.assertEqual(steps_of(slot.play())["indicators"]["verdict"], "fail")

    def test_without_a_photometer_the_operator_picks_the_vop(self):
        api = self.serve(settings="slots: [{name: A, fixture: sim, without: [photometer]}]")
        slot = api.slot("A").job(product=PG)
        slot.start("U1", faults=["vop:13.6"])
        prompt, best = slot.play(until=lambda prompt: prompt["kind"] == "vop"), 0
        while prompt["simulated_contrast"] > best:
            best = prompt["simulated_contrast"]
            slot.answer(prompt, "higher")
            prompt = slot.prompt()
        slot.answer(prompt, "lower")
        slot.answer(slot.prompt(), "best")
        result = slot.play()
        self.assertAlmostEqual(readings_of(result)["vop_optimum"]["value"], 13.6, delta=0.15)
        self.assertEqual(result["verdict"], "incomplete")

    def test_bad_scans_are_refused_and_odd_ones_kept_as_typed(self):
        slot = self.serve().slot("bench")
        start = (self.api, "POST", "slots/bench/start")
        self.assert_refused(*start, {"serial": "U1"}, saying="choose a lot")
        slot.job(product=PG)
        self.assert_refused(*start, {"serial": "9" * 300}, saying="64")
        self.assert_refused(*start, {"serial": ""}, saying="empty")
        self.assert_refused(*start, {}, saying="scan or type")
        serials = ["LCM/2407/0001", "LCM_2407_0001", "../x", "面板01"]
        self.assertEqual([slot.test(serial)["serial"] for serial in serials], serials)

    def test_the_last_pass_is_not_left_up_for_a_unit_that_is_refused(self):
        api = self.serve()
        api.post("lots", lot="L1", product=GFG, size=8)
        slot = api.slot("bench").job(lot="L1")
        slot.test("U1")
        api.post("lots/L1/pause")
        self.assert_refused(api, "POST", "slots/bench/start", {"serial": ""}, saying="empty")
        self.assertEqual(slot.look()["result"]["verdict"], "pass")
        self.assert_refused(api, "POST", "slots/bench/start", {"serial": "U2"}, saying="paused")
        self.assertIsNone(slot.look()["result"])

    def test_a_job_must_fit_its_slot(self):
        api = self.serve()
        api.post("lots", lot="REAL", product=PG, size=2)
        job = (api, "PUT", "slots/1/job")
        self.assert_refused(*job, {"lot": "REAL"}, saying="is the simulator")
        self.assert_refused(*job, {"lot": "REAL", "product": PG}, saying="exactly one")
        path = self.edited(f"products/{PG}.yaml", "elsewhere.yaml")
        self.assert_refused(*job, {"product": str(path)}, saying="unknown product")
        api.slot().job(product=PG)
        self.assert_refused(api, "POST", "slots/1/start", {"serial": "U1", "faults": ["key:S1"]})

    def test_units_without_serials_are_numbered_across_slots_and_restarts(self):
        api = self.serve(settings=THREE_SLOTS)
        api.post("lots", lot="L/1", product=GFG, size=8, simulated=True)
        first, second = (api.slot(name).job(lot="L/1", numbered=True) for name in "AB")
        self.assertEqual([api.post(f"slots/{name}/start")["unit"]["serial"] for name in "AB"],
                         ["L/1-0001", "L/1-0002"])
        second.play()
        first.play()
        self.restart()
        self.assertEqual(api.post("slots/B/start")["unit"]["serial"], "L/1-0003")

    def test_numbering_goes_on_from_the_highest_number_of_any_length(self):
        for tail in ("9999", "10000", "0000020000", "30000A", "1-40000"):
            self.run_unit(GFG, serial=f"{GFG}-{tail}")
        self.serve().slot().job(product=GFG, numbered=True)
        self.assertEqual(self.api.post("slots/1/start")["unit"]["serial"], f"{GFG}-10001")


class DotCountTest(DaemonTest):
    def setUp(self):
        super().setUp()
        self.slot = self.serve(settings="count_dots: yes").slot()

    def run_with_misses(self, product, misses):
        """`misses` are the counts to get wrong, from 0. Returns the result and the right counts."""
        counts = []

        def answer(prompt):
            if prompt["kind"] != "count-dots":
                return answer_of(prompt)
            self.assertNotIn("expected", prompt)
            counts.append(answer_of(prompt))
            return "0" if len(counts) - 1 in misses else counts[-1]

        self.slot.job(product=product).start("U1")
        return self.slot.play(answer=answer), counts

    def test_a_right_count_passes_on_each_glass(self):
        for product in PRODUCTS:
            result, counts = self.run_with_misses(product, [])
            self.assertEqual((result["verdict"], len(counts)), ("pass", 1), product)
            self.assertEqual(steps_of(result)["dot-count"]["verdict"], "pass")

    def test_a_miss_takes_two_right_counts_and_shows(self):
        result, counts = self.run_with_misses(GFG, [0])
        self.assertEqual((result["verdict"], len(counts)), ("pass", 3))
        self.assertEqual(steps_of(result)["dot-count"]["verdict"], "flagged")

    def test_two_misses_are_no_pass_and_no_defect(self):
        result, _ = self.run_with_misses(GFG, [0, 2])
        self.assertEqual((result["verdict"], result["findings"]), ("incomplete", []))

    def test_it_cannot_be_clicked_through(self):
        self.slot.job(product=GFG).start("U1")
        prompt = self.slot.play(until=lambda prompt: prompt["kind"] == "count-dots")
        self.assert_refused(self.api, "POST", "slots/1/answer",
                            {"prompt": prompt["id"], "answer": "ok"}, saying="answers")


class PromptTest(DaemonTest):
    def test_a_new_screen_gets_the_open_prompt(self):
        slot = self.serve().slot().job(product=GFG)
        slot.start("U1")
        prompt = slot.prompt()
        shown = next(data for name, data in self.api.events() if data.get("slot") == "1")
        self.assertEqual(shown["prompt"], prompt)

    def test_an_answer_sent_many_times_at_once_counts_once(self):
        slot = self.serve().slot().job(product=GFG)
        slot.start("U1")
        prompt = slot.prompt()
        together = threading.Barrier(8)

        def press(_):
            together.wait()
            connection = self.api.begin("POST", "/api/v1/slots/1/answer",
                                        {"prompt": prompt["id"], "answer": "ok"})
            status = connection.getresponse().status
            connection.close()
            return status

        with concurrent.futures.ThreadPoolExecutor(8) as pool:
            self.assertEqual(sorted(pool.map(press, range(8))), [200] + [409] * 7)
        self.assertEqual(slot.prompt()["number"], prompt["number"] + 1)

    def test_an_old_tab_can_neither_pass_over_a_finding_nor_abort_the_next_unit(self):
        slot = self.serve().slot().job(product=GFG)
        unit = slot.start("U1")["unit"]["id"]
        old = slot.prompt()["id"]
        slot.enter({"item": "11"})
        self.assert_refused(self.api, "POST", "slots/1/answer", {"prompt": old, "answer": "ok"},
                            code="stale")
        self.assert_refused(self.api, "PUT", "slots/1/findings", {"prompt": old, "findings": []},
                            code="stale")
        self.assertEqual(slot.abort()["verdict"], "fail")
        slot.start("U2")
        slot.prompt()
        self.assert_refused(self.api, "POST", "slots/1/abort", {"unit": unit}, code="stale")

    def test_a_waiting_slot_stalls_no_other_and_keeps_its_serial(self):
        api = self.serve(settings=THREE_SLOTS)
        first, second, third = (api.slot(name).job(product=GFE) for name in "ABC")
        first.start("U1")
        second.start("U2")
        first.prompt()
        second.prompt()
        self.assert_refused(api, "POST", "slots/C/start", {"serial": " Ｕ1"}, code="busy",
                            saying="slot A")
        self.assert_refused(api, "POST", "slots/A/start", {"serial": "U9"}, code="busy")
        self.assertEqual(first.play()["verdict"], "pass")
        self.assertEqual(third.test("U1")["verdict"], "pass")
        self.assertEqual(second.look()["prompt"]["number"], 1)


class WaysOutTest(DaemonTest):
    def verdicts(self, serial):
        return [record["verdict"] for record in self.ask("history", serial)["records"]]

    def test_sigterm_stores_each_slots_unit(self):
        api = self.serve(settings=THREE_SLOTS)
        for name in "AB":
            api.slot(name).job(product=GFG).start(f"U-{name}")
            api.slot(name).prompt()
        api.slot("B").enter({"item": "11"})
        self.restart()
        self.assertEqual((self.verdicts("U-A"), self.verdicts("U-B")), (["aborted"], ["fail"]))

    def test_after_sigkill_the_run_is_aborted_and_the_lot_resumes(self):
        api = self.serve()
        api.post("lots", lot="L1", product=GFG, size=3, simulated=True)
        slot = api.slot().job(lot="L1")
        slot.test("U1")
        slot.start("U2")
        slot.prompt()
        self.restart(how=signal.SIGKILL)
        self.assertIn("U2 was cut off", slot.until(lambda state: state["trouble"])["trouble"])
        self.assertEqual(self.verdicts("U2"), ["aborted"])
        for serial in ("U2", "U1"):
            slot.test(serial)
        self.assertEqual(api.get("lots/L1")["classes"]["major"]["inspected"], 2)

    def test_sigkill_loses_no_finding_that_was_saved_and_keeps_none_that_was_undone(self):
        kinds = {"A": "sim", "B": "sim", "C": "sim", "D": "bench", "E": "bench"}
        api = self.serve(settings="slots:\n" + "".join(
            f"  - {{name: {name}, fixture: {kind}}}\n" for name, kind in kinds.items()))
        api.post("lots", lot="L1", product=GFG, size=8, simulated=True)
        for name in kinds:
            slot = api.slot(name).job(lot="L1")
            slot.start(name)
            slot.play(until=at("bench" if kinds[name] == "bench" else "all-on"))
            slot.enter({"item": "11"})
        api.slot("B").play(until=at("all-off"))
        for name in "CE":
            api.slot(name).enter()
        self.restart(how=signal.SIGKILL)
        wait_for(lambda: not self.query("SELECT * FROM run_start"))
        self.assertEqual(
            self.query("SELECT serial, origin, verdict, simulated, lot_id FROM record ORDER BY 1"),
            [("A", "fixture", "fail", 1, 1), ("B", "fixture", "fail", 1, 1),
             ("C", "fixture", "aborted", 1, 1), ("D", "bench", "fail", 1, 1)])
        self.call("verify")

    def test_the_command_line_accepts_no_lot_over_a_unit_at_the_bench(self):
        api = self.serve()
        api.post("lots", lot="L1", product=GFG, size=2)
        bench = api.slot("bench").job(lot="L1")
        for serial in ("U1", "U2"):
            bench.test(serial)
        bench.start("U1")
        bench.prompt()
        self.call("lot", "close", "L1", status=UNDECIDED)
        bench.abort()
        self.assertEqual(self.query("SELECT * FROM run_start"), [])

        bench.start("U2")
        bench.enter({"item": "11"})
        self.assertEqual(self.ask("fixture", "off")["aborted"], [])
        self.daemon.stop(signal.SIGKILL)
        self.call("lot", "close", "L1", status=UNDECIDED)
        self.assertEqual(self.ask("fixture", "off")["aborted"], ["U2"])
        self.call("lot", "close", "L1", status=FAILED)

    def test_a_full_disk_holds_the_verdict_back_until_it_is_stored(self):
        api = self.serve()
        slot = api.slot().job(product=GFC_B)
        api.slot("bench").job(product=GFC_B)
        slot.start("U1")
        slot.prompt()
        limits = resource.prlimit(self.daemon.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(self.daemon.process.pid, resource.RLIMIT_FSIZE, (0, limits[1]))
        while (state := slot.until(lambda s: s["prompt"] or s["state"] != "running"))["prompt"]:
            slot.answer(state["prompt"])
        self.assertEqual((state["state"], state["result"]), ("storing", None))
        self.assertIn("no verdict", state["trouble"])
        self.assertEqual(api.send("GET", "/healthz").status, 503)
        self.assert_refused(api, "POST", "slots/bench/start", {"serial": "U2"}, code="busy",
                            saying="storage")

        resource.prlimit(self.daemon.process.pid, resource.RLIMIT_FSIZE, limits)
        self.assertEqual(wait_for(lambda: slot.look()["result"])["verdict"], "pass")
        self.assertEqual(self.verdicts("U1"), ["pass"])
        self.assertEqual(api.send("GET", "/healthz").status, 200)

    def test_a_lot_closed_by_the_command_line_meanwhile_loses_no_run(self):
        api = self.serve()
        api.post("lots", lot="L1", product=GFG, size=8, simulated=True)
        slot = api.slot().job(lot="L1")
        slot.start("U1")
        slot.prompt()
        self.run_unit(GFG, "--lot", "L1", serial="U2", faults=["dead"], status=FAILED)
        self.call("lot", "close", "L1", status=FAILED)
        result = slot.play()
        self.assertEqual((result["verdict"], result["lot"]), ("pass", None))
        self.assertIn("closed", result["turned_away"])
