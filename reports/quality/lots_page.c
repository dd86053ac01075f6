/* The lot acceptance rate, and the switching history. */
#include "db/quality_lot_rows.h"
#include "db/quality_rows.h"
#include "db/switching_rows.h"
#include "reports/production_sheet.h"
#include "reports/quality/page.h"

#define MOST_LOTS_LISTED 60
#define MOST_STEPS_LISTED 100
#define MOST_SUBJECTS_LISTED 20

typedef struct {
    guint closed;
    guint accepted;
} Acceptance;

/* What has a switching state of its own. */
typedef struct {
    char *product;
    char *customer;
    char *customer_key;
} Subject;

typedef struct {
    Acceptance original;
    Acceptance resubmitted;
    json_t *latest;
    GPtrArray *subjects; /* Subject; the one with the latest lot is last */
} Lots;

static void subject_free(gpointer data)
{
    Subject *subject = data;
    g_free(subject->product);
    g_free(subject->customer);
    g_free(subject->customer_key);
    g_free(subject);
}

static gboolean is_subject_of(gconstpointer element, gconstpointer wanted)
{
    const Subject *subject = element;
    const ClosedLot *lot = wanted;
    return g_str_equal(subject->product, lot->product) &&
           g_str_equal(subject->customer_key, lot->customer_key);
}

static void note_subject(GPtrArray *subjects, const ClosedLot *lot)
{
    guint index;
    if (g_ptr_array_find_with_equal_func(subjects, lot, is_subject_of, &index))
        g_ptr_array_remove_index(subjects, index);
    else if (subjects->len == MOST_SUBJECTS_LISTED)
        g_ptr_array_remove_index(subjects, 0);
    Subject *subject = g_new(Subject, 1);
    *subject =
        (Subject){g_strdup(lot->product), g_strdup(lot->customer), g_strdup(lot->customer_key)};
    g_ptr_array_add(subjects, subject);
}

static void add_lot(const ClosedLot *lot, gpointer data)
{
    Lots *lots = data;
    Acceptance *acceptance = lot->resubmitted ? &lots->resubmitted : &lots->original;
    acceptance->closed++;
    acceptance->accepted += lot->accepted ? 1 : 0;
    note_subject(lots->subjects, lot);

    if (json_array_size(lots->latest) == MOST_LOTS_LISTED)
        json_array_remove(lots->latest, 0);
    // clang-format off
    json_array_append_new(lots->latest, json_pack(
        "{s:s, s:s, s:s?, s:s, s:b, s:s, s:{s:s, s:s}}",
        "lot", lot->number,
        "product", lot->product,
        "customer", lot->customer,
        "closed_at", lot->closed_at,
        "resubmitted", lot->resubmitted,
        "decision", decision_name(lot->accepted ? DECISION_ACCEPT : DECISION_REJECT),
        "severity", "major", severity_name(lot->major), "minor", severity_name(lot->minor)));
    // clang-format on
}

static json_t *acceptance_json(Acceptance acceptance)
{
    return json_pack("{s:i, s:i, s:o}", "closed", (int)acceptance.closed, "accepted",
                     (int)acceptance.accepted, "acceptance_rate",
                     quality_json_percent(acceptance.accepted, acceptance.closed));
}

static void add_rate(Block *facts, const char *label, Acceptance acceptance)
{
    g_autofree char *rate = production_sheet_describe_yield(acceptance.accepted, acceptance.closed);
    block_add_fact(facts, label, "%s", acceptance.closed > 0 ? rate : "no lot closed");
}

static SwitchingHistory *load_history(const QualityRequest *request, const Subject *subject,
                                      GError **error)
{
    Product *product;
    if (!quality_rows_find_product(request->store, subject->product, &product, error))
        return NULL;
    g_autoptr(LotTerms) terms =
        lot_terms_find(request->data_dir, product, subject->customer, error);
    return terms != NULL ? switching_rows_load(request->store, product->name, terms,
                                               SWITCHING_REACH_GIST, error)
                         : NULL;
}

static gboolean add_states(const QualityRequest *request, QualityPage *page,
                           const GPtrArray *subjects, GError **error)
{
    json_t *states = json_object_get(page->json, "next_lot");
    document_add_heading(page->document, "The next lot");
    Block *table = document_add_table(page->document, "Major|Minor|Of");
    for (guint i = subjects->len; i-- > 0;) {
        g_autoptr(SwitchingHistory) history = load_history(request, subjects->pdata[i], error);
        if (history == NULL)
            return FALSE;
        const char *major = switching_state_name(history->classes[DEFECT_CLASS_MAJOR]->state);
        const char *minor = switching_state_name(history->classes[DEFECT_CLASS_MINOR]->state);
        json_array_append_new(states, json_pack("{s:s, s:s?, s:s, s:s}", "product",
                                                history->product, "customer", history->customer,
                                                "major", major, "minor", minor));
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_text(row, major);
        row_add_text(row, minor);
        row_take_text(row, switching_history_subject(history));
    }
    return TRUE;
}

static void add_step(const SwitchingStep *step, gpointer data)
{
    QualityPage *page = data;
    // clang-format off
    json_array_append_new(json_object_get(page->json, "switching"), json_pack(
        "{s:s, s:s, s:s?, s:s, s:s?, s:s?, s:s?, s:s?, s:s?, s:s?}",
        "at", step->at,
        "product", step->product,
        "customer", step->customer,
        "class", step->defect_class,
        "lot", step->lot,
        "from", step->from,
        "to", step->to,
        "action", step->action,
        "signed_by", step->signed_by,
        "reason", step->reason));
    // clang-format on
    g_autofree char *what =
        step->lot != NULL
            ? g_strdup_printf("%s to %s, with lot %s", step->from, step->to, step->lot)
            : g_strdup_printf("%s, signed by %s", step->action, step->signed_by);
    document_add_paragraph(page->document, "%s  %s%s%s, %s class: %s. %s", step->at, step->product,
                           step->customer != NULL ? " for " : "",
                           step->customer != NULL ? step->customer : "", step->defect_class, what,
                           step->reason != NULL ? step->reason : "");
}

static gboolean add_history(const QualityRequest *request, QualityPage *page, GError **error)
{
    document_add_heading(page->document, "Switching history, newest first");
    if (!quality_lot_rows_switching(request->store, &request->filter, MOST_STEPS_LISTED, add_step,
                                    page, error))
        return FALSE;
    if (json_array_size(json_object_get(page->json, "switching")) == 0)
        document_add_paragraph(page->document, request->filter.simulated
                                                   ? "Simulated lots switch nothing."
                                                   : "No change of severity.");
    return TRUE;
}

gboolean quality_lots(const QualityRequest *request, QualityPage *page, GError **error)
{
    g_autoptr(json_t) latest = json_array();
    g_autoptr(GPtrArray) subjects = g_ptr_array_new_with_free_func(subject_free);
    Lots lots = {.latest = latest, .subjects = subjects};
    if (!quality_lot_rows_closed(request->store, &request->filter, add_lot, &lots, error))
        return FALSE;

    quality_page_add_json(page, acceptance_json(lots.original));
    quality_page_add_json(page, json_pack("{s:o, s:O, s:[], s:[]}", "resubmitted",
                                          acceptance_json(lots.resubmitted), "lots", latest,
                                          "next_lot", "switching"));
    page->document->title = g_strdup("Lots");
    Block *facts = document_add_facts(page->document);
    add_rate(facts, "Accepted at first inspection", lots.original);
    add_rate(facts, "Accepted when resubmitted", lots.resubmitted);
    if (!request->filter.simulated && subjects->len > 0 &&
        !add_states(request, page, subjects, error))
        return FALSE;
    return add_history(request, page, error);
}
