"""What a newcomer's slips are answered with."""

from lots import LotCase
from station import GFC_B, REFUSED


class Slips(LotCase):
    def test_half_a_command_lists_its_family_alone(self):
        for words, status in [(["mes"], REFUSED), (["mes", "stat"], REFUSED),
                              (["mes", "--help"], 0), (["help", "mes"], 0)]:
            done = self.call(*words, status=status)
            self.assertIn("mes status", done.stdout + done.stderr)
            self.assertNotIn("lot open", done.stdout + done.stderr)
        self.assertIn("--size", self.call("help", "lot", "open").stdout)
        self.assertIn("lot open", self.call("help").stdout)

    def test_a_mistyped_data_folder_is_pointed_out(self):
        for command in (["verify"], ["backup", "empty.db"]):
            self.assertIn(f"ever been stored in {self.data}", self.call(*command).stderr)
        self.run_unit(GFC_B)
        self.assertEqual(self.call("verify").stderr, "")
        self.assertIn("that backup was empty", self.call("restore", "empty.db").stderr)
        self.refuse("restore", self.folder, saying="is a folder")

    def test_an_unknown_product_makes_no_data_folder(self):
        self.call("lot", "open", "L1", "--product", "NOPE", "--size", 5, status=REFUSED)
        self.assertFalse(self.data.exists())

    def test_a_wrong_indent(self):
        for text in ("mes:\ndestinations: []\n", "backup:\n  folder: a\n    keep: 1\n",
                     "slots:\n  - name: a\n  fixture: sim\n"):
            self.write("data/station.yaml", text)
            said = self.call("lot", "list", status=REFUSED).stderr
            self.assertRegex(said, "check (its|the) indent")

    def test_a_lots_unit_needs_no_product(self):
        self.open(GFC_B, 9, "--simulated")
        record = self.ask("run", "--lot", "L1", "--serial", "U1", "--unattended")
        self.assertEqual((record["product"], record["lot"]), (GFC_B, "L1"))
        self.refuse("run", "--serial", "U1", saying="--product")
