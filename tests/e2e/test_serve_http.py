"""The daemon as a server and as a service: its guards, limits, TLS, metrics and systemd."""

import contextlib
import os
import socket
import ssl
import subprocess

from prometheus_client.parser import text_string_to_metric_families

from daemon import ENGINEER, PATIENCE, Client, DaemonTest, wait_for
from station import GFG, UNDECIDED


def metrics_of(client):
    families = text_string_to_metric_families(client.send("GET", "/metrics").body.decode())
    return {(sample.name, *sample.labels.values()): sample.value
            for family in families for sample in family.samples}


class GuardTest(DaemonTest):
    def setUp(self):
        super().setUp()
        self.serve(settings="hosts: [oqc-1.plant.example]")

    def open_socket(self):
        return socket.create_connection((self.daemon.url.hostname, self.daemon.url.port), PATIENCE)

    def test_another_site_is_refused_by_origin_and_by_host(self):
        lot = {"lot": "L1", "product": GFG, "size": 5}
        own = self.daemon.url.netloc
        for headers in ({"Origin": "http://other.example"}, {"Origin": "null"},
                        {"Origin": "http://127.0.0.1:1"}, {"Origin": f"http://{own}.example"},
                        {"Host": "other.example", "Origin": "http://other.example"},
                        {"Host": "localhost.other.example"}):
            self.assert_refused(self.api, "POST", "lots", lot, code="foreign", headers=headers)
        self.assert_refused(self.api, "POST", "lots", lot, code="media-type",
                            headers={"Content-Type": "text/plain"})
        for host in (own, "localhost:8080", "[::1]:8080", "OQC-1.plant.example"):
            reply = self.api.send("GET", "lots", headers={"Host": host, "Origin": f"http://{host}"})
            self.assertEqual(reply.status, 200, host)

    def test_every_reply_has_a_strict_policy_and_only_the_screens_files_are_served(self):
        for path in ("/", "/healthz", "/nothing", "lots"):
            policy = self.api.send("GET", path).headers["Content-Security-Policy"]
            self.assertIn("default-src 'none'", policy)
            self.assertNotIn("unsafe", policy)
        for path in ("/../http/openapi.yaml", "/%2e%2e/%2e%2e/data/station.yaml", "/api/v1/none"):
            self.assertEqual(self.api.send("GET", path).status, 404, path)
        self.assertEqual(self.api.send("DELETE", "lots").headers["Allow"], "GET, POST")

    def test_bad_bodies_are_refused_with_their_cause(self):
        for body, saying in ((b'{"lot": ', "line 1"), (b"[]", "object"), (b"[" * 100000, "nested"),
                             (b'{"lot": "a", "lot": "b"}', "duplicate"),
                             (b'{"lot": "\xff"}', "byte"),
                             (b'{"lot": "a\\u0000"}', "u0000"), (b'{"size": 1e999}', "overflow")):
            self.assert_refused(self.api, "POST", "lots", body, code="malformed", saying=saying)
        self.assert_refused(self.api, "GET", "lots/%ff", code="malformed")
        lot = '{"lot": "[[[[[[[[[\\"[[[[[[[[[", "product": "%s", "size": 5}' % GFG
        self.api.ask("POST", "lots", lot.encode("utf-8-sig"))

    def test_a_large_body_is_refused_whether_it_is_sent_chunked_whole_or_not_at_all(self):
        for path, body in (("lots", b" " * (300 << 10)), ("lots", iter([b" " * (300 << 10)])),
                           ("photos", b"\xff\xd8\xff" + bytes(9 << 20))):
            self.assert_refused(self.api, "POST", path, body, code="too-large")
        self.assert_refused(self.api, "POST", "lots", code="too-large",
                            headers={"Content-Length": str(1 << 40)})

    def test_too_many_connections_are_told_so_and_health_is_still_answered(self):
        with contextlib.ExitStack() as stack:
            for _ in range(130):
                stack.enter_context(self.open_socket())
            self.assert_refused(self.api, "GET", "lots", code="crowded")
            self.assertEqual(self.api.send("GET", "/healthz").status, 200)
        wait_for(lambda: self.api.send("GET", "lots").status == 200)

    def test_an_idle_connection_is_closed_and_an_event_stream_is_not(self):
        events = self.api.events()
        next(events)
        with self.open_socket() as idle:
            self.assertEqual(idle.recv(1), b"")
        self.api.slot().job(product=GFG)
        self.assertTrue(any(data.get("job") for _, data in events))

    def test_a_screen_that_keeps_reconnecting_leaves_nothing_behind(self):
        for _ in range(150):
            events = self.api.events()
            next(events)
            events.close()
        wait_for(lambda: metrics_of(self.api)[("lcdqc_http_connections",)] == 1)
        metrics = metrics_of(self.api)
        self.assertEqual(metrics[("lcdqc_screens",)], 0)
        self.assertLess(metrics[("process_open_fds",)], 50)


class ServiceTest(DaemonTest):
    def test_metrics_count_verdicts_and_name_no_unit(self):
        slot = self.serve().slot().job(product=GFG)
        slot.test("SECRET-1")
        slot.test("SECRET-2", faults=["dead"])
        metrics = metrics_of(Client(self.daemon))
        counted = {key[1:]: n for key, n in metrics.items() if key[0] == "lcdqc_units_total" and n}
        self.assertEqual(counted, {("1", "true", "pass"): 1, ("1", "true", "fail"): 1})
        self.assertEqual(metrics[("lcdqc_slot_state", "1", "idle")], 1)
        self.assertNotIn("SECRET", str(metrics))
        self.assertIn("SECRET-2: fail (simulated)", self.log())

    def test_systemd_hears_of_readiness_life_and_stopping(self):
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
            systemd.bind(str(self.folder / "notify"))
            systemd.settimeout(PATIENCE)
            self.launch(environment={**os.environ, "NOTIFY_SOCKET": str(self.folder / "notify"),
                                     "WATCHDOG_USEC": "400000"})
            self.assertEqual([systemd.recv(99) for _ in range(3)],
                             [b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"])
            self.daemon.process.terminate()
            self.assertIn(b"STOPPING=1", iter(lambda: systemd.recv(99), b""))

    def test_tls(self):
        self.data.mkdir()
        subprocess.run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes "
                       "-subj /CN=station -addext subjectAltName=IP:127.0.0.1 -keyout key.pem "
                       "-out station.pem".split(), cwd=self.data, check=True, capture_output=True)
        stranger = self.launch(settings="tls: {certificate: station.pem, key: key.pem}")
        self.assertEqual(self.daemon.url.scheme, "https")
        self.daemon.tls = ssl.create_default_context(cafile=self.data / "station.pem")
        cookie = stranger.send("POST", "setup", ENGINEER).headers["Set-Cookie"]
        self.assertIn("; Secure", cookie)
        self.assertEqual(next(self.sign_in("Engineer", ENGINEER["secret"]).events())[0], "slot")
        self.refuse("serve", "--listen", "127.0.0.1:0", "--tls-certificate", "data/key.pem",
                    "--tls-key", "data/key.pem", saying="not a PEM certificate")

    def test_what_cannot_be_served_is_said_at_the_start(self):
        self.launch("--fixture", "sim", "--fixture", "sim")
        self.assertIn("in use", self.call("serve", "--listen", self.daemon.url.netloc,
                                          status=UNDECIDED).stderr)
        serve = ("serve", "--listen", "127.0.0.1:0")
        self.refuse("serve", "--listen", "nowhere:80:80", saying="127.0.0.1:8080")
        self.refuse(*serve, "--fixture", "missing.yaml", saying="slot 1: ")
        self.write("data/station.yaml",
                   "slots:\n- {name: A, fixture: sim}\n- {name: A, fixture: sim}")
        self.refuse(*serve, saying="station.yaml:3")
