"""CFX messages on their way: to a real RabbitMQ, and to a broker that does what it never would."""

import datetime
import json
import subprocess
import time

import proton

from daemon import PATIENCE, Daemon, wait_for
from plant import PASSWORD, PlantCase, scratch_folder
from plant_broker import Rabbit, ScriptedBroker
from station import DONE, GFC_B, PG, UNDECIDED

HANDLE = "Example.Station.7"


class BrokerCase(PlantCase):
    def lines(self):
        return [line.encode() for body in self.previews() for line in body.splitlines()]

    def serve(self):
        daemon = Daemon(self.command("serve", "--listen", "127.0.0.1:0"), subprocess.DEVNULL)
        self.addCleanup(lambda: self.assertEqual(daemon.stop(), DONE))

    def await_sent(self, count):
        wait_for(lambda: self.destination()["sent"] == count)


class RabbitTest(BrokerCase):
    @classmethod
    def setUpClass(cls):
        cls.rabbit = Rabbit(scratch_folder(cls))
        cls.addClassCleanup(cls.rabbit.kill)
        cls.rabbit.start()

    def setUp(self):
        super().setUp()
        self.queue = self._testMethodName
        self.configure()

    def usual_keys(self):
        return {"format": "cfx", "url": f"amqp://127.0.0.1:{self.rabbit.port}", "handle": HANDLE,
                "address": f"/queue/{self.queue}", "user": "line", "password": self.secret(),
                "include_simulated": True}

    def bodies(self, queue=None, **more):
        return [message.body for message in self.rabbit.drain(queue or self.queue, **more)]

    def test_messages_arrive_as_the_sdk_sends_them(self):
        self.run_unit(GFC_B, serial="亮-1")
        self.accepted(size=5)
        lines = self.lines()
        self.assertEqual(self.push(), (6, 0, 0))
        messages = self.rabbit.drain(self.queue)
        self.assertEqual([message.body for message in messages], lines)
        self.assertEqual(len(lines), 7)
        for message in messages:
            envelope = json.loads(message.body)
            name = envelope["MessageName"]
            self.assertTrue(message.durable)
            self.assertTrue(message.inferred)
            self.assertEqual((message.id, message.reply_to, message.subject, message.content_type),
                             (envelope["UniqueID"], HANDLE, f"{HANDLE}.{name}",
                              'application/json; charset="utf-8"'))
            self.assertEqual(message.properties,
                             {"cfx-topic": "CFX.Production.TestAndInspection", "cfx-message": name,
                              "cfx-handle": HANDLE, "cfx-target": None})
            self.assertEqual(message.creation_time,
                             datetime.datetime.fromisoformat(envelope["TimeStamp"]).timestamp())

    def test_what_was_confirmed_outlives_a_killed_broker_and_the_daemon_goes_on(self):
        self.open(PG, 900)
        self.take(40)
        self.serve()
        self.await_sent(40)
        # A link that is over a second old is replaced.
        time.sleep(1.1)
        self.take(1, first=41)
        self.await_sent(41)
        self.assertIsNone(self.destination()["last_error"])
        self.rabbit.kill()
        self.take(9, first=42)
        wait_for(lambda: self.destination()["last_error"])
        self.rabbit.start()
        self.push()
        self.assertEqual([json.loads(body)["MessageBody"]["InspectedUnits"][0]["UnitIdentifier"]
                          for body in self.bodies()], [f"S{unit:03}" for unit in range(1, 51)])

    def test_a_test_reaches_the_queue_and_tells_of_no_unit(self):
        self.assert_gets_through(address="/queue/made-before")
        body, = self.bodies("made-before")
        self.assertEqual(json.loads(body)["MessageName"],
                         "CFX.ResourcePerformance.LogEntryRecorded")

    def test_an_address_that_may_lead_nowhere_must_be_vouched_for(self):
        self.one_unit()
        lines = self.lines()
        for address in ("/exchange/unbound", "/amq/queue/absent"):
            self.assert_held_up("reaches no queue.*trust_routing", address=address)
        # It is the trap itself: the broker says yes.
        self.assert_gets_through(address="/exchange/unbound", trust_routing=True)
        self.configure(address="/exchange/cfx", trust_routing=True)
        self.assertEqual(self.push(), (1, 0, 0))
        self.assertEqual(self.bodies("bound"), lines)

    def test_a_missing_exchange_holds_everything(self):
        self.one_unit()
        self.assert_held_up("no link to /exchange/absent", address="/exchange/absent",
                            trust_routing=True, timeout_s=3)

    def test_a_full_queue_loses_and_parks_nothing(self):
        self.open(PG, 900)
        self.take(3)
        lines = self.lines()
        self.configure(address="/queue/short", timeout_s=3)
        self.assertEqual(self.push(UNDECIDED), (2, 1, 0))
        self.assertEqual(self.bodies("short"), lines[:2])
        self.configure(address="/queue/short")
        self.assertEqual(self.push(), (1, 0, 0))
        self.assertEqual(self.bodies("short"), lines[2:])

    def test_signing_in(self):
        self.one_unit()
        lines = self.lines()
        self.assert_held_up("turned down", "paused", password=self.secret(PASSWORD + "x"))
        self.assert_held_up("turned down", "paused", user=None, password=None)
        # The broker names the user, who has that name as a password too.
        self.assert_held_up(r"unauthorized.*refused for user '\[hidden\]'", "paused",
                            user="outsider", password=self.secret("outsider"))
        self.configure(virtual_host="vhost:hall")
        self.assertEqual(self.push(), (1, 0, 0))
        self.assertEqual(self.bodies(vhost="hall"), lines)

    def test_certificates_are_checked(self):
        self.one_unit()
        lines = self.lines()
        files = self.rabbit.folder
        url = f"amqps://localhost:{self.rabbit.tls_port}"
        self.assert_held_up("certificate verify failed", url=url)
        self.assert_held_up("certificate verify failed", url=url, ca=files / "stranger.crt")
        self.assert_held_up("certificate verify failed", url=url.replace("localhost", "127.0.0.1"),
                            ca=files / "ca.crt", virtual_host="localhost")
        self.assert_held_up("absent.crt cannot be read", url=url, ca=files / "absent.crt")
        self.assert_held_up("no connection", url=f"amqps://localhost:{self.rabbit.port}",
                            ca=files / "ca.crt")
        self.assert_gets_through(url=url, ca=files / "ca.crt", virtual_host="vhost:hall")

        badge = {"url": url, "ca": files / "ca.crt", "user": None, "password": None,
                 "certificate": files / "client.crt"}
        self.assert_held_up("and its key", **badge, key={"file": files / "stranger.key"})
        self.configure(**badge, key={"file": files / "client.key"})
        self.assertEqual(self.push(), (1, 0, 0))
        self.assertEqual(self.bodies(), lines)


class ScriptedTest(BrokerCase):
    def setUp(self):
        super().setUp()
        self.broker = ScriptedBroker(self)
        self.configure()

    def usual_keys(self):
        return {"format": "cfx", "url": f"amqp://127.0.0.1:{self.broker.port}",
                "address": "/exchange/cfx", "include_simulated": True}

    def answer_with(self, state, condition=None, when=lambda message: True):
        def answer(delivery, message):
            if not when(message):
                return self.broker.accept(delivery)
            delivery.local.condition = condition and proton.Condition(condition, "because")
            self.broker.settle(delivery, state)
        self.broker.answer = answer

    def test_only_accepted_is_delivered(self):
        self.one_unit()
        line, = self.lines()
        for state, condition, saying in (
                (proton.Delivery.RELEASED, None, "no queue behind /exchange/cfx"),
                (proton.Delivery.MODIFIED, None, "did not accept"),
                (None, None, "did not accept"),
                (proton.Delivery.REJECTED, None, "rejected it$"),
                (proton.Delivery.REJECTED, "amqp:resource-limit-exceeded", "exceeded: because")):
            with self.subTest(saying):
                self.answer_with(state, condition)
                self.assert_held_up(saying)
        self.answer_with(proton.Delivery.REJECTED, "amqp:unauthorized-access")
        self.assert_held_up("unauthorized", "paused")
        self.answer_with(proton.Delivery.REJECTED, "amqp:decode-error")
        self.assertEqual(self.push(UNDECIDED), (0, 0, 1))
        self.answer_with(proton.Delivery.ACCEPTED)
        self.ask("mes", "retry", "all")
        self.assertEqual([m.body for m in self.broker.messages if m.subject.endswith("Inspected")],
                         [line] * 8)

    def test_a_message_over_the_brokers_limit_is_parked_and_the_rest_goes_on(self):
        self.run_unit(GFC_B)
        self.one_unit()
        self.broker.max_message_size = 5000
        self.assertEqual(self.push(UNDECIDED), (1, 0, 1))
        self.assertIn("at most 5000", self.destination()["last_error"])

    def test_a_record_is_sent_only_when_both_its_messages_are(self):
        self.run_unit(GFC_B)
        tested, inspected = self.lines()
        self.answer_with(proton.Delivery.RELEASED, when=lambda message: message.body == inspected)
        self.assertEqual(self.push(UNDECIDED), (0, 1, 0))
        self.answer_with(proton.Delivery.RELEASED, when=lambda _: len(self.broker.messages) == 4)
        self.serve()
        self.await_sent(1)
        self.assertEqual([message.body for message in self.broker.messages],
                         [tested, inspected, tested, inspected, inspected])

    def test_a_later_rabbitmq_needs_no_vouching(self):
        self.one_unit()
        self.broker.properties = {"product": "RabbitMQ", "version": "3.9.29"}
        self.assert_held_up("trust_routing")
        for version in ("3.13.0", "4.1.2"):
            self.broker.properties["version"] = version
            self.assert_gets_through()

    def test_one_connection_serves_until_the_broker_closes_it(self):
        self.open(PG, 900)
        self.take(20)
        self.serve()
        self.await_sent(20)
        self.take(1, first=21)
        self.await_sent(21)
        self.assertEqual(len(self.broker.connections), 1)
        self.broker.tell("hang_up")
        time.sleep(1.1)
        self.take(1, first=22)
        self.await_sent(22)
        self.assertEqual((len(self.broker.connections), len(self.broker.messages)), (2, 22))
        self.assertIsNone(self.destination()["last_error"])

    def test_a_broker_that_does_not_answer(self):
        self.one_unit()
        self.assert_silence_ends(lambda port: f"amqp://127.0.0.1:{port}")
        self.broker.answer = lambda delivery, message: None
        self.configure(timeout_s=600)
        push = self.start("mes", "push")
        wait_for(lambda: self.broker.messages)
        push.terminate()
        self.assertEqual(push.wait(PATIENCE), UNDECIDED)
        self.assert_held_up("did not answer in time", timeout_s=1)
        self.broker.credit = 0
        self.assert_held_up("takes no messages", timeout_s=1)
        self.broker.answers_attach = False
        self.assert_held_up("attach unanswered", timeout_s=1)
