"""Defect entry through the API. The expected rulings are those of inspection.md."""

import hashlib

from daemon import DaemonTest
from station import GFC_B, GFG, PG

JPEG = b"\xff\xd8\xff\xe0" + bytes(range(256))


def dot(size, x=None, y=None, **more):
    return {"item": "1", "length_mm": size, "width_mm": size, "x_mm": x, "y_mm": y, **more}


def outcomes(answer):
    return {ruling["outcome"] for ruling in answer["rulings"]}


class FindingsTest(DaemonTest):
    def setUp(self):
        super().setUp()
        self.bench = self.serve().slot("bench").job(product=GFC_B)

    def test_a_dot_is_ruled_on_as_it_is_typed(self):
        self.bench.start("U1")
        for size, outcome, words in (("0,28", "allowed", "φ 0.28 mm: 1 of 1 allowed"),
                                     (0.3, "allowed", "1 of 1"), ("0.301", "defect", "none")):
            (ruling,) = self.bench.preview(dot(size))["rulings"]
            self.assertEqual(ruling["outcome"], outcome)
            self.assertIn(words, ruling["reason"])
        self.assertEqual(self.bench.play()["findings"], [])

    def test_a_half_typed_finding_names_its_field_and_cannot_be_entered(self):
        self.bench.start("U1")
        for finding, field in (({"item": "1"}, "length_mm"), (dot("1.15abc"), "length_mm"),
                               ({"item": "99"}, "item"), (dot(1, 500, 5), "x_mm"),
                               (dot(1, 5), "x_mm"), (dot(1, photo="0" * 64), "photo"),
                               (dot(1, waiver="nd-filter"), "waiver"),
                               (dot(1, note="x" * 2001), "note")):
            self.assertEqual(self.bench.preview(finding)["entries"][0]["problem"]["field"], field)
            self.assert_refused(self.api, "PUT", "slots/bench/findings",
                                {"prompt": self.bench.prompt()["id"],
                                 "findings": [dot(0.2), finding]}, saying=f"finding 2, {field}")
        self.assertEqual(self.bench.prompt()["findings"], [])

    def test_gaps_come_from_the_taps_and_can_be_overruled(self):
        self.bench.start("U1")
        self.assertEqual(outcomes(self.bench.preview(dot(0.2, 20, 15), dot(0.2, 23, 19))),
                         {"allowed"})
        close = self.bench.enter(dot(0.2, 20, 15), dot(0.2, 23, 18.9))
        first, second = close["prompt"]["findings"]
        self.assertEqual((second["gap_mm"], second["gap_derived"]), (4.9, True))
        self.assertIn("defect", outcomes(close["unit"]))

        self.bench.enter(first, {**second, "gap_mm": "5.2", "gap_derived": False})
        result = self.bench.play()
        self.assertEqual(result["verdict"], "pass")
        stored = self.ask("history", "U1")["records"][0]["findings"]
        self.assertEqual([(f["x_mm"], f["gap_mm"], f["gap_derived"]) for f in stored],
                         [(20, 5.2, True), (23, 5.2, False)])
        self.call("verify")

    def test_dots_of_different_looks_count_together_and_undo_restores_their_gaps(self):
        slot = self.api.slot().job(product=GFC_B)
        slot.start("U1")
        slot.enter(dot(0.2, 20, 15))
        slot.answer(slot.prompt())
        self.assertIn("defect", outcomes(slot.enter(dot(0.2, 22, 15))["unit"]))
        slot.enter()
        result = slot.play()
        self.assertEqual((result["verdict"], [f["gap_mm"] for f in result["findings"]]),
                         ("pass", [None]))

    def test_the_lots_earlier_findings_count_in_the_preview(self):
        self.api.post("lots", lot="L1", product=GFC_B, size=5)
        self.bench.job(lot="L1").test("U1", dot(0.28, 20, 15))
        self.bench.start("U1")
        self.assertEqual(outcomes(self.bench.preview(dot(0.28, 20.5, 15))), {"allowed"})
        self.assertIn("defect", outcomes(self.bench.enter(dot(0.28, 60, 15))["unit"]))
        self.assertEqual(self.bench.play()["verdict"], "fail")

    def test_the_gaps_of_an_earlier_inspection_hide_no_new_dot(self):
        self.api.post("lots", lot="L1", product=GFC_B, size=8)
        self.bench.job(lot="L1")
        left, right, beside = dot(0.2, 20, 15), dot(0.2, 40, 15), dot(0.15, 41, 15)
        for serial, first, second, verdict in (
                ("tapped again", right, [beside, right], "fail"),
                ("measured", {**right, "gap_mm": 20}, [beside], "fail"),
                ("no place", right, [dot(0.15)], "review"),
                ("well apart", {**right, "gap_mm": 20}, [dot(0.15, 60, 15)], "pass")):
            with self.subTest(serial):
                self.assertEqual(self.bench.test(serial, left, first)["verdict"], "pass")
                self.assertEqual(self.bench.test(serial, *second)["verdict"], verdict)
        self.call("verify")

    def test_a_waiver(self):
        self.assertEqual(self.bench.test("U1", {"item": "7"})["verdict"], "fail")
        self.assertEqual(self.bench.test("U2", {"item": "7", "waiver": "nd-filter"})["verdict"],
                         "pass")

    def test_an_abort_at_the_bench_keeps_findings_and_is_never_a_pass(self):
        for findings, verdict in (([], None), ([dot(0.2)], "aborted"), ([dot(0.5)], "fail")):
            self.bench.start("U1")
            self.bench.enter(*findings)
            self.assertEqual((self.bench.abort() or {}).get("verdict"), verdict)
        self.assertEqual(len(self.ask("history", "U1")["records"]), 2)
        self.call("verify")

    def test_an_inspection_that_was_cut_short_says_so_and_an_import_finishes_it(self):
        self.api.post("lots", lot="L1", product=GFC_B, size=2)
        self.bench.job(lot="L1").test("U2")
        self.bench.start("U1")
        self.bench.enter(dot(0.2, zone="A"))
        self.bench.abort()
        self.assertEqual(self.api.get("lots/L1")["missing"],
                         ["U1 must be inspected at the bench again: that was cut short"])
        path = self.write("again.csv", "serial,item,zone,length_mm,width_mm\nU1,1,A,0.2,0.2\n")
        self.call("lot", "import", "L1", path)
        self.assertEqual(self.ask("lot", "close", "L1")["decision"], "accept")

    def test_a_photo_is_kept_whole_and_is_under_the_audit_trail(self):
        digest = self.api.ask("POST", "photos", JPEG)["photo"]
        self.assertEqual(digest, hashlib.sha256(JPEG).hexdigest())
        self.assertEqual(self.api.ask("POST", "photos", JPEG)["photo"], digest)
        result = self.bench.test("U1", dot(0.5, photo=digest))
        reply = self.api.send("GET", f"photos/{result['findings'][0]['photo']}")
        self.assertEqual((reply.body, reply.headers["Content-Type"]), (JPEG, "image/jpeg"))
        self.assert_refused(self.api, "POST", "photos", b"<svg/>", code="media-type",
                            headers={"Content-Type": "image/png"})

    def test_the_drawing_has_the_datasheets_sizes_and_items_their_uses(self):
        self.bench.job(product=GFG).test("U1", {"item": "11"})
        product = self.api.get(f"products/{GFG}")
        sizes = {name: (area["width"], area["height"]) for name, area in product["drawing"].items()}
        self.assertEqual((sizes["module"], sizes["viewing"], sizes["active"]),
                         ((56.7, 21.8), (43.28, 18.0), (40.876, 13.955)))
        self.assertEqual([item["item"] for item in product["items"] if item["uses"]], ["11"])
        self.assertFalse(any(item["uses"] for item in self.api.get(f"products/{PG}")["items"]))

    def test_a_voided_finding_is_no_use_of_its_item(self):
        self.api.post("lots", lot="L1", product=GFG, size=50)
        self.bench.job(lot="L1").test("U1", {"item": "11"})
        self.assertTrue(any(item["uses"] for item in self.api.get(f"products/{GFG}")["items"]))
        self.ask("lot", "void", "L1", "--serial", "U1", "--signed-by", "Lin", "--reason", "a slip")
        self.assertFalse(any(item["uses"] for item in self.api.get(f"products/{GFG}")["items"]))

    def test_a_lot_is_drawn_with_its_own_version_of_the_product(self):
        version = self.api.post("lots", lot="L1", product=GFG, size=5)["product_version"]
        self.edited(f"products/{GFG}.yaml", f"data/products/{GFG}.yaml",
                    ("width: 43.28", "width: 44"))
        widths = [self.api.get(f"products/{GFG}{query}")["drawing"]["viewing"]["width"]
                  for query in ("", f"?version={version}")]
        self.assertEqual(widths, [44, 43.28])
