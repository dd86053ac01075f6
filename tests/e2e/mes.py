"""An MES on loopback, which misbehaves as a test tells it to."""

import collections
import dataclasses
import http.server
import json
import socket
import threading

import jsonschema

from lots import LotCase
from station import DONE, PG, SOURCE

SCHEMA = json.loads((SOURCE / "data/mes/message-1.schema.json").read_text("utf-8"))
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)


@dataclasses.dataclass
class Request:
    method: str
    path: str
    headers: object
    body: bytes
    port: int
    attempt: int  # under its key, from 1
    handler: object

    @property
    def key(self):
        return self.headers.get("Idempotency-Key")

    @property
    def message(self):
        return json.loads(self.body)

    @property
    def serial(self):
        return self.message.get("unit", {}).get("serial")

    def store(self):
        self.handler.server.mes.store(self)
        return self

    def reply(self, status=200, body=b"", **headers):
        body = json.dumps(body).encode() if isinstance(body, dict) else body
        lines = [f"{name.replace('_', '-')}: {value}\r\n" for name, value in headers.items()]
        head = f"HTTP/1.1 {status} X\r\nContent-Length: {len(body)}\r\n{''.join(lines)}\r\n"
        self.handler.wfile.write(head.encode() + body)

    def accept(self):
        self.store().reply()

    def drop(self):
        self.handler.close_connection = True

    def stall(self):
        """Until the station hangs up."""
        self.handler.rfile.read(1)
        self.drop()

    def never_end(self):
        self.handler.wfile.write(b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n")
        while True:
            self.handler.wfile.write(b"10000\r\n" + b"x" * 0x10000 + b"\r\n")


class Handler(http.server.BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def serve(self):
        size = int(self.headers.get("Content-Length", 0))
        body = self.rfile.read(size)
        if len(body) < size:
            self.close_connection = True
            return
        mes = self.server.mes
        mes.behave(mes.note(self, body))

    do_POST = do_GET = do_CONNECT = serve

    def log_message(self, *arguments):
        pass


class Server(http.server.ThreadingHTTPServer):
    def handle_error(self, request, client_address):
        try:
            raise
        except OSError:
            pass  # the station hung up
        except Exception as fault:
            self.mes.faults.append(fault)


class Mes:
    """`stored` has each key's body once, in the order of arrival, as an MES would keep them."""

    def __init__(self, behave=Request.accept, tls=None, port=0):
        self.behave = behave
        self.requests, self.faults = [], []
        self.stored = {}
        self.bodies = collections.defaultdict(set)
        self.attempts = collections.Counter()
        self.lock = threading.Lock()
        self.server = Server(("127.0.0.1", port), Handler)
        self.server.mes = self
        if tls:
            self.server.socket = tls.wrap_socket(self.server.socket, server_side=True)
        self.port = self.server.server_port
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.port}/results"
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()

    def close(self):
        self.server.shutdown()
        self.server.server_close()

    def note(self, handler, body):
        key = handler.headers.get("Idempotency-Key")
        with self.lock:
            self.attempts[key] += 1
            self.bodies[key].add(body)
            request = Request(handler.command, handler.path, handler.headers, body,
                              handler.client_address[1], self.attempts[key], handler)
            self.requests.append(request)
        return request

    def store(self, request):
        with self.lock:
            self.stored.setdefault(request.key, request.body)

    @property
    def messages(self):
        with self.lock:
            return [json.loads(body) for body in self.stored.values()]

    @property
    def told(self):
        """Each unit's serial, and each other message's type."""
        return [each["unit"]["serial"] if each["type"] == "unit" else each["type"]
                for each in self.messages]


def counts(answer):
    return answer["sent"], answer["pending"], answer["parked"]


class MesCase(LotCase):
    def listen(self, behave=Request.accept, **more):
        mes = Mes(behave, **more)
        self.addCleanup(self.check_what_came, mes)
        self.addCleanup(mes.close)
        return mes

    def check_what_came(self, mes):
        self.assertEqual(mes.faults, [])
        for key, bodies in mes.bodies.items():
            if key is not None:
                self.assertEqual(len(bodies), 1, f"{key} changed its body")
        for key, body in list(mes.stored.items())[:200]:
            if body.startswith(b"{"):
                VALIDATOR.validate(message := json.loads(body))
                self.assertEqual(key, f'"{message["id"]}"')

    def dead_url(self):
        """A port of the test's own, on which nothing listens."""
        held = socket.socket()
        self.addCleanup(held.close)
        held.bind(("127.0.0.1", 0))
        return f"http://127.0.0.1:{held.getsockname()[1]}/results"

    def configure(self, *destinations, **more):
        ask = {"ask": more.pop("ask")} if "ask" in more else {}
        settings = {"mes": {"destinations": list(destinations), **ask}, **more}
        self.write("data/station.yaml", json.dumps(settings, indent=1, ensure_ascii=False))

    def units(self, count, lot="L1"):
        self.open(PG, 900, lot=lot)
        self.take(count, lot=lot)

    def push(self, *options, status=DONE):
        return counts(self.ask("mes", "push", *options, status=status))

    def status(self, *options):
        return self.ask("mes", "status", *options)
