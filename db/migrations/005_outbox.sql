-- What an MES is owed, and how far each destination has got.

-- One row for each message, whatever the destinations. It has the id of its audit entry.
CREATE TABLE outbox (
    id         INTEGER PRIMARY KEY,
    uuid       TEXT NOT NULL, -- a unit's is its record's
    kind       TEXT NOT NULL,
    subject_id INTEGER NOT NULL, -- of the record, the closing or the event
    lot_id     INTEGER,
    serial     TEXT,
    simulated  INTEGER NOT NULL,
    at         TEXT NOT NULL
) STRICT;

-- The audit entries that make a message. Findings on the lot alone travel in its decision.
-- A UUID is cut from the entry's hash, so an old backup gives the same ones when it is migrated.
CREATE VIEW outbox_source AS
SELECT audit.id,
       coalesce(unit.uuid, printf('%.8s-%.4s-4%.3s-8%.3s-%.12s', hash, substr(hash, 9),
                                  substr(hash, 13), substr(hash, 16), substr(hash, 19))),
       CASE WHEN subject = 'record' THEN 'unit'
            WHEN subject = 'lot_closing' THEN 'decision'
            WHEN event.kind = 'void' THEN 'void'
            ELSE 'disposition' END,
       subject_id, audit.lot_id, coalesce(unit.serial, voided.serial),
       coalesce(unit.simulated, lot.simulated), at
FROM audit
LEFT JOIN lot ON lot.id = audit.lot_id
LEFT JOIN record AS unit ON subject = 'record' AND unit.id = subject_id
LEFT JOIN lot_event AS event ON subject = 'lot_event' AND event.id = subject_id
LEFT JOIN record AS voided ON voided.id = event.record_id
WHERE (unit.serial IS NOT NULL AND unit.purpose IS NULL)
   OR (lot.id IS NOT NULL AND (subject = 'lot_closing' OR voided.serial IS NOT NULL
                               OR event.kind NOT IN ('room', 'pause', 'resume', 'void')));

INSERT INTO outbox SELECT * FROM outbox_source ORDER BY id;

-- No way of storing a result can leave it out, or put it into another transaction.
CREATE TRIGGER audit_fills_outbox AFTER INSERT ON audit
BEGIN INSERT INTO outbox SELECT * FROM outbox_source WHERE id = NEW.id; END;

CREATE TRIGGER outbox_no_update BEFORE UPDATE ON outbox
BEGIN SELECT RAISE(ABORT, 'append-only'); END;
CREATE TRIGGER outbox_no_delete BEFORE DELETE ON outbox
BEGIN SELECT RAISE(ABORT, 'append-only'); END;

-- The rest is working state. It is no evidence, so it changes in place.

CREATE TABLE destination (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    key        TEXT NOT NULL UNIQUE, -- its name in station.yaml, or the digest of a --url
    name       TEXT NOT NULL,
    format     TEXT NOT NULL,
    backlog    INTEGER NOT NULL,
    simulated  INTEGER NOT NULL,
    units_only INTEGER NOT NULL,
    health     TEXT NOT NULL DEFAULT 'ok',
    sent       INTEGER NOT NULL DEFAULT 0,
    sent_at    TEXT,
    error      TEXT,
    error_at   TEXT,
    error_on   INTEGER NOT NULL DEFAULT 0, -- the message that it was about, if any
    gave_up_at INTEGER NOT NULL DEFAULT 0 -- the message at which the last round stopped
) STRICT;

-- The parts of the outbox that a destination has yet to look at. It has four, so that the backlog
-- and what is simulated can each be asked for later.
CREATE TABLE span (
    destination_id INTEGER NOT NULL REFERENCES destination ON DELETE CASCADE,
    backlog        INTEGER NOT NULL,
    simulated      INTEGER NOT NULL,
    after_id       INTEGER NOT NULL,
    last_id        INTEGER NOT NULL,
    PRIMARY KEY (destination_id, backlog, simulated)
) STRICT, WITHOUT ROWID;

-- A message that has left its span, until the destination confirms it.
CREATE TABLE delivery (
    destination_id INTEGER NOT NULL REFERENCES destination ON DELETE CASCADE,
    outbox_id      INTEGER NOT NULL REFERENCES outbox,
    parked         INTEGER NOT NULL DEFAULT 0,
    attempts       INTEGER NOT NULL DEFAULT 0,
    error          TEXT,
    format         TEXT,
    body           BLOB, -- on the disk before the first attempt, and the same in every later one
    UNIQUE (destination_id, outbox_id)
) STRICT;
CREATE INDEX delivery_by_state ON delivery (destination_id, parked, outbox_id);
