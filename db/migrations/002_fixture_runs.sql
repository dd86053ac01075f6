-- What a run on a real fixture adds: its instruments, and the journal that outlives a killed run.

CREATE TABLE instrument (
    record_id       INTEGER NOT NULL REFERENCES record,
    instrument_no   INTEGER NOT NULL,
    role            TEXT NOT NULL,
    identity        TEXT NOT NULL,
    calibrated      TEXT,
    calibration_due TEXT,
    overdue         INTEGER NOT NULL,
    PRIMARY KEY (record_id, instrument_no)
) STRICT, WITHOUT ROWID;

-- Written before anything is switched on. A run is unfinished until a record has its uuid, so the
-- transaction that stores the record also settles the journal.
CREATE TABLE run_start (
    id                 INTEGER PRIMARY KEY,
    uuid               TEXT NOT NULL UNIQUE,
    origin             TEXT NOT NULL,
    simulated          INTEGER NOT NULL,
    fixture            TEXT NOT NULL,
    fixture_uri        TEXT, -- of its file, since a path need not be UTF-8; NULL unless it is real
    lot_number         TEXT,
    work_order         TEXT,
    serial             TEXT NOT NULL,
    product_version_id INTEGER NOT NULL REFERENCES product_version,
    sequence           TEXT NOT NULL,
    operator           TEXT NOT NULL,
    started_at         TEXT NOT NULL
) STRICT;
CREATE INDEX run_start_by_lot ON run_start (lot_number) WHERE lot_number IS NOT NULL;
CREATE UNIQUE INDEX record_by_uuid ON record (uuid);

-- Written anew when a step fails or a finding is entered or undone, so that a kill cannot make a
-- defect go away. As in `finding`.
CREATE TABLE run_finding (
    uuid       TEXT NOT NULL REFERENCES run_start (uuid),
    finding_no INTEGER NOT NULL,
    step       TEXT,
    item       TEXT NOT NULL,
    zone       TEXT,
    length_mm  TEXT,
    width_mm   TEXT,
    count      TEXT,
    gap_mm     TEXT,
    shape      TEXT,
    in_view    TEXT,
    side_mm    TEXT,
    ledge_mm   TEXT,
    height_mm  TEXT,
    angle_deg  TEXT,
    waiver     TEXT,
    note       TEXT,
    PRIMARY KEY (uuid, finding_no)
) STRICT, WITHOUT ROWID;

-- Every start reads the journal, so it keeps only what is unfinished.
CREATE TRIGGER record_settles_journal AFTER INSERT ON record
BEGIN
    DELETE FROM run_finding WHERE uuid = NEW.uuid;
    DELETE FROM run_start WHERE uuid = NEW.uuid;
END;

CREATE TRIGGER instrument_no_update BEFORE UPDATE ON instrument
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER instrument_no_delete BEFORE DELETE ON instrument
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER run_start_no_update BEFORE UPDATE ON run_start
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER run_start_no_delete BEFORE DELETE ON run_start
WHEN OLD.origin <> 'bench' AND NOT EXISTS (SELECT 1 FROM record WHERE uuid = OLD.uuid)
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER run_finding_no_update BEFORE UPDATE ON run_finding
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
