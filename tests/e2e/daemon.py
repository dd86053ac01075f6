"""The frame of the daemon's tests. Every reply that they get is held against openapi.yaml."""

import base64
import dataclasses
import http.client
import json
import re
import signal
import subprocess
import time
import urllib.parse

import jsonschema
import yaml

from station import DONE, SOURCE, StationTest, refuse_constant

# Seconds after which a test gives up. Nothing passes or fails by its speed.
PATIENCE = 120

API = "/api/v1/"
SPEC = yaml.load((SOURCE / "station/http/openapi.yaml").read_text("utf-8"), yaml.CSafeLoader)
RESOLVER = jsonschema.RefResolver.from_schema(SPEC)

ENGINEER = {"name": "Engineer", "secret": "first-secret"}


def quote(text):
    return urllib.parse.quote(text, safe="")


def resolve(node):
    return RESOLVER.resolve(node["$ref"])[1] if "$ref" in node else node


def validate(value, schema):
    jsonschema.Draft202012Validator(schema, resolver=RESOLVER).validate(value)


def check_against_spec(method, path, sent, reply):
    for template, item in SPEC["paths"].items():
        if re.fullmatch(re.sub(r"{\w+}", "[^/]+", template), path) and method.lower() in item:
            operation = item[method.lower()]
            responses = operation["responses"]
            described = responses.get(str(reply.status)) or responses["default"]
            content = resolve(described)["content"][reply.headers.get_content_type()]
            if "schema" in content:
                validate(reply.json, content["schema"])
            if reply.status == 200 and sent:
                schema = resolve(operation["requestBody"])["content"]["application/json"]["schema"]
                validate(sent, schema)
                assert set(sent) <= set(resolve(schema)["properties"]), f"undescribed: {sent}"


def rows_of(bitmap):
    bits = "".join(f"{byte:08b}" for byte in base64.b64decode(bitmap["dots"]))
    width = bitmap["width"]
    return [bits[y * width:(y + 1) * width] for y in range(bitmap["height"])]


def count_blobs(rows, on="1"):
    """The dots that have none above them and none to their left."""
    return sum(dot == on and (x == 0 or row[x - 1] != on) and (y == 0 or rows[y - 1][x] != on)
               for y, row in enumerate(rows) for x, dot in enumerate(row))


def answer_of(prompt):
    """What a careful operator says of a good simulated module."""
    if prompt["kind"] == "count-dots":
        return str(count_blobs(rows_of(prompt["glass"])))
    if prompt["kind"] == "indicator":
        return "yes" if prompt["simulated_lit"] else "no"
    return "ok"


def wait_for(look):
    deadline = time.monotonic() + PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.005)
    return found


@dataclasses.dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body, parse_constant=refuse_constant)


class Client:
    def __init__(self, daemon, token=None):
        self.daemon = daemon
        self.token = token

    def begin(self, method, path, body=None, headers=None):
        sent = {"Content-Type": "application/json"}
        if self.token:
            sent["Authorization"] = f"Bearer {self.token}"
        connection = self.daemon.connect()
        try:
            connection.request(method, path, json.dumps(body) if isinstance(body, dict) else body,
                               {**sent, **(headers or {})})
        except OSError:
            connection.close()
            raise
        return connection

    def send(self, method, path, body=None, headers=None):
        path = path if path.startswith("/") else API + path
        connection = self.begin(method, path, body, headers)
        response = connection.getresponse()
        reply = Reply(response.status, response.headers, response.read())
        connection.close()
        check_against_spec(method, path.partition("?")[0], isinstance(body, dict) and body, reply)
        return reply

    def ask(self, method, path, body=None):
        reply = self.send(method, path, body)
        assert reply.status == 200, f"{method} {path}: {reply.status} {reply.body}"
        return reply.json

    def get(self, path):
        return self.ask("GET", path)

    def post(self, path, **body):
        return self.ask("POST", path, body)

    def slot(self, name="1"):
        return Slot(self, name)

    def events(self):
        """Yields each server-sent event, as its name and its data."""
        connection = self.begin("GET", API + "events")
        try:
            with connection.getresponse() as response:
                assert response.status == 200, response.status
                for line in response:
                    key, _, value = line.decode().rstrip("\n").partition(": ")
                    if key == "event":
                        name = value
                    elif key == "data":
                        yield name, json.loads(value)
        finally:
            connection.close()


class Slot:
    def __init__(self, client, name):
        self.client = client
        self.path = f"slots/{name}"

    def look(self):
        return self.client.get(self.path)

    def until(self, wanted):
        return wait_for(lambda: wanted(state := self.look()) and state)

    def settled(self):
        """Its state once it wants an answer or has no unit."""
        return self.until(lambda state: state["prompt"] or not state["unit"])

    def job(self, **job):
        self.client.ask("PUT", f"{self.path}/job", job)
        return self

    def start(self, serial, **more):
        return self.client.post(f"{self.path}/start", serial=serial, **more)

    def prompt(self):
        return self.settled()["prompt"]

    def answer(self, prompt, answer=None):
        self.client.post(f"{self.path}/answer", prompt=prompt["id"],
                         answer=answer or answer_of(prompt))

    def enter(self, *findings):
        return self.client.ask("PUT", f"{self.path}/findings",
                               {"prompt": self.prompt()["id"], "findings": list(findings)})

    def preview(self, *findings):
        return self.client.post(f"{self.path}/preview", prompt=self.prompt()["id"],
                                findings=list(findings))

    def abort(self):
        self.client.post(f"{self.path}/abort", unit=self.look()["unit"]["id"])
        return self.until(lambda state: not state["unit"])["result"]

    def play(self, until=lambda prompt: False, answer=answer_of):
        """Answers up to a prompt that `until` likes and returns it, or else returns the result."""
        while prompt := (state := self.settled())["prompt"]:
            if until(prompt):
                return prompt
            self.answer(prompt, answer(prompt))
        return state["result"]

    def test(self, serial, *findings, **more):
        self.start(serial, **more)
        if findings:
            self.enter(*findings)
        return self.play()


class Daemon:
    def __init__(self, command, log, environment=None):
        self.process = subprocess.Popen([*command, "--json"], stdin=subprocess.DEVNULL,
                                        stdout=subprocess.PIPE, stderr=log, env=environment)
        text = b""
        while not text.endswith(b"\n}\n") and (line := self.process.stdout.readline()):
            text += line
        self.greeting = json.loads(text)
        assert "url" in self.greeting, self.greeting
        self.url = urllib.parse.urlsplit(self.greeting["url"])
        self.tls = None

    def connect(self):
        if self.tls:
            return http.client.HTTPSConnection(self.url.netloc, timeout=PATIENCE, context=self.tls)
        return http.client.HTTPConnection(self.url.netloc, timeout=PATIENCE)

    def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        self.process.communicate(timeout=PATIENCE)
        return self.process.returncode


class DaemonTest(StationTest):
    def launch(self, *options, settings=None, environment=None, log=None):
        """Starts the daemon on loopback, and returns a stranger's client."""
        if settings is not None:
            self.write("data/station.yaml", settings)
        with open(self.folder / "log", "ab") as usual_log:
            command = self.command("serve", "--listen", "127.0.0.1:0", *options)
            self.daemon = Daemon(command, log or usual_log, environment)
        self.addCleanup(self.end_daemon, self.daemon)
        return Client(self.daemon)

    def end_daemon(self, daemon):
        if daemon.process.returncode is None:
            self.assertEqual(daemon.stop(), DONE, self.log())

    def log(self):
        return (self.folder / "log").read_text("utf-8")

    def serve(self, *options, **more):
        """The same, set up, with the engineer's client."""
        token = self.launch(*options, **more).post("setup", **ENGINEER, token=True)["token"]
        self.api = Client(self.daemon, token)
        return self.api

    def restart(self, *options, how=signal.SIGTERM, **more):
        self.assertEqual(self.daemon.stop(how), -how if how == signal.SIGKILL else DONE)
        self.launch(*options, **more)
        self.api.daemon = self.daemon

    def sign_in(self, who, secret):
        token = Client(self.daemon).post("session", who=who, secret=secret, token=True)["token"]
        return Client(self.daemon, token)

    def hire(self, name, role, secret="246810", **more):
        self.api.post("people", name=name, role=role, secret=secret, **more)
        return self.sign_in(name, secret)

    def assert_refused(self, client, method, path, body=None, *, code="refused", saying="",
                       headers=None):
        before = self.dump()
        reply = client.send(method, path, body, headers)
        self.assertEqual(reply.json.get("code"), code, reply.json)
        self.assertIn(saying, reply.json["error"])
        self.assertEqual(self.dump(), before)
        return reply
