#include "tests/inspection/shipped.h"

#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "tests/support/suite.h"

#include <string.h>

Product *shipped_product(const char *name)
{
    g_autoptr(GError) error = NULL;
    Product *product = catalog_load(NULL, name, &error);
    REQUIRE_NO_ERROR(error);
    return product;
}

char *shipped_edit(const char *text, const char *old, const char *replacement)
{
    CHECK_CONTAINS(text, old);
    GString *edited = g_string_new(text);
    g_string_replace(edited, old, replacement, 1);
    return g_string_free(edited, FALSE);
}

static guint line_of(const char *text, const char *part)
{
    const char *found = strstr(text, part);
    REQUIRE(found != NULL);
    guint line = 1;
    for (; text < found; text++)
        line += *text == '\n';
    return line;
}

void shipped_check_refusal(GError **error, const char *original, const BadEdit *edit)
{
    g_autofree char *edited = shipped_edit(original, edit->old, edit->replacement);
    g_autofree char *place =
        g_strdup_printf("f.yaml:%u: ", edit->line != NULL ? line_of(edited, edit->line)
                                                          : line_of(original, edit->old));
    if (*error != NULL)
        CHECK_CONTAINS((*error)->message, place);
    CHECK_ERROR(*error, INPUT_ERROR, INPUT_ERROR_REFUSED, edit->message);
}

static void set(Finding *finding, FindingField field, const char *text)
{
    g_autoptr(GError) error = NULL;
    finding_set(finding, field, text, &error);
    REQUIRE_NO_ERROR(error);
}

static void set_word(Finding *finding, const char *word)
{
    g_auto(GStrv) pair = g_strsplit_set(word, strchr(word, '=') != NULL ? "=" : "x", 2);
    if (pair[1] == NULL) {
        set(finding, FINDING_ZONE, word);
    } else if (g_ascii_isdigit(*word)) {
        set(finding, FINDING_LENGTH_MM, pair[0]);
        set(finding, FINDING_WIDTH_MM, pair[1]);
    } else {
        FindingField field = 0;
        while (field < FINDING_N_FIELDS && !g_str_has_prefix(finding_field_name(field), pair[0]))
            field++;
        REQUIRE(field < FINDING_N_FIELDS);
        set(finding, field, pair[1]);
    }
}

GPtrArray *shipped_findings(const char *shorthand)
{
    GPtrArray *findings = finding_array_new();
    g_auto(GStrv) parts = g_strsplit(shorthand, "; ", -1);
    for (GStrv part = parts; *part != NULL; part++) {
        g_auto(GStrv) words = g_strsplit(*part, " ", -1);
        Finding *finding = finding_new();
        set(finding, FINDING_ITEM, words[0]);
        for (GStrv word = words + 1; *word != NULL; word++)
            set_word(finding, *word);
        g_ptr_array_add(findings, finding);
    }
    return findings;
}

const char *shipped_verdict(const GPtrArray *rulings)
{
    DefectClasses classes = 0;
    gboolean seen[RULING_HOLD + 1] = {FALSE};
    for (guint i = 0; i < rulings->len; i++) {
        const Ruling *ruling = rulings->pdata[i];
        seen[ruling->outcome] = TRUE;
        if (ruling->outcome == RULING_DEFECT)
            classes |= DEFECT_CLASS_BIT(ruling->defect_class);
    }
    if (seen[RULING_DEFECT])
        return defect_class_name(defect_class_worst(classes));
    if (seen[RULING_REVIEW])
        return "review";
    return seen[RULING_HOLD] ? "hold" : "pass";
}

GPtrArray *shipped_judge(const Product *product, const char *shorthand)
{
    g_autoptr(GPtrArray) findings = shipped_findings(shorthand);
    for (guint i = 0; i < findings->len; i++) {
        g_autoptr(GError) error = NULL;
        judge_admit(product, findings->pdata[i], NULL, &error);
        REQUIRE_NO_ERROR(error);
    }
    return judge_unit(product, findings);
}

char *shipped_reasons(const GPtrArray *rulings)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < rulings->len; i++) {
        const Ruling *ruling = rulings->pdata[i];
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", ruling->reason);
    }
    return g_string_free(text, FALSE);
}
