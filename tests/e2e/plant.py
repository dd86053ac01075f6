"""What the tests of a plant's broker and database share."""

import copy
import json
import pathlib
import signal
import socket
import subprocess
import tempfile

from daemon import PATIENCE
from lots import LotCase
from station import DONE, FAILED, UNDECIDED

# What a connection string or a URL would trip over.
PASSWORD = "s3 cr't\\=@/密"


def free_ports(count):
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [each.getsockname()[1] for each in sockets]
    for each in sockets:
        each.close()
    return ports


def scratch_folder(test_class):
    scratch = tempfile.TemporaryDirectory(prefix="lcdqc-test-")
    test_class.addClassCleanup(scratch.cleanup)
    return pathlib.Path(scratch.name)


def make_certificates(folder):
    """`ca` signs `server`, for localhost, and `client`, for the user "badge". `stranger` is an
    authority that has signed neither."""
    def make(name, subject, *options):
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                        "ec_paramgen_curve:prime256v1", "-nodes", "-days", "2", "-subj",
                        f"/CN={subject}", "-keyout", f"{name}.key", "-out", f"{name}.crt",
                        *options], cwd=folder, check=True, capture_output=True)

    signed = ("-CA", "ca.crt", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE")
    make("ca", "Plant")
    make("stranger", "Stranger")
    make("server", "localhost", *signed, "-addext", "subjectAltName=DNS:localhost")
    make("client", "badge", *signed)


class PlantCase(LotCase):
    """A subclass gives `usual_keys()` of its destination."""

    def configure(self, station=None, **keys):
        """A key that is None is left out."""
        keys = {"name": "plant", "backlog": True, "timeout_s": PATIENCE,
                **self.usual_keys(), **keys}
        settings = {"mes": {"destinations": [{k: v for k, v in keys.items() if v is not None}]}}
        if station:
            settings["station"] = station
        self.data.mkdir(exist_ok=True)
        (self.data / "station.yaml").write_text(json.dumps(settings, default=str))

    def secret(self, text=PASSWORD):
        return {"file": self.write(f"secret-{len(text)}", text + "\n")}

    def other_station(self, name, **keys):
        other = copy.copy(self)
        other.data = self.folder / name
        other.configure(name, **keys)
        return other

    def push(self, status=DONE):
        answer = self.ask("mes", "push", status=status)
        return answer["sent"], answer["pending"], answer["parked"]

    def start(self, *arguments):
        process = subprocess.Popen(self.command(*arguments, "--json"), stdin=subprocess.DEVNULL,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def previews(self):
        return [each["body"] for each in self.ask("mes", "preview", "--limit", 1000)["messages"]]

    def destination(self):
        return self.ask("mes", "status")["destinations"][0]

    def one_unit(self):
        self.open("PG24064-ETA", 900)
        self.take(1)

    def assert_gets_through(self, **keys):
        self.configure(**keys)
        self.call("mes", "test")

    def assert_held_up(self, saying, state="failing", **keys):
        """With these keys, the test fails, and all that is pending stays so."""
        self.configure(**keys)
        pending = self.ask("mes", "status")["pending"]
        self.assertRegex(self.ask("mes", "test", status=FAILED)["destinations"][0]["error"], saying)
        self.assertEqual(self.push(UNDECIDED), (0, pending, 0))
        destination = self.destination()
        self.assertRegex(destination["last_error"], saying)
        self.assertEqual(destination["state"], state)
        self.assertNotIn("s3 cr", destination["last_error"])

    def assert_silence_ends(self, url_of):
        """A server that never says a word holds a push until its timeout, or until Ctrl-C."""
        with socket.create_server(("127.0.0.1", 0)) as silent:
            silent.settimeout(PATIENCE)
            url = url_of(silent.getsockname()[1])
            self.configure(url=url, timeout_s=600)
            push = self.start("mes", "push")
            with silent.accept()[0]:
                push.send_signal(signal.SIGINT)
                self.assertEqual(push.wait(PATIENCE), UNDECIDED)
            self.assertIsNone(self.destination()["last_error"])
            self.assert_held_up("no connection: .* did not answer in time", url=url, timeout_s=0.2)
        self.assert_held_up("no connection: .*refused", url=url)
