"""The limits of docs/limits.md: each takes input at its figure, and refuses the next step."""

import contextlib
import json
import os
import struct
import subprocess
import tty
import zlib

from daemon import DaemonTest
from station import DONE, GFC_B, GFG, PG, REFUSED, StationTest
from terminal import Operator
from test_mes_ask import Asking
from test_replay import HI, recording

KIB, MIB = 1 << 10, 1 << 20
WORDING = "{en: x, zh_tw: x}"


class LimitTest(StationTest):
    def check(self, command, make, limit, saying):
        """`make` turns a size into a file, for the end of `command`. Returns the last answer."""
        self.assertIn(saying, self.ask(*command, make(limit + 1), status=REFUSED)["error"])
        return self.ask(*command, make(limit))

    def sparse(self, name, size):
        path = self.write(name, "")
        os.truncate(path, size)
        return path


class AnyFileTest(LimitTest):
    READERS = [("judge", "--product", PG), ("product", "check"), ("sim", "replay", "--product", PG),
               ("lot", "open", "L1", "--product", PG, "--serials"),
               ("fixture", "check", "--fixture")]

    def test_a_folder_or_a_device_is_refused(self):
        for command in self.READERS:
            self.refuse(*command, f"{self.folder}/", saying="is a folder")
            self.refuse(*command, "/dev/zero", saying="is a device")

    def test_a_refusal_is_utf_8_whatever_it_quotes(self):
        stray = os.fsdecode(b"\xff")
        for command in (*self.READERS, ("run", "--product", PG, "--serial", "U1", "--fault")):
            self.assertIn("\ufffd", self.call(*command, f"./{stray}", status=REFUSED).stderr)

    def test_a_pipe_needs_a_writer_which_may_then_take_its_time(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        self.refuse("judge", "--product", PG, pipe, saying="opened for writing within 2 s")
        late = "(sleep 3; echo serial,item; echo A1,) | \"$@\""
        done = subprocess.run(["sh", "-c", late, "sh", *self.command(
            "judge", "--product", PG, "/dev/stdin", "--json")], capture_output=True, timeout=300)
        self.assertEqual([unit["serial"] for unit in json.loads(done.stdout)["units"]], ["A1"])

    def test_an_endless_pipe_is_given_up_at_the_limit(self):
        for command, saying in ((self.READERS[0], "64 MiB"), (self.READERS[1], "256 KiB")):
            done = subprocess.run(["sh", "-c", 'yes | "$@"', "sh", *self.command(
                *command, "/dev/stdin")], capture_output=True, encoding="utf-8", timeout=300)
            self.assertEqual(done.returncode, REFUSED)
            self.assertIn(f"larger than the limit of {saying}", done.stderr)


class SheetTest(LimitTest):
    def check_sheet(self, text, limit, saying):
        judged = self.check(("judge", "--product", PG), lambda n: self.write("f.csv", text(n)),
                            limit, saying)
        self.assertEqual([unit["serial"] for unit in judged["units"]], ["A1"])

    def test_size(self):
        # DOS pads a file with these, so they take no time to read.
        self.check_sheet(lambda n: "serial,item\nA1,\n".ljust(n, "\x1a"), 64 * MIB, "64 MiB")

    def test_lines(self):
        self.refuse("judge", "--product", PG, self.write("f.csv", "x\n" * 4_000_001),
                    saying="limit of 4000000 lines")
        self.refuse("judge", "--product", PG, self.write("f.csv", "x\n" * 4_000_000),
                    saying="header")

    def test_a_row(self):
        self.check_sheet(lambda n: "serial,item,other\n" + "A1,,".ljust(n - 1, "x") + "\n",
                         256 * KIB, "256 KiB")
        self.check_sheet(lambda n: "serial,item\nA1" + "," * (n - 1), 16384, "16384 cells")

    def test_the_header_s_line(self):
        self.check_sheet(lambda n: "\n" * (n - 1) + "serial,item\nA1,", 200, "header")

    def test_a_unit_s_findings(self):
        self.check_sheet(lambda n: "serial,item\n" + "A1,3a\n" * n, 1000, "at most 1000 findings")
        self.check_sheet(lambda n: f"serial,item,count\nA1,3a,{n}", 9999, "9999")

    def test_a_list_of_serials_has_the_same(self):
        self.refuse("lot", "open", "L1", "--product", PG, "--serials",
                    self.sparse("serials.csv", 64 * MIB + 1), saying="64 MiB")


class TextTest(LimitTest):
    def test_names_reasons_and_secrets(self):
        self.check(("lot", "open", "--product", PG, "--size", 9), lambda n: "批" * n, 64, "is 64")
        self.check(("lot", "pause", "批" * 64, "--reason"), lambda n: "因" * n, 2000, "2000")
        for length, status in ((129, REFUSED), (128, DONE)):
            done = subprocess.run(self.command("people", "add", "E", "--role", "engineer"),
                                  input=b"7" * length, capture_output=True, timeout=300)
            self.assertEqual(done.returncode, status, done.stderr)

    def test_an_answer_at_the_terminal(self):
        for length, is_over in ((16 * KIB, False), (16 * KIB + 1, True)):
            operator = Operator(self, self.command("run", "--product", GFG, "--serial", length))
            operator.prompt()
            # In its usual mode, the terminal itself cuts a line at 4 KiB.
            tty.setraw(operator.terminal)
            operator.type(" " * length)
            self.assertEqual(operator.prompt() is None, is_over)
        self.assertEqual(self.query("SELECT verdict FROM record WHERE serial = '16385'"),
                         [("aborted",)])


class YamlTest(LimitTest):
    def check_settings(self, text, limit, saying, at_limit=None):
        """`at_limit` is the other refusal of a file that no setting could fill so far."""
        self.write("data/station.yaml", text(limit + 1))
        self.refuse("verify", saying=saying)
        self.write("data/station.yaml", text(limit))
        if at_limit:
            self.refuse("verify", saying=at_limit)
        else:
            self.ask("verify")

    def test_size_entries_and_slots(self):
        self.check_settings(lambda n: "#" * n, 256 * KIB, "256 KiB")
        self.check_settings(lambda n: "hosts:\n" + "".join(f"- h{i}\n" for i in range(n)), 1000,
                            "more than 1000 entries")
        self.check_settings(lambda n: "slots:\n" + "".join(
            f"- {{name: S{i}, fixture: sim}}\n" for i in range(n)), 32, "at most 32 slots")

    def test_destinations(self):
        self.check_settings(lambda n: "mes:\n destinations:\n" + "".join(
            f" - {{name: D{i}, url: 'http://127.0.0.1:1/{i}'}}\n" for i in range(n)), 16, "most 16")

    def test_nesting_and_keys(self):
        self.check_settings(lambda n: "x: " + "[" * (n - 1) + "]" * (n - 1), 16, "16 deep",
                            "unknown key")
        self.check_settings(lambda n: "x: {" + "k" * (n - 2) + ": 1}", 512, "512 bytes",
                            "unknown key")

    def check_table(self, replacement, limit, saying):
        def make(n):
            self.edited("tables/gifar-cob.yaml", "own/gifar-cob.yaml", replacement(n))
            return self.edited(f"products/{GFC_B}.yaml", f"own/{GFC_B}.yaml")

        return self.check(("product", "show"), make, limit, saying)

    def test_a_table_s_zones_and_items(self):
        self.check_table(lambda n: ("\nzones:\n", "\nzones:\n" + "".join(
            f"  - {{code: Z{i}, name: {WORDING}}}\n" for i in range(n - 4))), 64, "most 64 zones")
        n_shipped = len(self.ask("product", "show", GFC_B)["items"])
        shown = self.check_table(lambda n: ("\nitems:\n", "\nitems:\n" + "".join(
            f"  - {{code: X{i}, class: minor, category: both, name: {WORDING}, "
            f"criterion: {WORDING}}}\n" for i in range(n - n_shipped))), 500, "at most 500 items")
        self.assertEqual(len(shown["items"]), 500)


class RecordingTest(LimitTest):
    def check_header(self, header, limit, saying):
        def make(n):
            return self.write("bus.vcd", recording(header=f"$timescale 1ns $end\n{header(n)}"))

        replayed = self.check(("sim", "replay", "--product", GFC_B), make, limit, saying)
        self.assertEqual(replayed["ddram"], HI)

    def test_declarations(self):
        self.check_header(lambda n: f"$var wire {n - 6} w other $end", 65536, "65536 signals")
        self.check_header(lambda n: f"$var wire 1 w {'n' * n} $end", 256, "256 bytes")
        self.check_header(lambda n: f"$scope module {'s' * n} $end $upscope $end", 1024,
                          "1024 bytes")
        self.check_header(lambda n: f"$comment {'w' * n} $end", 4096, "4096 bytes")
        self.check_header(lambda n: f"$comment {'w ' * (n - 1)} $end", 65536, "no $end")

    def test_time(self):
        self.check(("sim", "replay", "--product", GFC_B),
                   lambda n: self.write("bus.vcd", f"{recording()}#{n}\n"), 10 ** 18, "30 years")


def png(width, height):
    """A header and no pixels."""
    def chunk(kind, body):
        crc = zlib.crc32(kind + body)
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", crc)

    header = struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", b"")


def jpeg(width, height):
    """The same."""
    return (b"\xff\xd8\xff\xc0" + struct.pack(">HBHHB", 11, 8, height, width, 1) + b"\x01\x11\x00"
            + b"\xff\xda\x00\x08\x01\x01\x00\x00\x3f\x00")


class PictureTest(LimitTest):
    def test_a_logo(self):
        self.ask("lot", "open", "L1", "--product", PG, "--size", 9)
        self.write("data/station.yaml", "logo: logo\n")
        report = ("report", "L1", "-o", "r.html")
        for content, saying in ((png(8000, 5000), "damaged"), (png(8000, 5001), "40 million"),
                                (jpeg(20000, 12500), "damaged"),
                                (jpeg(20000, 12501), "250 million")):
            (self.data / "logo").write_bytes(content)
            self.refuse(*report, saying=saying)
        for size, saying in ((64 * MIB, "neither a PNG"), (64 * MIB + 1, "64 MiB")):
            self.sparse("data/logo", size)
            self.refuse(*report, saying=saying)


class RequestTest(DaemonTest, LimitTest):
    def test_a_certificate(self):
        for size, saying in ((MIB, "not a PEM"), (MIB + 1, "1 MiB")):
            pem = self.sparse("pem", size)
            self.refuse("serve", "--listen", "127.0.0.1:0", "--tls-certificate", pem,
                        "--tls-key", pem, saying=saying)

    def test_bodies_and_headers(self):
        api = self.serve()
        body = json.dumps({"lot": "L1", "product": PG, "size": 9}).encode()
        self.assert_refused(api, "POST", "lots", body.ljust(256 * KIB + 1), code="too-large")
        api.ask("POST", "lots", body.ljust(256 * KIB))
        photo = b"\xff\xd8\xff"
        self.assert_refused(api, "POST", "photos", photo.ljust(8 * MIB + 1), code="too-large")
        api.ask("POST", "photos", photo.ljust(8 * MIB))
        for depth, code in ((8, "refused"), (9, "malformed")):
            nested = b'{"x":' * depth + b"1" + b"}" * depth
            self.assert_refused(api, "POST", "lots", nested, code=code)

        for size, status in ((30 * KIB, 200), (32 * KIB, 431)):
            sent = api.begin("GET", "/healthz", headers={"X": "x" * size})
            with contextlib.closing(sent):
                self.assertEqual(sent.getresponse().status, status)

    def test_findings_in_one_look(self):
        bench = self.serve().slot("bench").job(product=PG)
        bench.start("U1")
        self.assert_refused(self.api, "PUT", "slots/bench/findings", saying="200", body={
            "prompt": bench.prompt()["id"], "findings": [{"item": "3a"}] * 201})
        bench.enter(*[{"item": "3a"}] * 200)


class MesTest(Asking):
    def test_a_reply(self):
        def nested(depth):
            return b'{"size": 9, "x": ' + b"[" * (depth - 1) + b"]" * (depth - 1) + b"}"

        replies = []
        self.asking(lambda request: request.reply(200, replies.pop()))
        api = self.serve()
        for make, limit in ((nested, 2048), (b'{"size": 9}'.ljust, MIB)):
            replies += [make(limit + 1), make(limit)]
            self.assertEqual(api.get("mes/order?number=W1")["size"], 9)
            self.assertIn("reply", api.send("GET", "mes/order?number=W1").json["error"])
