"""A real PostgreSQL, on loopback, in a scratch folder."""

import json
import os
import pathlib
import pwd
import signal
import subprocess

from daemon import PATIENCE, wait_for
from plant import PASSWORD, free_ports, make_certificates

# The server refuses to run as root.
NOBODY = pwd.getpwnam("nobody")
OWNER = {} if os.geteuid() else {"user": NOBODY.pw_uid, "group": NOBODY.pw_gid, "extra_groups": []}

# With these, only what ingest() itself insists on is on the disk when the server is killed.
SETTINGS = ("listen_addresses=127.0.0.1", "unix_socket_directories=", "shared_buffers=16MB",
            "synchronous_commit=off", "wal_writer_delay=10s", "timezone=Asia/Taipei",
            "dynamic_shared_memory_type=mmap", "fsync=off", "autovacuum=off", "ssl=on",
            "ssl_cert_file=../server.crt", "ssl_key_file=../server.key", "ssl_ca_file=../ca.crt")

WHO_MAY_ENTER = """
hostssl all badge 127.0.0.1/32 cert
host all admin,keeper,dashboard 127.0.0.1/32 trust
host all line,outsider 127.0.0.1/32 scram-sha-256
"""


def literal(text):
    return "'" + text.replace("'", "''") + "'"


def find_programs():
    found = sorted(pathlib.Path("/usr/lib/postgresql").glob("*/bin/postgres"))
    assert found, "PostgreSQL is missing: run scripts/install-deps heavy"
    return found[-1].parent


class Database:
    """`keeper` owns the databases, and is no superuser."""

    def __init__(self, folder):
        self.folder = folder
        self.programs = find_programs()
        self.port, = free_ports(1)
        self.process = None
        make_certificates(folder)
        if OWNER:
            for path in (folder, folder / "server.key"):
                os.chown(path, NOBODY.pw_uid, NOBODY.pw_gid)
        subprocess.run([self.programs / "initdb", "--no-sync", "--username=admin", "--auth=trust",
                        "--encoding=UTF8", "--locale=C", "cluster"], cwd=folder, env={}, check=True,
                       stdout=subprocess.DEVNULL, **OWNER)
        (folder / "cluster/pg_hba.conf").write_text(WHO_MAY_ENTER)

    def start(self):
        options = [word for setting in SETTINGS for word in ("-c", setting)]
        with open(self.folder / "log", "ab") as log:
            self.process = subprocess.Popen(
                [self.programs / "postgres", "-D", "cluster", "-p", str(self.port), *options],
                cwd=self.folder, env={}, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **OWNER)
        wait_for(self.is_ready)

    def is_ready(self):
        assert self.process.poll() is None, (self.folder / "log").read_text()
        return self.try_sql("SELECT", "postgres").returncode == 0

    def crash(self):
        """Its immediate shutdown, which writes nothing more."""
        if self.process:
            self.process.send_signal(signal.SIGQUIT)
            self.process.wait(PATIENCE)

    def psql(self, name, user="admin"):
        return [self.programs / "psql", "-XAqt", "-v", "ON_ERROR_STOP=1",
                f"host=127.0.0.1 port={self.port} dbname={name} user={user} sslmode=disable "
                "client_encoding=UTF8"]

    def try_sql(self, sql, name, user="admin"):
        return subprocess.run(self.psql(name, user), input=sql, capture_output=True, env={},
                              encoding="utf-8", timeout=PATIENCE)

    def sql(self, sql, name, user="admin"):
        done = self.try_sql(sql, name, user)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def rows(self, query, name, user):
        return json.loads(self.sql(f"SELECT json_agg(t) FROM ({query}) AS t", name, user) or "[]")

    def set_up(self, schema):
        """Makes the users, and the database `pattern` to be copied."""
        self.sql("CREATE ROLE keeper LOGIN CREATEROLE; CREATE DATABASE pattern OWNER keeper",
                 "postgres")
        self.sql(schema, "pattern", "keeper")
        self.sql(f"""CREATE ROLE line LOGIN PASSWORD {literal(PASSWORD)} IN ROLE lcdqc_station;
                     CREATE ROLE outsider LOGIN PASSWORD {literal(PASSWORD)};
                     CREATE ROLE badge LOGIN IN ROLE lcdqc_station;
                     CREATE ROLE dashboard LOGIN IN ROLE lcdqc_reader""", "postgres")
