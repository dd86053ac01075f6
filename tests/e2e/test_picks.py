"""The draw and its pick list. A carton of GFC2002B-YPOEJT is 2 stacks of 7 trays of 16."""

import collections

from lots import SIGNED, LotCase, counts_of
from station import DONE, GFC_B, PG, UNDECIDED

SERIALS = [f"N{n:04}" for n in range(1, 433)]


def units_of(lot):
    return [pick["unit"] for pick in lot["picks"]]


class PickTest(LotCase):
    def open_by_serial(self, text, encoding="utf-8", lot="L1"):
        return self.ask("lot", "open", lot, "--product", GFC_B, "--seed", 7, "--serials",
                        self.write("serials.csv", text, encoding))

    def take_serials(self, serials, defects=None):
        rows = "".join(f"{serial},{(defects or {}).get(serial, '')}\n" for serial in serials)
        return self.ask("lot", "import", "L1", self.write("f.csv", "serial,item\n" + rows))

    def test_the_recorded_seed_repeats_the_draw(self):
        lot = self.open(GFC_B, 1000)
        self.assertEqual(self.ask("lot", "picks", "L1")["picks"], lot["picks"])
        again, other = (self.open(GFC_B, 1000, "--seed", lot["seed"] + n, lot=f"S{n}")
                        for n in (0, 1))
        self.assertEqual(again["picks"], lot["picks"])
        self.assertNotEqual(units_of(other), units_of(lot))
        self.assertNotEqual(units_of(lot), sorted(units_of(lot)))

    def test_each_class_s_sample_is_spread_over_the_cartons_and_a_partial_one(self):
        picks = self.open(GFC_B, 1000, "--seed", 3)["picks"]
        self.assertEqual(len({pick["unit"] for pick in picks}), 125)
        for p in picks:
            self.assertTrue(p["stack"] <= 2 and p["tray"] <= 7 and p["pocket"] <= 16, p)
            self.assertEqual(p["unit"], (p["carton"] - 1) * 224 + (p["stack"] - 1) * 112
                             + (p["tray"] - 1) * 16 + p["pocket"])
            self.assertLessEqual(p["unit"], 1000)
        for n in (80, 125):
            drawn = collections.Counter(pick["carton"] for pick in picks[:n])
            for carton, held in enumerate([224, 224, 224, 224, 104], start=1):
                self.assertAlmostEqual(drawn[carton], n * held / 1000, delta=1)

    def test_the_printed_list_goes_in_packing_order(self):
        picks = self.open(GFC_B, 224)["picks"]
        lines = self.call("lot", "picks", "L1").stdout.splitlines()
        self.assertEqual([tuple(map(int, line.split())) for line in lines[-32:]],
                         sorted((p["carton"], p["stack"], p["tray"], p["pocket"], p["position"])
                                for p in picks))

    def test_a_void_opens_its_own_pick_again(self):
        def void(serial):
            self.ask("lot", "void", "L1", "--serial", serial, *SIGNED)

        def to_pull():
            picks = self.ask("lot", "picks", "L1")["picks"]
            return [pick["position"] for pick in picks if not pick["inspected"]]

        self.open(GFC_B, 224)
        self.take(5)
        void("S002")
        void("S004")
        self.assertEqual(to_pull(), [2, 4, *range(6, 33)])
        self.take_serials(["S004"])
        self.assertEqual(to_pull(), [2, *range(6, 33)])
        self.take_serials(["OTHER"])
        self.assertEqual(to_pull(), [*range(6, 33)])
        self.take(28, first=6)
        void("S010")
        self.assertEqual(to_pull(), [], "the 33rd unit moves up")
        void("OTHER")
        self.assertEqual(len(to_pull()), 1)

    def test_a_product_without_packing_is_drawn_by_count_even_from_millions(self):
        lot = self.open(PG, 500_000_000)
        self.assertEqual(len(set(units_of(lot))), 1250)
        self.assertNotIn("carton", lot["picks"][0])

    def test_a_listed_serial_has_its_place_in_the_draw_whenever_it_is_inspected(self):
        picked = [pick["serial"] for pick in self.open_by_serial("\n".join(SERIALS))["picks"]]
        self.assertEqual(len(set(picked) & set(SERIALS)), 80)
        stranger = min(set(SERIALS) - set(picked))
        # The last of the draw is outside the major sample of 32, though it is inspected first.
        lot = self.take_serials([*picked[:0:-1], stranger], {picked[-1]: "12"})
        self.assertEqual((counts_of(lot), lot["hold"]), ((0, 0), True))
        self.assertIn("31 of its 32", self.close(UNDECIDED)["missing"][0])
        self.refuse("lot", "import", "L1", self.findings(1), saying="not on the list")
        self.take_serials(picked[:1])
        self.assertEqual([u["serial"] for u in self.close(DONE)["units"]], [*picked, stranger])

    def test_a_list_as_a_spreadsheet_saves_it(self):
        plain = self.open_by_serial("\n".join(SERIALS))["picks"]
        rows = "".join(f"{n}\t{serial} \tok\r\n" for n, serial in enumerate(SERIALS))
        saved = f"Packing list\r\n\r\nNo\tSerial No.\tNote\r\n{rows}\t\t\r\n"
        self.assertEqual(self.open_by_serial(saved, "utf-16", lot="L2")["picks"], plain)
        paged = "\n".join(["serial", *SERIALS[:50], "Serial", *SERIALS[50:]])
        self.assertEqual(self.open_by_serial(paged, lot="L3")["picks"], plain)

    def test_an_encoding_that_was_assumed_is_named(self):
        path = self.write("s.txt", "面板01\n面板02\n", "big5")
        done = self.call("lot", "open", "L1", "--product", PG, "--serials", path)
        self.assertIn("面板02", done.stdout)
        self.assertIn("Big5", done.stderr)

    def test_a_faulty_list_opens_no_lot(self):
        self.call("lot", "list")
        for text, saying in [("A\nB\nA\n", "s.csv:3: serial A is on line 1 too"),
                             ("A\nB\n", "2 serials, and the lot 3"),
                             ("1,A\n2,B\n3,C\n", "no column is headed"),
                             ("serial,box\nA,1\n,2\nC,3\n", "s.csv:3"),
                             ("no,serial\n1,A\n2,B\nTotal,2\n", "s.csv:4"),
                             ("A1\nA2\n合計\n", "footer"),
                             ("A1\nA2\n2.4E+11\n", "shortened"),
                             ("Barcode\nA1\nA2\n", "reads as a heading"),
                             ("serial\n", "no serial")]:
            self.refuse("lot", "open", "L1", "--product", GFC_B, "--size", 3, "--serials",
                        self.write("s.csv", text), saying=saying)
