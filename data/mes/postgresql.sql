-- Where lcdqc stations meet: version 1 of the schema. See docs/mes-postgresql.md.
-- Run it as the database's owner. It is one transaction, and running it again loses nothing.
--
--   lcdqc            ingest(), which stations call, and the views of real results
--   lcdqc_simulated  the same views, of simulated results
--   lcdqc_store      the tables, which neither stations nor readers can reach

BEGIN;
SET LOCAL client_min_messages = warning;

DO $$
BEGIN
    IF current_setting('server_encoding') <> 'UTF8' THEN
        RAISE EXCEPTION 'lcdqc needs a database whose encoding is UTF8';
    END IF;
    IF to_regclass('lcdqc_store.version') IS NOT NULL THEN
        IF (SELECT max(version) FROM lcdqc_store.version) > 1 THEN
            RAISE EXCEPTION 'this database has a newer schema than this lcdqc';
        END IF;
    END IF;
    IF to_regrole('lcdqc_station') IS NULL THEN
        CREATE ROLE lcdqc_station NOLOGIN;
    END IF;
    IF to_regrole('lcdqc_reader') IS NULL THEN
        CREATE ROLE lcdqc_reader NOLOGIN;
    END IF;
END $$;

CREATE SCHEMA IF NOT EXISTS lcdqc;
CREATE SCHEMA IF NOT EXISTS lcdqc_simulated;
CREATE SCHEMA IF NOT EXISTS lcdqc_store;

-- Tables ------------------------------------------------------------------------------------------

CREATE TABLE IF NOT EXISTS lcdqc_store.version (
    version      integer PRIMARY KEY,
    installed_at timestamptz NOT NULL DEFAULT now()
);
INSERT INTO lcdqc_store.version VALUES (1) ON CONFLICT DO NOTHING;

CREATE TABLE IF NOT EXISTS lcdqc_store.station (
    id       uuid PRIMARY KEY,
    name     text,
    company  text,
    named_at timestamptz NOT NULL -- so that a late message does not bring an old name back
);

-- Where a message stands among the others. add_message() says why no one part would do.
DO $$
BEGIN
    IF to_regtype('lcdqc_store.place') IS NULL THEN
        CREATE TYPE lcdqc_store.place AS (at timestamptz, sequence bigint, arrival bigint);
    END IF;
END $$;
CREATE SEQUENCE IF NOT EXISTS lcdqc_store.arrival;

CREATE TABLE IF NOT EXISTS lcdqc_store.message (
    id            uuid PRIMARY KEY,
    station_id    uuid NOT NULL REFERENCES lcdqc_store.station,
    sequence      bigint NOT NULL, -- not unique: a station that is restored counts on from there
    place         lcdqc_store.place NOT NULL,
    type          text NOT NULL CHECK (type IN ('unit', 'decision', 'disposition', 'void', 'test')),
    simulated     boolean NOT NULL,
    at            timestamptz NOT NULL,
    product       text CHECK (product IS NOT NULL OR type = 'test'),
    lot           text CHECK (lot IS NOT NULL OR type IN ('unit', 'test')),
    voids         uuid CHECK ((voids IS NOT NULL) = (type = 'void')), -- which may not be here yet
    received_at   timestamptz NOT NULL DEFAULT now(),
    received_from text NOT NULL DEFAULT session_user,
    body          jsonb NOT NULL
);
CREATE INDEX IF NOT EXISTS message_by_sequence ON lcdqc_store.message (station_id, sequence, place);
CREATE INDEX IF NOT EXISTS message_by_lot ON lcdqc_store.message (lot, station_id)
    WHERE type <> 'unit';
CREATE INDEX IF NOT EXISTS message_by_voided ON lcdqc_store.message (voids) WHERE voids IS NOT NULL;

-- What the figures need of each unit message, so that they never read the bodies.
CREATE TABLE IF NOT EXISTS lcdqc_store.result (
    id            uuid PRIMARY KEY REFERENCES lcdqc_store.message ON DELETE CASCADE,
    station_id    uuid NOT NULL,
    place         lcdqc_store.place NOT NULL,
    simulated     boolean NOT NULL,
    unit          uuid NOT NULL, -- the same for all results of one unit
    product       text NOT NULL,
    test_sequence text NOT NULL,
    lot           text,
    work_order    text,
    serial        text NOT NULL,
    origin        text NOT NULL,
    slot          text,
    operator      text,
    finished_at   timestamptz NOT NULL,
    verdict       text NOT NULL,
    class         text,
    complete      boolean NOT NULL
);
CREATE INDEX IF NOT EXISTS result_by_unit ON lcdqc_store.result (unit, place);
CREATE INDEX IF NOT EXISTS result_by_time ON lcdqc_store.result (finished_at);
CREATE INDEX IF NOT EXISTS result_by_serial ON lcdqc_store.result (serial);
CREATE INDEX IF NOT EXISTS result_by_lot ON lcdqc_store.result (lot) WHERE lot IS NOT NULL;

CREATE TABLE IF NOT EXISTS lcdqc_store.defect (
    result_id    uuid NOT NULL REFERENCES lcdqc_store.result ON DELETE CASCADE,
    defect_table text NOT NULL,
    item         text NOT NULL,
    name         text,
    name_zh_tw   text,
    class        text NOT NULL, -- critical, major or minor: the worst sorts first
    PRIMARY KEY (result_id, item)
);

-- Taking a message in -----------------------------------------------------------------------------

CREATE OR REPLACE FUNCTION lcdqc_store.add_result(message lcdqc_store.message) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
    result CONSTANT jsonb := message.body -> 'unit';
    names  CONSTANT jsonb := message.body -> 'defect_table';
    -- A lot belongs to its station. Outside lots, a serial is one unit wherever it is tested.
    identity CONSTANT jsonb := jsonb_build_array(
        message.simulated, message.product, result ->> 'sequence', result ->> 'serial', message.lot,
        CASE WHEN message.lot IS NOT NULL THEN message.station_id END);
BEGIN
    INSERT INTO lcdqc_store.result VALUES (
        message.id, message.station_id, message.place, message.simulated,
        left(encode(sha256(convert_to(identity::text, 'UTF8')), 'hex'), 32)::uuid,
        message.product, result ->> 'sequence', message.lot,
        coalesce(result ->> 'work_order', message.body #>> '{lot,work_order}'),
        result ->> 'serial', result ->> 'origin', result ->> 'slot', result ->> 'operator',
        (result ->> 'finished_at')::timestamptz, result ->> 'verdict', result ->> 'class',
        (result ->> 'complete')::boolean);
    INSERT INTO lcdqc_store.defect
    SELECT message.id, coalesce(names ->> 'name', message.product), item,
           names -> 'items' -> item ->> 'en', names -> 'items' -> item ->> 'zh_tw', min(class)
    FROM jsonb_to_recordset(result -> 'rulings') AS ruling (item text, outcome text, class text)
    WHERE outcome = 'defect'
    GROUP BY item;
END $$;

-- FALSE if its id is there already.
CREATE OR REPLACE FUNCTION lcdqc_store.add_message(sent jsonb) RETURNS boolean
LANGUAGE plpgsql AS $$
DECLARE
    sender   CONSTANT uuid := sent #>> '{station,id}';
    number   CONSTANT bigint := sent ->> 'sequence';
    sent_at  CONSTANT timestamptz := sent ->> 'at';
    place_at timestamptz;
    added    lcdqc_store.message;
BEGIN
    -- Arrival is no order, since a parked message comes late. Nor is the sequence alone, which
    -- starts over after a restore and says nothing across stations. So it is the station's time,
    -- but never earlier than that of the message before, as a clock that was set back would have
    -- it. A time in the far future would then hold for good, and is not believed.
    place_at := greatest(
        CASE WHEN sent_at > now() + interval '1 day' THEN now() ELSE sent_at END,
        (SELECT (place).at FROM lcdqc_store.message WHERE station_id = sender AND sequence < number
         ORDER BY sequence DESC, place DESC LIMIT 1));

    INSERT INTO lcdqc_store.station
    VALUES (sender, sent #>> '{station,name}', sent #>> '{station,company}', place_at)
    ON CONFLICT DO NOTHING;

    INSERT INTO lcdqc_store.message
        (id, station_id, sequence, place, type, simulated, at, product, lot, voids, body)
    VALUES ((sent ->> 'id')::uuid, sender, number,
            ROW(place_at, number, nextval('lcdqc_store.arrival')), sent ->> 'type',
            (sent ->> 'simulated')::boolean, sent_at, sent ->> 'product', sent #>> '{lot,number}',
            (sent #>> '{void,unit}')::uuid, sent)
    ON CONFLICT (id) DO NOTHING
    RETURNING * INTO added;
    IF NOT FOUND THEN
        RETURN FALSE;
    END IF;

    UPDATE lcdqc_store.station
    SET name = sent #>> '{station,name}', company = sent #>> '{station,company}',
        named_at = place_at
    WHERE id = sender AND named_at <= place_at
      AND (name, company) IS DISTINCT FROM
          (sent #>> '{station,name}', sent #>> '{station,company}');
    IF added.type = 'unit' THEN
        PERFORM lcdqc_store.add_result(added);
    END IF;
    RETURN TRUE;
END $$;

-- Returns 'stored', 'repeat', or 'checked' for a test. A station that has given up waiting comes
-- back on another connection, so no call may wait for a lock without end.
CREATE OR REPLACE FUNCTION lcdqc.ingest(message jsonb) RETURNS text
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET lock_timeout = '5s'
AS $$
DECLARE
    sent CONSTANT jsonb := message;
BEGIN
    IF sent ->> 'schema' IS DISTINCT FROM 'lcdqc.message/1' THEN
        RAISE EXCEPTION 'this schema takes lcdqc.message/1, and not %', sent ->> 'schema'
            USING ERRCODE = 'LQ002';
    END IF;
    -- The station forgets what is confirmed, so it must be on the disk by then.
    IF current_setting('synchronous_commit') = 'off' THEN
        PERFORM set_config('synchronous_commit', 'local', TRUE);
    END IF;

    IF sent ->> 'type' = 'test' THEN
        BEGIN
            PERFORM lcdqc_store.add_message(sent);
            RAISE SQLSTATE 'LQ000';
        EXCEPTION WHEN SQLSTATE 'LQ000' THEN
            RETURN 'checked';
        END;
    END IF;

    IF lcdqc_store.add_message(sent) THEN
        RETURN 'stored';
    END IF;
    IF EXISTS (SELECT FROM lcdqc_store.message AS stored
               WHERE stored.id = (sent ->> 'id')::uuid AND stored.body = sent) THEN
        RETURN 'repeat';
    END IF;
    RAISE EXCEPTION 'message % is already here with another body', sent ->> 'id'
        USING ERRCODE = 'LQ001';
END $$;

-- Views -------------------------------------------------------------------------------------------

-- Each is made twice, and only the first two ask which kind of result they show.
DO $views$
DECLARE
    home text;
BEGIN
FOREACH home IN ARRAY ARRAY['lcdqc', 'lcdqc_simulated'] LOOP
    PERFORM set_config('search_path', home, TRUE);

    EXECUTE format($$
        CREATE OR REPLACE VIEW messages AS
        SELECT message.id, station_id, coalesce(station.name, station_id::text) AS station,
               sequence, place, type, at, product, lot, received_at, received_from, body
        FROM lcdqc_store.message
        LEFT JOIN lcdqc_store.station ON station.id = station_id
        WHERE simulated = %L
    $$, home = 'lcdqc_simulated');

    EXECUTE format($$
        CREATE OR REPLACE VIEW results AS
        SELECT result.id, station_id, coalesce(station.name, station_id::text) AS station, place,
               unit, product, test_sequence, lot, work_order, serial, origin, slot, operator,
               finished_at, verdict, class, complete
        FROM lcdqc_store.result
        LEFT JOIN lcdqc_store.station ON station.id = station_id
        WHERE simulated = %L AND NOT EXISTS (
            SELECT FROM lcdqc_store.message AS void
            WHERE void.voids = result.id AND void.station_id = result.station_id)
    $$, home = 'lcdqc_simulated');

    CREATE OR REPLACE VIEW stations AS
    SELECT station_id, station, count(*) AS messages, max(at) AS latest_at,
           max(received_at) AS latest_received_at
    FROM messages
    GROUP BY station_id, station;

    -- A unit stands where and when it was first tested. One that both a fixture and the bench have
    -- tested must pass both. A filter on the time narrows this before anything is counted.
    CREATE OR REPLACE VIEW units AS
    SELECT first.unit, first.finished_at AS first_tested_at, first.station_id, first.station,
           first.product, first.test_sequence, first.lot, first.work_order, first.serial,
           first.slot, first.operator, tests.passed_first, tests.passed_finally, tests.retests
    FROM results AS first
    CROSS JOIN LATERAL (
        SELECT bool_and(verdicts[1] = 'pass') AS passed_first,
               bool_and(verdicts[cardinality(verdicts)] = 'pass') AS passed_finally,
               sum(cardinality(verdicts) - 1)::integer AS retests
        FROM (SELECT array_agg(verdict ORDER BY place) AS verdicts
              FROM results AS test
              WHERE test.unit = first.unit AND test.verdict IN ('pass', 'fail')
              GROUP BY origin) AS by_origin) AS tests
    WHERE first.verdict IN ('pass', 'fail') AND NOT EXISTS (
        SELECT FROM results AS earlier
        WHERE earlier.unit = first.unit AND earlier.place < first.place
          AND earlier.verdict IN ('pass', 'fail'));

    CREATE OR REPLACE VIEW yield AS
    SELECT date_trunc('day', first_tested_at) AS day, station_id, station, product, test_sequence,
           count(*) AS tested,
           count(*) FILTER (WHERE passed_first) AS passed_first,
           count(*) FILTER (WHERE passed_finally) AS passed_finally,
           100.0 * count(*) FILTER (WHERE passed_first) / count(*) AS first_pass_yield,
           100.0 * count(*) FILTER (WHERE passed_finally) / count(*) AS final_yield,
           sum(retests) AS retests
    FROM units
    GROUP BY day, station_id, station, product, test_sequence;

    CREATE OR REPLACE VIEW defects AS
    SELECT result_id, finished_at, station_id, station, unit, product, test_sequence, lot,
           work_order, serial, defect_table, item, name, name_zh_tw, defect.class
    FROM lcdqc_store.defect
    JOIN results ON results.id = result_id;

    -- A unit counts once for an item, however many of its tests found it.
    CREATE OR REPLACE VIEW pareto AS
    SELECT test_sequence, row_number() OVER running AS rank, defect_table, item, name, name_zh_tw,
           class, units,
           100.0 * units / sum(units) OVER (PARTITION BY test_sequence) AS percent,
           100.0 * sum(units) OVER running / sum(units) OVER (PARTITION BY test_sequence)
               AS cumulative_percent
    FROM (SELECT test_sequence, defect_table, item, max(name) AS name,
                 max(name_zh_tw) AS name_zh_tw, min(class) AS class, count(DISTINCT unit) AS units
          FROM defects
          GROUP BY test_sequence, defect_table, item) AS bars
    WINDOW running AS (PARTITION BY test_sequence
                       ORDER BY units DESC, class, defect_table COLLATE "C", item COLLATE "C");

    CREATE OR REPLACE VIEW measurements AS
    SELECT results.id AS result_id, finished_at, station_id, station, product, test_sequence, lot,
           serial, slot, step.name AS step, reading.name, reading.value, reading.unit, reading.min,
           reading.max
    FROM results
    CROSS JOIN LATERAL jsonb_to_recordset(
        (SELECT body #> '{unit,steps}' FROM lcdqc_store.message WHERE message.id = results.id))
        AS step (name text, measurements jsonb)
    CROSS JOIN LATERAL jsonb_to_recordset(step.measurements)
        AS reading (name text, value numeric, unit text, min numeric, max numeric);

    CREATE OR REPLACE VIEW lot_history AS
    SELECT id, at, station_id, station, place, product, lot, type,
           coalesce(body -> type ->> type, type) AS event,
           (body -> type ->> 'hold')::boolean AS hold,
           (body -> type ->> 'ships')::boolean AS ships,
           (body #>> '{disposition,released}')::integer AS released,
           body #>> '{disposition,concession}' AS concession,
           body #>> '{void,serial}' AS serial,
           coalesce(body -> type ->> 'signed_by', body -> type ->> 'closed_by') AS signed_by,
           body -> type ->> 'reason' AS reason
    FROM messages
    WHERE type <> 'unit';

    -- A lot is closed twice only if its station was restored in between. The later closing stands,
    -- without the dispositions of the earlier.
    CREATE OR REPLACE VIEW lots AS
    SELECT closing.station_id, closing.station, closing.lot, closing.product,
           (body #>> '{lot,size}')::integer AS size,
           body #>> '{lot,customer}' AS customer,
           body #>> '{lot,work_order}' AS work_order,
           body #>> '{decision,resubmits}' AS resubmits,
           (body #>> '{decision,closed_at}')::timestamptz AS closed_at,
           body #>> '{decision,decision}' AS decision,
           body #>> '{decision,classes,major,severity}' AS major_severity,
           (body #>> '{decision,classes,major,inspected}')::integer AS major_inspected,
           (body #>> '{decision,classes,major,nonconforming}')::integer AS major_nonconforming,
           body #>> '{decision,classes,minor,severity}' AS minor_severity,
           (body #>> '{decision,classes,minor,inspected}')::integer AS minor_inspected,
           (body #>> '{decision,classes,minor,nonconforming}')::integer AS minor_nonconforming,
           (body #>> '{decision,classes,critical,nonconforming}')::integer
               AS critical_nonconforming,
           coalesce(latest.hold, (body #>> '{decision,hold}')::boolean) AS hold,
           latest.event AS disposition, latest.at AS disposed_at,
           coalesce(latest.ships, FALSE) AS ships, coalesce(latest.released, 0) AS released
    FROM messages AS closing
    LEFT JOIN LATERAL (
        SELECT * FROM lot_history AS later
        WHERE later.type = 'disposition' AND later.lot = closing.lot
          AND later.station_id = closing.station_id AND later.place > closing.place
        ORDER BY later.place DESC LIMIT 1) AS latest ON TRUE
    WHERE closing.type = 'decision' AND NOT EXISTS (
        SELECT FROM messages AS later
        WHERE later.type = 'decision' AND later.lot = closing.lot
          AND later.station_id = closing.station_id AND later.place > closing.place);
END LOOP;
END $views$;

-- Who may do what ---------------------------------------------------------------------------------

REVOKE ALL ON ALL FUNCTIONS IN SCHEMA lcdqc_store FROM PUBLIC;
REVOKE ALL ON FUNCTION lcdqc.ingest(jsonb) FROM PUBLIC;

GRANT USAGE ON SCHEMA lcdqc TO lcdqc_station;
GRANT EXECUTE ON FUNCTION lcdqc.ingest(jsonb) TO lcdqc_station;

GRANT USAGE ON SCHEMA lcdqc, lcdqc_simulated TO lcdqc_reader;
GRANT SELECT ON ALL TABLES IN SCHEMA lcdqc, lcdqc_simulated TO lcdqc_reader;

COMMIT;
