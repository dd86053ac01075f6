-- Golden and limit samples, reliability tests, and the runs that are made for them.

-- NULL for an ordinary record. The others stay out of lots, work orders, statistics and uploads.
ALTER TABLE record ADD COLUMN purpose TEXT;
ALTER TABLE run_start ADD COLUMN purpose TEXT;

CREATE TRIGGER record_with_purpose_counts_nowhere BEFORE INSERT ON record
WHEN NEW.purpose IS NOT NULL AND (NEW.lot_id IS NOT NULL OR NEW.work_order IS NOT NULL)
BEGIN SELECT RAISE(ABORT, 'a run with a purpose is in no lot or work order'); END;
CREATE INDEX record_of_shift_check ON record (source) WHERE purpose = 'shift-check';

-- A renewal or a withdrawal adds a row, and the newest under a name holds.
CREATE TABLE sample (
    id        INTEGER PRIMARY KEY,
    name      TEXT NOT NULL,
    product   TEXT NOT NULL,
    kind      TEXT NOT NULL,
    item      TEXT,
    customer  TEXT,
    expires   TEXT NOT NULL, -- its last day, by the station's calendar
    withdrawn INTEGER NOT NULL
) STRICT;
CREATE INDEX sample_by_name ON sample (name);

CREATE TABLE reliability_test (
    id                 INTEGER PRIMARY KEY,
    number             TEXT NOT NULL UNIQUE,
    product_version_id INTEGER NOT NULL REFERENCES product_version,
    condition          TEXT NOT NULL, -- its name in that version
    simulated          INTEGER NOT NULL
) STRICT;

-- All that happens in a test. Where the test stands is never stored.
CREATE TABLE reliability_event (
    id       INTEGER PRIMARY KEY,
    test_id  INTEGER NOT NULL REFERENCES reliability_test,
    kind     TEXT NOT NULL,
    serial   TEXT,
    run_uuid TEXT, -- written before the run, so that a kill cannot part the two
    seconds  INTEGER NOT NULL,
    cycles   INTEGER NOT NULL,
    unix_s   INTEGER NOT NULL,
    boot     TEXT NOT NULL,
    uptime_s INTEGER NOT NULL
) STRICT;
CREATE INDEX reliability_event_by_test ON reliability_event (test_id);

CREATE TRIGGER sample_no_update BEFORE UPDATE ON sample
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER sample_no_delete BEFORE DELETE ON sample
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER reliability_test_no_update BEFORE UPDATE ON reliability_test
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER reliability_test_no_delete BEFORE DELETE ON reliability_test
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER reliability_event_no_update BEFORE UPDATE ON reliability_event
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER reliability_event_no_delete BEFORE DELETE ON reliability_event
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
