#!/usr/bin/env python3
"""An example of an MES that takes lcdqc's JSON: it prints each message, and keeps it once."""

import argparse
import json
import sqlite3
import threading
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

LARGEST_BODY = 64 << 20


def describe(message: dict[str, Any]) -> str:
    kind = message["type"]
    subject = message[kind]
    words = [
        "SIMULATED" if message["simulated"] else None,
        kind,
        message["product"],
        message["lot"] and f"lot {message['lot']['number']}",
        subject.get("serial"),
        subject.get("verdict") or subject.get(kind),
    ]
    return " ".join(word for word in words if word)


class Ledger:
    """What makes repeats harmless: the id is the primary key, and the reply follows the commit."""

    def __init__(self, path: str) -> None:
        self.lock = threading.Lock()
        self.database = sqlite3.connect(path, check_same_thread=False)
        self.database.execute("CREATE TABLE IF NOT EXISTS message (id TEXT PRIMARY KEY, body BLOB)")

    def keep(self, key: str, body: bytes) -> tuple[HTTPStatus, str]:
        with self.lock, self.database:
            kept = self.database.execute("SELECT body FROM message WHERE id = ?", [key]).fetchone()
            if kept is None:
                self.database.execute("INSERT INTO message VALUES (?, ?)", [key, body])
                return HTTPStatus.CREATED, "stored"
        if kept[0] == body:
            return HTTPStatus.OK, "already stored"
        return HTTPStatus.UNPROCESSABLE_ENTITY, "this id came with another body before"


class Receiver(ThreadingHTTPServer):
    ledger: Ledger
    refusal: HTTPStatus | None


class Handler(BaseHTTPRequestHandler):
    server: Receiver
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self) -> None:
        try:
            size = int(self.headers.get("Content-Length", ""))
            if not 0 < size <= LARGEST_BODY:
                raise ValueError(size)
            body = self.rfile.read(size)
            message = json.loads(body)
            key, line = str(message["id"]), describe(message)
        except (ValueError, LookupError, TypeError, AttributeError):
            self.close_connection = True
            self.answer(HTTPStatus.BAD_REQUEST, {"error": "this is no lcdqc message in JSON"})
            return
        if self.server.refusal is not None:
            status, outcome = self.server.refusal, "turned away, as --answer says"
        elif message["type"] == "test":
            status, outcome = HTTPStatus.OK, "nothing to store"
        else:
            status, outcome = self.server.ledger.keep(key, body)
        print(f"{line}: {outcome}", flush=True)
        self.answer(status, {"id": key, "outcome": outcome})

    def answer(self, status: HTTPStatus, reply: dict[str, str]) -> None:
        body = json.dumps(reply).encode()
        self.send_response_only(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=8099, help="on 127.0.0.1; 8099 by default")
    parser.add_argument("--database", default=":memory:", help="an SQLite file to keep them in")
    parser.add_argument("--answer", type=lambda text: HTTPStatus(int(text)), metavar="STATUS",
                        help="to rehearse trouble, turn all away with 400, 401 or 503")
    options = parser.parse_args()
    with Receiver(("127.0.0.1", options.port), Handler) as server:
        server.ledger = Ledger(options.database)
        server.refusal = options.answer
        print(f"Listening at http://127.0.0.1:{server.server_port}/", flush=True)
        try:
            server.serve_forever()
        except KeyboardInterrupt:
            pass


if __name__ == "__main__":
    main()
