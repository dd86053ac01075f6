/* The forms of a findings file that must be read, and read alike. */
#include "tests/inspection/saved_file.h"
#include "tests/support/suite.h"

#include <string.h>

#define HEADER "serial,item,zone,length_mm,width_mm,count,waiver,note\n"
#define ROW_1 "U1,1,B,1.15,0.2,3,,\n"
#define ROW_2 "U2,,,,,,,\n"
#define ROW_3 "U1,7,,,,,nd-filter,許\n"
#define ROWS ROW_1 ROW_2 ROW_3

static FindingsFile *read_text(const char *product, const char *text)
{
    g_autoptr(GError) error = NULL;
    FindingsFile *file = saved_file_read(product, saved_file_write(text, strlen(text)), &error);
    if (error != NULL)
        CHECK_STR(error->message, NULL);
    REQUIRE(file != NULL);
    return file;
}

static const UnitFindings *unit_at(const FindingsFile *file, guint index)
{
    REQUIRE(index < file->units->len);
    return g_ptr_array_index(file->units, index);
}

static const Finding *finding_at(const FindingsFile *file, guint unit, guint index)
{
    REQUIRE(index < unit_at(file, unit)->findings->len);
    return g_ptr_array_index(unit_at(file, unit)->findings, index);
}

static void check_serials(const FindingsFile *file, const char *want)
{
    g_autoptr(GString) got = g_string_new(NULL);
    for (guint i = 0; i < file->units->len; i++)
        g_string_append_printf(got, "[%s]", unit_at(file, i)->serial);
    CHECK_STR(got->str, want);
}

/* Checks that `text` means what HEADER and ROWS do, and that a notice has `notice` in it. */
static void check_form(const char *text, const char *notice)
{
    g_autoptr(FindingsFile) file = read_text(COB, text);
    check_serials(file, "[U1][U2]");
    CHECK_INT(unit_at(file, 0)->findings->len, 2);
    CHECK_INT(unit_at(file, 1)->findings->len, 0);
    CHECK_INT(file->lot_findings->len, 0);

    const Finding *dot = finding_at(file, 0, 0);
    CHECK_STR(dot->item, "1");
    CHECK_STR(dot->zone, "B");
    CHECK_INT(dot->length_mm, 1150000000);
    CHECK_INT(dot->width_mm, 200000000);
    CHECK_INT(dot->count, 3);
    const Finding *waived = finding_at(file, 0, 1);
    CHECK_STR(waived->item, "7");
    CHECK_STR(waived->waiver, "nd-filter");
    CHECK_STR(waived->note, "許");

    CHECK_INT(file->notices->len > 0, notice != NULL);
    if (notice != NULL && file->notices->len > 0)
        CHECK_CONTAINS(g_ptr_array_index(file->notices, 0), notice);
}

static void check_replaced(const char *old, const char *new, const char *notice)
{
    g_autoptr(GString) text = g_string_new(HEADER ROWS);
    CHECK(g_string_replace(text, old, new, 0) > 0);
    check_form(text->str, notice);
}

static void any_encoding_and_line_end(void)
{
    check_form(HEADER ROWS, NULL);
    check_form("\uFEFF" HEADER ROWS "\x1A", NULL);
    check_replaced("\n", "\r\n", NULL);
    check_replaced("\n", "\r", NULL);
    check_replaced("許", "\xB3\x5C", "Big5 was assumed");
}

static void any_separator(void)
{
    check_replaced(",", "\t", NULL);
    check_replaced(",", ";", NULL);
    check_replaced(",", "|", NULL);
    check_replaced(",", " , ", NULL);
    check_form("sep=;\nserial;item;zone;length_mm;width_mm;count;waiver;note\n"
               "U1;1;B;1,15;0,2;3,0\nU2\nU1;7;;;;;nd-filter;許\n",
               NULL);
}

static void values_as_typed(void)
{
    check_replaced("1.15,0.2", "\"1,150\", \"0,2\" ", NULL);
    check_replaced("U1,1,B,1.15,0.2,3", "Ｕ１,１,ｂ,１．１５\u3000,0.2 mm,３", NULL);
    check_replaced("U1,1,B,1.15,0.2,3", "U1,1.0,b,115e-2,.20,3.0", NULL);
    check_replaced(",", "\u00A0,\u200B", NULL);
    check_replaced("nd-filter", "ND Filter", NULL);
}

static void titles_above_the_header(void)
{
    const char *titles[] = {
        "Outgoing inspection\n\n",
        "Lot 7, line 2,,,,,,\n,,,,,,,\n",
        "Page,1\n",
        "serial,U1 to U2\nitem,all\n",
        "\"Lot 7\" by serial\n",
        "\"an odd quotation mark\n2\" modules\n",
        "\"never closed\n",
        "\"two\nlines\"\n",
        "Sorted by date, serial, item\n\n",
        "one;two;three;four;five;six;seven;eight;nine;ten\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(titles); i++) {
        g_autofree char *text = g_strconcat(titles[i], HEADER ROWS, NULL);
        check_form(text, "f.csv:1: above the header");
    }
}

static void empty_short_and_repeated_rows(void)
{
    check_form("\n \n" HEADER ",,,\n" ROW_1 "\n\u3000\n" ROW_2 ",,,,,,,,,,,,\n" ROW_3 "\n\n", NULL);
    check_form(HEADER "U1,1,B,1.15,0.2,3\nU2\n" ROW_3, NULL);
    check_form(HEADER ROW_1 HEADER ROW_2
               "\uFEFF\"Serial\",Item,Zone,Length (mm),Width (mm),Count,Waiver,Note,\n" ROW_3,
               NULL);
    check_replaced("\n", ",\n", NULL);
    check_form(HEADER "U1,1,B,1.15,0.2,3,,,\nU2,,,,,,,,,\nU1,7,,,,,nd-filter,許,\n", NULL);
}

static void columns_in_any_order_or_spelling(void)
{
    check_form("," HEADER "," ROW_1 "," ROW_2 "," ROW_3, NULL);
    check_form("," HEADER "0," ROW_1 "1," ROW_2 "2," ROW_3 "3,,,,,,,,\n", NULL);
    check_form("Note,WAIVER,Count,\"Width\n(mm)\",length-mm, Zone ,Item,Serial No.\n"
               ",,3,0.2,1.15,B,1,U1\n,,,,,,,U2\n許,nd-filter,,,,,7,U1\n",
               NULL);
    check_form("Inspector," HEADER "Lin," ROW_1 "Lin," ROW_2 "," ROW_3,
               "f.csv:1: column \"Inspector\": not known, so it was ignored");
    check_form("Lot qty," HEADER "432," ROW_1 "432," ROW_2 "432," ROW_3, "\"Lot qty\": not known");
}

static void empty_cells_between_tabs_keep_their_places(void)
{
    g_autoptr(FindingsFile) file =
        read_text(COG, "\tserial\titem\tzone\tIn View\tlength_mm\twidth_mm\tside_mm\tnote\n"
                       "\tU1\t19\t\t是\t9\t1\t48\t\"a\tb\"\n");
    CHECK_INT(finding_at(file, 0, 0)->in_view, IN_VIEW_YES);
    CHECK_INT(finding_at(file, 0, 0)->side_mm, 48 * DECIMAL_ONE);
    CHECK_STR(finding_at(file, 0, 0)->note, "a\tb");
}

static void whole_sizes_side_by_side_stay_apart(void)
{
    g_autoptr(FindingsFile) file =
        read_text(COB, "serial,item,length_mm,width_mm,count,gap_mm,operator\n"
                       "U1,1,2,1,3,5,1023\nU2,1,2,1\n");
    CHECK_INT(finding_at(file, 0, 0)->gap_mm, 5 * DECIMAL_ONE);
    CHECK_INT(finding_at(file, 1, 0)->length_mm, 2 * DECIMAL_ONE);
    CHECK_INT(finding_at(file, 1, 0)->width_mm, DECIMAL_ONE);
}

static void notes_are_kept_as_typed(void)
{
    g_autoptr(FindingsFile) file = read_text(COB, "serial,item,note\r\n"
                                                  "U1,6,2\" scratch\r\n"
                                                  "U2,6,\"top,\r\nleft, \"\"deep\"\"\"\r\n"
                                                  "U3,6,about ３\"\r\n");
    CHECK_STR(finding_at(file, 0, 0)->note, "2\" scratch");
    CHECK_STR(finding_at(file, 1, 0)->note, "top,\nleft, \"deep\"");
    CHECK_STR(finding_at(file, 2, 0)->note, "about ３\"");
}

static void serials_are_text(void)
{
    g_autoptr(FindingsFile) file =
        read_text(COB, "serial,item\n007,\n7,\nab,\nAB,\nLCM/2407/0001\n../x\n面板01\n12E5,\n"
                       "@SUM(A1),\nTOTAL-01,\nLCM 24 07,\n\"A,1\",\n#12,\n００７,6\n");
    check_serials(
        file, "[007][7][ab][AB][LCM/2407/0001][../x][面板01][12E5][@SUM(A1)][TOTAL-01][LCM 24 07]"
              "[A,1][#12]");
    CHECK_STR(finding_at(file, 0, 0)->item, "6");
}

static void an_item_of_the_lot_needs_no_serial(void)
{
    g_autoptr(FindingsFile) file = read_text(POWERTIP, "serial,item,note\n,2,one short\nU1,5 A,\n");
    check_serials(file, "[U1]");
    CHECK_STR(finding_at(file, 0, 0)->item, "5a");
    REQUIRE(file->lot_findings->len == 1);
    const Finding *shortage = g_ptr_array_index(file->lot_findings, 0);
    CHECK_STR(shortage->note, "one short");
}

static void reads_a_hundred_thousand_rows(void)
{
    g_autoptr(GString) text = g_string_new(HEADER);
    for (guint i = 0; i < 100000; i++)
        g_string_append_printf(text, "U%u,1,A,0.2,0.2,%u,,\n", i % 50000, i / 50000 + 1);
    g_autoptr(FindingsFile) file = read_text(COB, text->str);
    CHECK_INT(file->units->len, 50000);
    CHECK_STR(unit_at(file, 49999)->serial, "U49999");
    CHECK_INT(finding_at(file, 49999, 1)->count, 2);
}

SUITE_MAIN(TEST(any_encoding_and_line_end), TEST(any_separator), TEST(values_as_typed),
           TEST(titles_above_the_header), TEST(empty_short_and_repeated_rows),
           TEST(columns_in_any_order_or_spelling), TEST(empty_cells_between_tabs_keep_their_places),
           TEST(whole_sizes_side_by_side_stay_apart), TEST(notes_are_kept_as_typed),
           TEST(serials_are_text), TEST(an_item_of_the_lot_needs_no_serial),
           TEST(reads_a_hundred_thousand_rows))
