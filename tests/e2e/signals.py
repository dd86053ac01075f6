"""Signals that have taken effect by the time a test goes on."""

import pathlib
import re
import time

PATIENCE = 120


def is_at_rest(process):
    try:
        statuses = [path.read_text()
                    for path in pathlib.Path(f"/proc/{process.pid}/task").glob("*/status")]
    except (FileNotFoundError, ProcessLookupError):  # a thread has just ended
        return False
    return all(re.search(r"^State:\s+S", status, re.MULTILINE)
               and re.search(r"^ShdPnd:\s+0+$", status, re.MULTILINE) for status in statuses)


def deliver(process, number):
    """For a program that is being kept waiting. A thread of its own takes the signal, and on a
    busy machine the run could otherwise go on for many steps before that thread has its turn."""
    process.send_signal(number)
    deadline = time.monotonic() + PATIENCE
    while not is_at_rest(process):
        assert time.monotonic() < deadline, "the signal was never taken"
        time.sleep(0.002)
