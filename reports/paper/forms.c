/* What an inspector takes to the cartons and the bench, to fill in by hand. */
#include "reports/paper/paper.h"
#include "reports/pick_list.h"

/* For units with several findings. */
#define SPARE_ROWS 10

static Block *add_form(Document *document, const char *header)
{
    Block *form = document_add_table(document, header);
    form->kind = BLOCK_FORM;
    return form;
}

static void add_blank_row(Block *form)
{
    block_fill_row(form, block_add_row(form, TONE_PLAIN));
}

static void add_sample_size(Document *document, const LotStanding *standing)
{
    Block *facts = paper_add_identity(document, standing->lot);
    block_add_fact(facts, say(document->book, "Sample size"), "%u", standing->sample_size);
}

void paper_pick_list(Document *document, const Dossier *dossier)
{
    Phrasebook *book = document->book;
    const LotStanding *standing = dossier->standing;
    paper_set_titles(document, say(book, "Pick list"), standing->lot);
    paper_set_footer(document, dossier);
    add_sample_size(document, standing);
    add_blank_row(add_form(document, say(book, "Pulled by|Date|Signature")));
    pick_list_add_form(document, standing, standing->sample_size);
}

static void add_items(Document *document, const DefectTable *table)
{
    Phrasebook *book = document->book;
    document_add_heading(document, say(book, "Inspection items"));
    Block *items = document_add_table(document, say(book, ">Item|Name|Class|Zones|Criterion"));
    for (guint i = 0; i < table->items->len; i++) {
        const DefectItem *item = table->items->pdata[i];
        Row *row = block_add_row(items, TONE_PLAIN);
        row_add_text(row, item->code);
        row_add_text(row, say_wording(book, item->name));
        row_add_text(row, say_code(book, "class", defect_class_name(item->defect_class)));
        row_take_text(row, g_strjoinv(" ", item->zones));
        row_add_text(row, say_wording(book, item->criterion));
    }
}

static void add_findings_form(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    document_add_heading(document, say(book, "Findings"));
    document_add_paragraph(
        document, "%s",
        say(book, "One finding a row, with sizes in mm. For a clean unit, write only its serial. "
                  "Put any other size that an item needs, and any waiver, in the note."));
    Block *form =
        add_form(document, say(book, ">Draw|Serial|Item|Zone|Length|Width|Count|Gap|Shape|Note"));
    for (guint i = 1; i <= standing->sample_size; i++) {
        Row *row = block_add_row(form, TONE_PLAIN);
        row_add_printf(row, "%u", i);
        block_fill_row(form, row);
    }
    for (guint i = 0; i < SPARE_ROWS; i++)
        add_blank_row(form);
    form->wide_columns = 1U << 1 | 1U << 9; /* the serial and the note */
}

void paper_findings_sheet(Document *document, const Dossier *dossier)
{
    Phrasebook *book = document->book;
    const LotStanding *standing = dossier->standing;
    paper_set_titles(document, say(book, "Findings sheet"), standing->lot);
    paper_set_footer(document, dossier);
    add_sample_size(document, standing);
    add_blank_row(add_form(
        document, say(book, "Inspector|Date|Temperature, °C|Humidity, % RH|Light, lux|Signature")));
    add_findings_form(document, standing);
    add_items(document, standing->lot->product->table);
}
