"""Moves the clocks that the program sees, through tests/rig/time_machine.c."""

import datetime
import os
import unittest.mock
import uuid

START = datetime.datetime(2031, 3, 10, 8, tzinfo=datetime.timezone.utc)


class Clocks:
    """They hold for every process that the test starts from now on, and stand still in between."""

    def __init__(self, test):
        self.boot_file = test.folder / "boot_id"
        self.calendar = int(START.timestamp())
        patch = unittest.mock.patch.dict(os.environ, {
            "LD_PRELOAD": os.environ["TIME_MACHINE"], "TIME_BOOT_FILE": str(self.boot_file),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
            "TZ": "CST-8"})
        patch.start()
        test.addCleanup(patch.stop)
        self.restart()

    def publish(self):
        os.environ.update(TIME_CALENDAR=str(self.calendar), TIME_UPTIME=str(self.uptime))

    def wait(self, **span):
        self.uptime += int(datetime.timedelta(**span).total_seconds())
        self.set_calendar(**span)

    def set_calendar(self, **step):
        self.calendar += int(datetime.timedelta(**step).total_seconds())
        self.publish()

    def restart(self):
        self.boot_file.write_text(f"{uuid.uuid4()}\n")
        self.uptime = 0
        self.publish()
