"""What the tests of the register share. In GFC2002B's table, items 4 and 13 allow a limit sample,
a missing row is item 12, and too much current is item 16."""

from lots import SIGNED
from station import GFC_B

FAR = "2099-12-31"
MISSING_ROW = "open-row:3"


def adding(sample, *options, product=GFC_B, expires=FAR):
    return ("sample", "add", sample, "--product", product, "--expires", expires, *options, *SIGNED)


def add_golden_units(test):
    test.call(*adding("GOOD", "--kind", "good"))
    test.call(*adding("BAD", "--kind", "bad", "--item", 12))
