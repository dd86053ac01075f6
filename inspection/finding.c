#include "inspection/finding.h"

#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

#include <string.h>

typedef struct {
    const char *spellings[6]; /* the first is the one shown */
    Decimal ceiling;
} Unit;

/* Staying under 1000 also settles "1,150": its comma cannot be grouping thousands. */
static const Unit MILLIMETRES = {{"mm", "㎜", "毫米", "公釐"}, 1000 * DECIMAL_ONE};
static const Unit DEGREES = {{"degrees", "deg", "°", "º", "度"}, 360 * DECIMAL_ONE};

/* The words for one value of an enum. The first is the one written back; the rest are keys. */
typedef const char *const Words[8];

static Words SHAPE_WORDS[] = {
    [SHAPE_DOT] = {"dot", "點", "點狀"},
    [SHAPE_LINE] = {"line", "線", "線狀"},
};

static Words IN_VIEW_WORDS[] = {
    [IN_VIEW_NO] = {"no", "n", "false", "0", "否"},
    [IN_VIEW_YES] = {"yes", "y", "true", "1", "是"},
};

static const struct {
    const char *name;
    const Unit *unit; /* for a size, with its place in the struct */
    gsize offset;
} FIELDS[FINDING_N_FIELDS] = {
    [FINDING_ITEM] = {.name = "item"},
    [FINDING_ZONE] = {.name = "zone"},
    [FINDING_LENGTH_MM] = {"length_mm", &MILLIMETRES, offsetof(Finding, length_mm)},
    [FINDING_WIDTH_MM] = {"width_mm", &MILLIMETRES, offsetof(Finding, width_mm)},
    [FINDING_COUNT] = {.name = "count"},
    [FINDING_GAP_MM] = {"gap_mm", &MILLIMETRES, offsetof(Finding, gap_mm)},
    [FINDING_SHAPE] = {.name = "shape"},
    [FINDING_IN_VIEW] = {.name = "in_view"},
    [FINDING_SIDE_MM] = {"side_mm", &MILLIMETRES, offsetof(Finding, side_mm)},
    [FINDING_LEDGE_MM] = {"ledge_mm", &MILLIMETRES, offsetof(Finding, ledge_mm)},
    [FINDING_HEIGHT_MM] = {"height_mm", &MILLIMETRES, offsetof(Finding, height_mm)},
    [FINDING_ANGLE_DEG] = {"angle_deg", &DEGREES, offsetof(Finding, angle_deg)},
    [FINDING_WAIVER] = {.name = "waiver"},
    [FINDING_NOTE] = {.name = "note"},
};

#define SIZE_FIELD(finding, field) G_STRUCT_MEMBER(Decimal, finding, FIELDS[field].offset)

Finding *finding_new(void)
{
    Finding *finding = g_new0(Finding, 1);
    finding->count = 1;
    finding->x_mm = finding->y_mm = DECIMAL_NONE;
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        if (finding_field_is_size(field))
            SIZE_FIELD(finding, field) = DECIMAL_NONE;
    }
    return finding;
}

Finding *finding_copy(const Finding *finding)
{
    Finding *copy = g_memdup2(finding, sizeof *finding);
    copy->item = g_strdup(finding->item);
    copy->zone = g_strdup(finding->zone);
    copy->waiver = g_strdup(finding->waiver);
    copy->note = g_strdup(finding->note);
    copy->step = g_strdup(finding->step);
    copy->photo = g_strdup(finding->photo);
    return copy;
}

void finding_free(Finding *finding)
{
    if (finding == NULL)
        return;
    g_free(finding->item);
    g_free(finding->zone);
    g_free(finding->waiver);
    g_free(finding->note);
    g_free(finding->step);
    g_free(finding->photo);
    g_free(finding);
}

GPtrArray *finding_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)finding_free);
}

const char *finding_field_name(FindingField field)
{
    return FIELDS[field].name;
}

gboolean finding_field_is_size(FindingField field)
{
    return field < FINDING_N_FIELDS && FIELDS[field].unit != NULL;
}

/* Refuses with the text in quotes, followed by what is wrong with it. */
G_GNUC_PRINTF(3, 4)
static gboolean refuse(GError **error, const char *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *fault = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *quoted = typed_text_quote(text);
    return input_refuse(error, "%s %s", quoted, fault);
}

static char *without_unit(const char *text, const Unit *unit)
{
    gsize length = strlen(text);
    for (const char *const *spelling = unit->spellings; *spelling != NULL; spelling++) {
        gsize n = strlen(*spelling);
        if (length > n && g_ascii_strcasecmp(text + length - n, *spelling) == 0)
            return g_strndup(text, length - n);
    }
    return g_strdup(text);
}

static gboolean set_size(Decimal *size, const Unit *unit, const char *text, GError **error)
{
    if (*text == '\0') {
        *size = DECIMAL_NONE;
        return TRUE;
    }
    g_autofree char *number = without_unit(text, unit);
    g_autoptr(GError) cause = NULL;
    Decimal value;
    if (!decimal_parse(number, &value, &cause))
        return input_refuse(error, "%s; give it in %s", cause->message, unit->spellings[0]);
    if (value <= 0)
        return refuse(error, text, "is not above zero");
    if (value >= unit->ceiling)
        return refuse(error, text, "is not under %s %s", decimal_text(unit->ceiling).text,
                      unit->spellings[0]);
    *size = value;
    return TRUE;
}

static gboolean set_count(guint *count, const char *text, GError **error)
{
    if (g_str_has_suffix(text, ",000") || g_str_has_suffix(text, ".000"))
        return refuse(error, text, "could mean ones or thousands; write the digits alone");
    Decimal value = DECIMAL_ONE;
    if ((*text != '\0' && !decimal_parse(text, &value, NULL)) || value % DECIMAL_ONE != 0 ||
        value < DECIMAL_ONE || value > FINDING_MAX_COUNT * DECIMAL_ONE)
        return refuse(error, text, "is not a whole number from 1 to %d", FINDING_MAX_COUNT);
    *count = (guint)(value / DECIMAL_ONE);
    return TRUE;
}

/* Reads an enum whose values are "unstated" and two choices. */
static gboolean parse_choice(Words *words, const char *text, guint *choice, GError **error)
{
    *choice = 0;
    if (*text == '\0')
        return TRUE;
    g_autofree char *key = typed_text_key(text);
    for (*choice = 1; *choice <= 2; (*choice)++) {
        if (g_strv_contains(words[*choice], key))
            return TRUE;
    }
    return refuse(error, text, "is neither %s nor %s", words[1][0], words[2][0]);
}

static gboolean set_text(char **field, const char *text)
{
    g_free(*field);
    *field = *text != '\0' ? g_strdup(text) : NULL;
    return TRUE;
}

static gboolean set_waiver(char **waiver, const char *text, GError **error)
{
    if (*text == '\0')
        return set_text(waiver, text);
    g_auto(GStrv) parts = g_strsplit(text, ":", 2);
    g_autofree char *kind = typed_text_key(parts[0]);
    if (g_str_equal(kind, "ndfilter") && parts[1] == NULL)
        return set_text(waiver, "nd-filter");
    if (!g_str_equal(kind, "sample") || parts[1] == NULL)
        return refuse(error, text, "is neither nd-filter nor sample:ID");

    g_autofree char *id = identifier_parse("limit sample's ID", parts[1], error);
    if (id == NULL)
        return FALSE;
    g_autofree char *sample = g_strconcat("sample:", id, NULL);
    return set_text(waiver, sample);
}

gboolean finding_set(Finding *finding, FindingField field, const char *text, GError **error)
{
    if (text == NULL)
        text = "";
    if (!g_utf8_validate(text, -1, NULL))
        return refuse(error, text, "is not UTF-8 text");
    g_autofree char *value = field == FINDING_NOTE ? typed_text_trim(text) : typed_text_fold(text);

    guint choice;
    switch (field) {
    case FINDING_ITEM:
        return set_text(&finding->item, value);
    case FINDING_ZONE:
        return set_text(&finding->zone, value);
    case FINDING_NOTE:
        return set_text(&finding->note, value);
    case FINDING_COUNT:
        return set_count(&finding->count, value, error);
    case FINDING_WAIVER:
        return set_waiver(&finding->waiver, value, error);
    case FINDING_SHAPE:
        if (!parse_choice(SHAPE_WORDS, value, &choice, error))
            return FALSE;
        finding->shape = choice;
        return TRUE;
    case FINDING_IN_VIEW:
        if (!parse_choice(IN_VIEW_WORDS, value, &choice, error))
            return FALSE;
        finding->in_view = choice;
        return TRUE;
    default:
        return set_size(&SIZE_FIELD(finding, field), FIELDS[field].unit, value, error);
    }
}

char *finding_get(const Finding *finding, FindingField field)
{
    switch (field) {
    case FINDING_ITEM:
        return g_strdup(finding->item);
    case FINDING_ZONE:
        return g_strdup(finding->zone);
    case FINDING_NOTE:
        return g_strdup(finding->note);
    case FINDING_COUNT:
        return g_strdup_printf("%u", finding->count);
    case FINDING_WAIVER:
        return g_strdup(finding->waiver);
    case FINDING_SHAPE:
        return g_strdup(SHAPE_WORDS[finding->shape][0]);
    case FINDING_IN_VIEW:
        return g_strdup(IN_VIEW_WORDS[finding->in_view][0]);
    default:
        if (SIZE_FIELD(finding, field) == DECIMAL_NONE)
            return NULL;
        return g_strdup(decimal_text(SIZE_FIELD(finding, field)).text);
    }
}

/* Adds a part to a description, unless its value is empty. */
static void describe(GString *text, const char *before, const char *value, const char *after)
{
    if (value != NULL && *value != '\0')
        g_string_append_printf(text, "%s%s%s%s", text->len > 0 ? ", " : "", before, value, after);
}

char *finding_describe(const Finding *finding)
{
    GString *text = g_string_new(NULL);
    describe(text, "zone ", finding->zone, "");
    describe(text, "", SHAPE_WORDS[finding->shape][0], "");
    if (finding->length_mm != DECIMAL_NONE && finding->width_mm != DECIMAL_NONE) {
        describe(text, "", decimal_text(finding->length_mm).text, " × ");
        g_string_append_printf(text, "%s mm", decimal_text(finding->width_mm).text);
    } else {
        describe(text, "", decimal_text(finding->length_mm).text, " mm long");
        describe(text, "", decimal_text(finding->width_mm).text, " mm wide");
    }
    describe(text, "", decimal_text(finding->height_mm).text, " mm high");
    describe(text, "", decimal_text(finding->angle_deg).text, "°");
    if (finding->count > 1) {
        g_autofree char *count = finding_get(finding, FINDING_COUNT);
        describe(text, "", count, " alike");
    }
    describe(text, "", decimal_text(finding->gap_mm).text, " mm apart");
    if (finding->in_view != IN_VIEW_UNSTATED)
        describe(text, "", finding->in_view == IN_VIEW_YES ? "in" : "outside", " the viewing area");
    describe(text, "side ", decimal_text(finding->side_mm).text, " mm");
    describe(text, "ledge ", decimal_text(finding->ledge_mm).text, " mm");
    describe(text, "waiver ", finding->waiver, "");
    return g_string_free(text, FALSE);
}
