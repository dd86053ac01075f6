"""Asking the MES about a work order, and about a serial at the scan."""

from daemon import DaemonTest
from mes import MesCase, Request
from station import GFC_B, PG, UNDECIDED, steps_of

ORDER = {"product": PG, "size": 900, "customer": "Acme", "date_code": 2651, "other": [1]}


def answering(reply, status=200):
    return lambda request: request.reply(status, reply)


class Asking(MesCase, DaemonTest):
    def asking(self, behave, offline="stop", **keys):
        mes = self.listen(behave)
        self.configure(station="OQC 1", ask={
            "order_url": mes.url + "/orders/{order}", "offline": offline, "include_simulated": True,
            "serial_url": mes.url + "/{serial}?p={product}&at={station}&lot={lot}&order={order}",
            "timeout_s": 0.2 if behave is Request.stall else 60, **keys})
        self.call("mes", "status")
        return mes

    def opening(self, *options):
        return ("lot", "open", "L1", "--work-order", "W/1", *options)


class Orders(Asking):
    def test_an_order_fills_in_a_lot(self):
        mes = self.asking(answering(ORDER))
        lot = self.ask(*self.opening())
        self.assertEqual([lot[key] for key in ("product", "size", "customer", "date_code")],
                         [PG, 900, "Acme", "2651"])
        self.assertEqual(mes.requests[0].path, "/results/orders/W%2F1")
        self.assertEqual(self.ask("mes", "order", "..")["size"], 900)
        self.assertEqual(mes.requests[1].path, "/results/orders/%2E%2E")

    def test_a_lot_may_be_part_of_its_order_but_not_of_another_product_or_customer(self):
        self.asking(answering(ORDER))
        self.refuse(*self.opening("--product", GFC_B), saying=f"W/1 for product {PG}")
        self.refuse(*self.opening("--customer", "Other"), saying="W/1 for customer Acme")
        self.assertEqual(self.ask(*self.opening("--size", 50, "--customer", "ACME"))["size"], 50)

    def test_an_unknown_order_is_refused_whatever_happens_offline(self):
        self.asking(answering(b"", 404), "flag")
        self.refuse(*self.opening("--product", PG, "--size", 9), saying="knows no work order W/1")

    def test_what_the_mes_leaves_out_must_be_given(self):
        self.asking(answering({"product": PG, "size": None}))
        self.refuse(*self.opening(), saying="--size")

    def test_the_mes_names_a_product_and_never_a_file(self):
        path = self.edited(f"products/{PG}.yaml", "own.yaml")
        self.asking(answering({**ORDER, "product": str(path)}))
        self.refuse(*self.opening(), saying="product")

    def test_offline_stops_or_goes_on_with_a_flag_in_the_audit_trail(self):
        given = self.opening("--product", PG, "--size", 9)
        for behave in (Request.stall, answering({}), answering({**ORDER, "size": 1.5})):
            self.asking(behave)
            self.assertIn("could not be asked", self.ask(*given, status=UNDECIDED)["error"])
        self.asking(answering(b"", 503), "flag")
        self.refuse(*self.opening(), saying="--product")
        self.assertIn("could not be asked", self.call(*given).stderr)
        self.assertIn("the MES could not be asked: HTTP 503",
                      self.query("SELECT reason FROM audit WHERE subject = 'lot'")[0][0])
        self.call("verify")

    def test_through_the_api(self):
        mes = self.asking(answering(ORDER))
        api = self.serve()
        self.assertEqual(api.get("mes/asks"), {"orders": True, "serials": True})
        self.assertEqual(api.get("mes/order?number=W1")["product"], PG)
        lot = {"lot": "L1", "size": 9, "work_order": "W1"}
        self.assert_refused(api, "POST", "lots", {**lot, "product": GFC_B}, saying="for product")
        self.assertEqual(api.post("lots", **lot, product=PG)["customer"], "Acme")
        mes.behave = Request.drop
        self.assert_refused(api, "GET", "mes/order?number=W1", code="mes-offline")


class Serials(Asking):
    RUN = ("run", "--product", GFC_B, "--serial", "U1", "--unattended")

    def test_a_yes_lets_the_unit_run(self):
        mes = self.asking(answering({"allowed": True}))
        self.assertNotIn("mes", steps_of(self.run_unit(GFC_B, serial="a&b=甲")))
        self.assertEqual(mes.requests[0].path,
                         f"/results/a%26b%3D%E7%94%B2?p={GFC_B}&at=OQC%201&lot=&order=")

    def test_a_no_is_refused_under_any_status(self):
        for status in (200, 403, 404):
            self.asking(answering({"allowed": False, "reason": "skipped\nburn-in"}, status), "flag")
            self.refuse(*self.RUN, saying="the MES does not allow U1 here: skipped burn-in")

    def test_nothing_but_a_yes_is_a_yes(self):
        for behave in (Request.stall, Request.drop, Request.never_end, answering(b""),
                       answering(b"<html>Sign in</html>"), answering({"allowed": "no"}),
                       answering({"allowed": True}, 500), answering(b"", 401), answering(b"true"),
                       answering(b'{"allowed": false, "allowed": true}')):
            self.asking(behave)
            self.assertIn("could not be asked", self.ask(*self.RUN, status=UNDECIDED)["error"])
        self.assertEqual(self.query("SELECT * FROM record"), [])

    def test_offline_can_go_on_with_a_flag_in_the_record(self):
        self.asking(Request.stall, "flag")
        step = steps_of(self.run_unit(GFC_B))["mes"]
        self.assertEqual(step["verdict"], "flagged")
        self.assertEqual(step["note"], "the MES could not be asked: no whole reply")
        self.call("verify")

    def test_what_is_simulated_is_not_asked_about_unless_the_site_says_so(self):
        mes = self.asking(answering({"allowed": False}), include_simulated=False)
        self.run_unit(GFC_B)
        self.ask(*self.opening("--simulated", "--product", PG, "--size", 9))
        self.assertEqual(mes.requests, [])

    def test_at_the_screens_fixture_and_bench(self):
        self.ask(*self.opening("--simulated", "--product", GFC_B, "--size", 9))
        mes = self.asking(answering({"allowed": False}), "flag")
        api = self.serve()
        for name in api.get("session")["station"]["slots"]:
            slot = api.slot(name).job(lot="L1")
            mes.behave = answering({"allowed": False})
            self.assert_refused(api, "POST", f"{slot.path}/start", {"serial": name},
                                saying="does not allow")
            self.assertTrue(mes.requests[-1].path.endswith("&lot=L1&order=W%2F1"))
            mes.behave = answering(b"", 503)
            record = slot.test(name)
            self.assertEqual((record["verdict"], steps_of(record)["mes"]["verdict"]),
                             ("pass", "flagged"))
        self.assertIn("On 2 units, MES: flagged (the MES could not be asked: HTTP 503).",
                      api.send("GET", "lots/L1/report?format=html").body.decode())
        self.call("verify")

    def test_bad_settings(self):
        url = self.dead_url()
        for ask, saying in [({"serial_url": url + "/{serial}"}, "offline"),
                            ({"offline": "stop"}, "or both"),
                            ({"offline": "stop", "serial_url": url}, "needs a {serial}"),
                            ({"offline": "stop", "order_url": url + "/{order}{lot}"}, "only these"),
                            ({"offline": "stop", "order_url": "http://{order}/"}, "the host")]:
            self.configure(ask=ask)
            self.refuse("mes", "status", saying=saying)
