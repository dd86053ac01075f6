"""An operator at a pseudo-terminal."""

import json
import os
import pty
import select
import subprocess

PROMPT_END = b" > "
PATIENCE_S = 120


class Operator:
    """Runs a command with --json: prompts come over the terminal, and the answer over a pipe."""

    def __init__(self, test, command, env=None):
        self.terminal, theirs = pty.openpty()
        self.process = subprocess.Popen([*command, "--json"], stdin=theirs, stderr=theirs,
                                        stdout=subprocess.PIPE, env=env)
        os.close(theirs)
        self.screen = ""
        test.addCleanup(self.close)

    def close(self):
        self.process.kill()
        self.process.communicate()
        os.close(self.terminal)

    def prompt(self):
        """Everything printed up to the next prompt, or None once the program has answered."""
        text = b""
        while not text.endswith(PROMPT_END):
            ready, _, _ = select.select([self.terminal, self.process.stdout], [], [], PATIENCE_S)
            if not ready:
                raise TimeoutError(self.screen + text.decode())
            if self.process.stdout in ready:
                return None
            try:
                text += os.read(self.terminal, 65536)
            except OSError:
                return None
        self.screen += text.decode()
        return text.decode()

    def type(self, line=""):
        os.write(self.terminal, f"{line}\n".encode())

    def skip_to(self, words):
        """Presses Enter at each prompt before the one that holds these words."""
        while words not in (text := self.prompt() or ""):
            if not text:
                raise AssertionError(f"never asked {words!r}:\n{self.screen}")
            self.type()
        return text

    def answer(self, *lines):
        """Answers the present prompt and those after it, and returns the one that follows."""
        for line in lines:
            self.type(line)
            text = self.prompt()
        return text

    def finish(self):
        """Presses Enter to the end, and returns the exit status and the JSON answer."""
        while self.prompt() is not None:
            self.type()
        return self.result()

    def result(self):
        output, _ = self.process.communicate(timeout=PATIENCE_S)
        return self.process.returncode, json.loads(output)
