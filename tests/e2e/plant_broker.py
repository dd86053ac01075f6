"""A real RabbitMQ, and a broker that answers as it is told. Both listen on loopback only."""

import base64
import hashlib
import json
import os
import signal
import socket
import subprocess
import threading
import uuid

import proton
import proton.handlers
import proton.reactor
import proton.utils

from daemon import PATIENCE, wait_for
from plant import PASSWORD, free_ports, make_certificates

SERVER = "/usr/lib/rabbitmq/bin/rabbitmq-server"

CONFIGURATION = """
listeners.tcp.1 = 127.0.0.1:{port}
listeners.ssl.1 = 127.0.0.1:{tls_port}
ssl_options.cacertfile = {folder}/ca.crt
ssl_options.certfile = {folder}/server.crt
ssl_options.keyfile = {folder}/server.key
ssl_options.verify = verify_peer
ssl_options.fail_if_no_peer_cert = false
ssl_cert_login_from = common_name
auth_mechanisms.1 = PLAIN
auth_mechanisms.2 = EXTERNAL
amqp1_0.default_user = none
distribution.listener.interface = 127.0.0.1
disk_free_limit.absolute = 1MB
load_definitions = {folder}/definitions.json
log.console = true
log.file = false
"""


def define_user(name, password):
    salt = os.urandom(4)
    digest = hashlib.sha256(salt + password.encode()).digest()
    return {"name": name, "tags": "", "password_hash": base64.b64encode(salt + digest).decode(),
            "hashing_algorithm": "rabbit_password_hashing_sha256"}


def define(name, **more):
    return {"name": name, "vhost": "/", "durable": True, "auto_delete": False, "arguments": {},
            **more}


def permit(user, pattern, vhost="/"):
    return {"user": user, "vhost": vhost, "configure": pattern, "write": pattern, "read": pattern}


DEFINITIONS = {
    "vhosts": [{"name": "/"}, {"name": "hall"}],
    "users": [define_user("line", PASSWORD), define_user("outsider", "outsider"),
              define_user("badge", str(uuid.uuid4())), define_user("reader", "reader")],
    "permissions": [permit("line", ".*"), permit("badge", ".*"), permit("reader", ".*"),
                    permit("outsider", "^$"), permit("line", ".*", "hall"),
                    permit("reader", ".*", "hall")],
    "exchanges": [define("cfx", type="topic"), define("unbound", type="fanout")],
    "queues": [define("bound"), define("made-before")],
    "bindings": [{"vhost": "/", "source": "cfx", "destination": "bound", "arguments": {},
                  "destination_type": "queue", "routing_key": "Example.Station.7.CFX.#"}],
    "policies": [{"vhost": "/", "name": "short", "pattern": "^short$", "apply-to": "queues",
                  "priority": 0, "definition": {"max-length": 2, "overflow": "reject-publish"}}],
}


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Rabbit:
    def __init__(self, folder):
        assert os.path.exists(SERVER), "RabbitMQ is missing: run scripts/install-deps heavy"
        self.folder = folder
        self.port, self.tls_port, self.epmd_port, distribution_port = free_ports(4)
        self.processes = []
        make_certificates(folder)
        (folder / "rabbitmq.conf").write_text(CONFIGURATION.format(**vars(self)))
        (folder / "definitions.json").write_text(json.dumps(DEFINITIONS))
        (folder / "plugins").write_text("[rabbitmq_amqp1_0,rabbitmq_auth_mechanism_ssl].")
        paths = {"CONF_ENV_FILE": "none", "CONFIG_FILE": "rabbitmq.conf", "LOG_BASE": "logs",
                 "ADVANCED_CONFIG_FILE": "none.config", "ENABLED_PLUGINS_FILE": "plugins",
                 "MNESIA_BASE": "store"}
        self.environment = {
            "PATH": os.defpath, "HOME": str(folder), "LANG": "C.UTF-8",
            "ERL_EPMD_ADDRESS": "127.0.0.1", "ERL_EPMD_PORT": str(self.epmd_port),
            "RABBITMQ_NODENAME": "plant@localhost", "RABBITMQ_DIST_PORT": str(distribution_port),
            "RABBITMQ_SERVER_ERL_ARGS": "+S 1 +sbwt none +sbwtdcpu none +sbwtdio none "
                                        "-start_epmd false",
            **{f"RABBITMQ_{name}": str(folder / path) for name, path in paths.items()}}

    def spawn(self, *command):
        with open(self.folder / "log", "ab") as log:
            self.processes.append(subprocess.Popen(
                command, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL,
                stdout=log, stderr=log, start_new_session=True))

    def await_port(self, port):
        def is_ready():
            assert self.processes[-1].poll() is None, (self.folder / "log").read_text()
            return is_listening(port)
        wait_for(is_ready)

    def start(self):
        self.spawn("epmd")
        self.await_port(self.epmd_port)
        self.spawn(SERVER)
        self.await_port(self.port)
        self.await_port(self.tls_port)

    def kill(self):
        while self.processes:
            process = self.processes.pop()
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        wait_for(lambda: not is_listening(self.port))

    def drain(self, queue, vhost="/"):
        """All that is in a queue: what comes before a mark that is put behind it."""
        connection = proton.utils.BlockingConnection(
            f"amqp://127.0.0.1:{self.port}", timeout=PATIENCE, user="reader", password="reader",
            virtual_host=f"vhost:{vhost}", allowed_mechs="PLAIN", allow_insecure_mechs=True)
        try:
            address = f"/amq/queue/{queue}"
            receiver = connection.create_receiver(address, credit=10000, name="reader")
            messages = []
            if queue == "short":
                # A full one would turn the mark away.
                messages.append(receiver.receive())
                receiver.accept()
            connection.create_sender(address).send(proton.Message(id="mark", body="mark"))
            while True:
                message = receiver.receive()
                receiver.accept()
                if message.id == "mark":
                    return messages
                messages.append(message)
        finally:
            connection.close()


class ScriptedBroker(proton.handlers.MessagingHandler):
    """`answer(delivery, message)` deals with each message. It accepts until that is replaced."""

    def __init__(self, test):
        super().__init__(prefetch=0, auto_accept=False)
        self.port, = free_ports(1)
        self.answer = lambda delivery, message: self.accept(delivery)
        self.properties = {}
        self.credit = 1000
        self.max_message_size = 0
        self.answers_attach = True
        self.messages = []
        self.connections = []
        self.links = 0
        self.listening = threading.Event()
        self.injector = proton.reactor.EventInjector()
        thread = threading.Thread(target=proton.reactor.Container(self).run, daemon=True)
        thread.start()
        test.addCleanup(thread.join, PATIENCE)
        test.addCleanup(self.tell, "finish")
        assert self.listening.wait(PATIENCE)

    def tell(self, name):
        self.injector.trigger(proton.reactor.ApplicationEvent(name))

    def on_start(self, event):
        self.container = event.container
        self.container.selectable(self.injector)
        self.acceptor = self.container.listen(f"127.0.0.1:{self.port}")
        self.listening.set()

    def on_finish(self, event):
        self.acceptor.close()
        self.injector.close()

    def on_hang_up(self, event):
        self.connections[-1].close()

    def on_connection_opening(self, event):
        event.connection.properties = {proton.symbol(k): v for k, v in self.properties.items()}
        self.connections.append(event.connection)

    def on_link_opening(self, event):
        self.links += 1
        event.link.target.address = event.link.remote_target.address
        event.link.max_message_size = self.max_message_size
        event.link.flow(self.credit)
        if not self.answers_attach:
            event.link.open = lambda: None

    def on_message(self, event):
        self.messages.append(event.message)
        self.answer(event.delivery, event.message)

    def on_transport_error(self, event):
        """A station that gives up drops its connection."""
