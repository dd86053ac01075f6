"""Fills every table through the program that LCDQC names, and keeps the database in
tests/releases/ under its format's number. One that is there already is never replaced.

All of it is made up: the fixture that is not the simulator is desk.py's shell script."""

import os
import signal
import time
import unittest

import releases
from clocks import Clocks
from daemon import DaemonTest
from desk import DeskTest
from disk import count_rows, run
from lots import PG_MAJOR, PG_MINOR, SIGNED, LotCase, defective
from mes import Mes
from samples import MISSING_ROW, add_golden_units, adding
from station import DONE, FAILED, GFC_B, GFG, PG, PRODUCTS, SOURCE, UNDECIDED


class Maker(DaemonTest, DeskTest, LotCase):
    def expose_units(self):
        clocks = Clocks(self)
        clocks.calendar = int(time.time()) - 125 * 3600
        clocks.publish()
        self.call("reliability", "open", "R1", "--product", GFC_B, "--condition", 1, "--simulated",
                  "--serial", "R-1", "--serial", "R-2")
        self.call("reliability", "baseline", "R1", "R-1", "--unattended")
        self.call("reliability", "drop", "R1", "R-2", *SIGNED)
        for action, hours in (("in", 120), ("out", 4)):
            self.call("reliability", action, "R1")
            clocks.wait(hours=hours)
        self.call("reliability", "final", "R1", "R-1", "--unattended")
        del os.environ["LD_PRELOAD"]

    def keep_samples(self):
        add_golden_units(self)
        self.call(*adding("LS1", "--item", 4, "--customer", "Acme"))
        self.call(*adding("LS2", "--item", 13))
        self.call("sample", "renew", "LS1", "--expires", "2100-12-31", *SIGNED)
        self.call("sample", "withdraw", "LS2", *SIGNED)
        self.call("shift-check", "run", "GOOD", "--unattended")
        self.call("shift-check", "run", "BAD", "--unattended", "--fault", MISSING_ROW)

    def run_units(self):
        for product, serial in zip(PRODUCTS, ["LCM/2407/0001", "面板01", "../x", "007", "=1+1"]):
            self.run_unit(product, serial=serial)
        self.run_unit(GFG, serial="E1", faults=["meter-overload"], status=UNDECIDED)
        self.run_unit(GFG, "--without", "photometer", "--without", "ammeter", serial="I1",
                      status=UNDECIDED)
        self.call(*self.run_arguments(serial="BL1"), status=UNDECIDED)
        self.call("production", "open", "W1", "--product", GFC_B, "--simulated", "--retests", 0,
                  "--quantity", 10)
        self.run_unit(GFC_B, "--work-order", "W1", faults=[MISSING_ROW], status=FAILED)
        self.call("production", "allow", "W1", "U1", *SIGNED)
        self.run_unit(GFC_B, "--work-order", "W1")

    def decide_lots(self):
        self.open(PG, 50, "--temperature", 23, "--date-code", "2451")
        self.take(4, defective(PG_MAJOR, 2))
        self.call("lot", "pause", "L1", "--reason", "午休")
        self.call("lot", "resume", "L1")
        self.call("lot", "void", "L1", "--serial", "S002", *SIGNED)
        self.take(20, defective(PG_MINOR, 9), first=5)
        self.close(DONE)
        self.dispose("release", "--removed", 1)

        self.rejected("--serials", self.write("s.txt", "S001\nS002\n"), size=2, lot="T0")
        self.dispose("rework", lot="T0")
        self.accepted("--resubmits", "T0", size=2, lot="T0R")
        for number in range(1, 7):
            self.rejected(size=2, lot=f"T{number}")
        self.dispose("scrap", lot="T1")
        self.dispose("use-as-is", "--concession", "C-17", lot="T2")
        self.call("switching", "corrective-action", "--product", PG, *SIGNED)

        self.write("data/customers/acme.yaml",
                   (SOURCE / "docs/example-customer.yaml").read_text("utf-8"))
        self.open(PG, 900, "--customer", "Acme", lot="批/7")
        self.take(3, defective(PG_MINOR, 1), lot="批/7")

    def upload(self):
        """Leaves one message parked, and those of the later work pending."""
        mes = Mes(lambda request: request.reply(400) if request.serial == "S009"
                  else request.accept())
        self.addCleanup(mes.close)
        run(self.data, "mes", "push", "--url", mes.url)

    def work_at_the_screen(self):
        api = self.serve()
        operator = self.hire("陳美玲", "operator", badge="B-7", language="zh-TW")
        api.post("lots", lot="OPEN", product=GFC_B, size=3, simulated=True)
        photo = api.ask("POST", "photos", b"\xff\xd8\xff\xe0" + bytes(range(256)))["photo"]
        operator.slot("bench").job(lot="OPEN").test(
            "P1", {"item": "1", "length_mm": 0.28, "width_mm": 0.28, "x_mm": 20, "y_mm": 10,
                   "photo": photo, "note": "左上角"})
        slot = operator.slot().job(lot="OPEN")
        slot.test("P2")
        slot.start("P3")
        slot.prompt()
        slot.abort()
        slot.job(product=GFC_B).start("KILLED")
        slot.enter({"item": "11"})
        self.daemon.stop(signal.SIGKILL)

    def questions(self):
        yield from (["verify"], ["audit"], ["lot", "list"], ["sample", "list"],
                    ["production", "show", "W1"], ["reliability", "show", "R1"],
                    ["people", "list"], ["switching", "show", "--product", PG],
                    ["quality", "yield", "--simulated"], ["quality", "defects"],
                    ["mes", "status"])
        for (lot,) in self.query("SELECT number FROM lot"):
            yield from (["lot", "show", lot], ["lot", "picks", lot])
        for (serial,) in self.query("SELECT DISTINCT serial FROM record"):
            yield ["history", serial]

    def runTest(self):
        self.expose_units()
        self.keep_samples()
        self.run_units()
        self.decide_lots()
        self.upload()
        self.work_at_the_screen()
        said = [(question, self.ask(*question)) for question in self.questions()]
        self.assertEqual([table for table, n in count_rows(self.data).items() if n == 0], [])
        self.assertNotIn(str(self.folder), str(self.dump()))
        releases.keep(self.query("PRAGMA user_version")[0][0], self.data, said)


if __name__ == "__main__":
    unittest.main()
