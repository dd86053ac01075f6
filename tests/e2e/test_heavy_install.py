"""The package and `cmake --install`, made from a clone that is then removed. Nothing is installed
on this computer: packaging/try-deb does that, in a root of its own."""

import json
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from daemon import ENGINEER, Client, Daemon
from station import DONE, PRODUCTS, SOURCE

UNIT = "lib/systemd/system/lcdqc.service"


def run(*command, **more):
    done = subprocess.run(list(map(str, command)), stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", **more)
    assert done.returncode == 0, f"{command}\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}"
    return done.stdout


def clone_working_tree(folder):
    """By way of a repository of its own, so that what is not yet committed is tested too."""
    origin = folder / "origin.git"
    run("git", "init", "--bare", origin)
    git = ["git", f"--git-dir={origin}", f"--work-tree={SOURCE}", "-c", "user.name=test",
           "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    run(*git, "add", "--all")
    run(*git, "commit", "--no-verify", "--message", "The working tree")
    run("git", "clone", origin.as_uri(), folder / "clone")
    return folder / "clone"


def files_under(folder):
    return {path.relative_to(folder) for path in folder.rglob("*")
            if path.is_file() and "__pycache__" not in path.parts}


def system_calls(names):
    """Spells out the groups, such as @system-service."""
    calls = {name for name in names if not name.startswith("@")}
    for group in set(names) - calls:
        listing = run("systemd-analyze", "syscall-filter", group)
        calls |= system_calls(re.findall(r"^ +([@\w-]+)$", listing, re.MULTILINE))
    return calls


class InstallTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="lcdqc-test-")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = pathlib.Path(scratch.name)
        cls.root, cls.prefix = cls.folder / "root", cls.folder / "a prefix"
        clone = clone_working_tree(cls.folder / "sources")
        options = f"noautodbgsym parallel={len(os.sched_getaffinity(0))}"
        made = run(clone / "packaging/build-deb", env={**os.environ, "DEB_BUILD_OPTIONS": options})
        cls.deb = shutil.copy(made.strip(), cls.folder)
        run("dpkg-deb", "--extract", cls.deb, cls.root)
        # The package's build is a plain CMake one, so it need not be made again.
        build, = clone.glob("build-deb/lcdqc-*/build")
        run("cmake", "--install", build, "--prefix", cls.prefix)
        shutil.rmtree(cls.folder / "sources")
        cls.packaged = cls.root / "usr/bin/lcdqc"

    def assert_demo_runs(self, program, data):
        lots = json.loads(run(program, "demo", "--json", "--data", data, cwd="/"))["lots"]
        self.assertEqual([lot["product"] for lot in lots], PRODUCTS)
        for lot in lots:
            self.assertIn("SIMULATED", run("pdftotext", lot["pdf"], "-"))
        run(program, "verify", "--data", data)

    def test_the_demo_runs_from_the_package(self):
        self.assert_demo_runs(self.packaged, self.folder / "package-demo")

    def test_the_demo_runs_from_the_prefix(self):
        self.assert_demo_runs(self.prefix / "bin/lcdqc", self.folder / "prefix-demo")

    def test_lintian_has_nothing_to_say(self):
        self.assertEqual(run("lintian", "--fail-on", "error,warning", self.deb), "")

    def test_both_hold_the_examples_and_the_manual(self):
        places = {"data/fixtures": "lcdqc/fixtures", "data/instruments": "lcdqc/instruments",
                  "data/mes": "lcdqc/mes", "docs": "doc/lcdqc/docs"}
        for share in (self.root / "usr/share", self.prefix / "share"):
            for source, installed in places.items():
                self.assertEqual(files_under(share / installed), files_under(SOURCE / source))
            self.assertEqual(len(list(share.glob("man/man1/lcdqc.1*"))), 1)
            self.assertTrue((share / "bash-completion/completions/lcdqc").is_file())
        self.assertEqual(len(list(self.root.glob("**/lib/udev/rules.d/60-lcdqc.rules"))), 1)

    def test_it_depends_on_each_library_that_the_program_names_even_for_dlopen(self):
        libraries = set(re.findall(rb"(lib[\w.+-]+\.so\.\d+)\0", self.packaged.read_bytes()))
        self.assertIn(b"libpangocairo-1.0.so.0", libraries)
        depends = set(re.findall(r"(?:^|, )([^\s,]+)", run("dpkg-deb", "-f", self.deb, "Depends")))
        for library in sorted(libraries):
            owners = re.findall(r"^[^:]+", run("dpkg-query", "--search", f"*/{library.decode()}"),
                                re.MULTILINE)
            provided = run("dpkg-query", "--show", "--showformat=${Provides} ", *owners).split()
            self.assertTrue(depends & {*owners, *provided}, f"{library} is in {owners}")

    def test_the_service_has_its_user_and_the_groups_of_its_devices(self):
        accounts = self.folder / "accounts"
        (accounts / "etc").mkdir(parents=True)
        said = subprocess.run(["systemd-sysusers", "--dry-run", f"--root={accounts}",
                               self.root / "usr/lib/sysusers.d/lcdqc.conf"],
                              check=True, capture_output=True, encoding="utf-8").stderr
        self.assertIn("Creating user 'lcdqc'", said)
        rules = (self.prefix / "lib/udev/rules.d/60-lcdqc.rules").read_text("utf-8")
        self.assertLessEqual(set(re.findall(r'GROUP="(\w+)"', rules)),
                             set(re.findall(r"Creating group '(\w+)'", said)))

    def test_systemd_takes_the_unit_and_finds_it_well_confined(self):
        unit, = self.root.glob(f"**/{UNIT}")
        self.assertIn('ExecStart="/usr/bin/lcdqc" serve\n', unit.read_text("utf-8"))
        done = subprocess.run(["systemd-analyze", "verify", "--man=no", self.prefix / UNIT],
                              capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("lcdqc", done.stderr)
        run("systemd-analyze", "security", "--offline=true", "--threshold=20", unit)

    def test_the_daemon_makes_no_system_call_that_the_unit_forbids(self):
        allowed = set()
        for deny, names in re.findall(r"^SystemCallFilter=(~?)(.*)",
                                      (self.prefix / UNIT).read_text("utf-8"), re.MULTILINE):
            calls = system_calls(names.split())
            allowed = allowed - calls if deny else allowed | calls
        # SQLite calls it only for root, which the service is not.
        allowed.add("fchown")
        trace = self.folder / "trace"
        with open(self.folder / "log", "wb") as log:
            daemon = Daemon(["strace", "--daemonize", "--follow-forks", "--output", str(trace),
                             str(self.packaged), "serve", "--listen", "127.0.0.1:0",
                             "--data", str(self.folder / "served")], log, None)
        try:
            api = Client(daemon, Client(daemon).post("setup", **ENGINEER, token=True)["token"])
            api.slot("1").job(product=PRODUCTS[0]).test("U1")
            api.post("lots", lot="L1", product=PRODUCTS[0], size=9)
            self.assertEqual(api.send("GET", "lots/L1/report?format=pdf").body[:5], b"%PDF-")
        finally:
            self.assertEqual(daemon.stop(), DONE)
        made = set(re.findall(r"^\d+ +(\w+)\(", trace.read_text("utf-8", "replace"), re.MULTILINE))
        self.assertIn("setpriority", made)
        self.assertEqual(made - allowed, set())
