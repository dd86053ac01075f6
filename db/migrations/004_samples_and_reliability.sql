-- Runs that are not about the unit's fitness for sale, and what they are for.

-- NULL for an ordinary record. The others stay out of lots, work orders, statistics and uploads.
ALTER TABLE record ADD COLUMN purpose TEXT
    CHECK (purpose IS NULL OR (lot_id IS NULL AND work_order IS NULL));
ALTER TABLE run_start ADD COLUMN purpose TEXT
    CHECK (purpose IS NULL OR (lot_number IS NULL AND work_order IS NULL));
