"""Keeps tests/trials.yaml true, and has the trials that belong to no other file."""

import os
import re
import signal

import yaml

from daemon import DaemonTest, wait_for
from disk import FULL_FORM
from station import GFC_B, GFC_P, SOURCE, StationTest
from witness import Operator, QuickClient, Witness

MAP = yaml.safe_load((SOURCE / "tests/trials.yaml").read_text("utf-8"))


class MapTest(StationTest):
    def test_each_row_has_one_entry_and_each_entry_one_row(self):
        lines = self.shared("trials.md").read_text("utf-8").splitlines()
        inputs = [line.split("|")[1] for line in lines if line.startswith("| ")][1:]
        self.assertEqual([[words for words in MAP if words in row] for row in inputs],
                         [[words] for words in MAP])

    def test_each_test_that_is_named_is_there_and_is_run(self):
        for words, tests in MAP.items():
            self.assertTrue(tests, words)
            for path, name in (test.split("::") for test in tests):
                # After a blank line or the class's own, so that no decorator skips it.
                running = (rf"TEST\({name}\)" if path.endswith(".c")
                           else rf"(\n|:)\n    def {name}\(self\)")
                text = (SOURCE / "tests" / path).read_text("utf-8")
                self.assertTrue(re.search(running, text), f"{path} does not run {name}")


class TrialTest(DaemonTest):
    def test_no_file_is_named_from_a_serial(self):
        bench = self.serve().slot("bench").job(product=GFC_B)
        bench.test("U1")
        names = sorted(self.folder.rglob("*"))
        for serial in ("LCM/2407/0001", "LCM_2407_0001", "../x", "面板01"):
            self.assertEqual(bench.test(serial)["serial"], serial)
            self.run_unit(GFC_B, serial=serial)
        self.assertEqual(sorted(self.folder.rglob("*")), names)

    def test_a_lot_resumes_at_30_after_a_kill_and_a_repeat_counts_once(self):
        def inspected():
            return api.get("lots/L1")["classes"]["minor"]["inspected"]

        token = self.serve().token
        self.api = api = QuickClient(self.daemon, token)
        api.post("lots", lot="L1", product=GFC_P, size=432)
        bench = api.slot("bench").job(lot="L1")
        for number in range(1, 31):
            bench.test(f"U{number}")
        self.restart(how=signal.SIGKILL)
        self.assertEqual(inspected(), 30)
        self.assertEqual((bench.test("U17")["lot"], inspected()), ("L1", 30))
        self.assertEqual((bench.test("U31")["lot"], inspected()), ("L1", 31))

    def test_units_and_reconnections_leave_no_descriptor_or_thread_behind(self):
        def held():
            return [len(os.listdir(f"/proc/{self.daemon.process.pid}/{kind}"))
                    for kind in ("fd", "task")]

        def work(n_units):
            for _ in range(n_units):
                self.assertTrue(Operator(witness, api, "1").work(lambda each: each.test("pass")))

        self.serve().slot().job(product=GFC_B)
        api, witness = QuickClient(self.daemon, self.api.token), Witness()
        work(3)
        # A few more stores may be opened for requests that overlap; a leak takes one a unit.
        ceiling = [count + 12 for count in held()]
        work(10000 if FULL_FORM else 30)
        wait_for(lambda: all(now <= most for now, most in zip(held(), ceiling)))
