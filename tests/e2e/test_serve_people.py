"""Setting up, signing in, and what each role may do."""

import re
import sqlite3
import subprocess
import time

from daemon import API, ENGINEER, SPEC, Client, DaemonTest
from station import DONE, REFUSED

ROLES = ["anyone", "operator", "supervisor", "engineer"]
OPERATIONS = [(method.upper(), re.sub(r"{\w+}", "x", path), operation["x-role"])
              for path, item in SPEC["paths"].items()
              for method, operation in item.items() if method != "parameters"]


class PeopleTest(DaemonTest):
    def test_the_first_start_has_no_password_and_one_set_up(self):
        stranger = self.launch()
        self.assertTrue(self.daemon.greeting["needs_setup"] and stranger.get("setup")["needed"])
        self.assertEqual(stranger.send("GET", "/healthz").status, 200)
        self.assert_refused(stranger, "POST", "session", {"who": "admin", "secret": "admin"},
                            code="bad-secret")
        self.assert_refused(stranger, "POST", "setup", {"name": "A", "secret": "12345"}, saying="6")
        self.assertEqual(stranger.post("setup", **ENGINEER)["person"]["role"], "engineer")
        self.assert_refused(stranger, "POST", "setup", {"name": "B", "secret": "123456"},
                            code="forbidden")
        self.assertRegex(self.query("SELECT secret_hash FROM person")[0][0], r"^\$argon2id\$")
        self.assertNotIn(ENGINEER["secret"], str(self.dump()) + self.log())

    def test_each_route_turns_away_those_below_its_role(self):
        self.serve()
        clients = [Client(self.daemon, "made-up"), self.hire("O", "operator"),
                   self.hire("S", "supervisor")]
        for method, path, role in OPERATIONS:
            for rank, client in enumerate(clients[:ROLES.index(role)]):
                self.assertEqual(client.send(method, path).status, 403 if rank else 401, path)
        for method, path in (("GET", "nothing"), ("DELETE", "lots"), ("GET", "")):
            self.assertEqual(Client(self.daemon).send(method, API + path).status, 401)

    def test_a_cookie_is_kept_from_scripts_and_ends_at_sign_out(self):
        self.serve()
        stranger = Client(self.daemon)
        reply = stranger.send("POST", "session", {"who": "engineer", "secret": ENGINEER["secret"]})
        cookie, *flags = reply.headers["Set-Cookie"].split("; ")
        self.assertLessEqual({"HttpOnly", "SameSite=Strict"}, set(flags))
        self.assertNotIn("token", reply.json)
        self.assertNotIn(cookie.partition("=")[2], str(self.dump()))
        statuses = [stranger.send(method, "session", headers={"Cookie": cookie}).status
                    for method in ("GET", "DELETE", "GET")]
        self.assertEqual(statuses, [200, 200, 401])

    def test_wrong_secrets_are_slowed_by_name_and_badge_alike_and_for_nobody_else(self):
        self.serve()
        self.hire("Operator", "operator", "1234", badge="B1")
        stranger = Client(self.daemon)

        def attempt(who, secret):
            return stranger.send("POST", "session", {"who": who, "secret": secret})

        self.assertEqual([attempt(who, "0000").status for who in ("B1", "operator", "b1")],
                         [401] * 3)
        # A machine that stalls for longer than the wait only makes the next wait longer.
        slowed = next(reply for _ in range(4) if (reply := attempt("B1", "0000")).status == 429)
        self.assertEqual(attempt("Engineer", ENGINEER["secret"]).status, 200)
        time.sleep(int(slowed.headers["Retry-After"]))
        self.assertEqual(attempt("Ｂ１", "１２３４").status, 200)
        self.assertEqual(attempt("B1", "0").json, attempt("nobody", "0").json)

    def test_a_new_secret_or_disabling_ends_sessions_and_their_streams(self):
        self.serve()
        here = self.hire("O", "operator", "1234")
        elsewhere = self.sign_in("O", "1234")
        self.assert_refused(here, "PATCH", "session", {"secret": "4321", "old_secret": "0000"},
                            code="bad-signature")
        here.ask("PATCH", "session", {"secret": "4321", "old_secret": "1234", "language": "zh-TW"})
        self.assertEqual(elsewhere.send("GET", "session").status, 401)
        self.assertEqual(here.get("session")["person"]["language"], "zh-TW")

        events = here.events()
        next(events)
        self.api.ask("PATCH", "people/O", {"active": False})
        self.assertEqual(list(events)[-1][0], "signed-out")
        self.assert_refused(Client(self.daemon), "POST", "session", {"who": "O", "secret": "4321"},
                            code="bad-secret")
        self.call("verify")

    def test_a_session_outlasts_a_restart_but_not_a_long_shift(self):
        self.serve()
        self.restart()
        self.api.get("session")
        database = sqlite3.connect(self.data / "lcdqc.db", isolation_level=None)
        database.execute("UPDATE session SET started = started - 15 * 3600")
        database.close()
        self.assertEqual(self.api.send("GET", "session").status, 401)

    def test_changes_that_would_lock_out_or_confuse_are_refused(self):
        api = self.serve()
        api.post("people", name="O", role="operator", secret="1234", badge="B1")
        new = {"name": "P", "role": "operator", "secret": "1234"}
        for change, saying in (({"name": "b1"}, "taken"), ({"badge": "engineer"}, "taken"),
                               ({"role": "supervisor"}, "6"), ({"language": "fr"}, "zh-TW")):
            self.assert_refused(api, "POST", "people", {**new, **change}, saying=saying)
        for change in ({"active": False}, {"role": "operator"}):
            self.assert_refused(api, "PATCH", "people/Engineer", change, saying="needs an engineer")
        self.assert_refused(api, "PATCH", "people/O", {"role": "supervisor"}, saying="new PIN")
        self.assert_refused(api, "PATCH", "people/Engineer", {"secret": "another"},
                            code="forbidden")
        self.assertEqual([person["name"] for person in api.get("people")["people"]],
                         ["Engineer", "O"])

    def test_the_command_line_adds_people_and_resets_a_forgotten_secret(self):
        def people(*arguments, typed):
            return subprocess.run(self.command("people", *arguments), input=typed, text=True,
                                  capture_output=True).returncode

        self.assertEqual(people("add", "E", "--role", "engineer", typed=""), REFUSED)
        self.assertEqual(people("add", "E", "--role", "engineer", typed="forgotten\n"), DONE)
        self.assertFalse(self.launch().get("setup")["needed"])
        self.assertEqual(people("change", "E", "--secret", typed="remembered\r\n"), DONE)
        self.sign_in("E", "remembered")
        self.assertEqual(self.ask("people", "list")["people"][0]["role"], "engineer")
