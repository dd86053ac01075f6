"""The daemon sends in the background, and shows how that goes."""

from prometheus_client.parser import text_string_to_metric_families

from daemon import DaemonTest, wait_for
from mes import MesCase, Request, counts
from station import GFC_B


class Background(MesCase, DaemonTest):
    def metrics(self):
        text = self.api.send("GET", "/metrics").body.decode()
        return {sample.name.removeprefix("lcdqc_mes_"): sample
                for family in text_string_to_metric_families(text) for sample in family.samples}

    def until(self, wanted):
        wait_for(lambda: counts(self.api.get("mes")) == wanted)

    def test_without_a_destination_all_that_is_real_waits(self):
        self.accepted(size=2)
        self.run_unit(GFC_B)
        status = self.serve().get("mes")
        self.assertEqual((status["destinations"], counts(status)), ([], (0, 3, 0)))
        self.assertEqual(status["waiting"],
                         {"units": 2, "decisions": 1, "dispositions": 0, "voids": 0})

    def test_testing_and_other_destinations_go_on_while_one_stalls(self):
        stalling, working = self.listen(Request.stall), self.listen()
        self.configure(*({"name": name, "url": mes.url, "include_simulated": True, "timeout_s": 600}
                         for name, mes in [("stalling", stalling), ("working", working)]))
        slot = self.serve().slot().job(product=GFC_B)
        slot.test("U1")
        wait_for(lambda: stalling.requests)
        self.assertEqual(slot.test("U2")["verdict"], "pass")
        self.units(1)
        self.until((3, 3, 0))
        self.assertEqual((working.told, len(stalling.requests)), (["U1", "U2", "S001"], 1))

        stalling.behave = Request.accept
        self.restart()
        self.until((6, 0, 0))
        self.assertEqual(stalling.stored, working.stored)

    def test_it_tries_again_by_itself(self):
        mes = self.listen(lambda request: request.accept() if request.attempt > 1
                          else request.reply(503))
        self.configure({"name": "a", "url": mes.url})
        self.units(2)
        self.serve()
        self.until((2, 0, 0))
        wait_for(lambda: "MES a is up to date again" in self.log())
        self.assertIn("MES a is failing: HTTP 503", self.log())

    def test_a_refused_sign_in_pauses_it_until_someone_says_send_now(self):
        mes = self.listen(lambda request: request.reply(401, dict(request.headers)))
        self.write("data/token", "old-token")
        self.configure({"name": "a", "url": mes.url, "token": {"file": "token"}})
        self.units(2)
        api = self.serve()
        next(data for name, data in api.events() if name == "mes" and data["state"] == "paused")
        metrics = self.metrics()
        self.assertEqual([metrics[name].value for name in ("paused", "failing", "pending")],
                         [1, 1, 2])
        self.assertEqual(metrics["last_error_timestamp_seconds"].labels,
                         {"destination": "a", "error": "HTTP 401"})
        self.assertIn("oldest_age_seconds", metrics)
        self.assertNotIn("old-token", self.log())

        self.write("data/token", "new-token")
        mes.behave = Request.accept
        api.post("mes/push")
        self.until((2, 0, 0))
        self.assertEqual([each.headers["Authorization"] for each in mes.requests],
                         ["Bearer old-token"] + ["Bearer new-token"] * 2)

    def test_anyone_reads_a_parked_message_and_a_supervisor_sends_it_again(self):
        mes = self.listen(lambda request: request.reply(400, request.serial.encode()))
        self.configure({"name": "a", "url": mes.url})
        self.units(3)
        self.serve()
        operator = self.hire("Operator", "operator")
        self.until((0, 0, 3))
        self.assertEqual(self.metrics()["parked"].value, 3)
        self.assertNotIn(b"S00", self.api.send("GET", "/metrics").body)
        number = operator.get("mes/parked")["messages"][1]["message"]
        (parked,) = operator.get(f"mes/parked/{number}")["messages"]
        self.assertEqual(parked["body"].encode(), mes.requests[1].body)
        self.assertEqual(operator.send("POST", "mes/retry", {}).status, 403)

        mes.behave = Request.accept
        self.assertEqual(self.api.post("mes/retry", message=number,
                                       destination_id=parked["destination_id"]), {"released": 1})
        self.until((1, 0, 2))
        self.assertEqual(self.api.send("GET", f"mes/parked/{number}").status, 404)
        self.assertEqual(self.api.post("mes/retry"), {"released": 2})
        self.until((3, 0, 0))
