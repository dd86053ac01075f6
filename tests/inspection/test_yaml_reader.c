#include "inspection/input_error.h"
#include "inspection/text/yaml_reader.h"
#include "tests/support/suite.h"

typedef struct {
    guint slots;
    gboolean beep;
    guint side;
    Decimal vdd_v;
    Limit lux;
    guint n_tags;
} Settings;

static gboolean read_settings(const char *text, Settings *settings, GError **error)
{
    static const char *const SIDES[] = {"left", "right"};
    g_autoptr(YamlReader) reader = yaml_reader_parse(text, "f.yaml", error);
    if (reader == NULL)
        return FALSE;
    YamlNode *root = yaml_reader_root(reader);
    YamlNode *bench = yaml_node_find(root, "bench");
    settings->slots = yaml_node_count(yaml_node_need(bench, "slots"), 1, 8);
    settings->side = yaml_node_choice(yaml_node_find(bench, "side"), SIDES, G_N_ELEMENTS(SIDES));
    settings->beep = yaml_node_flag(yaml_node_find(root, "beep"));
    settings->vdd_v = yaml_node_positive(yaml_node_find(root, "vdd_v"));
    settings->lux = yaml_node_limit(yaml_node_find(root, "lux"));
    g_auto(GStrv) tags = yaml_node_dup_texts(yaml_node_find(root, "tags"));
    settings->n_tags = g_strv_length(tags);
    return yaml_reader_finish(reader, error);
}

static void values_are_typed_and_exact(void)
{
    Settings settings;
    g_autoptr(GError) error = NULL;
    REQUIRE(read_settings("---\nbench: {slots: 8, side: Right}\nbeep: ｙｅｓ\nvdd_v: 3,3\n"
                          "lux: {min: 0.1,max: '1e3'}\ntags: [1, 2, a,b]\n",
                          &settings, &error));
    CHECK_INT(settings.slots, 8);
    CHECK_INT(settings.side, 1);
    CHECK(settings.beep);
    CHECK_INT(settings.vdd_v, 3300000000);
    CHECK_INT(settings.lux.min, 100000000);
    CHECK_INT(settings.lux.typ, DECIMAL_NONE);
    CHECK_INT(settings.lux.max, 1000 * DECIMAL_ONE);
    CHECK_INT(settings.n_tags, 4);
}

static void what_is_left_out_is_empty(void)
{
    static const char *const TEXTS[] = {"", "# only\n# comments", "---\n", "{}", "tags:\n# - a\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        Settings settings;
        REQUIRE(read_settings(TEXTS[i], &settings, NULL));
        CHECK(settings.slots == 0 && !settings.beep && settings.n_tags == 0);
        CHECK(settings.vdd_v == DECIMAL_NONE && !limit_is_bounded(settings.lux));
    }
}

static void refusals_give_file_line_path_and_cause(void)
{
    static const char *const CASES[][2] = {
        {"beep: no\n\nbeep: yes", "f.yaml:3: beep: the key is already on line 1"},
        {"lux: {min: 1, min: 2}", "f.yaml:1: lux.min: the key is already"},
        {"beep: no\nlux: *a", "f.yaml:2: anchors, aliases and tags"},
        {"lux: &a {min: 1}", "f.yaml:1: anchors, aliases and tags"},
        {"beep: !!bool no", "f.yaml:1: anchors, aliases and tags"},
        {"beep: no\n---\nbeep: yes", "f.yaml:2: a second document"},
        {"\nbench:\n  slot: 1",
         "f.yaml:3: bench.slot: unknown key; the nearest known one is \"slots\""},
        {"Beep: no", "f.yaml:1: Beep: unknown key; the nearest known one is \"beep\""},
        {"benchmarks: {a: 1}",
         "f.yaml:1: benchmarks: unknown key; the nearest known one is \"bench\""},
        {"\nbench:\n  side: left", "f.yaml:2: bench: the key \"slots\" is missing"},
        {"- a", "f.yaml:1: expected keys with values, found a list"},
        {"lux: 3", "f.yaml:1: lux: expected keys with values, found a single value"},
        {"tags: a", "f.yaml:1: tags: expected a list"},
        {"tags:\n- a\n- [b]", "f.yaml:3: tags[2]: expected a single value, found a list"},
        {"tags: [a, '']", "f.yaml:1: tags[2]: the text is empty"},
        {"lux:\n  min: 1\n  max:", "f.yaml:3: lux.max: expected a single value, found nothing"},
        {"lux: {min: 3,9}", "f.yaml:1: lux.min: \"3,9\" would be read as two values"},
        {"lux: {min: -3,9, max: 5}", "\"-3,9\" would be read as two values"},
        {"lux: {min: 3, 9}", "f.yaml:1: lux.9: unknown key"},
        {"tags: [0,49]", "\"0,49\" would be read as two values"},
        {"lux:\n  min: 1,200", "f.yaml:2: lux.min: \"1,200\" could be thousands or a fraction"},
        {"lux:\n  max: 1\n  min: 2", "f.yaml:3: lux.min: min 2 is above max 1"},
        {"vdd_v: 3.3V", "f.yaml:1: vdd_v: \"3.3V\" is not a number"},
        {"vdd_v: .nan", "is not a number"},
        {"vdd_v: 1e7", "beyond a million"},
        {"vdd_v: -1\nbeep: no", "f.yaml:1: vdd_v: -1 is not above zero"},
        {"bench: {slots: 9}", "bench.slots: 9 is not a whole number from 1 to 8"},
        {"beep: maybe", "\"maybe\" is not one of no, yes"},
        {"beep: no\n\tlux: 1", "f.yaml:2: not valid YAML: the line is indented with a tab"},
        {"```yaml\nbeep: no\n```", "f.yaml:1: not valid YAML: ``` belongs to the page"},
        {"beep:\u00A0no\nvdd_v: 1", "f.yaml:1: not valid YAML: a no-break or full-width space"},
        {"vdd_v: 1\nbeep:\u3000no\n\n# a note\nlux: {}", "f.yaml:2: not valid YAML: a no-break"},
        {"vdd_v: 1\nbeep：no\nlux: {}",
         "f.yaml:2: not valid YAML: the colon after the key is full"},
        {"beep:no\nvdd_v: 1", "f.yaml:1: not valid YAML: the colon after the key needs a space"},
        {"\nlux: {min: 1\n", "that begins on line 2"},
        {"[a]: 1", "f.yaml:1: a key must be plain text"},
        {"beep: \"no\\0\"", "f.yaml:1: text holds a NUL"},
        {"\n\nbeep: \x01", "f.yaml:3: control characters"},
        {"\n# \xA4\xA4\xA4\xE5", "f.yaml:2: the text is not UTF-8"},
        {"tags: [[[[[[[[[[[[[[[[a]]]]]]]]]]]]]]]]", "nested more than 16 deep"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        Settings settings;
        g_autoptr(GError) error = NULL;
        CHECK(!read_settings(CASES[i][0], &settings, &error));
        CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, CASES[i][1]);
    }
}

static YamlReader *open_bytes(const char *bytes, gsize length, GError **error)
{
    g_autofree char *path = g_build_filename(suite_scratch_dir(), "f.yaml", NULL);
    REQUIRE(g_file_set_contents(path, bytes, (gssize)length, NULL));
    return yaml_reader_open(path, error);
}

static void the_source_is_the_same_however_it_was_saved(void)
{
    static const char *const CASES[][2] = {
        {"UTF-8", "# 面板\na: 1\n"},           {"UTF-8", "# 面板\ra: 1\r"},
        {"UTF-8", "\uFEFF# 面板\r\na: 1\r\n"}, {"UTF-16LE", "\uFEFF# 面板\r\na: 1\r\n"},
        {"UTF-16BE", "\uFEFF# 面板\na: 1\n"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        gsize length;
        g_autofree char *bytes =
            g_convert(CASES[i][1], -1, CASES[i][0], "UTF-8", NULL, &length, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(YamlReader) reader = open_bytes(bytes, length, &error);
        REQUIRE_NO_ERROR(error);
        CHECK_STR(yaml_reader_source(reader), "# 面板\na: 1\n");
        CHECK_STR(yaml_node_text(yaml_node_need(yaml_reader_root(reader), "a")), "1");
    }
}

static void stored_text_opens_whatever_the_limits(void)
{
    g_autoptr(GString) text = g_string_new("list:\n");
    while (text->len <= YAML_READER_MAX_BYTES)
        g_string_append(text, "- entry\n");
    g_autoptr(GError) error = NULL;
    g_autoptr(YamlReader) reader = yaml_reader_parse(text->str, "stored", &error);
    REQUIRE_NO_ERROR(error);
    CHECK(!yaml_node_is_bounded(yaml_reader_root(reader)));
}

static void damaged_and_oversized_files_are_refused(void)
{
    g_autoptr(GError) error = NULL;
    CHECK(open_bytes("a: 1\n\0b: 2\n", 11, &error) == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, "f.yaml:2: the text is not UTF-8");
    CHECK(open_bytes("\xFF\xFE:", 3, &error) == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, "f.yaml:1: the file begins as UTF-16");
    CHECK(yaml_reader_open(suite_scratch_dir(), &error) == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, "is a folder");

    g_autofree char *comment = g_strnfill(YAML_READER_MAX_BYTES + 1, '#');
    CHECK(open_bytes(comment, YAML_READER_MAX_BYTES + 1, &error) == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED,
                "f.yaml: is larger than the limit of 256 KiB");
    g_autoptr(YamlReader) largest = open_bytes(comment, YAML_READER_MAX_BYTES, &error);
    CHECK(largest != NULL);
}

SUITE_MAIN(TEST(values_are_typed_and_exact), TEST(what_is_left_out_is_empty),
           TEST(refusals_give_file_line_path_and_cause),
           TEST(the_source_is_the_same_however_it_was_saved),
           TEST(damaged_and_oversized_files_are_refused),
           TEST(stored_text_opens_whatever_the_limits))
