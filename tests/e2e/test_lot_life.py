"""A lot's room, pauses, voids, dispositions and resubmission."""

from lots import PG_MAJOR, PG_MINOR, SIGNED, LotCase, counts_of, defective
from station import DONE, FAILED, GFC_B, GFC_P, PG, UNDECIDED

CONCESSION = ("--concession", "C-117")


class OpenLotTest(LotCase):
    def void(self, *options):
        return self.ask("lot", "void", "L1", *SIGNED, *options)

    def test_a_room_outside_the_table_s_limits_is_flagged(self):
        lot = self.open(GFC_B, 224, "--work-order", "W-9", "--date-code", "0651", "--temperature",
                        "26", "--humidity", "55,5", "--appearance-lux", 304, "--lit-test-lux", 300)
        self.assertEqual((lot["work_order"], lot["date_code"]), ("W-9", "0651"))
        self.assertEqual(lot["warnings"], [])
        lot = self.ask("lot", "room", "L1", "--temperature", "26.1", "--appearance-lux", 303)
        self.assertEqual(lot["room"]["highest"], {"temperature_c": 26.1, "humidity_percent": 55.5,
                                                  "appearance_lux": 304, "lit_test_lux": 300})
        self.assertEqual(len(lot["warnings"]), 2)
        self.assertIn("26 to 26.1 °C", lot["warnings"][0])
        self.refuse("lot", "room", "L1", saying="at least one")
        self.refuse("lot", "room", "L1", "--appearance-lux", "1,200", saying="ambiguous")

    def test_inspection_resumes_where_it_paused_and_a_repeat_counts_once(self):
        self.open(GFC_P, 432, "--simulated")
        self.take(30, {5: ["6"]})
        self.refuse("lot", "resume", "L1", saying="not paused")
        self.assertTrue(self.ask("lot", "pause", "L1", "--reason", "end of shift")["paused"])
        self.refuse("lot", "pause", "L1", saying="paused already")
        self.refuse("lot", "import", "L1", self.findings(31), saying="paused")
        self.refuse("run", "--product", GFC_P, "--serial", "S031", "--lot", "L1", saying="paused")
        self.assertFalse(self.ask("lot", "resume", "L1")["paused"])
        self.run_unit(GFC_P, "--lot", "L1", serial="S030")
        lot = self.ask("lot", "show", "L1")
        self.assertEqual((lot["classes"]["minor"]["inspected"], counts_of(lot)), (30, (0, 1)))
        self.assertEqual(lot["events"][0]["reason"], "end of shift")

    def test_a_signed_void_takes_a_result_out_and_the_report_shows_it(self):
        self.open(GFC_B, 224)
        self.assertEqual(self.take(32, {7: ["12"]})["decision"], "reject")
        voiding = ("lot", "void", "L1", "--serial", "S007")
        self.refuse(*voiding, "--reason", "a slip", saying="--signed-by")
        self.refuse(*voiding, "--signed-by", "Lin", "--reason", " ", saying="reason")
        self.refuse(*voiding, "--signed-by", "", "--reason", "a slip", saying="empty")
        self.assertEqual(self.void("--serial", "S007")["decision"], "open")
        self.refuse("lot", "void", "L1", "--record", 7, *SIGNED, saying="void already")
        self.assertIn("31 of its 32", self.close(UNDECIDED)["missing"][0])
        self.assertEqual(self.take(1, first=7)["units"][6]["serial"], "S007")
        self.close(DONE)
        self.assertEqual(self.dispose("release")["released"], 224)
        page = self.call("report", "L1", "--format", "html", "-o", "-").stdout
        for words in ("void of record 7 (S007, fail)", "Lin", "as agreed"):
            self.assertIn(words, page)
        self.assertEqual([r["void"] for r in self.ask("history", "S007")["records"]], [True, False])
        self.assertTrue(self.ask("verify")["ok"])

    def test_a_void_names_one_record_of_its_own_lot(self):
        self.open(GFC_B, 3, "--simulated")
        failed = self.run_unit(GFC_B, "--lot", "L1", faults=["dead"], status=FAILED)
        self.run_unit(GFC_B, "--lot", "L1")
        elsewhere = self.run_unit(GFC_B)
        self.refuse("lot", "void", "L1", "--serial", "U1", *SIGNED, saying="1 (fail), 2 (pass)")
        self.refuse("lot", "void", "L1", "--record", elsewhere["id"], *SIGNED, saying="no record")
        self.refuse("lot", "void", "L1", *SIGNED, saying="--serial or --record")
        self.assertEqual(self.void("--record", failed["id"])["units"][0]["verdict"], "pass")


class ClosedLotTest(LotCase):
    def refuse_to_dispose(self, disposition, *options, saying):
        self.refuse("lot", "dispose", "L1", disposition, *SIGNED, *options, saying=saying)

    def refuse_to_resubmit(self, *options, saying, product=PG, size=900):
        self.refuse("lot", "open", "NEW", "--product", product, "--size", size, "--resubmits", "L1",
                    *options, saying=saying)

    def test_a_closed_lot_cannot_change(self):
        self.accepted("--simulated")
        for command in [("import", "L1", self.findings(1, {1: [PG_MAJOR]})), ("pause", "L1"),
                        ("room", "L1", "--temperature", 23),
                        ("void", "L1", "--record", 1, *SIGNED)]:
            self.refuse("lot", *command, saying="cannot change")
        self.refuse("run", "--product", PG, "--serial", "X", "--lot", "L1", saying="cannot change")

    def test_a_disposition_follows_the_decision_and_is_signed(self):
        self.open(PG, 900)
        self.take(80)
        self.refuse_to_dispose("release", saying="not closed")
        self.assertEqual((self.close(DONE)["disposition"]), None)
        self.refuse("lot", "dispose", "L1", "release", "--reason", "ok", saying="--signed-by")
        self.refuse_to_dispose("ship", saying="no disposition")
        self.refuse_to_dispose("use-as-is", *CONCESSION, saying="needs no concession")
        event = self.dispose("release")["events"][-1]
        self.assertEqual((event["signed_by"], event["reason"]), ("Lin", "as agreed"))

    def test_the_released_quantity_leaves_out_every_failed_unit(self):
        self.open(PG, 900)
        self.take(81, {**defective(PG_MINOR, 1, 2), 3: [PG_MAJOR, PG_MINOR], 81: [PG_MAJOR]})
        self.assertEqual((self.close(DONE)["hold"], self.dispose("screen")["hold"]), (True, True))
        self.refuse_to_dispose("release", "--removed", 896, saying="none would be left")
        self.refuse_to_dispose("rework", "--removed", 1, saying="only when a lot ships")
        lot = self.dispose("release", "--removed", 6)
        self.assertEqual((lot["released"], lot["hold"]), (900 - 4 - 6, False))

    def test_released_goods_can_only_be_held(self):
        self.accepted()
        self.dispose("release")
        for disposition in ("release", "scrap"):
            self.refuse_to_dispose(disposition, saying="only a hold")
        lot = self.dispose("hold")
        self.assertEqual((lot["decision"], lot["hold"], lot["released"]), ("accept", True, 0))
        self.assertEqual(self.dispose("release")["released"], 900)

    def test_no_disposition_rewrites_a_rejection(self):
        classes = self.rejected()["classes"]
        self.refuse_to_dispose("release", saying="was rejected")
        self.refuse_to_dispose("use-as-is", saying="concession number")
        for name, *options in [("hold",), ("screen",), ("rework",), ("use-as-is", *CONCESSION)]:
            lot = self.dispose(name, *options)
            self.assertEqual((lot["disposition"], lot["decision"], lot["classes"]),
                             (name, "reject", classes))
            self.assertEqual(lot["released"], 897 if options else 0)
        self.assertEqual(lot["events"][-1]["concession"], "C-117")
        self.refuse_to_resubmit(saying="has gone")
        self.close(FAILED)

    def test_scrap_is_final(self):
        self.rejected()
        self.dispose("scrap")
        self.refuse_to_dispose("use-as-is", *CONCESSION, saying="scrapped")
        self.refuse_to_resubmit(saying="has gone")

    def test_a_rejected_lot_comes_back_once_and_linked(self):
        self.rejected("--customer", "Acme", "--work-order", "W-9")
        self.dispose("rework")
        self.refuse_to_resubmit(product=GFC_B, saying=f"is of {PG}")
        self.refuse_to_resubmit(size=901, saying="only 900")
        self.refuse_to_resubmit("--customer", "Bolt", saying="for Acme")
        self.refuse_to_resubmit("--simulated", saying="is real")
        lot = self.accepted("--resubmits", "L1", lot="L1R", size=897)
        self.assertEqual((lot["resubmits"], lot["customer"], lot["work_order"], lot["warnings"]),
                         ("L1", "Acme", "W-9", []))
        self.refuse_to_resubmit(saying="already, as L1R")
        self.refuse_to_dispose("scrap", saying="resubmitted as L1R")
        first = self.ask("lot", "show", "L1")
        self.assertEqual((first["decision"], first["resubmitted_as"]), ("reject", "L1R"))

    def test_only_a_closed_rejection_comes_back(self):
        self.open(PG, 900)
        self.refuse_to_resubmit(saying="not closed")
        self.take(80)
        self.close(DONE)
        self.refuse_to_resubmit(saying="accepted")

    def test_a_rejected_lot_s_serials_are_noticed_under_a_new_number(self):
        serials = [f"S{n:03}" for n in range(1, 14)]
        self.rejected("--serials", self.write("all.txt", "\n".join(serials)), size=13)
        self.assertIn("lot L1 was rejected", self.accepted(lot="L2")["warnings"][0])
        self.refuse("lot", "open", "L3", "--product", PG, "--serials",
                    self.write("some.txt", "\n".join(serials[5:])), saying="--resubmits")

    def test_so_are_those_that_it_only_listed(self):
        opening = ("--product", PG, "--serials", self.folder / "list.txt")
        serials = {f"N{n}" for n in range(50)}
        self.write("list.txt", "\n".join(serials))
        drawn = self.ask("lot", "open", "L1", *opening)["picks"][0]["serial"]
        self.call("lot", "import", "L1", self.write("f.csv", f"serial,item\n{drawn},{PG_MAJOR}\n"))
        self.close(FAILED)
        self.write("list.txt", "\n".join(serials - {drawn}))
        self.refuse("lot", "open", "L2", *opening, saying="had 49 of this lot's serials")
        self.call("lot", "open", "L2", *opening, "--resubmits", "L1")
