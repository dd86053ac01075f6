"""Stations that send to a real PostgreSQL. The views are held against `lcdqc quality`."""

import contextlib
import json
import os
import random
import shutil
import signal
import subprocess
import time
import unittest.mock
import uuid

from clocks import Clocks
from daemon import PATIENCE, Daemon, wait_for
from lots import PG_MAJOR, PG_MINOR, SIGNED, defective
from plant import PASSWORD, PlantCase, scratch_folder
from plant_database import Database, literal
from station import DONE, FAILED, GFC_B, GFC_P, LCDQC, PG, REFUSED, SOURCE, UNDECIDED

SCHEMA = subprocess.run([LCDQC, "mes", "postgresql-schema"], check=True, capture_output=True,
                        encoding="utf-8").stdout
VIEWS = ("messages", "results", "stations", "units", "yield", "defects", "pareto", "measurements",
         "lot_history", "lots")


class PostgresqlTest(PlantCase):
    @classmethod
    def setUpClass(cls):
        cls.server = Database(scratch_folder(cls))
        cls.addClassCleanup(cls.server.crash)
        cls.server.start()
        cls.server.set_up(SCHEMA)

    def setUp(self):
        super().setUp()
        self.database = f"plant_{uuid.uuid4().hex}"
        self.server.sql(f"CREATE DATABASE {self.database} TEMPLATE pattern OWNER keeper",
                        "postgres")
        self.configure("OQC-1")

    def url(self, host="127.0.0.1", database=None):
        return f"postgresql://{host}:{self.server.port}/{database or self.database}"

    def usual_keys(self):
        return {"format": "postgresql", "url": self.url(), "user": "line",
                "password": self.secret()}

    def sql(self, sql, user="admin"):
        return self.server.sql(sql, self.database, user)

    def rows(self, query):
        return self.server.rows(query, self.database, "dashboard")

    def tuples(self, query):
        return [tuple(row.values()) for row in self.rows(query)]

    def count(self, view="lcdqc.messages"):
        return int(self.sql(f"SELECT count(*) FROM {view}"))

    def ingest(self, *bodies):
        return self.sql("".join(f"SELECT lcdqc.ingest({literal(body)});" for body in bodies),
                        "keeper").split()

    def outcomes(self):
        return self.tuples("SELECT serial, passed_first, passed_finally FROM lcdqc_simulated.units")

    def past_clocks(self):
        clocks = Clocks(self)
        clocks.calendar = int(time.time()) - 30 * 86400
        clocks.publish()
        return clocks

    @contextlib.contextmanager
    def holding(self, statement):
        """Keeps a transaction open after the statement."""
        with subprocess.Popen(self.server.psql(self.database), stdin=subprocess.PIPE, env={},
                              stdout=subprocess.PIPE, encoding="utf-8") as holder:
            print(f"BEGIN; {statement}; SELECT 'held';", file=holder.stdin, flush=True)
            self.assertEqual(holder.stdout.readline(), "held\n")
            yield

    def await_blocked(self, count):
        wait_for(lambda: self.count("pg_stat_activity WHERE wait_event_type = 'Lock' AND "
                                    "datname = current_database()") == count)

    def assert_agrees_with_quality(self, home, *options):
        expected = self.ask("quality", "yield", *options)
        keys = ("tested", "passed_first", "passed_finally", "retests")
        sums = ", ".join(f"sum({key}) AS {key}" for key in keys)
        self.assertEqual(self.rows(f"SELECT {sums} FROM {home}.yield "
                                   "WHERE test_sequence = 'module'"),
                         [{key: expected[key] for key in keys}])

        expected = self.ask("quality", "defects", *options)["pareto"]
        bars = self.rows(f"SELECT * FROM {home}.pareto "
                         "WHERE test_sequence = 'module' ORDER BY rank")
        self.assertGreater(len(bars), 1)
        self.assertEqual(
            [(b["defect_table"], b["item"], b["name"], b["name_zh_tw"], b["class"], b["units"])
             for b in bars],
            [(b["table"], b["item"], b["name"]["en"], b["name"]["zh_tw"], b["class"], b["units"])
             for b in expected])
        for bar, wanted in zip(bars, expected):
            self.assertAlmostEqual(bar["percent"], wanted["percent"])
            self.assertAlmostEqual(bar["cumulative_percent"], wanted["cumulative_percent"])

    def test_the_views_agree_with_quality_in_whatever_order_messages_come(self):
        self.configure("OQC-1", include_simulated=True)
        self.accepted(defects={**defective(PG_MAJOR, 3), **defective(PG_MINOR, 3, 4, 5)})
        self.open(PG, 900, lot="L2")
        self.take(6, defective(PG_MINOR, 1, 2), lot="L2")
        self.call("lot", "void", "L2", "--serial", "S002", *SIGNED)
        self.take(1, defective(PG_MAJOR, 1), lot="L2")
        self.take(1, defective(PG_MAJOR, 6), first=6, lot="L2")

        for product, serial, fault, status in (
                (GFC_B, "mended", "ram:3", FAILED), (GFC_B, "mended", None, DONE),
                (GFC_B, "broke", None, DONE), (GFC_B, "broke", "backlight-open", FAILED),
                (GFC_B, "twice", "dead", FAILED), (GFC_B, "twice", "dead", FAILED),
                (GFC_P, "twice", "dead", FAILED), (GFC_B, "late", "meter-timeout", UNDECIDED),
                (GFC_B, "late", None, DONE), (GFC_B, "never", "meter-timeout", UNDECIDED)):
            self.run_unit(product, serial=serial, faults=[fault] if fault else [], status=status)
        self.run_unit(GFC_B, "--sequence", "backlight", serial="twice")
        self.open(PG, 900, "--simulated", lot="both")
        self.run_unit(PG, "--lot", "both", serial="S001")
        self.take(2, defective(PG_MINOR, 1), lot="both")

        bodies = self.previews()
        random.Random(7).shuffle(bodies)
        self.assertEqual(set(self.ingest(*bodies)), {"stored"})
        self.assertEqual(self.push(), (len(bodies), 0, 0))
        self.assertEqual(self.count("lcdqc_store.message"), len(bodies))

        self.assert_agrees_with_quality("lcdqc")
        self.assert_agrees_with_quality("lcdqc_simulated", "--simulated")
        self.assertEqual(self.tuples("SELECT sum(tested), sum(passed_first) AS first, "
                                     "sum(passed_finally) AS last "
                                     "FROM lcdqc.yield"), [(85, 81, 80)])
        self.assertEqual(
            self.tuples("SELECT test_sequence, sum(tested), sum(passed_first) AS first, "
                        "sum(passed_finally) AS last FROM lcdqc_simulated.yield "
                        "GROUP BY 1 ORDER BY 1"), [("backlight", 1, 1, 1), ("module", 7, 3, 3)])
        self.assertEqual(self.tuples("SELECT DISTINCT lot FROM lcdqc.messages ORDER BY 1"),
                         [("L1",), ("L2",)])
        self.assertEqual(self.count("lcdqc.measurements"), 0)

    def test_measurements_are_those_of_the_run(self):
        self.configure(include_simulated=True)
        record = self.run_unit(GFC_B)
        self.push()
        self.assertEqual(
            self.tuples("SELECT step, name, value, unit, min, max "
                        "FROM lcdqc_simulated.measurements"),
            [(step["name"], *(m[key] for key in ("name", "value", "unit", "min", "max")))
             for step in record["steps"] for m in step["measurements"]])

    def test_a_lot_is_its_stations_own_and_a_loose_serial_is_the_plants(self):
        clocks = self.past_clocks()
        self.configure("OQC-1", include_simulated=True)
        second = self.other_station("OQC-2", include_simulated=True)
        self.accepted(size=5)
        self.dispose("release")
        self.dispose("hold")
        self.run_unit(GFC_B, faults=["dead"], status=FAILED)
        clocks.wait(hours=1)
        second.run_unit(GFC_B)
        second.rejected(size=5)
        second.dispose("use-as-is", "--concession", "C-7")
        second.push()
        self.push()

        self.assertEqual(
            self.tuples("SELECT station, lot, size, decision, major_inspected, major_nonconforming,"
                        " disposition, ships, released FROM lcdqc.lots ORDER BY 1"),
            [("OQC-1", "L1", 5, "accept", 5, 0, "hold", False, 0),
             ("OQC-2", "L1", 5, "reject", 5, 1, "use-as-is", True, 4)])
        self.assertEqual(
            self.tuples("SELECT station, event, concession FROM lcdqc.lot_history ORDER BY place"),
            [("OQC-1", "accept", None), ("OQC-1", "release", None), ("OQC-1", "hold", None),
             ("OQC-2", "reject", None), ("OQC-2", "use-as-is", "C-7")])
        self.assertEqual(self.tuples("SELECT station, tested, first_pass_yield FROM lcdqc.yield "
                                     "ORDER BY 1"), [("OQC-1", 5, 100), ("OQC-2", 5, 80)])
        self.assertEqual(self.tuples("SELECT station, passed_first, passed_finally, retests "
                                     "FROM lcdqc_simulated.units"), [("OQC-1", False, True, 1)])

    def test_a_clock_that_was_wrong_does_not_reorder_a_stations_tests(self):
        clocks = self.past_clocks()
        self.configure(include_simulated=True)
        self.run_unit(GFC_B, faults=["dead"], status=FAILED)
        clocks.set_calendar(days=-2)
        self.run_unit(GFC_B)
        clocks.set_calendar(days=4000)
        self.run_unit(GFC_B, serial="U2", faults=["dead"], status=FAILED)
        clocks.set_calendar(days=-4000)
        self.run_unit(GFC_B, serial="U2")
        self.push()
        self.assertCountEqual(self.outcomes(), [("U1", False, True), ("U2", False, True)])
        self.assertEqual(self.count("lcdqc_store.message WHERE (place).at > now()"), 0)

    def test_a_restored_station_repeats_its_sequence_and_loses_nothing(self):
        clocks = self.past_clocks()
        self.configure(include_simulated=True)
        self.open(PG, 5)
        self.take(5)
        self.ask("mes", "preview")
        shutil.copytree(self.data, self.folder / "backup")
        self.close(DONE)
        self.dispose("release")
        self.run_unit(GFC_B, faults=["dead"], status=FAILED)
        self.assertEqual(self.push(), (8, 0, 0))

        clocks.wait(hours=1)
        self.data = self.folder / "backup"
        self.run_unit(GFC_B)
        self.take(1, defective(PG_MAJOR, 1))
        self.close(FAILED)
        self.assertEqual(self.push(), (8, 0, 0))
        self.assertEqual(self.tuples("SELECT count(*), count(DISTINCT station_id) AS stations, "
                                     "count(DISTINCT sequence) < count(*) AS repeats FROM "
                                     "(TABLE lcdqc.messages UNION ALL "
                                     "TABLE lcdqc_simulated.messages) AS both_kinds"),
                         [(11, 1, True)])
        self.assertEqual(self.outcomes(), [("U1", False, True)])
        self.assertEqual(self.tuples("SELECT decision, disposition, ships FROM lcdqc.lots"),
                         [("reject", None, False)])

    def test_stations_at_once_with_one_killed_and_the_server_crashed(self):
        stations = [self, self.other_station("OQC-2"), self.other_station("OQC-3")]
        ids = []
        for station in stations:
            station.open(PG, 300)
            station.take(50)
            station.open(PG, 1200, lot="L2")
            station.take(80, lot="L2")
            ids.append([json.loads(body)["id"] for body in station.previews()])

        def stop_each_at(index):
            """An insert of the same id that is not committed holds a station in its call."""
            wanted = ", ".join(f"('{each[index]}'::uuid)" for each in ids)
            station = "'00000000-0000-0000-0000-000000000000'"
            return self.holding(f"""
                INSERT INTO lcdqc_store.station VALUES ({station}, '', '', now());
                INSERT INTO lcdqc_store.message (id, station_id, sequence, place, type, simulated,
                                                 at, body)
                SELECT column1, {station}, 0, (now(), 0, 0)::lcdqc_store.place, 'test', FALSE,
                       now(), '{{}}' FROM (VALUES {wanted}) AS ids""")

        self.sql("ALTER FUNCTION lcdqc.ingest RESET lock_timeout")
        with stop_each_at(40):
            pushes = [station.start("mes", "push") for station in stations]
            self.await_blocked(3)
            self.server.crash()
            self.assertEqual([push.wait(PATIENCE) for push in pushes], [UNDECIDED] * 3)
        self.assertEqual([each.ask("mes", "status")["sent"] for each in stations], [40] * 3)
        self.server.start()
        self.assertEqual(self.count(), 120)

        with stop_each_at(90):
            pushes = [station.start("mes", "push") for station in stations]
            self.await_blocked(3)
            pushes[0].kill()
            pushes[0].wait()
        self.assertEqual([push.wait(PATIENCE) for push in pushes], [-signal.SIGKILL, DONE, DONE])
        # The server has gone on to store the one that the dead station was waiting for.
        wait_for(lambda: self.count() == 91 + 130 + 130)
        self.assertEqual(self.push(), (40, 0, 0))
        self.assertCountEqual([id for id, in self.tuples("SELECT id FROM lcdqc.results")],
                              sum(ids, []))
        self.assertEqual(self.tuples("SELECT station, messages FROM lcdqc.stations ORDER BY 1"),
                         [("OQC-1", 130), ("OQC-2", 130), ("OQC-3", 130)])

    def test_the_daemon_keeps_its_connection_and_makes_a_new_one_when_that_ends(self):
        self.one_unit()
        daemon = Daemon(self.command("serve", "--listen", "127.0.0.1:0"), subprocess.DEVNULL)
        with daemon.process:
            try:
                backend = ("FROM pg_stat_activity WHERE application_name = 'lcdqc' AND "
                           "datname = current_database()")
                wait_for(lambda: self.count() == 1)
                first = self.sql(f"SELECT pid {backend}")
                self.take(1, first=2)
                wait_for(lambda: self.count() == 2)
                self.assertEqual(self.sql(f"SELECT pid {backend}"), first)
                wait_for(lambda: self.destination()["pending"] == 0)
                self.sql(f"SELECT pg_terminate_backend(pid, {PATIENCE * 1000}) {backend}")
                self.take(1, first=3)
                wait_for(lambda: self.count() == 3)
            finally:
                daemon.process.terminate()
        self.assertEqual(daemon.process.returncode, DONE)
        self.assertIsNone(self.destination()["last_error"])

    def test_the_same_id_with_another_body_is_parked_and_the_rest_goes_on(self):
        self.open(PG, 900)
        self.take(3, defective(PG_MAJOR, 2))
        self.ingest(self.previews()[1].replace('"verdict":"fail"', '"verdict":"pass"'))
        self.assertEqual(self.push(UNDECIDED), (2, 0, 1))
        parked, = self.ask("mes", "parked")["messages"]
        self.assertEqual(parked["serial"], "S002")
        self.assertRegex(parked["error"], "LQ001: message .* is already here with another body")
        self.assertEqual(self.count("lcdqc.results WHERE verdict = 'pass'"), 3)

    def test_text_stays_text(self):
        text = "'); DROP SCHEMA lcdqc; -- $1 \\u0000 \"亮點\" 😀"
        self.open(PG, 900, "--customer", text)
        self.take(1)
        self.call("lot", "void", "L1", "--serial", "S001", "--signed-by", "林", "--reason", text)
        self.push()
        self.assertEqual(self.tuples("SELECT DISTINCT body #>> '{lot,customer}' "
                                     "FROM lcdqc.messages"), [(text,)])
        self.assertEqual(self.tuples("SELECT event, serial, signed_by, reason FROM "
                                     "lcdqc.lot_history"), [("void", "S001", "林", text)])
        self.assertEqual(self.count("lcdqc.results"), 0)

    def test_what_the_server_cannot_hold_is_parked(self):
        self.open(PG, 900)
        self.take(2)
        self.sql("""CREATE FUNCTION spoil() RETURNS trigger LANGUAGE plpgsql AS $$
                    BEGIN PERFORM ('"\\u000' || '0"')::jsonb; RETURN NEW; END $$;
                    CREATE TRIGGER spoil BEFORE INSERT ON lcdqc_store.result FOR EACH ROW
                    WHEN (NEW.serial = 'S001') EXECUTE FUNCTION spoil()""")
        self.assertEqual(self.push(UNDECIDED), (1, 0, 1))
        self.assertIn("22P05", self.destination()["last_error"])
        self.sql("DROP FUNCTION spoil CASCADE")
        self.ask("mes", "retry", "all")
        self.assertEqual(self.tuples("SELECT serial FROM lcdqc.results ORDER BY place"),
                         [("S001",), ("S002",)])

    def test_a_commit_that_fails_is_not_a_delivery(self):
        self.one_unit()
        self.sql("""CREATE FUNCTION balk() RETURNS trigger LANGUAGE plpgsql AS $$
                    BEGIN RAISE serialization_failure; END $$;
                    CREATE CONSTRAINT TRIGGER balk AFTER INSERT ON lcdqc_store.message
                    INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION balk()""")
        self.assertEqual(self.push(UNDECIDED), (0, 1, 0))
        self.assertIn("40001", self.destination()["last_error"])

    def test_a_test_goes_the_whole_way_and_leaves_nothing(self):
        self.call("mes", "test")
        self.assertEqual((self.count("lcdqc_store.message"), self.count("lcdqc_store.station")),
                         (0, 0))
        self.one_unit()
        self.sql(f"ALTER DATABASE {self.database} SET default_transaction_read_only = on")
        self.assert_held_up("25006: .*read-only")

    def test_a_database_that_is_not_ready_parks_nothing(self):
        self.one_unit()
        self.assert_held_up("mes postgresql-schema", url=self.url(database="postgres"))
        self.assert_held_up('3D000: database "absent" does not exist(?!.*LOCATION)',
                            url=self.url(database="absent"))
        self.sql(SCHEMA.replace("'lcdqc.message/1' THEN", "'lcdqc.message/0' THEN"), "keeper")
        self.assert_held_up("LQ002.*mes postgresql-schema")
        self.sql(SCHEMA, "keeper")
        self.assertEqual(self.push(), (1, 0, 0))

    def test_a_server_that_does_not_answer(self):
        self.one_unit()
        self.assert_silence_ends(lambda port: f"postgresql://127.0.0.1:{port}/plant")
        with self.holding("LOCK lcdqc_store.station"):
            self.sql("ALTER FUNCTION lcdqc.ingest RESET lock_timeout")
            self.configure(timeout_s=600)
            push = self.start("mes", "push")
            self.await_blocked(1)
            push.terminate()
            self.assertEqual(push.wait(PATIENCE), UNDECIDED)
            self.configure(timeout_s=1)
            self.assertEqual(self.push(UNDECIDED), (0, 1, 0))
            self.assertIn("did not answer in time", self.destination()["last_error"])
        self.configure()
        self.assertEqual(self.push(), (1, 0, 0))
        self.assertEqual(self.count(), 1)

    def test_signing_in(self):
        self.one_unit()
        self.assert_held_up("sign-in was turned down: .*28P01", "paused",
                            password=self.secret(PASSWORD + "x"))
        self.assert_held_up("sign-in was turned down: .*28000", "paused", user="unknown")
        self.assert_held_up("Grant lcdqc_station", "paused", user="outsider")
        self.assert_held_up("absent", password={"file": self.folder / "absent"})
        passfile = self.write(".pgpass", "*:*:*:*:" + PASSWORD.replace("\\", "\\\\"))
        passfile.chmod(0o600)
        with unittest.mock.patch.dict(os.environ, PGPASSWORD=PASSWORD, PGPASSFILE=str(passfile),
                                      PGHOSTADDR="127.0.0.1", PGPORT="0", PGSSLMODE="verify-ca",
                                      CREDENTIALS_DIRECTORY=str(self.folder)):
            self.assert_held_up("no password supplied", "paused", password=None)
            self.configure(password={"credential": self.secret()["file"].name})
            self.assertEqual(self.push(), (1, 0, 0))
        self.assertEqual(self.tuples("SELECT received_from FROM lcdqc.messages"), [("line",)])

    def test_certificates_are_checked(self):
        self.one_unit()
        files = self.server.folder
        url = self.url("localhost")
        self.assert_held_up("certificate verify failed", url=url, ca=files / "stranger.crt")
        self.assert_held_up("does not match host name", ca=files / "ca.crt")
        self.assert_held_up("certificate verify failed|ca-certificates.crt", url=url, tls=True)
        self.assert_held_up("absent.crt: No such file", url=url, ca=files / "absent.crt")
        self.assert_gets_through(url=url, ca=files / "ca.crt")

        badge = {"url": url, "ca": files / "ca.crt", "user": "badge", "password": None}
        self.assert_held_up("requires a valid client certificate", "paused", **badge)
        self.configure(**badge, certificate=files / "client.crt",
                       key={"file": files / "client.key"})
        self.assertEqual(self.push(), (1, 0, 0))
        self.assertEqual(self.tuples("SELECT received_from FROM lcdqc.messages"), [("badge",)])

    def test_each_role_can_do_only_its_own_work(self):
        for view in VIEWS:
            self.sql(f"TABLE lcdqc.{view}; TABLE lcdqc_simulated.{view}", "dashboard")
        for role, statement in (
                ("lcdqc_station", "TABLE lcdqc.results"),
                ("lcdqc_station", "DELETE FROM lcdqc_store.message"),
                ("lcdqc_station", "SELECT lcdqc_store.add_message('{}')"),
                ("lcdqc_reader", "SELECT lcdqc.ingest('{}')"),
                ("lcdqc_reader", "TABLE lcdqc_store.result"),
                ("outsider", "TABLE lcdqc.yield")):
            with self.subTest(statement):
                done = self.server.try_sql(f"SET ROLE {role}; {statement}", self.database)
                self.assertIn("permission denied", done.stderr)

    def test_the_schema_runs_again_and_refuses_what_it_cannot_serve(self):
        self.assertEqual(SCHEMA, (SOURCE / "data/mes/postgresql.sql").read_text("utf-8"))
        self.assertEqual(self.ask("mes", "postgresql-schema"), {"sql": SCHEMA})
        self.accepted(size=5)
        self.push()
        before = [self.rows(f"TABLE lcdqc.{view}") for view in VIEWS]
        self.sql(SCHEMA, "keeper")
        self.assertEqual([self.rows(f"TABLE lcdqc.{view}") for view in VIEWS], before)

        self.sql("INSERT INTO lcdqc_store.version VALUES (2)")
        self.assertIn("newer schema", self.server.try_sql(SCHEMA, self.database).stderr)
        self.sql("CREATE DATABASE latin TEMPLATE template0 ENCODING LATIN1")
        self.assertIn("UTF8", self.server.try_sql(SCHEMA, "latin").stderr)

    def test_the_manuals_queries_run(self):
        self.accepted(defects=defective(PG_MINOR, 2))
        self.push()
        manual = (SOURCE / "docs/mes-postgresql.md").read_text("utf-8")
        queries = manual.split("```sql")[1].split("```")[0].split(";")[:-1]
        self.assertEqual(len(queries), 3)
        for query in queries:
            query = query.replace("$__timeFilter(", "isfinite(")
            self.assertEqual(len(self.rows(query)), 1, query)

    def test_settings_that_are_refused(self):
        for saying, keys in (("DATABASE", {"url": "postgresql://127.0.0.1"}),
                             ("nothing more", {"url": self.url() + "?password=s3cret"}),
                             ("nothing more", {"url": self.url() + "%00"}),
                             ("does not belong", {"url": "postgresql://line:s3cret@127.0.0.1/a"}),
                             ("user", {"user": None, "password": None}),
                             ("needs TLS", {"tls": False, "ca": "ca.crt"})):
            with self.subTest(keys):
                self.configure(**keys)
                error = self.ask("mes", "test", status=REFUSED)["error"]
                self.assertIn(saying, error)
                self.assertNotIn("s3cret", error)
