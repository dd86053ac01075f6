#include "reports/paper/findings.h"

#include "reports/paper/defect_map.h"

typedef struct {
    const Record *record;
    const Finding *finding;
} Entry;

/* Rulings are on an item, so a finding shares the gravest that its item got on that unit. */
static RulingOutcome outcome_of(const Entry *entry)
{
    RulingOutcome gravest = RULING_ALLOWED;
    for (guint i = 0; i < entry->record->rulings->len; i++) {
        const Ruling *ruling = entry->record->rulings->pdata[i];
        if (g_str_equal(ruling->item, entry->finding->item))
            gravest = MAX(gravest, ruling->outcome);
    }
    return gravest;
}

static gboolean is_same(const Finding *a, const Finding *b)
{
    g_autofree char *of_a = finding_describe(a);
    g_autofree char *of_b = finding_describe(b);
    return g_str_equal(a->item, b->item) && a->x_mm == b->x_mm && a->y_mm == b->y_mm &&
           g_str_equal(of_a, of_b) && g_strcmp0(a->note, b->note) == 0 &&
           g_strcmp0(a->photo, b->photo) == 0;
}

/* A unit's later record takes over the findings of an earlier one, and they are shown once. */
static void enter(GArray *entries, Entry fresh)
{
    for (guint i = entries->len; i-- > 0;) {
        Entry *old = &g_array_index(entries, Entry, i);
        if (g_strcmp0(old->record->serial, fresh.record->serial) != 0)
            break;
        if (old->record == fresh.record || !is_same(old->finding, fresh.finding))
            continue;
        if (outcome_of(old) != RULING_DEFECT || outcome_of(&fresh) == RULING_DEFECT)
            *old = fresh;
        return;
    }
    g_array_append_val(entries, fresh);
}

static char *name_item(Phrasebook *book, const Entry *entry)
{
    const char *code = entry->finding->item;
    const DefectItem *item = defect_table_find(entry->record->product->table, code);
    return g_strjoin(" ", code, item != NULL ? say_wording(book, item->name) : NULL, NULL);
}

static char *describe(Phrasebook *book, const Finding *finding)
{
    g_autofree char *sizes = finding_describe(finding);
    const char *note =
        finding->step != NULL ? say_part(book, "note", finding->note) : finding->note;
    if (*sizes == '\0')
        return g_strdup(note != NULL ? note : "");
    return g_strjoin("\n", say_part(book, "subject", sizes), note, NULL);
}

static void add_entry(Phrasebook *book, Block *table, const Entry *entry)
{
    static const struct {
        const char *word;
        Tone tone;
    } LOOKS[] = {
        [RULING_ALLOWED] = {PHRASE("within allowance"), TONE_PLAIN},
        [RULING_REVIEW] = {PHRASE("in review"), TONE_CAUTION},
        [RULING_DEFECT] = {PHRASE("defect"), TONE_BAD},
        [RULING_HOLD] = {PHRASE("holds the lot"), TONE_CAUTION},
    };
    const Finding *finding = entry->finding;
    RulingOutcome outcome = outcome_of(entry);
    Row *row = block_add_row(table, LOOKS[outcome].tone);
    row_add_printf(row, "%u", table->rows->len - 1);
    row_add_text(row, entry->record->serial);
    row_take_text(row, name_item(book, entry));
    row_take_text(row, describe(book, finding));
    if (finding_has_place(finding))
        row_add_printf(row, "%s, %s", decimal_text(finding->x_mm).text,
                       decimal_text(finding->y_mm).text);
    else
        row_add_text(row, NULL);
    row_add_text(row, say(book, LOOKS[outcome].word));
}

static void add_map(Document *document, const GArray *entries)
{
    Phrasebook *book = document->book;
    g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(Spot));
    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        Spot spot = {entry->finding->x_mm, entry->finding->y_mm, i + 1,
                     outcome_of(entry) == RULING_DEFECT};
        if (finding_has_place(entry->finding))
            g_array_append_val(spots, spot);
    }
    if (spots->len == 0) {
        document_add_paragraph(document, "%s",
                               say(book, "No finding has a position, so there is no defect map."));
        return;
    }
    const Product *product = g_array_index(entries, Entry, 0).record->product;
    char *caption = g_strdup_printf(
        say(book, "Seen from the front, to scale. A filled red mark is a finding of an item that "
                  "failed its unit, and a hollow one any other. %u of the %u findings have a "
                  "position."),
        spots->len, entries->len);
    document_add_heading(document, say(book, "Defect map"));
    block_take_figure(document_add_figures(document, 1),
                      (Figure){defect_map_draw(book, &product->glass, spots), .caption = caption});
}

static void add_photos(Document *document, const GArray *entries, Album *album)
{
    Phrasebook *book = document->book;
    Block *figures = NULL;
    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        const char *digest = entry->finding->photo;
        if (digest == NULL)
            continue;
        if (figures == NULL) {
            document_add_heading(document, say(book, "Photos"));
            figures = document_add_figures(document, 3);
        }
        Picture *picture = album_get(album, digest);
        g_autofree char *item = name_item(book, entry);
        g_autofree char *sizes = finding_describe(entry->finding);
        GString *caption = g_string_new(NULL);
        g_string_printf(caption, "#%u  %s\n%s", i + 1,
                        entry->record->serial != NULL ? entry->record->serial : "", item);
        if (*sizes != '\0')
            g_string_append_printf(caption, ", %s", say_part(book, "subject", sizes));
        if (picture == NULL)
            g_string_append_printf(
                caption, say(book, "\nPhoto %.12s cannot be shown: it is damaged, or too large."),
                digest);
        block_take_figure(figures,
                          (Figure){.picture = picture, .caption = g_string_free(caption, FALSE)});
    }
}

void findings_add(Document *document, const GPtrArray *records, Album *album)
{
    Phrasebook *book = document->book;
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint r = 0; r < records->len; r++) {
        const Record *record = records->pdata[r];
        for (guint i = 0; i < record->findings->len; i++)
            enter(entries, (Entry){record, record->findings->pdata[i]});
    }
    if (entries->len == 0)
        return;
    document_add_heading(document, say(book, "Findings"));
    Block *table = document_add_table(
        document, say(book, ">#|Serial|Item|Size and note|x, y (mm)|Item's result"));
    for (guint i = 0; i < entries->len; i++)
        add_entry(book, table, &g_array_index(entries, Entry, i));
    add_map(document, entries);
    add_photos(document, entries, album);
}
