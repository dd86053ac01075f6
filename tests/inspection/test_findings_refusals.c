/* The findings files that must be refused, each with its line, column and cause. */
#include "inspection/input_error.h"
#include "tests/inspection/saved_file.h"
#include "tests/support/suite.h"

#include <string.h>

#define HEADER "serial,item,zone,length_mm,width_mm,count,waiver,note\n"
#define NOTES "serial,item,note\n"

/* `want` is what follows the file's name. */
static void check_product(const char *product, const char *text, const char *want)
{
    GError *error = NULL;
    g_autoptr(FindingsFile) file =
        saved_file_read(product, saved_file_write(text, strlen(text)), &error);
    g_autofree char *part = g_strconcat("f.csv:", want, NULL);
    CHECK(file == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, part);
}

static void check(const char *text, const char *want)
{
    check_product(COB, text, want);
}

static void no_header_or_no_rows(void)
{
    check("", "1: the file is empty");
    check("U1,12\nU2,\n", "1: no header in the first 200 lines");
    check("Title\nserial,defect,zone\nU1,12,\n", "2: column item: missing");
    check("unit;item\nU1;12\n", "1: column serial: missing");
    check("\n" HEADER ",,,\n", "2: the header has no rows below it");
    check("serial,item,\"note\nU1,12,\n", "1: column 3: the quotation mark");
}

static void columns_that_could_be_misread(void)
{
    check("serial,item,count,Count\nU1,6,1,2\n",
          "1: column count: appears twice, as columns 3 and 4");
    check("serial,item,Item 2\nU1,6,12\n", "1: column \"Item 2\": looks like a second item");
    check("serial,item,count,count.1\nU1,6,1,4\n", "1: column \"count.1\": looks like a second");
    check("serial,item,cout\nU1,6,4\n", "1: column \"cout\": looks like count");
    check("serial,item,qty\nU1,6,4\n", "1: column \"qty\": looks like count");
    check("serial,item,length_um\nU1,6,4\n", "1: column \"length_um\": looks like length_mm");
    check("serial,item,gap\nU1,6,4\n", "1: column \"gap\": looks like gap_mm");
    check("serial,item,,note\nU1,6,4,\n", "2: column 3: \"4\" has no heading");
    check(NOTES "U1,6,\nserial,item,count\n", "3: column serial: \"serial\" is part of a header");
    check(NOTES "U1,6,\nitem,serial\n", "3: column serial: \"item\" is part of a header");
}

static void values_that_are_wrong(void)
{
    check(HEADER "U1,1,A,1.15abc,0.2\n", "2: column length_mm: \"1.15abc\" is not a number");
    check(HEADER "U1,1,A,0.2,0\n", "2: column width_mm: \"0\" is not above zero");
    check(HEADER "U1,1,A,0.2,0.2,1.5\n", "2: column count: \"1.5\" is not a whole number");
    check(HEADER "U1,99\n", "2: column item: ");
    check(HEADER "U1,1-2\n", "2: column item: ");
    check(HEADER "U1,1.2\n", "2: column item: ");
    check(HEADER "U1,1,C,0.2,0.2\n", "2: column zone: ");
    check(HEADER "U1,1,A,0.2\n", "2: column width_mm: ");
    check(HEADER "U1,12,,,,,nd-filter\n", "2: column waiver: ");
}

static void decimal_commas_between_commas(void)
{
    check(HEADER "U1,1,A,1,15,1,,,\n", "2: column length_mm: 1,15 may be one number");
    check(HEADER "U1,1,A,0,4,0,2,,,note\n", "2: column length_mm: 0,4 may be one number");
    check(HEADER "U1,1,A,0.4,1,2,,,\n", "2: column width_mm: 1,2 may be one number");
    check(HEADER "U1,1,A,1,05,1\n", "2: column length_mm: 1,05 may be one number");
    check("serial,item,length_mm,width_mm,count,\nU1,1,1,5,1,,\n", "2: column length_mm: 1,5 may");
    check_product(POWERTIP, "serial,item,height_mm,note\nU1,8e,1,6\n",
                  "2: column height_mm: 1,6 may be one number");
    check_product(POWERTIP, "serial,item,height_mm,angle_deg,note\nU1,8e,1,6\n", "2: column ");
    check_product(POWERTIP, "serial,item,height_mm,shift,note\nU1,8e,1,6\n",
                  "2: column height_mm: 1,6 may be one number");
    check(NOTES "U1,6,top, left\n", "2: column 4: \"left\" has no heading");
}

static void quotation_marks_that_would_swallow_rows(void)
{
    const char *want = "2: column note: the quotation mark that opens this cell";
    check(NOTES "U1,6,\"deep\nU2,12,\n", want);
    check(NOTES "U1,6,\"deep\nU2,12,\"dead\"\n", want);
    check(NOTES "U1,6,\"deep\" one\nU2,12,2\"\n", want);
    check(NOTES "U1,6,\"deep\nU2,12,about 2\"\n", want);
    check(NOTES "U1,,\"\nU2,,\"\n", want);
    check("note,serial,item\n\"deep,U1,12\n2\",U2,\n", want);
}

static void a_row_without_end(void)
{
    g_autofree char *note = g_strnfill(300000, 'x');
    g_autofree char *text = g_strconcat(NOTES "U1,6,", note, NULL);
    check(text, "2: column note: the row is longer than 256 KiB");
}

static void half_a_finding(void)
{
    check(HEADER "U1,,A\n", "2: column item: empty, but zone is filled in");
    check(HEADER "U1,,,0.4,0.4\n", "2: column item: empty, but length_mm is filled in");
    check(HEADER "U1,,,,,1\n", "2: column item: empty, but count is filled in");
    check(HEADER "U1,,,,,,nd-filter\n", "2: column item: empty, but waiver is filled in");
    check(HEADER "U1,6\n,12\n", "3: column serial: the serial is empty");
    check(NOTES "U1,,\n,,cracked\n", "3: column serial: the serial is empty");
    check_product(POWERTIP, NOTES ",5a,\n", "2: column serial: the serial is empty");
}

static void lines_that_would_pass_as_units(void)
{
    const char *lines[] = {
        "Total,,",        "TOTAL,12,",      "Grand total:,,", "合計,,",     "Page 2 of 3,,",
        "Shift: night,,", "(16 rows),,",    "-----,,",        "```",        "#N/A,,",
        "# comment,,",    "All is well,,",  "second line",    "第二行",     "U2;12;",
        "U2;12",          "\"U2,12,\"",     "U2;12;,,",       "Ｕ２，１２", "Lot-7,,",
        "1.23E+11,,",     "\"1,23E+11\",6",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *text = g_strconcat("Lot-7,,\n" NOTES "U1,,\n", lines[i], NULL);
        check(text, "4: column serial: \"");
    }
    check("No.,serial,item\n1,U1,\nTotal,1,\n", "3: column serial: \"1\" reads as a title, footer");
    check("," NOTES ",U1,,\nU2,12,\n", "3: column 1: \"U2\" has no heading");
    check(NOTES "1.23E+11,,\n", "2: column serial: \"1.23E+11\" is a number that a spreadsheet");
}

static void findings_that_would_be_skipped(void)
{
    check("A1,12,\n" NOTES "U1,,\n", "1: column serial: this finding stands above the header");
    check("No.,serial,item\n1,U1,\n2;U2;12\n", "3: column \"No.\": \"2;U2;12\" is a whole row");
}

static void lines_are_those_of_an_editor(void)
{
    check("\"a\r\ntitle\"\r\n\r\nserial,item,note\r\nU1,6,\"one\r\ntwo\nthree\"\r\n\r\nU2,99,\r\n",
          "9: column item: ");
}

static void many_faults_come_in_one_message(void)
{
    g_autoptr(GString) text = g_string_new(NOTES);
    for (guint i = 0; i < 25; i++)
        g_string_append(text, "U1,6,\nU2,99,\n");
    check(text->str, "3: column item: ");
    check(text->str, "41: column item: ");
    check(text->str, " and 5 more");
}

SUITE_MAIN(TEST(no_header_or_no_rows), TEST(columns_that_could_be_misread),
           TEST(values_that_are_wrong), TEST(decimal_commas_between_commas),
           TEST(quotation_marks_that_would_swallow_rows), TEST(a_row_without_end),
           TEST(half_a_finding), TEST(lines_that_would_pass_as_units),
           TEST(findings_that_would_be_skipped), TEST(lines_are_those_of_an_editor),
           TEST(many_faults_come_in_one_message))
