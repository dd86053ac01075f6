/* An outgoing-inspection table: its items, their rules, and its sampling terms. */
#pragma once

#include "inspection/defect_class.h"
#include "inspection/limit.h"
#include "sampling/code_letter.h"

typedef struct {
    char *en;
    char *zh_tw;
} Wording;

/* A place where the datasheet is unclear or contradicts itself, and how it is read meanwhile. */
typedef struct {
    char *topic;
    char *question;
    char *reading;
} OpenQuestion;

typedef enum {
    DEFECT_CATEGORY_APPEARANCE, /* seen on the unlit module */
    DEFECT_CATEGORY_ELECTRICAL, /* seen on the lit module */
    DEFECT_CATEGORY_BOTH,
} DefectCategory;

/* The parts of a module's face, each inside the next. */
typedef enum {
    AREA_ACTIVE,
    AREA_VIEWING,
    AREA_GLASS,
    AREA_MODULE,
    AREA_COUNT,
    AREA_NONE = AREA_COUNT,
} Area;

extern const char *const AREA_NAMES[AREA_COUNT];

/* A part of the module, as the table's drawing divides it. */
typedef struct {
    char *code;
    Wording name;
    char *inside; /* the code of a larger zone that includes this one, or NULL */
    Area area;    /* what it covers, without the areas inside that have zones of their own */
} DefectZone;

typedef struct DefectRule DefectRule;

typedef struct {
    char *code; /* "12", "4e" */
    Wording name;
    Wording group; /* the heading above it; both NULL in a table without groups */
    Wording criterion;
    DefectClass defect_class;
    DefectCategory category;
    GStrv zones; /* empty: any zone of the table, or none */
    DefectRule *rule;
} DefectItem;

/* The room that the table asks for. */
typedef struct {
    Limit temperature_c;
    Limit humidity_percent;
    Limit appearance_lux;
    Limit lit_test_lux;
} RoomLimits;

typedef struct {
    char *name; /* "gifar-cob" */
    Wording title;
    char *standard; /* "ANSI/ASQ Z1.4" */
    Level level;
    Aql aql[DEFECT_CLASS_COUNT];
    RoomLimits room;
    GPtrArray *zones;          /* DefectZone; empty in a table without zones */
    GPtrArray *size_rules;     /* SizeRule, shared by the items */
    GPtrArray *items;          /* DefectItem, in the table's order */
    GPtrArray *open_questions; /* OpenQuestion */
    char *source;              /* the YAML text that it was read from */
} DefectTable;

/* `origin` names the text in errors. */
DefectTable *defect_table_parse(const char *text, const char *origin, GError **error);
void defect_table_free(DefectTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DefectTable, defect_table_free)

/* Finds an item by its code, in any case, spacing or width. NULL when there is none. */
const DefectItem *defect_table_find(const DefectTable *table, const char *code);
/* The same for a zone. */
const DefectZone *defect_table_find_zone(const DefectTable *table, const char *code);

/* Whether a finding of this item concerns the whole lot, and holds it, rather than one unit. */
gboolean defect_table_holds_lot(const DefectItem *item);
