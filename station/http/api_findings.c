/* Findings as the screen sends them, and their photos. */
#include "db/photo_rows.h"
#include "inspection/input_error.h"
#include "station/http/api.h"

/* Only a draft's first problem is kept. */
static GError **problem_in(Draft *draft, const char *field)
{
    if (draft->problem != NULL)
        return NULL;
    draft->field = field;
    return &draft->problem;
}

/* To a micrometre: a tap comes as whatever double the browser worked out. */
static Decimal read_place(Draft *draft, Form *form, const char *key)
{
    const char *text = form_text(form, key);
    if (text == NULL)
        return DECIMAL_NONE;
    char *end;
    Decimal place = decimal_round(g_ascii_strtod(text, &end), 3);
    if (end == text || *end != '\0' || place == DECIMAL_NONE)
        input_refuse(problem_in(draft, key), "a place is a number of mm");
    return place;
}

static void read_draft(Draft *draft, Form *form, Store *store)
{
    Finding *finding = draft->finding = finding_new();
    form_need(form, finding_field_name(FINDING_ITEM));
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        const char *name = finding_field_name(field);
        finding_set(finding, field, form_text(form, name), problem_in(draft, name));
    }
    g_autofree char *note = NULL;
    free_text_parse("note", finding->note, &note, problem_in(draft, "note"));
    if (form_flag(form, "gap_derived"))
        finding->gap_mm = DECIMAL_NONE;
    finding->x_mm = read_place(draft, form, "x_mm");
    finding->y_mm = read_place(draft, form, "y_mm");
    finding->photo = g_strdup(form_text(form, "photo"));
    if (finding->photo != NULL)
        photo_rows_check(store, finding->photo, problem_in(draft, "photo"));
    /* Taken so that a finding can be sent back as it came. The step is the station's to say. */
    form_text(form, "step");
}

typedef struct {
    Worker *worker;
    const char *prompt;
    GArray *drafts;
} Entry;

static void entry_clear(Entry *entry)
{
    g_clear_pointer(&entry->drafts, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Entry, entry_clear)

static gboolean read_entry(const Exchange *exchange, Entry *entry, GError **error)
{
    Form *form = exchange->form;
    entry->prompt = form_text(form, form_need(form, "prompt"));
    const GPtrArray *forms = form_objects(form, form_need(form, "findings"), SHEET_MAX_FINDINGS);
    entry->drafts = g_array_set_size(sheet_drafts_new(), forms->len);
    for (guint i = 0; i < forms->len; i++)
        read_draft(&g_array_index(entry->drafts, Draft, i), forms->pdata[i],
                   exchange->station->store);
    entry->worker = daemon_find_worker(exchange->daemon, exchange->subject, error);
    return entry->worker != NULL && form_finish(form, error);
}

gboolean api_slot_findings(Exchange *exchange, GError **error)
{
    g_auto(Entry) entry = {0};
    return read_entry(exchange, &entry, error) &&
           worker_replace_findings(entry.worker, exchange->station, entry.prompt, entry.drafts,
                                   error) &&
           exchange_reply(exchange, worker_json(entry.worker));
}

gboolean api_slot_preview(Exchange *exchange, GError **error)
{
    g_auto(Entry) entry = {0};
    return read_entry(exchange, &entry, error) &&
           exchange_reply(exchange,
                          worker_preview(entry.worker, entry.prompt, entry.drafts, error));
}

/* By what it starts with, whatever the request calls it. */
static const char *media_type_of(GBytes *bytes)
{
    static const char *const KINDS[][2] = {{"\xFF\xD8\xFF", "image/jpeg"},
                                           {"\x89PNG\r\n\x1A\n", "image/png"}};
    for (gsize i = 0; i < G_N_ELEMENTS(KINDS); i++) {
        gsize length = strlen(KINDS[i][0]);
        if (g_bytes_get_size(bytes) > length &&
            memcmp(g_bytes_get_data(bytes, NULL), KINDS[i][0], length) == 0)
            return KINDS[i][1];
    }
    return NULL;
}

gboolean api_photo_add(Exchange *exchange, GError **error)
{
    const char *type = media_type_of(exchange->body);
    if (type == NULL)
        return refusal_set(error, REFUSAL_MEDIA_TYPE, "a photo must be a JPEG or a PNG");
    g_autofree char *digest =
        photo_rows_save(exchange->station->store, exchange->body, type, error);
    return digest != NULL && exchange_reply(exchange, json_pack("{s:s}", "photo", digest));
}

gboolean api_photo_show(Exchange *exchange, GError **error)
{
    g_autofree char *type = NULL;
    g_autoptr(GBytes) bytes =
        photo_rows_load(exchange->station->store, exchange->subject, &type, error);
    if (bytes == NULL)
        return refusal_recast(error, REFUSAL_NOT_FOUND);
    exchange_reply_bytes(exchange, bytes, type);
    exchange_add_header(exchange, MHD_HTTP_HEADER_CACHE_CONTROL, "private, max-age=3600");
    return TRUE;
}
