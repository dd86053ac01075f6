/* Something seen or measured on a unit. Whether it is a defect is for judge.h to say. */
#pragma once

#include "inspection/decimal.h"

#define FINDING_MAX_COUNT 9999

/* The fields of a finding, which are also the columns of a findings file. */
typedef enum {
    FINDING_ITEM,
    FINDING_ZONE,
    FINDING_LENGTH_MM,
    FINDING_WIDTH_MM,
    FINDING_COUNT,
    FINDING_GAP_MM,
    FINDING_SHAPE,
    FINDING_IN_VIEW,
    FINDING_SIDE_MM,
    FINDING_LEDGE_MM,
    FINDING_HEIGHT_MM,
    FINDING_ANGLE_DEG,
    FINDING_WAIVER,
    FINDING_NOTE,
    FINDING_N_FIELDS,
} FindingField;

typedef enum {
    SHAPE_UNSTATED,
    SHAPE_DOT,
    SHAPE_LINE,
} Shape;

typedef enum {
    IN_VIEW_UNSTATED,
    IN_VIEW_NO,
    IN_VIEW_YES,
} InView;

/* An empty field is NULL or DECIMAL_NONE. */
typedef struct {
    char *item;
    char *zone;
    Decimal length_mm;
    Decimal width_mm;
    guint count;
    Decimal gap_mm;
    Shape shape;
    InView in_view;
    Decimal side_mm;
    Decimal ledge_mm;
    Decimal height_mm;
    Decimal angle_deg;
    char *waiver; /* "nd-filter" or "sample:ID" */
    char *note;
    char *step; /* the step of a run that raised it; NULL at the bench */

    /* Only the screen gives these. */
    Decimal x_mm; /* from the module's top left */
    Decimal y_mm;
    gboolean gap_derived; /* from the places, and not measured */
    char *photo;          /* its SHA-256 */
} Finding;

/* A finding with a count of 1 and every other field empty. */
Finding *finding_new(void);
Finding *finding_copy(const Finding *finding);
void finding_free(Finding *finding);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Finding, finding_free)

static inline gboolean finding_has_place(const Finding *finding)
{
    return finding->x_mm != DECIMAL_NONE && finding->y_mm != DECIMAL_NONE;
}

/* An empty array that owns the findings put into it. */
GPtrArray *finding_array_new(void);

/* The column's name, such as "length_mm". */
const char *finding_field_name(FindingField field);
/* Whether the field is a length or an angle. */
gboolean finding_field_is_size(FindingField field);

/* Sets a field from text as a person typed it; empty text empties the field. This checks the
 * value alone (a size is above zero); judge_admit() checks it against the item. */
gboolean finding_set(Finding *finding, FindingField field, const char *text, GError **error);

/* The field in the form that finding_set() reads back unchanged; NULL when it is empty. */
char *finding_get(const Finding *finding, FindingField field);

/* What was entered beside the item and the note: "zone A, 0.4 × 0.2 mm, 3 alike, 5 mm apart". */
char *finding_describe(const Finding *finding);
