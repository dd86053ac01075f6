"""Databases that earlier releases made, in tests/releases/, with what those releases said."""

import json
import lzma

from station import SOURCE

FOLDER = SOURCE / "tests/releases"
FORMATS = sorted(int(path.name.split(".")[0][len("format-"):]) for path in FOLDER.glob("*.db.xz"))


def unpack(version, data):
    data.mkdir(exist_ok=True)
    packed = (FOLDER / f"format-{version}.db.xz").read_bytes()
    (data / "lcdqc.db").write_bytes(lzma.decompress(packed))


def answers(version):
    """Pairs of a command and its JSON."""
    return json.loads(lzma.decompress((FOLDER / f"format-{version}.json.xz").read_bytes()))


def keep(version, data, said):
    FOLDER.mkdir(exist_ok=True)
    for suffix, content in (("db", (data / "lcdqc.db").read_bytes()),
                            ("json", json.dumps(said, indent=1).encode())):
        with open(FOLDER / f"format-{version}.{suffix}.xz", "xb") as file:
            file.write(lzma.compress(content))
