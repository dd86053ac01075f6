"""What the systemd service needs of the program: `fixture off --all`, and a shared data folder."""

import os
import stat

from desk import DeskTest
from station import UNDECIDED, StationTest


class AllOffTest(DeskTest):
    def all_off(self, **status):
        return self.ask("fixture", "off", "--all", **status)

    def outcomes(self, answer):
        return [(fixture["fixture"], fixture["off"]) for fixture in answer["fixtures"]]

    def test_each_real_fixture_of_the_settings_goes_off_once(self):
        self.write("data/bare.yaml", "name: bare\nroles:\n")
        self.write("data/station.yaml", "fixture: ../fixture.yaml\nslots:\n"
                   "  - {name: A, fixture: bare.yaml}\n  - {name: B, fixture: sim}\n"
                   f"  - {{name: C, fixture: {self.fixture}}}\n  - {{name: D, fixture: bench}}\n")
        self.put("vdd.on")
        answer = self.all_off()
        self.assertEqual(self.outcomes(answer), [("bare", True), ("desk", True)])
        self.assertEqual((answer["off"], self.live()), (True, []))

    def test_a_killed_run_leads_to_a_fixture_that_the_settings_do_not_name(self):
        self.kill_held("backlight.hold-measure")
        self.assertEqual(self.live(), ["backlight"])
        self.assertEqual(self.all_off()["aborted"], ["U1"])
        self.assertEqual((self.live(), self.verdicts()), ([], [("U1", "aborted")]))

    def test_a_file_that_is_gone_stops_no_other_fixture(self):
        self.write("data/station.yaml",
                   "slots: [{name: A, fixture: gone.yaml}, {name: B, fixture: ../fixture.yaml}]")
        self.put("vdd.on")
        answer = self.all_off(status=UNDECIDED)
        self.assertEqual(self.outcomes(answer), [(None, False), ("desk", True)])
        self.assertEqual((answer["off"], self.live()), (False, []))

    def test_a_rail_that_stays_on_is_not_called_off(self):
        self.write("data/station.yaml", "fixture: ../fixture.yaml")
        self.put("backlight.on")
        self.put("backlight.stuck")
        self.assertEqual(self.outcomes(self.all_off(status=UNDECIDED)), [("desk", False)])

    def test_spoilt_settings_leave_it_unconfirmed_but_a_killed_run_goes_off(self):
        self.kill_held("backlight.hold-measure")
        self.write("data/station.yaml", "{")
        answer = self.all_off(status=UNDECIDED)
        self.assertIn("station.yaml", answer["error"])
        self.assertEqual((answer["off"], self.live()), (False, []))

    def test_a_damaged_database_does_not_keep_a_fixture_on(self):
        self.write("data/lcdqc.db", "This is not a database." * 50)
        self.write("data/station.yaml", "fixture: ../fixture.yaml")
        self.put("vdd.on")
        self.assertEqual((self.all_off()["off"], self.live()), (True, []))

    def test_a_station_with_only_the_simulator(self):
        self.assertIn("nothing to switch off", self.call("fixture", "off", "--all").stdout)
        self.refuse("fixture", "off", "--all", "--fixture", self.fixture, saying="not both")


class SharedFolderTest(StationTest):
    def database_mode(self, folder_mode):
        self.addCleanup(os.umask, os.umask(0o022))
        self.data.mkdir()
        self.data.chmod(folder_mode)
        self.call("lot", "list")
        return stat.S_IMODE((self.data / "lcdqc.db").stat().st_mode)

    def test_the_group_of_a_shared_folder_can_write_the_database(self):
        self.assertEqual(self.database_mode(0o2770), 0o664)

    def test_the_group_of_any_other_folder_cannot(self):
        self.assertEqual(self.database_mode(0o775), 0o644)
