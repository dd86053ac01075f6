"""The manual, held against the program. test_real_bring_up.py follows fixtures.md on the rig."""

import functools
import os
import re
import socket

import yaml

from daemon import ENGINEER, DaemonTest
from lots import LotCase
from manual import NOT_RUN, PAGES, blocks, follow, prose, runnable_lines, shell_lines, text_of
from station import GFC_B, SOURCE, StationTest

STATION_KEYS = {"company", "slots", "listen", "mes", "backup", "shift_check"}
# With their servers.
FOLLOWED_ELSEWHERE = {"fixtures.md", "mes-postgresql.md", "mes-cfx.md"}


class Commands(LotCase, DaemonTest):
    """A page runs in an empty folder, unless a method named after it sets the scene."""

    def released_lot(self):
        self.accepted(size=8)
        self.dispose("release")

    def set_exports(self):
        self.released_lot()

    def set_reports(self):
        self.released_lot()
        return [("HASH", self.ask("lot", "show", "L1")["closing_hash"])]

    def set_switching(self):
        for n in range(10):
            self.accepted("--customer", "Acme", lot=f"L{n}")

    def set_products(self):
        self.write("ACME1604.yaml", *blocks("products.md", "yaml"))

    def set_backup(self):
        self.released_lot()
        return [("/mnt/backup", self.folder)]

    def set_quality(self):
        self.call("demo")
        return [("demo-output", self.data)]

    def set_mes(self):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        return [(":8099", f":{port}"), ("receiver.py", f"receiver.py --port {port}")]

    def set_daemon(self):
        self.serve()
        return [("127.0.0.1:8080", self.daemon.url.netloc), ("NAME", ENGINEER["name"]),
                ("SECRET", ENGINEER["secret"])]

    def follow_page(self, page):
        replacements = getattr(self, "set_" + page.removesuffix(".md"), lambda: None)()
        follow(self, page, replacements or ())
        self.call("verify")

    def test_a_command_that_goes_wrong_is_noticed(self):
        with self.assertRaisesRegex(AssertionError, "FAILED: lcdqc lot open"):
            follow(self, "lots.md", [(GFC_B, "NO-SUCH-MODULE")])


for name in PAGES.keys() - FOLLOWED_ELSEWHERE:
    if runnable_lines(name):
        setattr(Commands, "test_" + re.sub(r"\W", "_", name),
                functools.partialmethod(Commands.follow_page, name))


class Reference(StationTest):
    def commands(self):
        """Each command's name, with the options in its help."""
        names = re.findall(r"^  ([a-z][a-z-]*(?: [a-z][a-z-]*)?)", self.call("--help").stdout, re.M)
        return {name: set(re.findall(r"--[a-z-]+", self.call(*name.split(), "--help").stdout))
                for name in names}

    def check_mention(self, mention, commands, page):
        words = re.sub(r"^(sudo (-u \w+ )?)?(build/)?lcdqc ", "", mention.split(" #")[0]).split()
        names = [name for name in (" ".join(words[:2]), *words[:1]) if name in commands]
        if names:
            used = set(re.findall(r"--[a-z-]+", " ".join(words)))
            self.assertLessEqual(used, commands[names[0]], f"{page}: {mention}")
        elif re.match("lcdqc [a-z]", mention):
            families = {name.split()[0] for name in commands}
            self.assertIn(words[0], families, f"{page}: {mention}")

    def test_commands_and_options_are_those_of_the_program(self):
        commands = self.commands()
        self.assertGreater(len(commands), 70)
        for name in commands:
            pattern = name.replace(" ", r" ([a-z-]+\\\|)*")
            self.assertRegex(text_of("commands.md"), rf"`{pattern}\b")
        for page in PAGES:
            for mention in [*re.findall(r"`([^`]+)`", prose(page)), *shell_lines(page)]:
                self.check_mention(mention, commands, page)

    def test_what_is_not_run_exists(self):
        for page in PAGES:
            for line in filter(NOT_RUN.match, shell_lines(page)):
                for script in re.findall(r"(?:scripts|packaging|\.ci)/[\w.-]+", line):
                    self.assertTrue(os.access(SOURCE / script, os.X_OK), f"{page}: {script}")

    def test_the_examples_of_station_yaml_are_taken(self):
        examples = [block for page in PAGES for block in blocks(page, "yaml")
                    if STATION_KEYS & yaml.load(block, yaml.BaseLoader).keys()]
        first = (SOURCE / "data/station.yaml").read_text("utf-8")
        uncommented = "".join(re.findall(r"^# ((?:[a-z_]+:|  ).*\n)", first, re.M))
        self.assertGreater(len(examples), 5)
        for example in [*examples, uncommented]:
            self.write("data/station.yaml", example)
            self.call("lot", "list")

    def test_links_lead_somewhere_and_every_page_is_listed(self):
        for page, path in PAGES.items():
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
                found = (path.parent / target).resolve() if target else path
                self.assertTrue(found.exists(), f"{page}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", prose(found.name), re.M)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-")
                                           for each in headings], f"{page}: {target}")
            self.assertTrue(page == "README.md" or f"(docs/{page})" in text_of("README.md"), page)

    def test_the_shift_pages_name_the_screens_own_words(self):
        for page, language in [("shift.md", "en"), ("shift.zh-TW.md", "zh-TW")]:
            words = yaml.safe_load((SOURCE / f"station/web/locales/{language}.json").read_bytes())
            for label in re.findall(r"\*\*(.+?)\*\*", text_of(page)):
                self.assertIn(label, words.values(), page)
