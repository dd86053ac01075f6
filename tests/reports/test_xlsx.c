/* A table with more rows than a worksheet, whose 1,048,576 are Excel's limit. */
#include "reports/export/grid.h"
#include "tests/support/suite.h"

#define SHEET_ROWS 1048576U

/* For each sheet that has data: its name, its rows, and the first cell of its first two and last.
 */
static const char DESCRIBE[] =
    "import re, sys, zipfile\n"
    "book = zipfile.ZipFile(sys.argv[1])\n"
    "names = re.findall('<sheet name=\"(.*?)\"', book.read('xl/workbook.xml').decode())\n"
    "for number, name in enumerate(names, 1):\n"
    "    rows = book.read(f'xl/worksheets/sheet{number}.xml').decode().split('<row ')[1:]\n"
    "    if len(rows) > 1:\n"
    "        cells = [re.search('<[tv]>(.*?)<', rows[i])[1] for i in (0, 1, -1)]\n"
    "        print(name, len(rows), *cells, sep='|')\n";

static void a_table_that_fills_its_sheet_goes_on_in_another(void)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_build_filename(suite_scratch_dir(), "big.xlsx", NULL);
    Sink *sink = xlsx_sink_new(path, &error);
    REQUIRE_NO_ERROR(error);
    Grid *grid = (Grid *)sink;
    char number[16];
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(GridCell));
    g_array_append_val(cells, ((GridCell){CELL_NUMBER, number}));
    for (guint row = 1; row <= SHEET_ROWS + 1; row++) {
        g_snprintf(number, sizeof number, "%u", row);
        grid->add_row(grid, EXPORT_MEASUREMENTS, cells);
    }
    CHECK(sink->finish(sink, &error));

    g_autofree char *sheets = NULL;
    const char *command[] = {"python3", "-c", DESCRIBE, path, NULL};
    CHECK(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &sheets, NULL,
                       NULL, NULL));
    CHECK_STR(sheets, "measurements|1048576|record|1|1048575\n"
                      "measurements 2|3|record|1048576|1048577\n");
}

SUITE_MAIN(TEST(a_table_that_fills_its_sheet_goes_on_in_another))
