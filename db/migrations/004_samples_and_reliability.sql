-- Golden and limit samples, reliability tests, and the runs that are made for them.

-- NULL for an ordinary record. The others stay out of lots, work orders, statistics and uploads.
ALTER TABLE record ADD COLUMN purpose TEXT;
ALTER TABLE run_start ADD COLUMN purpose TEXT;

CREATE TRIGGER record_with_purpose_counts_nowhere BEFORE INSERT ON record
WHEN NEW.purpose IS NOT NULL AND (NEW.lot_id IS NOT NULL OR NEW.work_order IS NOT NULL)
BEGIN SELECT RAISE(ABORT, 'a run with a purpose is in no lot or work order'); END;
