"""Sign-ins, certificates, proxies and redirects, and where secrets must not turn up."""

import base64
import html
import json
import os
import select
import socket
import ssl
import subprocess
import urllib.parse
from unittest import mock

from mes import MesCase, Request
from station import REFUSED, UNDECIDED

SECRET = "s3cr3t/To\"ken"


def basic(user, password):
    return "Basic " + base64.b64encode(f"{user}:{password}".encode()).decode()


def demand(authorization):
    return lambda request: (request.accept() if request.headers["Authorization"] == authorization
                            else request.reply(401))


class Secrets(MesCase):
    def setUp(self):
        super().setUp()
        self.units(1)

    def use(self, mes, **keys):
        self.configure({"name": f"d{mes.port}", "url": mes.url, "backlog": True, **keys})

    def test_a_token_is_read_however_its_file_was_saved(self):
        for text, encoding in [(SECRET, "utf-8"), (SECRET + "\r\n", "utf-8-sig"),
                               (f" {SECRET}\r\n\r\n", "utf-16")]:
            self.write("data/token", text, encoding)
            self.use(self.listen(demand(f"Bearer {SECRET}")), token={"file": "token"})
            self.assertEqual(self.push(), (1, 0, 0), encoding)

    def test_a_password_from_a_systemd_credential(self):
        self.write("credentials/mes", "pass word:é\n")
        self.use(self.listen(demand(basic("oqc", "pass word:é"))), user="oqc",
                 password={"credential": "mes"})
        self.assertIn("LoadCredential=", self.call("mes", "push", status=UNDECIDED).stderr)
        with mock.patch.dict(os.environ, CREDENTIALS_DIRECTORY=str(self.folder / "credentials")):
            self.assertEqual(self.push(), (1, 0, 0))

    def test_a_missing_or_odd_secret_sends_nothing(self):
        mes = self.listen()
        self.use(mes, token={"file": "token"})
        self.assertIn("token", self.call("mes", "push", status=UNDECIDED).stderr)
        self.write("data/token", "one\nX-Other: two\n")
        self.assertIn("on one line", self.call("mes", "push", status=UNDECIDED).stderr)
        self.assertEqual(mes.requests, [])

    def test_a_secret_in_the_settings_is_refused_without_being_quoted(self):
        mes = self.listen()
        for keys in [{"token": "hunter22"}, {"user": "u", "password": "hunter22"},
                     {"url": mes.url.replace("//", "//u:hunter22@")},
                     {"proxy": mes.url.replace("//", "//u:hunter22@")}]:
            self.use(mes, **keys)
            self.assertNotIn("hunter22", self.call("mes", "push", status=REFUSED).stderr)

    def test_no_secret_is_shown_or_stored_even_if_the_mes_repeats_it(self):
        def repeat(request):
            request.reply(400, {"got": request.headers["Authorization"], "at": request.path})
        mes = self.listen(repeat)
        self.write("secret", SECRET)
        secret = {"file": str(self.folder / "secret")}
        self.configure({"name": "a", "url": mes.url, "backlog": True, "token": secret},
                       {"name": "b", "url": mes.url, "backlog": True, "user": "u",
                        "password": secret})
        url = mes.url.replace("//", "//u:hunter22@") + "?key=hunter33"
        done = [self.call("mes", "push", status=UNDECIDED), self.call("mes", "test", status=1),
                self.call("mes", "push", "--url", url, status=UNDECIDED),
                *(self.call("mes", command, *form) for command in ("status", "parked")
                  for form in ((), ("--json",)))]
        self.assertEqual(mes.requests[-1].headers["Authorization"], basic("u", "hunter22"))
        self.assertIn("[hidden]", done[0].stderr)
        seen = b"".join([*((each.stdout + each.stderr).encode() for each in done),
                         *(path.read_bytes() for path in self.data.glob("lcdqc.db*"))])
        for hidden in ("s3cr3t", "hunter", basic("u", SECRET)[6:], basic("u", "hunter22")[6:]):
            self.assertNotIn(hidden.encode(), seen)

    def test_a_secret_is_hidden_however_the_reply_spells_it(self):
        secret = "Tr0ub&dor<3+é/="
        self.write("data/token", secret)
        for spelt in (html.escape(secret), urllib.parse.quote(secret, safe=""), json.dumps(secret),
                      json.dumps(secret).replace("/", "\\/").replace("&", "\\u0026")):
            self.use(self.listen(lambda request: request.reply(400, f"bad {spelt}!".encode())),
                     token={"file": "token"})
            self.assertRegex(self.call("mes", "push", status=UNDECIDED).stderr,
                             r'HTTP 400: bad "?\[hidden\]"?!')

    def test_a_backup_has_the_ca_and_no_secret(self):
        self.write("data/token.yaml", "hunter22")
        self.write("data/ca.pem", "not checked here")
        self.use(self.listen(), token={"file": "token.yaml"}, ca="ca.pem")
        answer = self.ask("backup", "copy.db")
        self.assertEqual(answer["files"], ["ca.pem", "station.yaml"])
        self.assertIn("token.yaml is not in the backup", answer["warnings"][0])

    def test_a_redirect_is_not_followed(self):
        elsewhere = self.listen()
        self.write("data/token", SECRET)
        for status in (301, 302, 307, 308):
            self.use(self.listen(lambda request: request.reply(status, Location=elsewhere.url)),
                     token={"file": "token"})
            self.assertEqual(self.push(status=UNDECIDED), (0, 1, 0))
            self.assertIn(elsewhere.url, self.status()["last_error"])
        self.assertEqual(elsewhere.requests, [])

    def test_a_proxy_is_used_with_its_own_sign_in(self):
        def behave(request):
            known = request.headers["Proxy-Authorization"] == basic("p", "through")
            request.accept() if known else request.reply(407)
        proxy, url = self.listen(behave), self.dead_url()
        self.use(proxy, url=url, proxy=proxy.url, proxy_user="p", proxy_password={"file": "proxy"})
        self.write("data/proxy", "wrong")
        self.push(status=UNDECIDED)
        self.assertEqual(self.status()["destinations"][0]["state"], "paused")
        self.write("data/proxy", "through")
        self.assertEqual((self.push(), proxy.requests[-1].path), ((1, 0, 0), url))

    def test_the_environments_proxy_is_not_used_for_this_computer(self):
        proxy, mes = self.listen(), self.listen()
        with mock.patch.dict(os.environ, http_proxy=proxy.url, no_proxy="", NO_PROXY=""):
            self.assertEqual(self.push("--url", mes.url), (1, 0, 0))
        self.assertEqual(proxy.requests, [])


class Certificates(MesCase):
    def setUp(self):
        super().setUp()
        self.units(1)
        self.issue("ca", issuer=None)
        self.issue("server", "subjectAltName=IP:127.0.0.1")

    def issue(self, name, *extensions, issuer="ca"):
        signed = ["-CA", f"{issuer}.crt", "-CAkey", f"{issuer}.key"] if issuer else []
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                        "ec_paramgen_curve:prime256v1", "-nodes", "-subj", f"/CN={name}", "-keyout",
                        f"{name}.key", "-out", f"{name}.crt", *signed,
                        *(word for each in extensions for word in ("-addext", each))],
                       cwd=self.data, check=True, capture_output=True)

    def secure(self, name="server", clients=False):
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(self.data / f"{name}.crt", self.data / f"{name}.key")
        if clients:
            tls.verify_mode = ssl.CERT_REQUIRED
            tls.load_verify_locations(self.data / "ca.crt")
        return self.listen(tls=tls)

    def try_with(self, mes, arrives, **keys):
        self.configure({"name": "a", "url": mes.url, "backlog": True, **keys})
        self.push(status=0 if arrives else UNDECIDED)
        self.assertEqual(mes.told, ["S001"] if arrives else [])

    def test_only_the_named_ca_and_the_right_host_are_trusted(self):
        self.issue("other-ca", issuer=None)
        self.issue("other-host", "subjectAltName=DNS:mes.example")
        mes = self.secure()
        self.try_with(mes, False)
        self.assertIn("certificate", self.status()["last_error"])
        self.try_with(mes, False, ca="other-ca.crt")
        self.try_with(mes, False, ca="missing.crt")
        self.try_with(self.secure("other-host"), False, ca="ca.crt")
        self.try_with(mes, True, ca="ca.crt")

    def test_a_client_certificate(self):
        self.issue("station")
        mes = self.secure(clients=True)
        self.try_with(mes, False, ca="ca.crt")
        self.try_with(mes, True, ca="ca.crt", certificate="station.crt",
                      key={"file": "station.key"})

    def test_https_goes_through_a_proxy_unread(self):
        mes = self.secure()

        def tunnel(request: Request):
            request.handler.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            with socket.create_connection(("127.0.0.1", mes.port)) as far:
                near = request.handler.connection
                while data := (ready := select.select([near, far], [], [])[0][0]).recv(65536):
                    (far if ready is near else near).sendall(data)
            request.drop()
        proxy = self.listen(tunnel)
        self.write("data/token", SECRET)
        self.try_with(mes, True, ca="ca.crt", proxy=proxy.url, token={"file": "token"})
        self.assertEqual([(each.method, each.headers["Authorization"]) for each in proxy.requests],
                         [("CONNECT", None)])
