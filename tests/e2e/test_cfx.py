"""What the CFX messages say. The names are those of the official SDK, version 2.1.1."""

import json
import uuid

from daemon import DaemonTest
from lots import PG_MAJOR, PG_MINOR, SIGNED, defective
from plant import PlantCase
from station import FAILED, GFC_B, PG, REFUSED, UNDECIDED, readings_of

TESTED = "CFX.Production.TestAndInspection.UnitsTested"
INSPECTED = "CFX.Production.TestAndInspection.UnitsInspected"
RESULTS = {"Passed", "Failed", "Error", "Aborted", "Skipped"}

MEASUREMENT = "$type UniqueIdentifier MeasurementName Sequence Result "
CHECK = "UniqueIdentifier Comments Result Error DefectsFound Measurements "
BODY = "$type TransactionId RecipeName RecipeRevision SamplingInformation "
# The properties of each class, by its $type or by the key that it stands under.
CLASSES = {
    None: "MessageName Version TimeStamp UniqueID Source Target RequestID MessageBody",
    f"{TESTED}, CFX": BODY + "TestMethod Tester TestedUnits",
    f"{INSPECTED}, CFX": BODY + "InspectionMethod Inspector InspectedUnits",
    "Tester": "OperatorIdentifier ActorType",
    "Inspector": "OperatorIdentifier ActorType",
    "SamplingInformation": "SamplingMethod LotSize SampleSize",
    "TestedUnits": "UnitIdentifier OverallResult Tests",
    "InspectedUnits": "UnitIdentifier OverallResult Inspections",
    "Tests": CHECK + "TestName TestStartTime TestEndTime",
    "Inspections": CHECK + "InspectionName InspectionStartTime InspectionEndTime",
    "DefectsFound": "UniqueIdentifier DefectCode DefectCategory Description Comments Priority "
                    "Verification RegionOfInterest",
    "RegionOfInterest": "StartPointX StartPointY RegionSegments",
    "CFX.Structures.NumericMeasurement, CFX": MEASUREMENT + "MeasuredValue",
    "CFX.Structures.TextMeasurement, CFX": MEASUREMENT + "Value ExpectedValue",
    "CFX.Structures.BooleanMeasurement, CFX": MEASUREMENT + "Value ExpectedValue",
    "MeasuredValue": "Value ValueUnits ExpectedValue ExpectedValueUnits MinimumAcceptableValue "
                     "MinimumAcceptableValueUnits MaximumAcceptableValue "
                     "MaximumAcceptableValueUnits",
}


def objects_in(value, key=None):
    if isinstance(value, dict):
        yield key, value
        for inner_key, inner in value.items():
            yield from objects_in(inner, inner_key)
    elif isinstance(value, list):
        for element in value:
            yield from objects_in(element, key)


def unit_of(envelope):
    body = envelope["MessageBody"]
    unit, = body.get("TestedUnits") or body["InspectedUnits"]
    return unit


def checks_of(envelope):
    unit = unit_of(envelope)
    return {check.get("TestName") or check["InspectionName"]: check
            for check in unit.get("Tests") or unit["Inspections"]}


def facts_of(envelope):
    facts = checks_of(envelope)["verdict"]["Measurements"]
    return {fact["MeasurementName"]: fact["Value"] for fact in facts}


def defects_of(envelope):
    return [(name, defect["DefectCode"], defect["DefectCategory"], defect["Verification"])
            for name, check in checks_of(envelope).items() for defect in check["DefectsFound"]]


def overall(envelopes):
    return [(each["MessageName"], unit_of(each)["OverallResult"]) for each in envelopes]


class CfxTest(PlantCase, DaemonTest):
    def setUp(self):
        super().setUp()
        self.configure()

    def usual_keys(self):
        return {"format": "cfx", "url": "amqp://127.0.0.1:0", "address": "/queue/cfx",
                "include_simulated": True}

    def envelopes(self):
        """Those of each record, once they are found to be as the SDK reads them."""
        records = [[json.loads(line) for line in body.splitlines()] for body in self.previews()]
        ids = []
        for key, each in objects_in(records):
            self.assertLessEqual(set(each), set(CLASSES[each.get("$type", key)].split()))
            if key in ("MessageBody", "Measurements"):
                self.assertEqual(next(iter(each)), "$type")
            if key in ("Tests", "Inspections", "Measurements"):
                self.assertIn(each["Result"], RESULTS)
            ids += [uuid.UUID(each[k]) for k in ("UniqueID", "UniqueIdentifier") if k in each]
        self.assertEqual(len(ids), len(set(ids)))
        return records

    def test_a_run_is_tested_and_inspected(self):
        record = self.run_unit(GFC_B)
        (tested, inspected), = self.envelopes()
        self.assertEqual(overall([tested, inspected]), [(TESTED, "Passed"), (INSPECTED, "Passed")])
        self.assertEqual(tested["UniqueID"], record["uuid"])
        self.assertEqual(inspected["UniqueID"],
                         str(uuid.uuid5(uuid.UUID(record["uuid"]), INSPECTED)))
        for envelope in (tested, inspected):
            body = envelope["MessageBody"]
            self.assertEqual(body["$type"], envelope["MessageName"] + ", CFX")
            self.assertEqual(body["TransactionId"], record["uuid"])
            self.assertEqual(body["SamplingInformation"], {"SamplingMethod": "NoSampling"})
            self.assertRegex(envelope["Source"], r"^lcdqc\.Station\.[-0-9a-f]{36}$")
        self.assertEqual(tested["MessageBody"]["TestMethod"], "FCT")
        self.assertEqual(inspected["MessageBody"]["InspectionMethod"], "Human")

        by_eye = ["patterns", "character-set"]
        self.assertEqual(list(checks_of(inspected)), [*by_eye, "verdict"])
        self.assertEqual(list(checks_of(tested)), [
            *(step["name"] for step in record["steps"] if step["name"] not in by_eye), "verdict"])
        sent = {m["MeasurementName"]: m for _, m in objects_in(tested) if "MeasuredValue" in m}
        self.assertEqual(list(sent), list(readings_of(record)))
        for name, reading in readings_of(record).items():
            value = sent[name]["MeasuredValue"]
            self.assertEqual([value["Value"], value["ValueUnits"], value["MinimumAcceptableValue"],
                              value["MaximumAcceptableValue"]],
                             [reading[key] for key in ("value", "unit", "min", "max")])
            judged = reading["min"] is not None or reading["max"] is not None
            self.assertEqual(sent[name]["Result"], "Passed" if judged else "Skipped")
        self.assertEqual(self.previews(), self.previews())

    def test_simulated_says_so(self):
        self.run_unit(GFC_B)
        for envelope in self.envelopes()[0]:
            self.assertEqual(unit_of(envelope)["UnitIdentifier"], "SIMULATED-U1")
            self.assertEqual(envelope["MessageBody"]["RecipeName"], f"SIMULATED-{GFC_B}")
            self.assertIs(facts_of(envelope)["simulated"], True)
            for check in checks_of(envelope).values():
                self.assertRegex(check["Comments"], "^SIMULATED")
        self.configure(include_simulated=None)
        self.assertEqual(self.previews(), [])

    def test_only_a_pass_reads_as_passed_in_either_message(self):
        self.run_unit(GFC_B, faults=["vf:3.0"], status=FAILED)
        self.run_unit(GFC_B, faults=["open-row:3"], status=FAILED)
        self.run_unit(GFC_B, faults=["dead"], status=FAILED)
        self.run_unit(GFC_B, faults=["meter-timeout"], status=UNDECIDED)
        self.call("run", "--product", GFC_B, "--serial", "unwatched", status=UNDECIDED)
        by_meter, by_eye, dead, error, unwatched = self.envelopes()

        self.assertEqual(overall(by_meter), [(TESTED, "Failed"), (INSPECTED, "Failed")])
        self.assertEqual([[d[0] for d in defects_of(each)] for each in by_meter],
                         [["backlight"], []])
        self.assertIn("Failed", [m["Result"] for m in
                                 checks_of(by_meter[0])["backlight"]["Measurements"]])
        self.assertEqual(overall(by_eye), [(TESTED, "Failed"), (INSPECTED, "Failed")])
        self.assertEqual(defects_of(by_eye[0]), [])
        self.assertEqual(defects_of(by_eye[1])[0][0], "patterns")
        self.assertEqual(overall(dead), [(TESTED, "Failed")])
        self.assertEqual(checks_of(dead[0])["patterns"]["Result"], "Skipped")
        self.assertEqual(overall(error), [(TESTED, "Error")])
        self.assertTrue(checks_of(error[0])["verdict"]["Error"])
        self.assertEqual(overall(unwatched), [(TESTED, "Aborted")])
        self.assertEqual(checks_of(unwatched[0])["patterns"]["Result"], "Aborted")
        self.assertEqual([facts_of(unwatched[0])[key] for key in ("verdict", "complete")],
                         ["incomplete", False])

    def test_what_is_done_at_the_screen(self):
        self.configure(include_simulated=None)
        self.open(PG, 900, "--simulated")
        slot = self.serve().slot().job(lot="L1")
        slot.test("placed", {"item": PG_MAJOR, "x_mm": 12.5, "y_mm": 40})
        slot.start("stopped")
        slot.answer(slot.prompt())
        slot.prompt()
        slot.abort()
        self.daemon.stop()
        self.configure()
        placed, stopped = self.envelopes()
        defect, = checks_of(placed[1])["appearance"]["DefectsFound"]
        self.assertEqual(defect["RegionOfInterest"],
                         {"StartPointX": 12.5, "StartPointY": 40, "RegionSegments": []})
        self.assertEqual(overall(stopped), [(TESTED, "Aborted"), (INSPECTED, "Aborted")])
        self.assertEqual(checks_of(stopped[1])["appearance"]["Result"], "Passed")

    def test_the_bench_is_inspected_and_a_lot_has_no_message(self):
        self.accepted("--customer", "大同 \"A\"", "--work-order", "WO-1",
                      defects={**defective(PG_MAJOR, 2), **defective(PG_MINOR, 3)})
        self.dispose("release")
        records = self.envelopes()
        self.assertEqual(len(records), 80)
        self.assertEqual([overall(each) for each in records[:2]],
                         [[(INSPECTED, "Passed")], [(INSPECTED, "Failed")]])
        self.assertEqual([defects_of(each[0]) for each in records[:3]],
                         [[], [("verdict", PG_MAJOR, "Major", "DefectConfirmed")],
                          [("verdict", PG_MINOR, "Minor", "DefectConfirmed")]])
        envelope, = records[0]
        self.assertEqual(unit_of(envelope)["UnitIdentifier"], "S001")
        self.assertNotIn("SIMULATED", json.dumps(records))
        self.assertEqual(envelope["MessageBody"]["SamplingInformation"],
                         {"SamplingMethod": "MIL_STD_105", "LotSize": 900, "SampleSize": 80})
        self.assertEqual([facts_of(envelope)[key] for key in ("lot", "customer", "work_order")],
                         ["L1", "大同 \"A\"", "WO-1"])

    def test_an_allowed_dot_is_no_defect_and_dots_under_review_are_no_pass(self):
        self.open(GFC_B, 224)
        self.take(2, {1: ["1,A,0.2,0.2"], 2: ["1,A,0.2,0.2,2"]})
        self.call("lot", "void", "L1", "--serial", "S001", *SIGNED)
        (allowed,), (review,) = self.envelopes()
        self.assertEqual(overall([allowed, review]),
                         [(INSPECTED, "Passed"), (INSPECTED, "Aborted")])
        self.assertEqual(defects_of(allowed), [])
        self.assertEqual([defect[3] for defect in defects_of(review)], ["NotVerifiedYet"])
        self.assertEqual(allowed["MessageBody"]["SamplingInformation"]["SamplingMethod"],
                         "ANSI_Z14")

    def test_settings_that_are_refused(self):
        for saying, keys in (("address", {"address": None}),
                             ("nothing more", {"url": "amqp://127.0.0.1/queue/cfx"}),
                             ("amqps://", {"url": "https://127.0.0.1"}),
                             ("needs TLS", {"ca": "ca.crt"}),
                             ("password", {"user": "line"}),
                             ("handle", {"handle": "OQC #1"}),
                             ("token", {"token": {"file": "token"}})):
            with self.subTest(keys):
                self.configure(**keys)
                self.assertIn(saying, self.ask("mes", "preview", status=REFUSED)["error"])
