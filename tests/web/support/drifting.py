"""drifting.py DATA PRODUCT: stores simulated units for slot 1, whose best Vop creeps upward."""

import datetime
import pathlib
import random
import sys

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[2] / "e2e"))
from ledger import ledger, reading  # noqa: E402

dice = random.Random(6)
now = datetime.datetime.now(datetime.timezone.utc)
with ledger(sys.argv[1]) as records:
    for unit in range(240):
        at = f"{now - datetime.timedelta(minutes=240 - unit):%Y-%m-%dT%H:%M:%SZ}"
        vop = round(dice.gauss(10, 0.03) + max(unit - 200, 0) / 200, 2)
        failed = unit % 40 == 7
        records.add(sys.argv[2], f"D{unit}", "fail" if failed else "pass", at=at, simulated=1,
                    readings=[reading(vop, 9.7, 10.3), reading(25, name="temperature", unit="°C")],
                    defects=["1"] * failed, places=[("1", 20, 12)] * failed)
