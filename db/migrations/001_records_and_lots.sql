-- Columns ending in _nano hold exact decimals as billionths. Times are UTC, for people to read;
-- order comes from the ids. Nothing here is ever updated or deleted: see the triggers below.

-- The exact text that judged a record, so that an edit never changes an old report.
CREATE TABLE product_version (
    id           INTEGER PRIMARY KEY,
    digest       TEXT NOT NULL UNIQUE,
    name         TEXT NOT NULL,
    product_yaml TEXT NOT NULL,
    table_yaml   TEXT NOT NULL
) STRICT;

CREATE TABLE lot (
    id                 INTEGER PRIMARY KEY,
    number             TEXT NOT NULL UNIQUE,
    product_version_id INTEGER NOT NULL REFERENCES product_version,
    size               INTEGER NOT NULL,
    customer           TEXT,
    simulated          INTEGER NOT NULL,
    opened_at          TEXT NOT NULL,
    opened_by          TEXT NOT NULL
) STRICT;

-- A lot keeps the plan that it was opened with.
CREATE TABLE lot_plan (
    lot_id      INTEGER NOT NULL REFERENCES lot,
    class       TEXT NOT NULL,
    level       TEXT NOT NULL,
    aql         TEXT NOT NULL,
    severity    TEXT NOT NULL,
    letter      TEXT NOT NULL,
    plan_letter TEXT NOT NULL,
    n           INTEGER NOT NULL,
    ac          INTEGER NOT NULL,
    re          INTEGER NOT NULL,
    PRIMARY KEY (lot_id, class)
) STRICT, WITHOUT ROWID;

CREATE TABLE lot_closing (
    id        INTEGER PRIMARY KEY,
    lot_id    INTEGER NOT NULL UNIQUE REFERENCES lot,
    decision  TEXT NOT NULL,
    closed_at TEXT NOT NULL,
    closed_by TEXT NOT NULL
) STRICT;

CREATE TABLE record (
    id                 INTEGER PRIMARY KEY,
    uuid               TEXT NOT NULL,
    lot_id             INTEGER REFERENCES lot,
    serial             TEXT, -- NULL: findings that concern the lot alone
    product_version_id INTEGER NOT NULL REFERENCES product_version,
    origin             TEXT NOT NULL,
    source             TEXT NOT NULL,
    sequence           TEXT NOT NULL,
    simulated          INTEGER NOT NULL,
    operator           TEXT NOT NULL,
    started_at         TEXT NOT NULL,
    finished_at        TEXT NOT NULL,
    verdict            TEXT NOT NULL,
    complete           INTEGER NOT NULL
) STRICT;
CREATE INDEX record_by_lot ON record (lot_id);
CREATE INDEX record_by_serial ON record (serial);

CREATE TABLE step (
    record_id INTEGER NOT NULL REFERENCES record,
    step_no   INTEGER NOT NULL,
    name      TEXT NOT NULL,
    verdict   TEXT NOT NULL,
    finished  INTEGER NOT NULL,
    note      TEXT,
    PRIMARY KEY (record_id, step_no)
) STRICT, WITHOUT ROWID;

CREATE TABLE measurement (
    record_id      INTEGER NOT NULL,
    step_no        INTEGER NOT NULL,
    measurement_no INTEGER NOT NULL,
    name           TEXT NOT NULL,
    unit           TEXT NOT NULL,
    value_nano     INTEGER NOT NULL,
    places         INTEGER NOT NULL,
    min_nano       INTEGER,
    typ_nano       INTEGER,
    max_nano       INTEGER,
    PRIMARY KEY (record_id, step_no, measurement_no),
    FOREIGN KEY (record_id, step_no) REFERENCES step
) STRICT, WITHOUT ROWID;

CREATE TABLE curve_point (
    record_id     INTEGER NOT NULL,
    step_no       INTEGER NOT NULL,
    point_no      INTEGER NOT NULL,
    vop_v_nano    INTEGER NOT NULL,
    contrast_nano INTEGER NOT NULL,
    PRIMARY KEY (record_id, step_no, point_no),
    FOREIGN KEY (record_id, step_no) REFERENCES step
) STRICT, WITHOUT ROWID;

-- From `item` on, the columns of a findings file, as exact text.
CREATE TABLE finding (
    record_id  INTEGER NOT NULL REFERENCES record,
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
    PRIMARY KEY (record_id, finding_no)
) STRICT, WITHOUT ROWID;

CREATE TABLE ruling (
    record_id INTEGER NOT NULL REFERENCES record,
    ruling_no INTEGER NOT NULL,
    item      TEXT NOT NULL,
    outcome   TEXT NOT NULL,
    class     TEXT NOT NULL,
    reason    TEXT NOT NULL,
    PRIMARY KEY (record_id, ruling_no)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER closed_lot_takes_no_record BEFORE INSERT ON record
WHEN EXISTS (SELECT 1 FROM lot_closing WHERE lot_id = NEW.lot_id)
BEGIN SELECT RAISE(ABORT, 'the lot is closed'); END;

CREATE TRIGGER product_version_no_update BEFORE UPDATE ON product_version
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER product_version_no_delete BEFORE DELETE ON product_version
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_no_update BEFORE UPDATE ON lot
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_no_delete BEFORE DELETE ON lot
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_plan_no_update BEFORE UPDATE ON lot_plan
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_plan_no_delete BEFORE DELETE ON lot_plan
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_closing_no_update BEFORE UPDATE ON lot_closing
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_closing_no_delete BEFORE DELETE ON lot_closing
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER record_no_update BEFORE UPDATE ON record
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER record_no_delete BEFORE DELETE ON record
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER step_no_update BEFORE UPDATE ON step
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER step_no_delete BEFORE DELETE ON step
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER measurement_no_update BEFORE UPDATE ON measurement
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER measurement_no_delete BEFORE DELETE ON measurement
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER curve_point_no_update BEFORE UPDATE ON curve_point
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER curve_point_no_delete BEFORE DELETE ON curve_point
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER finding_no_update BEFORE UPDATE ON finding
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER finding_no_delete BEFORE DELETE ON finding
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER ruling_no_update BEFORE UPDATE ON ruling
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER ruling_no_delete BEFORE DELETE ON ruling
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
