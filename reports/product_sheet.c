#include "reports/product_sheet.h"

#include "reports/product_limits.h"

static Document *begin_sheet(const Product *product)
{
    Document *document = document_new();
    document->title =
        g_strdup_printf("%s, revision %s, by %s", product->name, product->revision, product->maker);
    document->subtitle = g_strdup(product->description.en);
    return document;
}

static char *describe_sequence(const GArray *steps)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < steps->len; i++)
        g_string_append_printf(text, "%s, ", step_kind_name(g_array_index(steps, StepKind, i)));
    return g_string_free(g_string_append(text, "power-down"), FALSE);
}

static void add_facts(Document *document, const Product *product)
{
    const ProductGlass *glass = &product->glass;
    Block *facts = document_add_facts(document);
    block_add_fact(facts, "Controller", "%s", product_chip_name(product->controller.chip));
    if (glass->columns > 0)
        block_add_fact(facts, "Characters", "%u × %u", glass->columns, glass->rows);
    block_add_fact(facts, "Dots", "%u × %u", glass->width, glass->height);
    block_add_fact(facts, "Sampling", "%s, level %s; AQL %s major, %s minor",
                   product->table->standard, level_name(product->level),
                   aql_name(product->aql[DEFECT_CLASS_MAJOR]),
                   aql_name(product->aql[DEFECT_CLASS_MINOR]));
    if (product_carton_size(product) > 0)
        block_add_fact(facts, "Carton", "%u: %u stacks of %u trays of %u",
                       product_carton_size(product), product->packing.stacks_per_carton,
                       product->packing.trays_per_stack, product->packing.per_tray);
    if (product->serial_pattern != NULL)
        block_add_fact(facts, "Serial pattern", "%s", product->serial_pattern);
    for (SequenceKind kind = 0; kind < SEQUENCE_KIND_COUNT; kind++) {
        g_autofree char *label = g_strdup_printf("Sequence %s", sequence_kind_name(kind));
        g_autofree char *steps = describe_sequence(product->sequences[kind]);
        if (product->sequences[kind]->len > 0)
            block_add_fact(facts, label, "%s", steps);
    }
    block_add_fact(facts, "Version", "%s", product->digest);
}

static void add_limits(Document *document, const GPtrArray *limits, gboolean measured)
{
    document_add_heading(document, measured ? "Measured" : "Ratings");
    Block *table = document_add_table(document, "Quantity|>Min|>Typ|>Max|Unit|Condition");
    for (guint i = 0; i < limits->len; i++) {
        const NamedLimit *named = limits->pdata[i];
        if (named->measured != measured)
            continue;
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_text(row, named->name);
        row_add_text(row, decimal_text(named->limit.min).text);
        row_add_text(row, decimal_text(named->limit.typ).text);
        row_add_text(row, decimal_text(named->limit.max).text);
        row_add_text(row, named->unit);
        row_add_text(row, named->condition);
    }
}

void product_sheet_add_items(Document *document, const Product *product)
{
    document_add_heading(document, product->table->title.en);
    Block *table = document_add_table(document, ">Item|Class|Zones|Name and criterion");
    for (guint i = 0; i < product->table->items->len; i++) {
        const DefectItem *item = product->table->items->pdata[i];
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_text(row, item->code);
        row_add_text(row, defect_class_name(item->defect_class));
        row_take_text(row, g_strjoinv(" ", item->zones));
        row_add_printf(row, "%s %s: %s", item->name.en, item->name.zh_tw, item->criterion.en);
    }
}

Document *product_sheet_describe(const Product *product)
{
    Document *document = begin_sheet(product);
    g_autoptr(GPtrArray) limits = product_limits_list(product);
    add_facts(document, product);
    add_limits(document, limits, TRUE);
    add_limits(document, limits, FALSE);
    product_sheet_add_items(document, product);
    return document;
}

static void add_questions(Document *document, const GPtrArray *questions)
{
    for (guint i = 0; i < questions->len; i++) {
        const OpenQuestion *open = questions->pdata[i];
        g_autofree char *heading = g_strconcat("Open question: ", open->topic, NULL);
        document_add_heading(document, heading);
        Block *facts = document_add_facts(document);
        block_add_fact(facts, "Datasheet", "%s", open->question);
        block_add_fact(facts, "Read as", "%s", open->reading);
    }
}

Document *product_sheet_questions(const Product *product)
{
    Document *document = begin_sheet(product);
    add_questions(document, product->open_questions);
    add_questions(document, product->table->open_questions);
    document_add_paragraph(document, "The file is valid. Open questions: %u.",
                           product->open_questions->len + product->table->open_questions->len);
    return document;
}
