"""A lot's life, work orders and searches through the API."""

import datetime

from daemon import ENGINEER, DaemonTest, quote
from station import FAILED, GFC_B, GFG, PG

SIGNED = {"secret": ENGINEER["secret"], "reason": "checked"}


class LotTest(DaemonTest):
    def setUp(self):
        super().setUp()
        self.serve()

    def rejected_lot(self, number):
        self.api.post("lots", lot=number, product=GFG, size=2)
        self.api.slot("bench").job(lot=number).test(f"{number}-1", {"item": "11"})
        return self.api.post(f"lots/{number}/close")

    def test_a_lot_that_stands_rejected_waits_for_the_unit_in_its_slot(self):
        self.api.post("lots", lot="L", product=GFG, size=2)
        bench = self.api.slot("bench").job(lot="L")
        bench.test("U1", {"item": "11"})
        bench.start("U2")
        bench.prompt()
        self.assertEqual(self.api.get("lots/L")["decision"], "reject")
        self.assert_refused(self.api, "POST", "lots/L/close", code="busy", saying="U2")
        bench.play()
        self.assertEqual(len(self.api.post("lots/L/close")["units"]), 2)

    def test_from_opening_to_signed_report_in_the_names_of_those_who_did_it(self):
        operator = self.hire("Operator", "operator")
        self.hire("主管", "supervisor", "135790", badge="B-7")
        number = '批/7 "a"&%2F'
        path = f"lots/{quote(number)}"
        lot = operator.post("lots", lot=number, product=GFC_B, size="３", customer="<b>",
                            room={"temperature_c": "23,5"})
        self.assertEqual((lot["lot"], lot["opened_by"], lot["room"]["lowest"]["temperature_c"]),
                         (number, "Operator", 23.5))
        self.assertEqual(sorted(pick["unit"] for pick in operator.get(f"{path}/picks")["picks"]),
                         [1, 2, 3])
        bench = operator.slot("bench").job(lot=number)
        for serial in ("U1", "U2"):
            bench.test(serial)
        reply = self.assert_refused(operator, "POST", f"{path}/close", code="undecided")
        self.assertIn("2 of its 3", " ".join(reply.json["missing"]))
        bench.test("U3")
        bench.start("U3")
        bench.prompt()
        self.assert_refused(operator, "POST", f"{path}/close", code="busy", saying="U3")
        bench.play()
        lot = operator.post(f"{path}/close")
        self.assertEqual(lot["decision"], "accept")
        self.assertIn("release", lot["dispositions"])
        self.assertNotIn("use-as-is", lot["dispositions"])

        def release(**signature):
            return {"disposition": "release", "signature": {"reason": "ship it", **signature}}

        sign = (operator, "POST", f"{path}/disposition")
        self.assert_refused(*sign, release(secret="246810"), code="forbidden")
        self.assert_refused(*sign, release(who="B-7", secret="246810"), code="bad-signature")
        self.assert_refused(*sign, release(who="B-7", secret="135790", reason=" "), saying="reason")
        event = operator.ask(*sign[1:], release(who="B-7", secret="135790"))["events"][-1]
        self.assertEqual((event["signed_by"], event["login"], event["released"]),
                         ("主管", "Operator", 3))

        report = operator.send("GET", f"{path}/report")
        self.assertIn("主管", report.body.decode())
        self.assertIn("&lt;b&gt;", report.body.decode())
        self.assertRegex(report.headers["Content-Disposition"],
                         r"^attachment; [ -~]*lot-%E6%89%B9_7")
        self.assertEqual(operator.get(f"{path}/report?format=json")["decision"], "accept")
        self.call("verify")

    def test_pause_room_and_void(self):
        api = self.api
        api.post("lots", lot="L1", product=GFG, size=5)
        bench = api.slot("bench").job(lot="L1")
        record = bench.test("U1", {"item": "11"})
        self.assertTrue(api.post("lots/L1/pause")["paused"])
        self.assert_refused(api, "POST", "slots/bench/start", {"serial": "U2"}, saying="paused")
        api.post("lots/L1/resume", reason="back")
        lot = api.post("lots/L1/room", temperature_c=30)
        self.assertIn("30", " ".join(lot["warnings"]))
        self.assertEqual(lot["decision"], "reject")
        lot = api.post("lots/L1/void", record=record["id"], signature=SIGNED)
        self.assertEqual(lot["decision"], "open")
        self.assertTrue(api.get("records?q=U1")["records"][0]["void"])

    def test_bad_input_changes_nothing(self):
        self.api.post("lots", lot="L1", product=GFG, size=5)
        good = {"lot": "L2", "product": GFG, "size": 5}
        for change, saying in (({"lot": "L1"}, "L1"), ({"size": 1}, "2"), ({"size": 2.5}, "size"),
                               ({"size": -4}, "size"), ({"size": None}, "missing"),
                               ({"colour": "red"}, "colour"), ({"simulated": "no"}, "true or"),
                               ({"lot": ["L2"]}, "text"), ({"room": {"lux": 3}}, "lux")):
            self.assert_refused(self.api, "POST", "lots", {**good, **change}, saying=saying)
        self.assert_refused(self.api, "GET", "lots/L9", code="not-found")

    def test_two_rejections_tighten_and_five_more_need_a_corrective_action(self):
        for number in range(7):
            lot = self.rejected_lot(f"L{number}")
            self.assertEqual(lot["classes"]["major"]["severity"],
                             "normal" if number < 2 else "tightened")
        self.assertEqual(self.api.get(f"switching?product={GFG}")["classes"]["major"]["state"],
                         "discontinued")
        state = self.api.post("switching", product=GFG, action="corrective-action",
                              signature=SIGNED)
        self.assertEqual(state["classes"]["major"]["state"], "tightened")

    def test_a_retest_beyond_the_limit_needs_a_permit(self):
        api = self.api
        api.post("work-orders", work_order="W/1", product=GFG, retest_limit=0, simulated=True)
        slot = api.slot().job(work_order="W/1")
        self.assertEqual(slot.test("U1", faults=["dead"])["verdict"], "fail")
        self.assert_refused(api, "POST", "slots/1/start", {"serial": "U1"}, saying="retest limit")
        api.post("work-orders/W%2F1/permits", serial="U1", signature=SIGNED)
        slot.test("U1")
        order = api.get("work-orders/W%2F1")
        self.assertEqual((order["first_pass_yield"], order["final_yield"]), (0, 100))
        self.assertEqual(len(api.get("work-orders")["work_orders"]), 1)

    def test_search_by_serial_lot_and_date(self):
        api = self.api
        self.rejected_lot("Early")
        self.ask("lot", "open", "Late", "--product", PG, "--size", 500, "--customer", "Acme 100%")
        self.ask("lot", "import", "Late", self.findings(60))

        def lots(query):
            return [lot["lot"] for lot in api.get(f"lots?{query}")["lots"]]

        def serials(query):
            return [record["serial"] for record in api.get(f"records?{query}")["records"]]

        today = datetime.datetime.now(datetime.timezone.utc).date()
        day = datetime.timedelta(days=1)
        self.assertEqual(lots(f"from={today - day}&to={today}"), ["Late", "Early"])
        for query in ("q=acme+100%25", "q=%25", "q=pg24", "state=open"):
            self.assertEqual(lots(query), ["Late"], query)
        self.assertEqual(lots("state=unsigned"), ["Early"])
        self.assertEqual(serials("q=S05"), [f"S0{n}" for n in range(59, 49, -1)])
        for query in (f"from={today + day}", f"to={today - 2 * day}", "q=S_0", "q='"):
            self.assertEqual((lots(query), serials(query)), ([], []), query)
        rest = serials(f"before={api.get('records')['next']}")
        self.assertEqual(rest, [f"S{n:03}" for n in range(10, 0, -1)] + ["Early-1"])
        self.assert_refused(api, "GET", "records?from=yesterday", saying="2026-03-01")
        self.assertEqual(api.get("history?serial=Early-1")["lots"][0]["decision"], "reject")

    def test_what_waits_for_the_mes_leaves_out_the_simulated(self):
        self.run_unit(GFG, faults=["dead"], status=FAILED)
        self.assertEqual(self.api.get("mes")["pending"], 0)
        self.rejected_lot("L1")
        self.api.post("lots/L1/disposition", disposition="scrap", signature=SIGNED)
        self.assertEqual(self.api.get("mes")["waiting"],
                         {"units": 1, "decisions": 1, "dispositions": 1, "voids": 0})

    def test_screens_hear_of_what_the_command_line_stores(self):
        entries = (data["entry"] for name, data in self.api.events() if name == "stored")
        next(entries)
        self.ask("lot", "open", "L1", "--product", PG, "--size", 5)
        ((length,),) = self.query("SELECT count(*) FROM audit")
        self.assertIn(length, entries)
