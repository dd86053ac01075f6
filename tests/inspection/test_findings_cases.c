/* The reference findings files, from their bytes to their verdicts. */
#include "inspection/judge.h"
#include "inspection/product/catalog.h"
#include "tests/inspection/saved_file.h"
#include "tests/support/suite.h"

static void append_verdict(GString *verdicts, const Product *product, const UnitFindings *unit)
{
    DefectClass worst = DEFECT_CLASS_NONE;
    gboolean needs_review = FALSE;
    g_autoptr(GPtrArray) rulings = judge_unit(product, unit->findings);
    for (guint i = 0; i < rulings->len; i++) {
        const Ruling *ruling = g_ptr_array_index(rulings, i);
        if (ruling->outcome == RULING_DEFECT)
            worst = MIN(worst, ruling->defect_class);
        needs_review |= ruling->outcome == RULING_REVIEW;
    }
    g_string_append_printf(verdicts, "%s,%s,", product->name, unit->serial);
    if (worst != DEFECT_CLASS_NONE)
        g_string_append_printf(verdicts, "fail,%s\n", defect_class_name(worst));
    else
        g_string_append(verdicts, needs_review ? "review,\n" : "pass,\n");
}

static void append_verdicts(GString *verdicts, const char *cases, const char *product_name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Product) product = catalog_load(NULL, product_name, &error);
    REQUIRE_NO_ERROR(error);
    g_autofree char *path = g_strdup_printf("%s/%s.csv", cases, product_name);
    g_autoptr(FindingsFile) file = findings_file_read(path, NULL, product, NULL, &error);
    REQUIRE_NO_ERROR(error);
    CHECK_INT(file->notices->len, 0);
    for (guint i = 0; i < file->units->len; i++)
        append_verdict(verdicts, product, g_ptr_array_index(file->units, i));
}

static void every_unit_gets_its_expected_verdict(void)
{
    g_autofree char *cases = suite_shared_path("cases");
    if (cases == NULL)
        return;
    g_autofree char *path = g_build_filename(cases, "expected.csv", NULL);
    g_autofree char *expected = NULL;
    REQUIRE(g_file_get_contents(path, &expected, NULL, NULL));

    g_autoptr(GString) verdicts = g_string_new("product,serial,verdict,class\n");
    append_verdicts(verdicts, cases, COB);
    append_verdicts(verdicts, cases, COG);
    append_verdicts(verdicts, cases, POWERTIP);
    CHECK_STR(verdicts->str, expected);
}

SUITE_MAIN(TEST(every_unit_gets_its_expected_verdict))
