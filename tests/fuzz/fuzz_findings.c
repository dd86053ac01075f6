/* Findings files, through judging, under each of the three shipped tables. */
#include "inspection/identifier.h"
#include "station/bench.h"
#include "tests/fuzz/frame/fuzz.h"

static void add_seeds(Seeds *seeds)
{
    seeds_add_files(seeds, "docs/example-findings.csv");
    seeds_repeat_as_utf16(seeds);
}

const FuzzTarget FUZZ_TARGET = {"findings", add_seeds, 1000};

static void check_round_trip(const Finding *finding)
{
    g_autoptr(Finding) again = finding_new();
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        g_autofree char *text = finding_get(finding, field);
        HOLDS(finding_set(again, field, text, NULL), text);
        g_autofree char *second = finding_get(again, field);
        HOLDS(g_strcmp0(text, second) == 0, text);
    }
    HOLDS(finding->count >= 1 && finding->count <= FINDING_MAX_COUNT, NULL);
}

static void check_rulings(const Record *record)
{
    gboolean has_defect = FALSE;
    for (guint i = 0; i < record->rulings->len; i++) {
        const Ruling *ruling = record->rulings->pdata[i];
        HOLDS(g_utf8_validate(ruling->reason, -1, NULL), ruling->reason);
        HOLDS(!g_str_has_prefix(ruling->reason, "cannot be judged"), ruling->reason);
        has_defect |= ruling->outcome == RULING_DEFECT;
    }
    HOLDS(has_defect == (record->verdict == VERDICT_FAIL), record->serial);
}

static gboolean is_ruled_on(const Record *record, const Finding *finding)
{
    for (guint i = 0; i < record->rulings->len; i++) {
        if (g_str_equal(((const Ruling *)record->rulings->pdata[i])->item, finding->item))
            return TRUE;
    }
    return FALSE;
}

static void check_record(const Record *record, GHashTable *serials)
{
    if (record->serial != NULL) {
        g_autofree char *again = identifier_parse("serial", record->serial, NULL);
        HOLDS(g_strcmp0(again, record->serial) == 0, record->serial);
        HOLDS(g_hash_table_add(serials, record->serial), record->serial);
    }
    check_rulings(record);
    for (guint i = 0; i < record->findings->len; i++) {
        check_round_trip(record->findings->pdata[i]);
        HOLDS(is_ruled_on(record, record->findings->pdata[i]), record->serial);
    }
}

static void judge(Product *product, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FindingsFile) file = findings_file_read(path, NULL, product, NULL, &error);
    if (!fuzz_file_accepted(file != NULL, error, path))
        return;
    g_autoptr(GPtrArray) records = bench_judge(product, file, path);
    g_autoptr(GHashTable) serials = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < records->len; i++)
        check_record(records->pdata[i], serials);
    HOLDS(records->len > 0 && g_hash_table_size(serials) == file->units->len, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *path = fuzz_put("findings.csv", data, size);
    for (gsize i = 0; i < 3; i++)
        judge(fuzz_product(i), path);
    return 0;
}
