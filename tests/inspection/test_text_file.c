#include "inspection/input_error.h"
#include "inspection/text/text_file.h"
#include "tests/inspection/saved_file.h"
#include "tests/support/suite.h"

#include <string.h>
#include <unistd.h>

#define SAVED(literal) saved_file_write(literal, sizeof(literal) - 1)

static void check_text(const char *path, const char *encoding, const char *want, const char *notice)
{
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autofree char *text = text_file_read(path, encoding, notices, &error);
    REQUIRE_NO_ERROR(error);
    CHECK_STR(text, want);
    REQUIRE(notices->len == (notice != NULL ? 1 : 0));
    if (notice != NULL)
        CHECK_CONTAINS(g_ptr_array_index(notices, 0), notice);
}

static void check_refused(const char *path, const char *encoding, const char *cause)
{
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    GError *error = NULL;
    g_autofree char *text = text_file_read(path, encoding, notices, &error);
    CHECK(text == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, cause);
}

static void check_unicode(const char *encoding, const char *mark)
{
    /* In UTF-16 the heading has more zero bytes than the rest, all on the other side. */
    const char *want = "一　一　一　一　一　一\na,b\n面,𠀀\n";
    g_autofree char *marked = g_strconcat(mark, want, NULL);
    gsize length = 0;
    g_autofree char *bytes = g_convert(marked, -1, encoding, "UTF-8", NULL, &length, NULL);
    check_text(saved_file_write(bytes, length), NULL, want, NULL);
}

static void detects_unicode(void)
{
    const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
        check_unicode(encodings[i], "\uFEFF");
        if (!g_str_has_prefix(encodings[i], "UTF-32"))
            check_unicode(encodings[i], "");
    }
}

static void assumes_big5_and_says_so(void)
{
    /* The second bytes of these are a backslash and a bar. */
    check_text(SAVED("a\r\nb,\xB3\x5C\xA5\x5C\xB7\x7C\r\n"), NULL, "a\nb,許功會\n",
               "f.csv:2: the file is not UTF-8, so Big5 was assumed; if \"許功會\" is garbled");
}

static void a_named_encoding_settles_what_only_looks_like_big5(void)
{
    const char *path = SAVED("\xC1\xC1\xB6\xC8");
    check_text(path, NULL, "謠僅\n", "--encoding NAME");
    check_text(path, "gbk", "亮度\n", NULL);
    check_text(SAVED("d\xE9j\xE0"), "WINDOWS-1252", "déjà\n", NULL);
    check_text(SAVED("\uFEFFé"), "WINDOWS-1252", "é\n", NULL);
}

static void evens_out_line_ends(void)
{
    check_text(SAVED("a\r\nb\rc\n\rd"), NULL, "a\nb\nc\n\nd\n", NULL);
    check_text(SAVED("\uFEFFa\n\uFEFFb\r\n\x1A"), NULL, "a\nb\n", NULL);
    check_text(SAVED("\xFF\xFEz\0\n\0\x1A"), NULL, "z\n", NULL);
    check_text(SAVED(""), NULL, "\n", NULL);
}

static void refuses_bytes_that_it_cannot_decode(void)
{
    check_refused(SAVED("a\rb\rcaf\xE9,\r"), NULL, "f.csv:3: the text is neither UTF-8 nor Big5");
    check_refused(SAVED("亮\n\n55\xB0\n"), NULL, "f.csv:3: the text is neither");
    check_refused(SAVED("cut \xE4"), NULL, "--encoding NAME");
    check_refused(SAVED("\xFF\xFEz\0\n\0y"), NULL, "f.csv:2: the text is not valid UTF-16LE");
    check_refused(SAVED("a\n\xFF"), "GBK", "f.csv:2: the text is not valid GBK");
    check_refused(SAVED("a,b\nc,d\0e\nf,g\n"), NULL, "f.csv:2: holds a zero byte");
    check_refused(SAVED("a"), "KLINGON", "the encoding \"KLINGON\" is unknown");
    check_refused(SAVED("a"), "", "the encoding \"\" is unknown");
}

static void says_how_to_save_a_workbook(void)
{
    check_refused(SAVED("PK\3\4\x14\0"), NULL, "f.csv: is an .xlsx");
    check_refused(SAVED("\xD0\xCF\x11\xE0\xA1\xB1"), "GBK", "Save As and then \"CSV UTF-8\"");
    check_refused(SAVED("\xFF\xD8\xFF\xE0\0\x10JFIF"), NULL, "f.csv: is not a text file");
}

static void refuses_what_is_no_file_or_too_large(void)
{
    g_autofree char *missing = g_build_filename(suite_scratch_dir(), "gone.csv", NULL);
    check_refused(missing, NULL, "gone.csv: cannot be opened: No such file");
    check_refused(suite_scratch_dir(), NULL, ": is a folder");

    const char *path = SAVED("");
    REQUIRE(truncate(path, (64 << 20) + 1) == 0);
    check_refused(path, NULL, "f.csv: is larger than the limit of 64 MiB");
}

static void reads_a_pipe(void)
{
    int ends[2];
    REQUIRE(pipe(ends) == 0);
    CHECK_INT(write(ends[1], "a,b\n", 4), 4);
    close(ends[1]);
    g_autofree char *path = g_strdup_printf("/dev/fd/%d", ends[0]);
    check_text(path, NULL, "a,b\n", NULL);
    close(ends[0]);
}

SUITE_MAIN(TEST(detects_unicode), TEST(assumes_big5_and_says_so),
           TEST(a_named_encoding_settles_what_only_looks_like_big5), TEST(evens_out_line_ends),
           TEST(refuses_bytes_that_it_cannot_decode), TEST(says_how_to_save_a_workbook),
           TEST(refuses_what_is_no_file_or_too_large), TEST(reads_a_pipe))
