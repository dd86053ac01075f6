"""Lots and work orders on a real fixture."""

from lots import LotCase
from rig import RigTest
from rig_examples import EXAMPLES
from station import DONE, FAILED, GFC_B, UNDECIDED, run_sql

SENSORS = [("^instruments:", "instruments:\n  room: {kind: command, command: [echo]}"),
           ("^roles:", "roles:\n  temperature: {instrument: room, args: ['24.5']}"
                       "\n  humidity: {instrument: room, args: ['75']}"
                       "\n  lux: {instrument: room, args: ['120']}")]


class RealLotTest(RigTest, LotCase):
    def kill_a_run(self, *options):
        self.set_up_bench(EXAMPLES[GFC_B])
        session = self.begin_unit(*options)
        session.play_to_command("vop-dmm", r"READ\?")
        session.process.kill()
        session.process.wait()
        self.bench.do("resume")

    def test_the_fixture_s_sensors_give_the_lot_its_room(self):
        self.set_up_bench(EXAMPLES[GFC_B], *SENSORS)
        self.open(GFC_B, 2, "--temperature", 22)
        self.end(self.begin_unit("--lot", "L1"))
        lot = self.ask("lot", "show", "L1")
        self.assertEqual(lot["room"]["lowest"]["temperature_c"], 22)
        self.assertEqual(lot["room"]["highest"], {"temperature_c": 24.5, "humidity_percent": 75,
                                                  "appearance_lux": None, "lit_test_lux": 120})
        self.assertEqual(len(lot["warnings"]), 1)
        self.assertIn("humidity was 75", lot["warnings"][0])

        self.assertTrue(self.ask("verify")["ok"])
        run_sql(self.data / "lcdqc.db", "DROP TRIGGER instrument_no_update;"
                                        "UPDATE instrument SET calibration_due = '2099-01-01'")
        self.assertIn("changed", self.ask("verify", status=FAILED)["problems"][0])

    def test_a_killed_run_keeps_its_work_order(self):
        self.call("production", "open", "W1", "--product", GFC_B)
        self.kill_a_run("--work-order", "W1")
        self.fixture_command("off")
        self.assertEqual(self.query("SELECT work_order, verdict FROM record"), [("W1", "aborted")])
        self.assertEqual(self.ask("production", "show", "W1")["undecided"], 1)

    def test_a_lot_is_not_accepted_while_one_of_its_runs_is_not_stored(self):
        self.open(GFC_B, 224)
        self.take(32)
        self.kill_a_run("--lot", "L1")
        self.assertIn("a run of U1 has begun", self.close(UNDECIDED)["missing"][0])
        self.fixture_command("off")
        self.assertIn("U1 must be run again", self.close(UNDECIDED)["missing"][0])
        self.end(self.begin_unit("--lot", "L1"))
        self.close(DONE)
