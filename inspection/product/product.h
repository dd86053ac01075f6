/* A module as its product file describes it. Read-only once parsed, so threads may share one.
 * A figure that the datasheet does not give is DECIMAL_NONE, 0 or NULL. */
#pragma once

#include "inspection/product/defect_table.h"

typedef enum {
    PRODUCT_CHIP_ST7066U,
    PRODUCT_CHIP_NT7066U,
    PRODUCT_CHIP_T6963C,
    PRODUCT_CHIP_RA6963,
    PRODUCT_CHIP_UC1604C,
} ProductChip;

/* Shortest times that the driver must keep, in nanoseconds. */
typedef struct {
    guint cycle;
    guint pulse;
    guint setup; /* of RS, R/W, C/D and chip select, before the strobe */
    guint hold;
    guint data_setup;
    guint data_hold;
    guint access;     /* from the strobe until read data is valid */
    guint read_cycle; /* the same as `cycle` and `pulse` unless reads are slower */
    guint read_pulse;
} ProductTiming;

typedef struct {
    ProductChip chip;
    guint bus_bits;   /* 7066U: 4 or 8. 6963: 8. UC1604C: 1 */
    guint font_width; /* 6963: 6 or 8 */
    guint ram_bytes;  /* 6963: the RAM known to be fitted; 0 leaves it to the probe */
    guint bias;       /* 9 for 1/9 */
    ProductTiming timing_ns;
} ProductController;

typedef struct {
    Decimal width;
    Decimal height;
} SizeMm;

typedef struct {
    guint width; /* in dots; a character module's gaps are not counted */
    guint height;
    guint columns; /* in characters; 0 on a graphic module */
    guint rows;
    gboolean negative;     /* selected dots are bright */
    gboolean transmissive; /* unreadable without its backlight */
    SizeMm dot_size;
    SizeMm dot_pitch;
    SizeMm active_area;
    SizeMm viewing_area;
    Limit outline_length_mm; /* the drawing's size is `typ`; bounds only where it gives them */
    Limit outline_width_mm;
    Limit outline_height_mm;
} ProductGlass;

typedef struct {
    Limit vdd_v; /* operating range. `typ` is the test voltage, and always present */
    Decimal vdd_absolute_max_v;
    Limit idd_ma;
    Decimal short_ma; /* protective: the supply's current limit. Reaching it is a short */
} ProductSupply;

/* The limits that the datasheet gives at one temperature. */
typedef struct {
    Decimal celsius;
    Limit limit;
} LimitAtTemperature;

typedef struct {
    GArray *vop_v;   /* LimitAtTemperature, coldest first; `typ` is always present */
    GArray *rise_ms; /* likewise, but may be empty */
    GArray *fall_ms;
    Limit contrast;
    Decimal vop_max_v; /* the absolute maximum, or a protective ceiling where none is printed */
    Decimal sweep_from_v;
    Decimal sweep_to_v;
    Decimal sweep_step_v;
    guint settle_ms; /* after each change of Vop or picture, before a reading */
} ProductOptics;

/* A backlight or an indicator, driven with a current. */
typedef struct {
    Decimal test_ma;
    Limit vf_v;
    Decimal compliance_v; /* protective: the source's voltage limit, above vf_v.max */
    Decimal max_ma;
    Decimal max_mw;
    Decimal max_reverse_v;
    Decimal reverse_test_v; /* DECIMAL_NONE when leakage is not specified or cannot be measured */
    Limit reverse_ua;
} ProductLed;

typedef struct {
    Limit tube_ma; /* rms */
    Limit tube_v;
    Limit power_w;
    Decimal start_v;
    Decimal frequency_khz;
    guint strike_ms; /* protective: the inverter goes off if the lamp has not struck by then */
    guint warm_up_ms;
} ProductCcfl;

typedef enum {
    BACKLIGHT_NONE,
    BACKLIGHT_LED,
    BACKLIGHT_CCFL,
} BacklightKind;

typedef struct {
    BacklightKind kind;
    ProductLed led;
    ProductCcfl ccfl;
    /* These hold for the bare backlight. */
    Limit luminance_cd_m2;
    Limit uniformity_percent;
    Limit chromaticity_x;
    Limit chromaticity_y;
    Limit peak_nm;
    /* Luminance through the glass divided by that of the bare backlight. With it, the limits
     * above also judge assembled modules. */
    Decimal glass_factor;
} ProductBacklight;

#define PRODUCT_MAX_KEYS 16
#define PRODUCT_MAX_KEY_LINES 16
#define PRODUCT_MAX_INDICATORS 8

/* A switch that joins two of the module's scan lines. */
typedef struct {
    char *name;
    guint lines[2]; /* indexes into Product.key_lines */
} ProductKey;

typedef struct {
    char *name;
    char *colour;
    gboolean has_pin; /* FALSE: it cannot be driven or measured, only looked at */
    ProductLed led;
} ProductIndicator;

typedef enum {
    STEP_APPEARANCE,
    STEP_POWER_UP,
    STEP_BUS,
    STEP_RAM,
    STEP_SUPPLY_CURRENT,
    STEP_BACKLIGHT,
    STEP_PATTERNS,
    STEP_CHARACTER_SET,
    STEP_VOP_SWEEP,
    STEP_CONTRAST,
    STEP_RESPONSE,
    STEP_BACKLIGHT_OPTICS,
    STEP_KEYS,
    STEP_INDICATORS,
    STEP_KIND_COUNT,
} StepKind;

typedef enum {
    PATTERN_ALL_ON,
    PATTERN_ALL_OFF,
    PATTERN_CHECKERBOARD,
    PATTERN_CHECKERBOARD_INVERSE,
    PATTERN_ROWS,
    PATTERN_COLUMNS,
    PATTERN_BORDER,
    PATTERN_CROSSTALK,
    PATTERN_KIND_COUNT,
} PatternKind;

typedef enum {
    SEQUENCE_MODULE,
    SEQUENCE_BACKLIGHT, /* a bare backlight, without the glass */
    SEQUENCE_KIND_COUNT,
} SequenceKind;

/* What a step can find wrong. The product file maps each to an item of its table. */
typedef enum {
    FAILURE_NO_ANSWER,
    FAILURE_MISSING_LINE,
    FAILURE_MISSING_CHARACTER,
    FAILURE_WRONG_PICTURE,
    FAILURE_BUS,
    FAILURE_RAM,
    FAILURE_KEY,
    FAILURE_INDICATOR,
    FAILURE_SUPPLY_CURRENT,
    FAILURE_BACKLIGHT,
    FAILURE_LUMINANCE,
    FAILURE_COLOUR,
    FAILURE_UNIFORMITY,
    FAILURE_VOP,
    FAILURE_CONTRAST,
    FAILURE_RESPONSE,
    FAILURE_KIND_COUNT,
} FailureKind;

typedef struct {
    guint per_tray;
    guint trays_per_stack;
    guint stacks_per_carton;
} ProductPacking;

/* A datasheet limit that the station does not measure, such as a viewing angle. */
typedef struct {
    char *name;
    char *unit;
    char *condition;
    Limit limit;
} ProductRating;

typedef struct {
    char *name;
    Decimal celsius;
    Decimal celsius_high; /* thermal shock: the other extreme */
    Decimal humidity_percent;
    Decimal hours; /* thermal shock: at each extreme */
    guint cycles;
    gboolean operating;
} ReliabilityTest;

typedef struct {
    char *name;
    char *maker;
    char *revision;
    Wording description;

    ProductController controller;
    ProductGlass glass;
    ProductSupply supply;
    ProductOptics optics;
    ProductBacklight backlight;
    GStrv key_lines;        /* never NULL */
    GPtrArray *keys;        /* ProductKey */
    GPtrArray *indicators;  /* ProductIndicator */
    GPtrArray *ratings;     /* ProductRating */
    GPtrArray *reliability; /* ReliabilityTest */
    Decimal recovery_hours;
    ProductPacking packing;
    char *serial_pattern; /* as the file gives it */
    GRegex *serial_regex;

    GArray *sequences[SEQUENCE_KIND_COUNT]; /* StepKind; empty when the file has none */
    GArray *patterns;                       /* PatternKind */

    DefectTable *table;
    const DefectItem *failure_items[FAILURE_KIND_COUNT];
    Level level; /* the table's, unless the product file sets its own */
    Aql aql[DEFECT_CLASS_COUNT];

    GPtrArray *open_questions; /* OpenQuestion; the table has more */
    char *source;              /* the YAML text that it was read from */
    char *digest;              /* SHA-256 over its text and the table's, in hex: its version */
} Product;

/* Parses a product with the text of its table, as a record stores them. */
Product *product_parse(const char *text, const char *table_text, const char *origin,
                       GError **error);
Product *product_ref(Product *product);
void product_unref(Product *product);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Product, product_unref)

/* Where the datasheets state their figures. */
#define PRODUCT_ROOM_CELSIUS (25 * DECIMAL_ONE)

/* Interpolates between the temperatures given, to a thousandth, and holds the nearest beyond
 * them. DECIMAL_NONE stands for PRODUCT_ROOM_CELSIUS. LIMIT_NONE for an empty array. */
Limit product_limit_at(const GArray *limits, Decimal celsius);

/* Refuses a serial that the product's pattern, if it has one, does not match as a whole. */
gboolean product_check_serial(const Product *product, const char *serial, GError **error);

/* 0 when the datasheet gives no packing. */
guint product_carton_size(const Product *product);

/* The names used in product files and records, such as "vop-sweep". */
const char *product_chip_name(ProductChip chip);
const char *step_kind_name(StepKind step);
const char *pattern_kind_name(PatternKind pattern);
const char *sequence_kind_name(SequenceKind sequence);
const char *failure_kind_name(FailureKind failure);
