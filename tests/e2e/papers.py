"""Reads PDFs with poppler and zbar, and makes pictures to put into them."""

import re
import struct
import subprocess
import zlib

HAN = re.compile("[\u4e00-\u9fff]")


def tool(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, check=True)
    assert command[0] == "zbarimg" or not done.stderr, done.stderr
    return done.stdout


def squeezed(text):
    return re.sub(r"\s+", "", text)


class Pdf:
    def __init__(self, path):
        self.path = path
        self.pages = tool("pdftotext", "-layout", path, "-").decode().split("\f")[:-1]
        self.text = re.sub(" +", " ", "".join(self.pages))

    @property
    def flow(self):
        """Its text in the order in which it was drawn, with no white space."""
        return squeezed(tool("pdftotext", "-raw", self.path, "-").decode())

    @property
    def size_mm(self):
        found = re.search(r"Page size: +([\d.]+) x ([\d.]+)", tool("pdfinfo", self.path).decode())
        return tuple(round(float(points) * 25.4 / 72) for points in found.groups())

    @property
    def images(self):
        """The page, width and height of each."""
        rows = [line.split() for line in tool("pdfimages", "-list", self.path).splitlines()[2:]]
        return [(int(row[0]), int(row[3]), int(row[4])) for row in rows]

    def words(self):
        """Each word's page, and its left, top, right and bottom in points."""
        pages = tool("pdftotext", "-bbox", self.path, "-").decode().split("<page ")[1:]
        pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"'
        return [(number, *map(float, box)) for number, page in enumerate(pages, 1)
                for box in re.findall(pattern, page)]

    def scan(self):
        """What a scanner reads from the first page, printed at 200 dpi."""
        stem = self.path.with_name("scanned")
        tool("pdftoppm", "-r", 200, "-gray", "-singlefile", self.path, stem)
        return tool("zbarimg", "--quiet", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable",
                    stem.with_suffix(".pgm")).decode().strip()

    def as_jpeg(self, width, height):
        return tool("pdftoppm", "-jpeg", "-singlefile", "-scale-to-x", width, "-scale-to-y", height,
                    self.path)


def png(width, height, rgba=b"\x20\x60\xc0\xff", rows=None):
    """Of one colour. With fewer `rows` than its height, it is damaged."""
    def chunk(kind, data):
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))

    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
            + chunk(b"IDAT", zlib.compress((b"\0" + rgba * width) * (rows or height)))
            + chunk(b"IEND", b""))
