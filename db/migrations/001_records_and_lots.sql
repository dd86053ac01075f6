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
    simulated          INTEGER NOT NULL,
    customer           TEXT,
    customer_key       TEXT NOT NULL, -- what switching goes by; empty for no customer
    customer_yaml      TEXT,
    critical_items     TEXT, -- codes, a line each
    common_letter      INTEGER NOT NULL,
    work_order         TEXT,
    date_code          TEXT,
    resubmits          TEXT UNIQUE REFERENCES lot (number),
    seed               INTEGER NOT NULL,
    opened_at          TEXT NOT NULL,
    opened_by          TEXT NOT NULL
) STRICT;

-- A lot keeps the plan that it was opened with.
CREATE TABLE lot_plan (
    lot_id          INTEGER NOT NULL REFERENCES lot,
    class           TEXT NOT NULL,
    level           TEXT NOT NULL,
    aql             TEXT NOT NULL, -- the critical class has none, and this says nothing
    severity        TEXT NOT NULL,
    type_asked      TEXT NOT NULL,
    type            TEXT NOT NULL,
    letter          TEXT NOT NULL,
    plan_letter     TEXT NOT NULL,
    severity_reason TEXT,
    PRIMARY KEY (lot_id, class)
) STRICT, WITHOUT ROWID;

CREATE TABLE lot_stage (
    lot_id   INTEGER NOT NULL,
    class    TEXT NOT NULL,
    stage_no INTEGER NOT NULL,
    n        INTEGER NOT NULL,
    ac       INTEGER NOT NULL, -- -1: the tables' "#"
    re       INTEGER NOT NULL,
    PRIMARY KEY (lot_id, class, stage_no),
    FOREIGN KEY (lot_id, class) REFERENCES lot_plan
) STRICT, WITHOUT ROWID;

-- Only for a lot that is drawn by serial.
CREATE TABLE lot_serial (
    lot_id    INTEGER NOT NULL REFERENCES lot,
    serial_no INTEGER NOT NULL,
    serial    TEXT NOT NULL,
    PRIMARY KEY (lot_id, serial_no)
) STRICT, WITHOUT ROWID;
CREATE INDEX lot_serial_by_serial ON lot_serial (serial);

CREATE TABLE lot_closing (
    id        INTEGER PRIMARY KEY,
    lot_id    INTEGER NOT NULL UNIQUE REFERENCES lot,
    decision  TEXT NOT NULL,
    closed_at TEXT NOT NULL,
    closed_by TEXT NOT NULL
) STRICT;

CREATE TABLE closing_tally (
    closing_id    INTEGER NOT NULL REFERENCES lot_closing,
    class         TEXT NOT NULL,
    decision      TEXT NOT NULL,
    in_gap        INTEGER NOT NULL,
    stage_no      INTEGER NOT NULL,
    sample_size   INTEGER NOT NULL,
    inspected     INTEGER NOT NULL,
    nonconforming INTEGER NOT NULL,
    PRIMARY KEY (closing_id, class)
) STRICT, WITHOUT ROWID;

-- Room conditions, pauses, voids and dispositions. Their signatures are in the audit trail.
CREATE TABLE lot_event (
    id                    INTEGER PRIMARY KEY,
    lot_id                INTEGER NOT NULL REFERENCES lot,
    kind                  TEXT NOT NULL,
    record_id             INTEGER REFERENCES record,
    concession            TEXT,
    removed               INTEGER NOT NULL,
    released              INTEGER NOT NULL,
    temperature_c_nano    INTEGER,
    humidity_percent_nano INTEGER,
    appearance_lux_nano   INTEGER,
    lit_test_lux_nano     INTEGER
) STRICT;
CREATE INDEX lot_event_by_lot ON lot_event (lot_id);

-- A supervisor's word on a class's severity. The state itself is never stored.
CREATE TABLE switching_action (
    id           INTEGER PRIMARY KEY,
    product      TEXT NOT NULL,
    customer_key TEXT NOT NULL,
    class        TEXT NOT NULL,
    kind         TEXT NOT NULL
) STRICT;

CREATE TABLE work_order (
    id        INTEGER PRIMARY KEY,
    number    TEXT NOT NULL UNIQUE,
    product   TEXT NOT NULL,
    quantity  INTEGER NOT NULL, -- 0: not stated
    retests   INTEGER NOT NULL,
    simulated INTEGER NOT NULL
) STRICT;

CREATE TABLE retest_permit (
    id         INTEGER PRIMARY KEY,
    work_order TEXT NOT NULL REFERENCES work_order (number),
    serial     TEXT NOT NULL
) STRICT;
CREATE INDEX retest_permit_by_serial ON retest_permit (work_order, serial);

-- One entry for each change. AUTOINCREMENT keeps count of entries cut from the end.
CREATE TABLE audit (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    at         TEXT NOT NULL,
    login      TEXT NOT NULL,
    signed_by  TEXT,
    reason     TEXT NOT NULL,
    what       TEXT NOT NULL,
    lot_id     INTEGER REFERENCES lot,
    subject    TEXT NOT NULL, -- the table that the change added a row to
    subject_id INTEGER NOT NULL,
    digest     TEXT NOT NULL, -- of that row and those under it
    hash       TEXT NOT NULL, -- of this entry and the hash before it
    UNIQUE (subject, subject_id)
) STRICT;
CREATE INDEX audit_by_lot ON audit (lot_id);

CREATE TABLE record (
    id                 INTEGER PRIMARY KEY,
    uuid               TEXT NOT NULL,
    lot_id             INTEGER REFERENCES lot,
    work_order         TEXT REFERENCES work_order (number), -- of a production run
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
CREATE INDEX record_by_work_order ON record (work_order, serial) WHERE work_order IS NOT NULL;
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
CREATE TRIGGER lot_stage_no_update BEFORE UPDATE ON lot_stage
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_stage_no_delete BEFORE DELETE ON lot_stage
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_serial_no_update BEFORE UPDATE ON lot_serial
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_serial_no_delete BEFORE DELETE ON lot_serial
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_closing_no_update BEFORE UPDATE ON lot_closing
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_closing_no_delete BEFORE DELETE ON lot_closing
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER closing_tally_no_update BEFORE UPDATE ON closing_tally
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER closing_tally_no_delete BEFORE DELETE ON closing_tally
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_event_no_update BEFORE UPDATE ON lot_event
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER lot_event_no_delete BEFORE DELETE ON lot_event
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER switching_action_no_update BEFORE UPDATE ON switching_action
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER switching_action_no_delete BEFORE DELETE ON switching_action
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER work_order_no_update BEFORE UPDATE ON work_order
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER work_order_no_delete BEFORE DELETE ON work_order
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER retest_permit_no_update BEFORE UPDATE ON retest_permit
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER retest_permit_no_delete BEFORE DELETE ON retest_permit
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER audit_no_update BEFORE UPDATE ON audit
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER audit_no_delete BEFORE DELETE ON audit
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
