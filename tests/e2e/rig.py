"""Runs the unchanged program on the rig of tests/rig/: a stand-in for the kernel's GPIO and SPI
devices, with a virtual bench behind it and an operator in front. See docs/test-rig.md."""

import json
import os
import pty
import re
import select
import subprocess
import tempfile

from station import DONE, SOURCE, StationTest, refuse_constant, steps_of

# Real seconds of silence after which a test gives up. Nothing passes or fails by its speed.
PATIENCE = 200

UAPI = os.environ["RIG_GPIO_UAPI"]

PICTURES = {
    "every dot on": lambda x, y, right, bottom: True,
    "every dot off": lambda x, y, right, bottom: False,
    "a checkerboard": lambda x, y, right, bottom: (x + y) % 2 == 0,
    "the inverse checkerboard": lambda x, y, right, bottom: (x + y) % 2 == 1,
    "every other row on": lambda x, y, right, bottom: y % 2 == 0,
    "every other column on": lambda x, y, right, bottom: x % 2 == 0,
    "a frame one dot wide": lambda x, y, right, bottom: x in (0, right) or y in (0, bottom),
}

PROBE_SPOTS = {"centre": (0.5, 0.5), "top left corner": (0.1, 0.1), "top right corner": (0.9, 0.1),
               "bottom right corner": (0.9, 0.9), "bottom left corner": (0.1, 0.9)}


def picture(description, like):
    """The rows of a pattern, at the size of the rows `like`."""
    right, bottom = len(like[0]) - 1, len(like) - 1
    return ["".join("#" if PICTURES[description](x, y, right, bottom) else "."
                    for x in range(right + 1)) for y in range(bottom + 1)]


def notes_of(record):
    return " | ".join(f"{step['name']}: {step['note']}" for step in record["steps"] if step["note"])


class Bench:
    """The virtual bench, in a process that outlives each run of the program."""

    def __init__(self, plan):
        self.scratch = tempfile.TemporaryDirectory(prefix="lcdqc-rig-")
        self.process = subprocess.Popen(
            [os.environ["RIG_BENCH"], self.scratch.name, json.dumps(plan)],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        self.addresses = self.do("addresses")
        self.settings = {"LCDQC_RIG": self.scratch.name, "LD_PRELOAD": os.environ["RIG_PRELOAD"]}
        self.environment = {**os.environ, **self.settings}

    def do(self, action, **details):
        print(json.dumps({"do": action, **details}), file=self.process.stdin, flush=True)
        if not select.select([self.process.stdout], [], [], PATIENCE)[0]:
            raise TimeoutError(f"the bench does not answer {action}")
        return json.loads(self.process.stdout.readline())

    def state(self):
        return self.do("state")

    def trouble(self, instrument, kind, on, after=0):
        """Makes an instrument misbehave at commands that match `on`, once `after` have passed."""
        self.do("trouble", instrument=instrument, kind=kind, on=on, after=after)

    def close(self):
        self.process.communicate(timeout=PATIENCE)
        self.scratch.cleanup()
        assert self.process.returncode == 0, f"the bench ended with {self.process.returncode}"


class Operator:
    """Does what the prompts say, and reports a pattern that is wrong under the item `complaint`."""

    def __init__(self, bench, complaint=None):
        self.bench = bench
        self.complaint = complaint
        self.sights = {}
        self.contrasts = []

    def answer(self, text):
        """The line to type after `text`, which ends in a prompt."""
        prompt = text.splitlines()[-1]
        if prompt.startswith("Enter: nothing found"):
            return self.examine(text.splitlines()[-2])
        if found := re.match(r"Hold only (\S+) down|Let go of", prompt):
            self.bench.do("hold_key", key=found[1])
        elif found := re.match(r"Move the probe to the (.*), then", prompt):
            self.bench.do("aim_probe", **dict(zip("xy", PROBE_SPOTS[found[1]])))
        elif found := re.match(r"Is (\S+) lit", prompt):
            return "y" if found[1] in self.bench.do("look")["lit"] else "n"
        elif re.match(r"Step \d+ of", prompt):
            return self.seek_best_vop()
        elif not re.match(r"Enter: nothing more|  (note|waiver|zone|how many)", prompt):
            raise AssertionError(f"the operator does not understand: {text}")
        return ""

    def examine(self, title):
        rows = self.sights[title] = self.bench.do("look")["rows"]
        described = title.partition(": ")[2]
        if described not in PICTURES or rows == picture(described, rows):
            return ""
        assert self.complaint is not None, "\n".join([f"{title} looks wrong:", *rows])
        return self.complaint

    def seek_best_vop(self):
        """Goes up until the glass gets worse, and then one step back."""
        seen = self.contrasts
        seen.append(self.bench.do("look")["contrast"])
        if len(seen) > 2 and seen[-2] < seen[-3]:
            return "b"
        return "-" if len(seen) > 1 and seen[-1] < seen[-2] else ""


class Session:
    """One run of the program at a terminal, with its JSON going to a file."""

    def __init__(self, command, bench, operator):
        self.bench = bench
        self.operator = operator
        self.transcript = ""
        self.answered = 0
        self.output = tempfile.TemporaryFile()
        self.terminal, far_end = pty.openpty()
        self.process = subprocess.Popen(command, stdin=far_end, stderr=far_end, stdout=self.output,
                                        env=bench.environment)
        os.close(far_end)

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.terminal)
        self.output.close()

    def type(self, line):
        self.leave_unanswered()
        os.write(self.terminal, f"{line}\n".encode())

    def listen(self, seconds):
        """Takes in what the program says. Tells whether it is still there."""
        try:
            if select.select([self.terminal], [], [], seconds)[0]:
                self.transcript += os.read(self.terminal, 65536).decode(errors="replace")
        except OSError:
            return False
        return True

    def leave_unanswered(self):
        self.answered = len(self.transcript)

    def let_pass(self, ms):
        """Waits on the program's clock, for as long as the program keeps it going."""
        until_ms = self.bench.state()["now_ms"] + ms
        while self.bench.state()["now_ms"] < until_ms and self.listen(0.002):
            if self.transcript.endswith(" > ") or self.bench.state()["held"]:
                break

    def press_start(self):
        self.leave_unanswered()
        for down in (True, False):
            self.let_pass(ms=100)
            self.bench.do("start", down=down)

    def play(self, until=lambda text: False):
        """Operates until `until` likes the text that is still unanswered, or the program ends."""
        slice_seconds = 0.02
        silent_slices = 0
        while silent_slices < PATIENCE / slice_seconds:
            heard = len(self.transcript)
            if not self.listen(slice_seconds):
                return False
            silent_slices = 0 if len(self.transcript) > heard else silent_slices + 1
            text = self.transcript[self.answered:]
            if until(text):
                return True
            if text.endswith(" > "):
                self.type(self.operator.answer(text))
            elif "press the start button" in text:
                self.press_start()
        raise TimeoutError(f"the program hangs after: {self.transcript[-500:]}")

    def play_to_prompt(self, words):
        assert self.play(lambda text: words in text and text.endswith(" > ")), self.transcript

    def play_to_command(self, instrument, on, after=0):
        """Operates until an instrument gets a command, and freezes all until the bench resumes."""
        self.bench.trouble(instrument, "hold", on, after)
        assert self.play(lambda text: self.bench.state()["held"]), self.transcript

    def finish(self):
        """Operates to the end. Returns the exit status and the JSON object."""
        self.play()
        status = self.process.wait(timeout=PATIENCE)
        self.output.seek(0)
        text = self.output.read()
        assert text, f"status {status}, and no JSON: {self.transcript}"
        return status, json.loads(text, parse_constant=refuse_constant)


class RigTest(StationTest):
    def set_up_bench(self, example, *edits, product=None, faults=()):
        """Builds the bench of an Example, and copies its fixture file with the bench's addresses.
        `edits` are (expression, replacement) for that copy. `product` is another product's file."""
        self.product = str(product or SOURCE / "data" / "products" / f"{example.product}.yaml")
        self.bench = Bench({**example.plan, "product": self.product, "serial": "U1",
                            "faults": list(faults)})
        self.addCleanup(self.bench.close)
        text = (SOURCE / "data" / "fixtures" / f"{example.product}.yaml").read_text("utf-8")
        for expression, replacement in edits:
            text, n_found = re.subn(expression, replacement, text, flags=re.MULTILINE)
            self.assertGreater(n_found, 0, expression)
        self.fixture = self.write("fixture.yaml", self.readdress(text))

    def readdress(self, text):
        """Every address must be replaced, so that no test reaches beyond its own bench."""
        def replace(found):
            return f'{found[1]}"{self.bench.addresses[found[2]]}"'

        entry = r'^(  ([\w-]+):(?:(?!\n {0,2}\S).)*?\baddress: )("[^"]*"|[^\s,}]+)'
        text, n_found = re.subn(entry, replace, text, flags=re.MULTILINE | re.DOTALL)
        self.assertEqual(n_found, len(re.findall(r"^[^#\n]*\baddress:", text, re.MULTILINE)))
        return text

    def begin(self, *arguments, operator=None):
        command = self.command(*arguments, "--fixture", self.fixture, "--json")
        session = Session(command, self.bench, operator or Operator(self.bench))
        self.addCleanup(session.close)
        return session

    def begin_unit(self, *options, serial="U1", operator=None):
        return self.begin("run", "--product", self.product, "--serial", serial, *options,
                          operator=operator)

    def end(self, session, status=DONE):
        found, answer = session.finish()
        detail = notes_of(answer) if "steps" in answer else answer
        self.assertEqual(found, status, f"{detail}\n{self.bench.state()['violations']}\n"
                                        f"{session.transcript[-1000:]}")
        return answer

    def fixture_command(self, *arguments, status=DONE):
        return self.end(self.begin("fixture", *arguments), status)

    def assert_safe(self):
        """All is off, and nothing on the way broke a rule of the module or of an instrument."""
        state = self.bench.state()
        self.assertEqual(state["violations"], [])
        self.assertEqual(state["outputs_on"], [])
        self.assertFalse(state["live"], state["events"])
        return state

    def assert_verdicts(self, record, verdict, **steps):
        """The record has this verdict, in the store too, and the named steps have theirs."""
        self.assertEqual(record["verdict"], verdict, notes_of(record))
        stored = self.query(f"SELECT verdict FROM record WHERE id = {record['id']}")
        self.assertEqual(stored, [(verdict,)])
        found = {name: steps_of(record)[name.replace("_", "-")]["verdict"] for name in steps}
        self.assertEqual(found, steps, notes_of(record))
