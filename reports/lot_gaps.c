#include "reports/lot_gaps.h"

static const char *units_word(Phrasebook *book, guint n)
{
    return n == 1 ? say(book, "unit") : say(book, "units");
}

static void note_coverage(Phrasebook *book, GPtrArray *gaps, const LotStanding *standing)
{
    guint drawn = standing->units->len;
    guint undrawn = standing->lot->size - drawn;
    if (undrawn > 0)
        g_ptr_array_add(
            gaps, g_strdup_printf(say(book, "%u %s of the lot of %u: not drawn, so not inspected."),
                                  undrawn, units_word(book, undrawn), standing->lot->size));
    guint at_bench = 0;
    for (guint i = 0; i < drawn; i++)
        at_bench += unit_standing_latest(standing->units->pdata[i], ORIGIN_FIXTURE) ? 0 : 1;
    if (at_bench > 0)
        g_ptr_array_add(
            gaps,
            g_strdup_printf(say(book, "%u %s inspected at the bench, with no fixture run: the "
                                      "imported findings stand for both the lit test and the "
                                      "appearance check. Whoever signs the release confirms "
                                      "that both were made."),
                            at_bench, units_word(book, at_bench)));
}

static gboolean is_gap(const RecordStep *step)
{
    return !step->finished ||
           (step->verdict != STEP_VERDICT_PASS && step->verdict != STEP_VERDICT_FAIL);
}

static gboolean share_cause(const RecordStep *a, const RecordStep *b)
{
    return a->verdict == b->verdict && g_strcmp0(a->note, b->note) == 0;
}

/* Describes the gap at step `*index`, with those right after it that have the same cause. */
static char *describe_gap(Phrasebook *book, const GPtrArray *steps, guint *index)
{
    const RecordStep *step = steps->pdata[*index];
    GString *text = g_string_new(say_name(book, "step", step->name));
    while (*index + 1 < steps->len && share_cause(step, steps->pdata[*index + 1]))
        g_string_append_printf(
            text, "%s%s", say(book, ", "),
            say_name(book, "step", ((const RecordStep *)steps->pdata[++*index])->name));
    g_string_append_printf(text, say(book, ": %s"),
                           step->verdict == STEP_VERDICT_RECORDED
                               ? say(book, "recorded, not judged")
                               : say_code(book, "outcome", step_verdict_name(step->verdict)));
    if (step->note != NULL)
        g_string_append_printf(text, say(book, " (%s)"), say_sentence(book, step->note));
    return g_string_free(text, FALSE);
}

/* The different gaps, and how many units have each. */
typedef struct {
    GPtrArray *texts; /* in English, so that every language has the same list */
    GPtrArray *translations;
    GArray *counts;
} StepGaps;

static void count_gaps(Phrasebook *book, StepGaps *found, const Record *record, GHashTable *of_unit)
{
    for (guint i = 0; record != NULL && i < record->steps->len; i++) {
        if (!is_gap(record->steps->pdata[i]))
            continue;
        g_autofree char *said = describe_gap(book, record->steps, &(guint){i});
        g_autofree char *text = describe_gap(NULL, record->steps, &i);
        guint index = found->texts->len;
        if (!g_ptr_array_find_with_equal_func(found->texts, text, g_str_equal, &index)) {
            g_ptr_array_add(found->texts, g_steal_pointer(&text));
            g_ptr_array_add(found->translations, g_steal_pointer(&said));
            g_array_set_size(found->counts, found->texts->len);
        }
        if (g_hash_table_add(of_unit, found->texts->pdata[index]))
            g_array_index(found->counts, guint, index)++;
    }
}

/* Goes by each unit's last run, and its last inspection at the bench. */
static void note_steps(Phrasebook *book, GPtrArray *gaps, const LotStanding *standing)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) translations = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) counts = g_array_new(FALSE, TRUE, sizeof(guint));
    StepGaps found = {texts, translations, counts};
    for (guint u = 0; u < standing->units->len; u++) {
        g_autoptr(GHashTable) of_unit = g_hash_table_new(NULL, NULL);
        for (Origin origin = 0; origin < ORIGIN_COUNT; origin++)
            count_gaps(book, &found, unit_standing_latest(standing->units->pdata[u], origin),
                       of_unit);
    }
    for (guint i = 0; i < texts->len; i++) {
        guint count = g_array_index(counts, guint, i);
        g_ptr_array_add(gaps,
                        g_strdup_printf(say(book, "On %u %s, %s."), count, units_word(book, count),
                                        (const char *)translations->pdata[i]));
    }
}

static void note_room(Phrasebook *book, GPtrArray *gaps, const Lot *lot)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++) {
        if (limit_is_bounded(room_limit(&lot->product->table->room, quantity)) &&
            lot->room.lowest.values[quantity] == DECIMAL_NONE)
            g_string_append_printf(names, "%s%s", names->len > 0 ? say(book, ", ") : "",
                                   say_part(book, "room", room_quantity_name(quantity)));
    }
    if (names->len > 0)
        g_ptr_array_add(gaps,
                        g_strdup_printf(say(book, "Not recorded for the room: %s."), names->str));
}

GPtrArray *lot_gaps_list(Phrasebook *book, const LotStanding *standing)
{
    GPtrArray *gaps = g_ptr_array_new_with_free_func(g_free);
    const Product *product = standing->lot->product;
    note_coverage(book, gaps, standing);
    note_steps(book, gaps, standing);

    note_room(book, gaps, standing->lot);
    if (product->ratings->len + product->reliability->len > 0)
        g_ptr_array_add(
            gaps, g_strdup(say(book, "The datasheet's other ratings, such as viewing angles, "
                                     "logic levels and temperature range, are not measured at "
                                     "this station.")));
    return gaps;
}
