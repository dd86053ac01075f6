"""What an earlier release stored opens whole, and work goes on in it."""

import hashlib

import releases
from daemon import ENGINEER, DaemonTest, wait_for
from mes import Mes
from station import SOURCE

LATEST = len(list((SOURCE / "db/migrations").glob("*.sql")))


def differences(old, new, place=""):
    """Where `new` does not say what `old` said. It may have more keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [found for key in old
                for found in differences(old[key], new.get(key, "absent"), f"{place}.{key}")]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [found for index, pair in enumerate(zip(old, new))
                for found in differences(*pair, f"{place}[{index}]")]
    return [] if old == new else [f"{place}: {old!r} became {new!r}"]


class UpgradeTest(DaemonTest):
    def each_format(self):
        self.assertIn(4, releases.FORMATS)
        for version in releases.FORMATS:
            self.data = self.folder / f"format-{version}"
            releases.unpack(version, self.data)
            self.assertEqual(self.query("PRAGMA user_version"), [(version,)])
            yield version

    def test_every_row_and_every_answer_is_as_it_was(self):
        for version in self.each_format():
            selects = [f"SELECT {columns} FROM {table} ORDER BY {columns}" for table, columns in
                       self.query("SELECT t.name, group_concat('[' || c.name || ']') FROM "
                                  "sqlite_master AS t, pragma_table_info(t.name) AS c "
                                  "WHERE t.type = 'table' GROUP BY t.name")]
            rows = [self.query(select) for select in selects]
            for question, answer in releases.answers(version):
                self.assertEqual(differences(answer, self.ask(*question)), [], (version, question))
            self.assertEqual(self.query("PRAGMA user_version"), [(LATEST,)])
            for select, old in zip(selects, rows):
                self.assertEqual(self.query(select), old, (version, select))

    def test_the_schema_is_that_of_a_new_station(self):
        schema = "SELECT type, name, sql FROM sqlite_master ORDER BY name"
        self.call("verify")
        new = self.query(schema)
        for version in self.each_format():
            self.call("verify")
            self.assertEqual(self.query(schema), new, version)

    def test_the_mes_is_owed_each_old_result_once(self):
        for _ in self.each_format():
            mes = Mes()
            self.addCleanup(mes.close)
            self.call("mes", "push", "--url", mes.url, "--include-simulated")
            self.assertEqual(
                [each["id"] for each in mes.messages if each["type"] == "unit"],
                [uuid for (uuid,) in self.query("SELECT uuid FROM record WHERE serial IS NOT NULL "
                                                "AND purpose IS NULL ORDER BY id")])
            self.assertEqual((mes.told.count("decision"), len(mes.requests)),
                             (len(self.query("SELECT 1 FROM lot_closing")), len(mes.stored)))

    def test_work_goes_on_where_it_stopped(self):
        for version in self.each_format():
            old_hash = releases.answers(version)[0][1]["hash"]
            self.launch()
            api = self.sign_in(ENGINEER["name"], ENGINEER["secret"])
            (killed,) = wait_for(lambda: api.get("history?serial=KILLED")["records"])
            self.assertEqual(killed["verdict"], "fail")
            photo = api.get("history?serial=P1")["records"][0]["findings"][0]["photo"]
            self.assertEqual(hashlib.sha256(api.send("GET", f"photos/{photo}").body).hexdigest(),
                             photo)
            self.assertEqual(api.slot().job(lot="OPEN").test("P3")["verdict"], "pass")
            self.assertEqual(api.post("lots/OPEN/close")["decision"], "accept")
            self.end_daemon(self.daemon)
            self.assertIn("Lin", self.call("report", "L1", "--format", "html", "-o", "-").stdout)
            self.call("verify", "--hash", old_hash)

    def test_an_old_database_is_restored_like_a_backup(self):
        for version in self.each_format():
            old = self.data / "lcdqc.db"
            content = old.read_bytes()
            self.data = self.folder / f"restored-{version}"
            self.call("restore", old)
            self.assertEqual(self.ask("verify")["hash"], releases.answers(version)[0][1]["hash"])
            self.assertEqual(old.read_bytes(), content)
