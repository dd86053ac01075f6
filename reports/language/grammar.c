#include "reports/language/grammar.h"

/* Text beyond either bound stays in English. The first also bounds the depth of recursion. */
#define MOST_CHARACTERS 4000
#define MOST_STEPS 20000
/* A hole's number is one digit. */
#define MOST_HOLES 10

typedef struct {
    GStrv parts; /* a literal, then for each hole its number, its type and the literal after it */
    guint n_holes;
    glong fixed_length;
    gboolean holds_name;
    const char *translation;
} Template;

struct Grammar {
    GHashTable *patterns; /* GRegex, by type */
    GHashTable *kinds;    /* GArray of Template, in the order in which they are tried */
};

static const char *literal_before(const Template *template, gsize hole)
{
    return template->parts[3 * hole];
}

static int hole_number(const Template *template, gsize hole)
{
    return g_ascii_digit_value(template->parts[3 * hole + 1][0]);
}

static const char *hole_type(const Template *template, gsize hole)
{
    return template->parts[3 * hole + 2];
}

static Template parse_template(const GRegex *hole, const char *english, const char *translation)
{
    Template template = {.parts = g_regex_split(hole, english, 0), .translation = translation};
    template.n_holes = g_strv_length(template.parts) / 3;
    for (guint i = 0; i <= template.n_holes; i++)
        template.fixed_length += g_utf8_strlen(literal_before(&template, i), -1);
    for (guint i = 0; i < template.n_holes; i++)
        template.holds_name |= g_str_equal(hole_type(&template, i), "name") ||
                               g_str_equal(hole_type(&template, i), "serial");
    return template;
}

static gint longest_first(gconstpointer a, gconstpointer b)
{
    return (gint)(((const Template *)b)->fixed_length - ((const Template *)a)->fixed_length);
}

static GArray *parse_kind(const GRegex *hole, json_t *entries)
{
    GArray *templates = g_array_new(FALSE, FALSE, sizeof(Template));
    const char *english;
    json_t *translation;
    json_object_foreach(entries, english, translation) {
        Template template = parse_template(hole, english, json_string_value(translation));
        g_array_append_val(templates, template);
    }
    g_array_sort(templates, longest_first); /* stable, so ties keep the file's order */
    return templates;
}

Grammar *grammar_new(json_t *catalogue)
{
    Grammar *grammar = g_new(Grammar, 1);
    grammar->patterns = g_hash_table_new(g_str_hash, g_str_equal);
    grammar->kinds = g_hash_table_new(g_str_hash, g_str_equal);
    const char *type;
    json_t *value;
    json_object_foreach(json_object_get(catalogue, "patterns"), type, value) {
        g_autofree char *whole = g_strdup_printf("\\A(?:%s)\\z", json_string_value(value));
        g_hash_table_insert(grammar->patterns, (gpointer)type,
                            g_regex_new(whole, G_REGEX_DOTALL, 0, NULL));
    }
    g_autoptr(GRegex) hole = g_regex_new("\\{(\\d):([@\\w-]+)\\}", 0, 0, NULL);
    json_object_foreach(json_object_get(catalogue, "kinds"), type, value) {
        g_hash_table_insert(grammar->kinds, (gpointer)type, parse_kind(hole, value));
    }
    return grammar;
}

/* The search through one text. A part of it is given by its start and its end. */
typedef struct {
    const Grammar *grammar;
    const json_t *words;
    const char *text;
    guint steps;
    GHashTable *known;     /* a reading or NULL, by "type start end" */
    GStringChunk *strings; /* owns every reading */
} Reader;

/* The readings of one part, as one kind. */
typedef struct {
    const char *values[MOST_HOLES];
    const char *chosen;
    gboolean ambiguous;
} Choice;

static const char *read_part(Reader *reader, const char *type, const char *start, const char *end);

static const char *compose(Reader *reader, const Template *template, const char *const *values)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = template->translation; *at != '\0'; at++) {
        gboolean is_hole = at[0] == '{' && g_ascii_isdigit(at[1]) && at[2] == '}';
        if (is_hole) {
            g_string_append(text, values[g_ascii_digit_value(at[1])]);
            at += 2;
        } else {
            g_string_append_c(text, *at);
        }
    }
    return g_string_chunk_insert(reader->strings, text->str);
}

/* The first reading wins. But a name may itself look like part of a template, so where names can
 * be read in two ways, neither is trusted. TRUE when that settles the choice. */
static gboolean take_reading(Reader *reader, const Template *template, Choice *choice)
{
    choice->ambiguous = choice->chosen != NULL;
    choice->chosen = compose(reader, template, choice->values);
    return choice->ambiguous || !template->holds_name;
}

static gboolean starts_character(const char *at)
{
    return (*at & 0xC0) != 0x80;
}

// NOLINTBEGIN(misc-no-recursion): templates nest, and MOST_CHARACTERS bounds the depth

/* Tries each way to fill the holes from `hole` on, shortest first, until the choice is settled. */
static gboolean fill(Reader *reader, const Template *template, guint hole, const char *start,
                     const char *end, Choice *choice)
{
    if (hole == template->n_holes)
        return start == end && take_reading(reader, template, choice);
    const char *after = literal_before(template, hole + 1);
    gssize length = (gssize)strlen(after);
    gssize longest = end - start - length;
    gssize shortest = hole + 1 == template->n_holes ? MAX(longest, 1) : 1;
    for (gssize size = shortest; size <= longest && reader->steps <= MOST_STEPS; size++) {
        const char *at = start + size;
        if (!starts_character(at) || strncmp(at, after, (gsize)length) != 0)
            continue;
        const char *value = read_part(reader, hole_type(template, hole), start, at);
        choice->values[hole_number(template, hole)] = value;
        if (value != NULL && fill(reader, template, hole + 1, at + length, end, choice))
            return TRUE;
    }
    return FALSE;
}

static const char *choose(Reader *reader, const GArray *templates, const char *start,
                          const char *end)
{
    Choice choice = {0};
    gsize size = (gsize)(end - start);
    for (guint i = 0; i < templates->len; i++) {
        const Template *template = &g_array_index(templates, Template, i);
        const char *opening = literal_before(template, 0);
        const char *closing = literal_before(template, template->n_holes);
        if ((choice.chosen != NULL && !template->holds_name) || strlen(opening) > size ||
            strlen(closing) > size || !g_str_has_prefix(start, opening) ||
            !g_str_has_prefix(end - strlen(closing), closing))
            continue;
        if (fill(reader, template, 0, start + strlen(opening), end, &choice))
            break;
    }
    return choice.ambiguous ? NULL : choice.chosen;
}

static const char *read_part(Reader *reader, const char *type, const char *start, const char *end)
{
    reader->steps++;
    if (type[0] == '@') {
        g_autofree char *key = g_strdup_printf("%s.%.*s", type + 1, (int)(end - start), start);
        return json_string_value(json_object_get(reader->words, key));
    }
    const GArray *templates = g_hash_table_lookup(reader->grammar->kinds, type);
    if (templates == NULL) {
        const GRegex *pattern = g_hash_table_lookup(reader->grammar->patterns, type);
        return pattern != NULL && g_regex_match_full(pattern, start, end - start, 0, 0, NULL, NULL)
                   ? g_string_chunk_insert_len(reader->strings, start, end - start)
                   : NULL;
    }
    g_autofree char *key =
        g_strdup_printf("%s %td %td", type, start - reader->text, end - reader->text);
    gpointer reading;
    if (!g_hash_table_lookup_extended(reader->known, key, NULL, &reading)) {
        reading = (gpointer)choose(reader, templates, start, end);
        g_hash_table_insert(reader->known, g_steal_pointer(&key), reading);
    }
    return reading;
}

// NOLINTEND(misc-no-recursion)

char *grammar_translate(const Grammar *grammar, const json_t *words, const char *text,
                        const char *kind)
{
    if (!g_utf8_validate(text, -1, NULL) || g_utf8_strlen(text, -1) > MOST_CHARACTERS)
        return NULL;
    g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GStringChunk) strings = g_string_chunk_new(1024);
    Reader reader = {grammar, words, text, .known = known, .strings = strings};
    const char *translation = read_part(&reader, kind, text, text + strlen(text));
    /* A search that was cut short may have missed the right reading. */
    return reader.steps > MOST_STEPS ? NULL : g_strdup(translation);
}
