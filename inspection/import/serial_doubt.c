#include "inspection/import/serial_doubt.h"

/* Punctuation before a word. A saved sheet holds no formulas, so "=SUM(A1)" is just odd text. */
#define LEAD "^(?![-+=@]\\w+\\()\\W*"
/* These patterns ignore case. TOTAL and LABEL are what people and programs write around a table. */
#define TOTAL \
    LEAD "((grand |sub[ -]?)?totals?|sum)([ :(]|\\W*$)|^[合總总小共] *[計计]|^[總总][數数和]"
#define LABEL                                                                                  \
    TOTAL "|" LEAD "(summary|count|average|end|page|date|notes?|remarks?|inspector|signature|" \
          "checked|approved|inspected|prepared|printed|generated|exported|"                    \
          "\\d+ (rows?|units?|records?|pcs)|n/a|nan|null|none)([ :(]|\\W*$)|"                  \
          "^(平均|以下空白|備註|备注|檢驗員|检验员|核准|審核|审核)|"     \
          "^#(n/a|ref|value|name|num|null|div/0)|^\\W+$|^```"
/* A comment, a "Name: value" or a sentence. */
#define PROSE "^(#|//) |:( |$)|\\pL+ \\pL+ \\pL+"
#define ROUNDED_NUMBER "^\\d([.,]\\d+)?E\\+\\d+$"

gboolean serial_doubt_applies(SerialDoubt doubt, const char *text)
{
    static const char *const PATTERNS[SERIAL_DOUBT_COUNT] = {
        [SERIAL_DOUBT_ROUNDED_NUMBER] = ROUNDED_NUMBER,
        [SERIAL_DOUBT_TOTAL] = TOTAL,
        [SERIAL_DOUBT_LABEL] = LABEL,
        [SERIAL_DOUBT_PROSE] = PROSE,
    };
    static GRegex *compiled[SERIAL_DOUBT_COUNT];
    static gsize ready;
    if (g_once_init_enter(&ready)) {
        for (SerialDoubt each = 0; each < SERIAL_DOUBT_COUNT; each++)
            compiled[each] = g_regex_new(PATTERNS[each], G_REGEX_CASELESS, 0, NULL);
        g_once_init_leave(&ready, 1);
    }
    return g_regex_match(compiled[doubt], text, 0, NULL);
}

const char *serial_doubt_explain(SerialDoubt doubt)
{
    if (doubt == SERIAL_DOUBT_ROUNDED_NUMBER)
        return "is a number that a spreadsheet has shortened; format the column as text, and "
               "enter the serials again";
    return "reads as a title, footer or placeholder, not as a unit; delete the row";
}
