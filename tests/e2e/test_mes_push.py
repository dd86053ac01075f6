"""The outbox, and what `mes push` makes of each answer."""

import email.utils
import json
import signal
import sqlite3
import subprocess
import sys
import time

import jsonschema

from daemon import wait_for
from lots import PG_MINOR, SIGNED, defective
from mes import SCHEMA, VALIDATOR, MesCase, Request, counts
from station import FAILED, GFC_B, PG, PRODUCTS, SOURCE, UNDECIDED


class Delivery(MesCase):
    def test_every_kind_arrives_once_and_in_order(self):
        mes = self.listen()
        self.configure({"name": "plant", "url": mes.url}, station="OQC-1", company="晶達")
        self.open(PG, 8, "--customer", "Acme", "--work-order", "W1")
        self.take(3, defective(PG_MINOR, 3))
        self.ask("lot", "void", "L1", "--serial", "S003", *SIGNED)
        self.take(6, first=4)
        self.close(0)
        self.dispose("release")
        self.assertEqual(self.status()["waiting"],
                         {"units": 9, "decisions": 1, "dispositions": 1, "voids": 1})

        self.assertEqual(self.push(), (12, 0, 0))
        self.assertEqual(mes.told, ["S001", "S002", "S003", "void", "S004", "S005", "S006", "S007",
                                    "S008", "S009", "decision", "disposition"])
        messages = mes.messages
        self.assertEqual(messages[3]["void"]["unit"], messages[2]["id"])
        self.assertEqual(messages[2]["unit"]["verdict"], "fail")
        decision, disposition = messages[10]["decision"], messages[11]["disposition"]
        self.assertEqual((decision["decision"], decision["disposition"]), ("accept", None))
        self.assertEqual([disposition[key] for key in ("disposition", "ships", "released")],
                         ["release", True, 8])
        for message in messages:
            self.assertEqual(message["lot"], {"number": "L1", "size": 8, "customer": "Acme",
                                              "work_order": "W1", "date_code": None})
            self.assertEqual((message["station"]["name"], message["station"]["company"]),
                             ("OQC-1", "晶達"))
        self.assertEqual(len({request.port for request in mes.requests}), 1, "one connection")
        self.assertEqual(self.push(), (0, 0, 0))
        self.assertEqual((len(mes.requests), counts(self.status())), (12, (12, 0, 0)))
        self.call("verify")

    def test_a_dropped_reply_is_repeated_and_a_refused_record_is_parked(self):
        def behave(request):
            if request.serial == "S003" and request.attempt <= 2:
                request.store().drop()
            elif request.serial == "S005":
                request.reply(400, b"no such\nwork order")
            else:
                request.accept()
        mes = self.listen(behave)
        self.units(7)
        self.assertEqual(self.push("--url", mes.url, status=UNDECIDED), (5, 1, 1))
        self.assertEqual(self.push("--url", mes.url), (1, 0, 1))
        self.assertEqual(mes.told, ["S001", "S002", "S003", "S004", "S006", "S007"])
        self.assertEqual(len({each.key for each in mes.requests if each.serial == "S003"}), 1)

        self.assertEqual(counts(self.status()), (6, 0, 1))
        (parked,) = self.ask("mes", "parked")["messages"]
        self.assertEqual((parked["serial"], parked["error"]),
                         ("S005", "HTTP 400: no such work order"))
        (refused,) = [each for each in mes.requests if each.serial == "S005"]
        self.assertEqual(self.call("mes", "show", parked["message"]).stdout.encode(),
                         refused.body)

        mes.behave = Request.accept
        self.configure(station="renamed meanwhile")
        again = self.ask("mes", "retry", parked["message"], "--url", mes.url)
        self.assertEqual((counts(again), mes.told[-1]), ((1, 0, 0), "S005"))
        self.refuse("mes", "retry", parked["message"], "--url", mes.url, saying="is not parked")
        self.refuse("mes", "show", "x", saying="by its number")

    def test_what_each_status_means(self):
        self.units(2)
        for status, after, state in [
                *((code, (2, 0, 0), "ok") for code in (200, 201, 202, 204)),
                *((code, (0, 2, 0), "failing") for code in (408, 409, 429, 500, 502, 503, 302)),
                *((code, (0, 2, 0), "paused") for code in (401, 403)),
                *((code, (0, 0, 2), "ok") for code in (400, 404, 413, 422))]:
            with self.subTest(status):
                mes = self.listen(lambda request: request.reply(status))
                answer = self.ask("mes", "push", "--url", mes.url,
                                  status=0 if after[0] else UNDECIDED)
                self.assertEqual((counts(answer), answer["destinations"][0]["state"]),
                                 (after, state))
                if state == "paused":
                    self.assertEqual(len(mes.requests), 1)

    def test_a_reply_that_confirms_nothing_is_no_delivery(self):
        self.units(1)
        page = b"<!DOCTYPE html><html><form>Sign in to the guest network</form></html>"
        for behave, saying in [
                (Request.stall, "no whole reply"), (Request.drop, "no whole reply"),
                (Request.never_end, "over 1024 KiB"),
                (lambda request: request.reply(200, page, Content_Type="text/html"), "login page"),
                (lambda request: request.reply(200, page), "login page"),
                (lambda request: request.reply(200, {"ok": True}), "the reply lacks")]:
            with self.subTest(saying):
                mes = self.listen(behave)
                timeout = {"timeout_s": 0.2} if behave is Request.stall else {}
                self.configure({"name": "a", "url": mes.url, "backlog": True,
                                "reply_contains": "{id}", **timeout})
                self.assertEqual(self.push(status=UNDECIDED), (0, 1, 0))
                self.assertIn(saying, self.status()["last_error"])
        mes.behave = lambda request: request.reply(200, {"id": request.message["id"]})
        self.assertEqual(self.push(), (1, 0, 0))

    def test_retry_after_is_heeded_in_both_forms(self):
        self.units(3)
        in_an_hour = email.utils.formatdate(time.time() + 3600, usegmt=True)
        for wait, tried in [(3600, 1), (in_an_hour, 1), ("Mon, 01 Jan 2001 00:00:00 GMT", 3)]:
            mes = self.listen(lambda request: request.reply(429, Retry_After=wait))
            self.assertEqual(self.push("--url", mes.url, status=UNDECIDED), (0, 3, 0))
            self.assertEqual(len(mes.requests), tried, wait)

    def test_a_lot_waits_for_its_units_but_not_for_parked_ones(self):
        answer = 503
        mes = self.listen(lambda request: request.reply(answer) if request.serial == "S002"
                          and request.message["lot"]["number"] == "L1" else request.accept())
        self.accepted(size=3)
        self.dispose("release")
        self.open(PG, 2, lot="L2")
        self.take(2, first=11, lot="L2")
        self.close(0, lot="L2")
        self.assertEqual(self.push("--url", mes.url, status=UNDECIDED), (5, 3, 0))
        self.assertEqual(mes.told, ["S001", "S003", "S011", "S012", "decision"])
        answer = 400
        self.assertEqual(self.push("--url", mes.url, status=UNDECIDED), (2, 0, 1))
        self.assertEqual(mes.told[5:], ["decision", "disposition"])

    def test_records_that_always_fail_do_not_keep_the_rest_back(self):
        self.units(20)
        for status, failing, pushes in [(500, 12, 1), (403, 1, 2), (303, 2, 3)]:
            mes = self.listen(lambda request: request.reply(status)
                              if int(request.serial[1:]) <= failing else request.accept())
            for _ in range(pushes):
                self.push("--url", mes.url, status=UNDECIDED)
            self.assertEqual(counts(self.status("--url", mes.url)), (20 - failing, failing, 0))

    def test_after_an_outage_the_oldest_goes_first(self):
        mes = self.listen(lambda request: request.reply(401))
        self.units(9)
        for _ in range(3):
            self.push("--url", mes.url, status=UNDECIDED)
        self.assertEqual(len(mes.requests), 1 + 2 + 2)
        mes.behave = Request.accept
        self.push("--url", mes.url)
        self.assertEqual(mes.told, [f"S00{n}" for n in range(1, 10)])

    def test_a_message_that_holds_its_lot_back_can_be_parked_by_hand(self):
        mes = self.listen(lambda request: request.reply(503, Retry_After=60)
                          if request.serial == "S001" else request.accept())
        self.configure({"name": "a", "url": mes.url})
        self.accepted(size=2)
        self.assertEqual(self.push(status=UNDECIDED), (0, 3, 0))
        number = self.status()["last_error_message"]
        self.assertIn(f"with message {number}: HTTP 503", self.call("mes", "status").stdout)
        self.assertEqual(self.ask("mes", "park", number)["messages"][0]["serial"], "S001")
        self.assertEqual((self.push(), mes.told), ((2, 0, 1), ["S002", "decision"]))
        self.refuse("mes", "park", number + 1, saying="is not being tried")

    def test_retry_leaves_parked_what_it_would_not_send(self):
        mes = self.listen(lambda request: request.reply(400))
        self.configure({"name": "a", "url": mes.url})
        self.run_unit(GFC_B)
        other = self.listen(mes.behave)
        for options in [(), ("--url", other.url)]:
            self.push(*options, "--include-simulated", status=UNDECIDED)
        for which in ("all", self.ask("mes", "parked")["messages"][0]["message"]):
            self.refuse("mes", "retry", which, saying="with the --url or --include-simulated")
        self.assertEqual(counts(self.status()), (0, 0, 2))

    def test_a_restore_repeats_the_same_bytes(self):
        mes = self.listen()
        self.accepted(size=2)
        self.call("backup", "before.db")
        self.configure({"name": "a", "url": mes.url, "backlog": True})
        self.push()
        self.call("restore", "before.db")
        self.assertEqual(self.push(), (3, 0, 0))
        self.assertEqual([len(bodies) for bodies in mes.bodies.values()], [1, 1, 1])

    def test_a_fault_of_the_station_shows_in_the_status(self):
        self.configure({"name": "a", "url": self.listen().url})
        self.units(1)
        (self.data / "mes.lock").mkdir()
        self.push(status=UNDECIDED)
        status = self.status()
        self.assertEqual(status["destinations"][0]["state"], "failing")
        self.assertIn("a fault of the station: cannot lock", status["last_error"])

    def test_two_pushes_at_once_send_nothing_twice(self):
        mes = self.listen()
        self.units(80)
        self.assertEqual(self.at_once(*[("mes", "push", "--url", mes.url)] * 3), [0, 0, 0])
        self.assertEqual(len(mes.requests), 80)

    def test_an_interrupted_push_keeps_what_was_under_way(self):
        mes = self.listen(lambda request: request.store().stall())
        self.configure({"name": "a", "url": mes.url, "timeout_s": 600})
        self.units(2)
        for how, status in [(signal.SIGINT, UNDECIDED), (signal.SIGKILL, -signal.SIGKILL)]:
            before = len(mes.requests)
            push = subprocess.Popen(self.command("mes", "push"), stdout=subprocess.DEVNULL)
            wait_for(lambda: len(mes.requests) > before)
            push.send_signal(how)
            self.assertEqual(push.wait(120), status)
            self.configure({"name": "a", "url": mes.url, "timeout_s": 600}, station=how.name)
        mes.behave = Request.accept
        self.assertEqual((self.push(), mes.told), ((2, 0, 0), ["S001", "S002"]))


class WhatIsQueued(MesCase):
    def test_what_is_simulated_goes_only_when_asked_and_says_so(self):
        mes = self.listen()
        for product in PRODUCTS:
            self.run_unit(product)
        self.run_unit(GFC_B, serial="U2", faults=["dead"], status=FAILED)
        self.units(1)
        self.assertEqual(counts(self.status()), (0, 1, 0))
        self.assertEqual(counts(self.status("--include-simulated")), (0, 7, 0))
        self.assertEqual(self.push("--url", mes.url), (1, 0, 0))
        self.assertEqual(self.push("--url", mes.url, "--include-simulated"), (6, 0, 0))
        self.assertEqual([each["simulated"] for each in mes.messages], [False] + [True] * 6)

    def test_a_result_is_not_stored_without_its_message(self):
        self.open(PG, 900)
        with sqlite3.connect(self.data / "lcdqc.db") as database:
            database.execute("CREATE TRIGGER broken BEFORE INSERT ON outbox "
                             "WHEN NEW.serial = 'S002' BEGIN SELECT RAISE(ABORT, 'no room'); END")
        database.close()
        self.call("lot", "import", "L1", self.findings(3), status=UNDECIDED)
        self.assertEqual(self.query("SELECT id FROM record UNION SELECT id FROM outbox"), [])

    def test_each_destination_has_its_own_progress_and_may_ask_for_the_backlog(self):
        one, other, dead = self.listen(), self.listen(), self.dead_url()
        self.units(2)
        destinations = [{"name": "new", "url": one.url},
                        {"name": "all", "url": other.url, "backlog": True},
                        {"name": "dead", "url": dead}]
        self.configure(*destinations)
        self.take(1, first=3)
        self.assertEqual(self.push(status=UNDECIDED), (4, 1, 0))
        self.assertEqual((one.told, other.told), (["S003"], ["S001", "S002", "S003"]))
        status = self.status()
        self.assertEqual({each["name"]: (*counts(each), each["state"])
                          for each in status["destinations"]},
                         {"new": (1, 0, 0, "ok"), "all": (3, 0, 0, "ok"),
                          "dead": (0, 1, 0, "failing")})
        self.assertIn("no connection", status["last_error"])
        self.assertEqual(status["oldest_at"], other.messages[2]["at"])
        self.assertGreaterEqual(status["oldest_age_s"], 0)

        self.assertIn("new is not sent the 2 results", self.call("mes", "status").stdout)

        self.configure({**destinations[0], "backlog": True}, destinations[1])
        self.assertEqual((self.push("--destination", "new"), one.told[1:]),
                         ((2, 0, 0), ["S001", "S002"]))
        self.assertEqual(self.status()["destinations"][2]["state"], "removed")
        self.assertEqual(self.status()["pending"], 0)
        self.refuse("mes", "forget", "new", saying="first take new out")
        self.call("mes", "forget", "dead")
        self.assertEqual(len(self.status()["destinations"]), 2)

    def test_what_was_stored_while_a_destination_was_left_out_is_still_owed(self):
        mes = self.listen()
        self.configure({"name": "a", "url": mes.url})
        self.units(1)
        self.configure()
        self.take(1, first=2)
        self.configure({"name": "a", "url": mes.url})
        self.assertEqual(self.push(), (2, 0, 0))


class Looking(MesCase):
    def test_preview_is_what_is_then_sent_and_changes_nothing(self):
        mes = self.listen()
        self.configure({"name": "a", "url": mes.url})
        self.accepted(size=3)
        before = self.dump()
        printed = self.call("mes", "preview").stdout
        self.assertEqual(len(self.ask("mes", "preview", "--limit", 2)["messages"]), 2)
        self.assertEqual((self.dump(), mes.requests), (before, []))
        self.push()
        self.assertEqual(printed.encode(), b"".join(mes.stored.values()))

    def test_preview_needs_no_destination(self):
        self.units(1)
        VALIDATOR.validate(json.loads(self.call("mes", "preview").stdout))
        self.assertIn("<ProcessTestResult", self.call("mes", "preview", "--format", "b2mml").stdout)

    def test_a_test_tells_which_destination_works_and_sends_no_result(self):
        good, bad = self.listen(), self.listen(lambda request: request.reply(401))
        self.configure({"name": "good", "url": good.url}, {"name": "bad", "url": bad.url})
        self.units(1)
        before = self.dump()
        answer = self.ask("mes", "test", status=FAILED)
        self.assertEqual([(each["ok"], each["error"]) for each in answer["destinations"]],
                         [(True, None), (False, "HTTP 401")])
        self.call("mes", "test", "--url", good.url)
        self.assertEqual((good.told, self.dump()), (["test", "test"], before))

    def test_each_command_also_speaks_to_people(self):
        self.assertIn("No destination is set up", self.call("mes", "status").stdout)
        mes = self.listen(lambda request: request.reply(400, b"who?") if request.serial == "S002"
                          else request.accept())
        self.configure({"name": "plant", "url": mes.url})
        self.units(2)
        self.assertRegex(self.call("mes", "status").stdout, r"plant +json +ok +0 +2 +0 +\d+ s")
        self.assertIn("Nothing is parked", self.call("mes", "parked").stdout)
        self.assertIn("Sent now: 1", self.call("mes", "push", status=UNDECIDED).stdout)
        self.assertRegex(self.call("mes", "parked").stdout, r"plant +unit +L1 +S002 +HTTP 400: who")
        self.assertIn("plant: ok", self.call("mes", "test").stdout)
        self.assertIn("nothing is pending", self.call("mes", "preview").stderr)

    def test_the_schema_can_fail(self):
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        self.units(1)
        good = json.loads(self.call("mes", "preview").stdout)
        for change in [{"type": "decision"}, {"simulated": None}, {"id": "1"},
                       {"unit": {**good["unit"], "verdict": "ok"}}]:
            self.assertFalse(VALIDATOR.is_valid({**good, **change}), change)

    def test_the_example_receiver_shows_an_upload_and_keeps_each_message_once(self):
        command = [sys.executable, SOURCE / "data/mes/receiver.py", "--port", "0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as receiver:
            self.addCleanup(receiver.kill)
            url = receiver.stdout.readline().split()[-1]
            self.accepted(size=2)
            self.call("mes", "test", "--url", url)
            self.push("--url", url)
            self.push("--url", url + "again")
            receiver.terminate()
            lines = receiver.stdout.read().splitlines()
        told = [f"unit {PG} lot L1 S001 pass", f"unit {PG} lot L1 S002 pass",
                f"decision {PG} lot L1 accept"]
        self.assertEqual(lines, ["test: nothing to store", *(f"{each}: stored" for each in told),
                                 *(f"{each}: already stored" for each in told)])


class BadInput(MesCase):
    def test_options(self):
        self.units(1)
        url = self.dead_url()
        for options, saying in [
                ((), "nowhere to send to"), (("--url", "mes.example/x"), "led by https://"),
                (("--url", "ftp://127.0.0.1/"), "led by https://"),
                (("--url", url, "--format", "csv"), "json or b2mml"),
                (("--destination", "a"), "has no destination a"),
                (("--destination", "a", "--url", url), "not both")]:
            self.refuse("mes", "push", *options, saying=saying)

    def test_settings(self):
        self.units(1)
        good = {"name": "a", "url": self.dead_url()}
        for destinations, saying in [
                ([good, good], "already a destination a"), ([{"name": "a"}], "url"),
                ([{**good, "folder": "out"}], "not both"), ([{**good, "timeout": 1}], "timeout"),
                ([{**good, "timeout_s": 9999}], "from 0.01 to 600"),
                ([{**good, "user": "u"}], "password"), ([{**good, "format": "csv"}], "b2mml"),
                ([{**good, "name": f"d{n}"} for n in range(17)], "at most 16")]:
            self.configure(*destinations)
            self.refuse("mes", "status", saying=saying)
            self.assertRegex(self.call("mes", "status", status=2).stderr, r"station\.yaml.*\d")
