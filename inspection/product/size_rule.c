#include "inspection/product/size_rule.h"

#define FIELD_BIT(field) (1U << (field))

/* A mean or an eighth is kept as a fraction, and compared by cross-multiplying: nothing is ever
 * rounded. Findings stay under 1000 and table figures under a million, so the products fit. */
typedef struct {
    Decimal numerator; /* DECIMAL_NONE when it was not entered */
    gint64 denominator;
} Fraction;

typedef struct {
    Fraction of[QUANTITY_COUNT];
} Measures;

static const guint FIELDS_OF[] = {
    [QUANTITY_SIZE] = FIELD_BIT(FINDING_LENGTH_MM) | FIELD_BIT(FINDING_WIDTH_MM),
    [QUANTITY_WIDTH] = FIELD_BIT(FINDING_WIDTH_MM),
    [QUANTITY_LENGTH] = FIELD_BIT(FINDING_LENGTH_MM),
    [QUANTITY_HEIGHT] = FIELD_BIT(FINDING_HEIGHT_MM),
    [QUANTITY_ANGLE] = FIELD_BIT(FINDING_ANGLE_DEG),
    [QUANTITY_SIDE] = FIELD_BIT(FINDING_SIDE_MM),
    [QUANTITY_LEDGE] = FIELD_BIT(FINDING_LEDGE_MM),
    [QUANTITY_DOT] = 0,
    [QUANTITY_NONE] = 0,
};

static gboolean is_known(Fraction value)
{
    return value.numerator != DECIMAL_NONE;
}

static Fraction mean(Decimal a, Decimal b)
{
    return (Fraction){a == DECIMAL_NONE || b == DECIMAL_NONE ? DECIMAL_NONE : a + b, 2};
}

static Measures measure(const Finding *finding, SizeMm dot)
{
    return (Measures){{
        [QUANTITY_SIZE] = mean(finding->length_mm, finding->width_mm),
        [QUANTITY_WIDTH] = {finding->width_mm, 1},
        [QUANTITY_LENGTH] = {finding->length_mm, 1},
        [QUANTITY_HEIGHT] = {finding->height_mm, 1},
        [QUANTITY_ANGLE] = {finding->angle_deg, 1},
        [QUANTITY_SIDE] = {finding->side_mm, 1},
        [QUANTITY_LEDGE] = {finding->ledge_mm, 1},
        [QUANTITY_DOT] = mean(dot.width, dot.height),
    }};
}

static Fraction bound_value(const SizeBound *bound, const Measures *measures)
{
    if (bound->part_of == QUANTITY_NONE)
        return (Fraction){bound->number, 1};
    Fraction whole = measures->of[bound->part_of];
    return (Fraction){whole.numerator, whole.denominator * bound->divisor};
}

static const SizeBound *bound_at(const SizeRule *rule, guint row, Quantity quantity)
{
    return &g_array_index(rule->rows, SizeRow, row).up_to[quantity];
}

/* Whether any row bounds the quantity, or takes a bound from it. */
static gboolean uses(const SizeRule *rule, Quantity wanted)
{
    for (guint row = 0; row < rule->rows->len; row++) {
        for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
            const SizeBound *bound = bound_at(rule, row, quantity);
            if (bound->present && (quantity == wanted || bound->part_of == wanted))
                return TRUE;
        }
    }
    return FALSE;
}

static FindingField first_empty(const Finding *finding, guint fields)
{
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        if (!(fields & FIELD_BIT(field)))
            continue;
        g_autofree char *value = finding_get(finding, field);
        if (value == NULL)
            return field;
    }
    return FINDING_N_FIELDS;
}

/* What the rows bound is always asked for, even where the first row would do without: a record of
 * a line that has no length could not be judged again under a changed table. */
static FindingField missing_measurement(const SizeRule *rule, const Finding *finding,
                                        const Measures *measures)
{
    guint wanted = 0;
    for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
        if (!uses(rule, quantity))
            continue;
        if (rule->one_is_enough && is_known(measures->of[quantity]))
            return FINDING_N_FIELDS;
        wanted |= FIELDS_OF[quantity];
    }
    return first_empty(finding, wanted);
}

/* FALSE when the finding is known to exceed the row. `undecided` then stays untouched; otherwise
 * it gets the fields of the bounds that cannot be worked out yet. */
static gboolean may_fit(const SizeRule *rule, guint row, const Measures *measures, guint *undecided)
{
    guint fields = 0;
    for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
        const SizeBound *bound = bound_at(rule, row, quantity);
        Fraction value = measures->of[quantity];
        if (!bound->present || !is_known(value))
            continue;
        Fraction most = bound_value(bound, measures);
        if (!is_known(most))
            fields |= FIELDS_OF[bound->part_of];
        else if (value.numerator * most.denominator > most.numerator * value.denominator)
            return FALSE;
    }
    *undecided = fields;
    return TRUE;
}

SizeFit size_rule_fit(const SizeRule *rule, const Finding *finding, SizeMm dot)
{
    Measures measures = measure(finding, dot);
    FindingField missing = missing_measurement(rule, finding, &measures);
    if (missing != FINDING_N_FIELDS)
        return (SizeFit){rule->rows->len, missing};
    guint row = 0;
    guint undecided = 0;
    while (row < rule->rows->len && !may_fit(rule, row, &measures, &undecided))
        row++;
    return (SizeFit){row, first_empty(finding, undecided)};
}

guint size_rule_allowed(const SizeRule *rule, guint row)
{
    return row < rule->rows->len ? g_array_index(rule->rows, SizeRow, row).allowed : 0;
}

guint size_rule_fields(const SizeRule *rule, const Finding *finding, SizeMm dot)
{
    Measures measures = measure(finding, dot);
    FindingField missing = size_rule_fit(rule, finding, dot).missing;
    guint fields = missing != FINDING_N_FIELDS ? FIELD_BIT(missing) : 0;
    for (Quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        if (uses(rule, quantity) &&
            (quantity < QUANTITY_BOUNDED_COUNT || is_known(measures.of[quantity])))
            fields |= FIELDS_OF[quantity];
    }
    for (guint row = 0; row < rule->rows->len; row++) {
        guint allowed = size_rule_allowed(rule, row);
        if (allowed != 0 && allowed != SIZE_ROW_ANY)
            fields |= FIELD_BIT(FINDING_COUNT);
    }
    if (rule->min_gap_mm != DECIMAL_NONE)
        fields |= FIELD_BIT(FINDING_GAP_MM);
    return fields;
}

/* A third of 2 is cut short and marked, never rounded up to a figure that would seem to pass. */
static void append_fraction(GString *text, Fraction value, Quantity quantity)
{
    static const Decimal LAST_SHOWN = DECIMAL_ONE / 10000;
    Decimal quotient = value.numerator / value.denominator;
    gboolean exact = value.numerator % value.denominator == 0;
    g_string_append_printf(text, "%s%s%s",
                           decimal_text(exact ? quotient : quotient - quotient % LAST_SHOWN).text,
                           exact ? "" : "…", quantity == QUANTITY_ANGLE ? "°" : " mm");
}

static void append_bound(GString *text, const SizeRule *rule, const SizeBound *bound)
{
    if (bound->part_of == QUANTITY_NONE)
        g_string_append(text, decimal_text(bound->number).text);
    else
        g_string_append(text, rule->symbols[bound->part_of]);
    if (bound->divisor > 1)
        g_string_append_printf(text, "/%u", bound->divisor);
}

static void append_separator(GString *text, const char *separator)
{
    if (text->len > 0)
        g_string_append(text, separator);
}

char *size_rule_describe_finding(const SizeRule *rule, const Finding *finding, SizeMm dot)
{
    Measures measures = measure(finding, dot);
    GString *text = g_string_new(NULL);
    for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
        if (!uses(rule, quantity) || !is_known(measures.of[quantity]))
            continue;
        append_separator(text, ", ");
        g_string_append_printf(text, "%s ", rule->symbols[quantity]);
        append_fraction(text, measures.of[quantity], quantity);
    }
    for (guint row = 0; row < rule->rows->len; row++) {
        for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
            const SizeBound *bound = bound_at(rule, row, quantity);
            if (!bound->present || bound->part_of == QUANTITY_NONE ||
                !is_known(measures.of[bound->part_of]))
                continue;
            append_separator(text, ", ");
            append_bound(text, rule, bound);
            g_string_append(text, " = ");
            append_fraction(text, bound_value(bound, &measures), quantity);
        }
    }
    return g_string_free(text, FALSE);
}

/* The one quantity that the rows before `end` bound, which makes them bands; or QUANTITY_NONE. */
static Quantity banded_quantity(const SizeRule *rule, guint end)
{
    Quantity banded = QUANTITY_NONE;
    for (guint row = 0; row < end; row++) {
        for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
            if (!bound_at(rule, row, quantity)->present)
                continue;
            if (banded != QUANTITY_NONE && banded != quantity)
                return QUANTITY_NONE;
            banded = quantity;
        }
    }
    return banded;
}

static void append_row(GString *text, const SizeRule *rule, guint row)
{
    const char *joint = "";
    for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
        if (!bound_at(rule, row, quantity)->present)
            continue;
        g_string_append_printf(text, "%s%s ≤ ", joint, rule->symbols[quantity]);
        append_bound(text, rule, bound_at(rule, row, quantity));
        joint = " and ";
    }
}

static char *describe_beyond_rows(const SizeRule *rule)
{
    guint n_rows = rule->rows->len;
    Quantity banded = banded_quantity(rule, n_rows);
    GString *text = g_string_new(NULL);
    if (banded != QUANTITY_NONE) {
        g_string_append_printf(text, "in %s > ", rule->symbols[banded]);
        append_bound(text, rule, bound_at(rule, n_rows - 1, banded));
        return g_string_free(text, FALSE);
    }
    for (guint row = 0; row < n_rows; row++) {
        if (size_rule_allowed(rule, row) == 0)
            continue;
        append_separator(text, ", or ");
        append_row(text, rule, row);
    }
    g_string_prepend(text, text->len > 0 ? "outside " : "in any size");
    return g_string_free(text, FALSE);
}

char *size_rule_describe_row(const SizeRule *rule, guint row)
{
    if (row == rule->rows->len)
        return describe_beyond_rows(rule);
    GString *text = g_string_new("in ");
    Quantity banded = banded_quantity(rule, row + 1);
    if (row > 0 && banded != QUANTITY_NONE) {
        append_bound(text, rule, bound_at(rule, row - 1, banded));
        g_string_append(text, " < ");
    }
    append_row(text, rule, row);
    return g_string_free(text, FALSE);
}
