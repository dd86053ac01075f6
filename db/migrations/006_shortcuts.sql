-- What keeps everyday work as quick after years as on the first day. All of it follows from the
-- audited tables, so it is no evidence, and changes in place.

-- The highest number behind a stem such as "W1-", for units that the station numbers.
CREATE INDEX record_by_number ON record (
    rtrim(serial, '0123456789'),
    CAST(substr(serial, length(rtrim(serial, '0123456789')) + 1) AS INTEGER)
) WHERE rtrim(serial, '0123456789') GLOB '*-';

DROP INDEX record_of_shift_check;
CREATE INDEX record_of_shift_check ON record (source, serial) WHERE purpose = 'shift-check';

CREATE INDEX record_failed_in_lot ON record (lot_id) WHERE verdict = 'fail';

-- Every look at a lot asks for these two, and would otherwise read all the steps of all its runs.
CREATE INDEX step_of_room ON step (record_id) WHERE name = 'room';
CREATE INDEX step_of_clock ON step (record_id) WHERE name = 'clock';

CREATE TABLE unclosed_lot (lot_id INTEGER PRIMARY KEY) STRICT;
INSERT INTO unclosed_lot SELECT id FROM lot WHERE id NOT IN (SELECT lot_id FROM lot_closing);
CREATE TRIGGER lot_begins_unclosed AFTER INSERT ON lot
BEGIN INSERT INTO unclosed_lot VALUES (NEW.id); END;
CREATE TRIGGER closing_ends_unclosed AFTER INSERT ON lot_closing
BEGIN DELETE FROM unclosed_lot WHERE lot_id = NEW.lot_id; END;

-- The few events of a switching history that still bear on the next lot. Without its row, the whole
-- history is read. `verify` holds each row against that.
CREATE TABLE switching_gist (
    product         TEXT NOT NULL,
    customer_keys   TEXT NOT NULL,
    class           TEXT NOT NULL,
    entries         TEXT NOT NULL, -- a JSON array of audit ids
    last_closing_id INTEGER NOT NULL, -- events after these two have yet to be looked at
    last_action_id  INTEGER NOT NULL,
    PRIMARY KEY (product, customer_keys, class)
) STRICT, WITHOUT ROWID;
