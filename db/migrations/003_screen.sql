-- What the operator's screen adds: people, photos, and where on the module a finding is.

-- A change adds a row, and the newest under a name holds.
CREATE TABLE person (
    id          INTEGER PRIMARY KEY,
    name        TEXT NOT NULL,
    badge       TEXT,
    role        TEXT NOT NULL,
    language    TEXT NOT NULL,
    active      INTEGER NOT NULL,
    secret_hash TEXT NOT NULL -- Argon2id, with its salt and costs
) STRICT;
CREATE INDEX person_by_name ON person (name);

CREATE TABLE photo (
    id         INTEGER PRIMARY KEY,
    digest     TEXT NOT NULL UNIQUE, -- SHA-256 of the bytes
    media_type TEXT NOT NULL,
    bytes      BLOB NOT NULL
) STRICT;

ALTER TABLE finding ADD COLUMN x_mm_nano INTEGER;
ALTER TABLE finding ADD COLUMN y_mm_nano INTEGER;
ALTER TABLE finding ADD COLUMN gap_derived INTEGER;
ALTER TABLE finding ADD COLUMN photo TEXT REFERENCES photo (digest);
ALTER TABLE run_finding ADD COLUMN x_mm_nano INTEGER;
ALTER TABLE run_finding ADD COLUMN y_mm_nano INTEGER;
ALTER TABLE run_finding ADD COLUMN gap_derived INTEGER;
ALTER TABLE run_finding ADD COLUMN photo TEXT REFERENCES photo (digest);

CREATE INDEX record_by_time ON record (finished_at);
CREATE INDEX lot_event_by_record ON lot_event (record_id) WHERE record_id IS NOT NULL;

-- These two are the daemon's working state. They are no evidence, so they change in place.
CREATE TABLE session (
    token_hash TEXT PRIMARY KEY,
    name       TEXT NOT NULL,
    started    INTEGER NOT NULL -- Unix time
) STRICT, WITHOUT ROWID;

CREATE TABLE slot_job (
    slot       TEXT PRIMARY KEY,
    product    TEXT NOT NULL,
    lot        TEXT,
    work_order TEXT,
    numbered   INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TRIGGER person_no_update BEFORE UPDATE ON person
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER person_no_delete BEFORE DELETE ON person
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER photo_no_update BEFORE UPDATE ON photo
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER photo_no_delete BEFORE DELETE ON photo
BEGIN SELECT RAISE(ABORT, 'append-only'); END;

-- The daemon's slot; NULL for a record from the command line.
ALTER TABLE record ADD COLUMN slot TEXT;
ALTER TABLE run_start ADD COLUMN slot TEXT;

-- For the quality pages: a unit's other tests, a slot's latest, and what there is to filter by.
CREATE INDEX record_by_unit ON record (serial, lot_id);
CREATE INDEX record_by_slot ON record (slot);
CREATE INDEX record_by_operator ON record (operator);
CREATE INDEX record_by_product ON record (product_version_id, simulated);
