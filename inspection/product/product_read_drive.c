/* The logic supply and the drive of the glass: no set-point may pass an absolute maximum. */
#include "inspection/product/product_read.h"

#define MIN_SWEEP_STEPS 5
#define MAX_SWEEP_STEPS 500
#define MAX_SETTLE_MS 60000

/* What a UC1604C's potentiometer reaches, from the sheet of the sibling UC1609C. */
static const struct {
    guint bias;
    Decimal lowest_mv;
    Decimal highest_mv;
} UC1604_VLCD[] = {{6, 4821, 7948}, {7, 5619, 9264}, {8, 6420, 10587}, {9, 7217, 11500}};

static ProductSupply read_supply(YamlNode *node)
{
    ProductSupply supply;
    YamlNode *vdd = yaml_node_need(node, "vdd_v");
    supply.vdd_v = product_read_set_point(vdd);
    supply.vdd_absolute_max_v = yaml_node_positive(yaml_node_need(node, "vdd_absolute_max_v"));
    product_read_check_maximum(yaml_node_find(vdd, "typ"), supply.vdd_v.typ, "vdd_absolute_max_v",
                               supply.vdd_absolute_max_v);

    supply.idd_ma = yaml_node_limit(yaml_node_find(node, "idd_ma"));
    YamlNode *short_ma = yaml_node_need(node, "short_ma");
    supply.short_ma = yaml_node_positive(short_ma);
    product_read_check_headroom(short_ma, supply.short_ma, "idd_ma", supply.idd_ma);
    return supply;
}

static gboolean have_same_bounds(Limit a, Limit b)
{
    return (a.min == DECIMAL_NONE) == (b.min == DECIMAL_NONE) &&
           (a.max == DECIMAL_NONE) == (b.max == DECIMAL_NONE);
}

static GArray *read_by_temperature(YamlNode *list, Limit (*read_limit)(YamlNode *))
{
    GArray *limits = g_array_new(FALSE, FALSE, sizeof(LimitAtTemperature));
    LimitAtTemperature before = {0};
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        LimitAtTemperature row;
        row.celsius = yaml_node_decimal(yaml_node_need(node, "celsius"));
        row.limit = read_limit(node);
        if (limits->len > 0 && row.celsius <= before.celsius)
            yaml_node_refuse(node, "list each temperature once, the coldest first");
        /* Between two unlike rows there would be no bound, and a bad unit would go unjudged. */
        if (limits->len > 0 && !have_same_bounds(row.limit, before.limit))
            yaml_node_refuse(node, "give min and max at every temperature or at none");
        g_array_append_val(limits, row);
        before = row;
    }
    return limits;
}

static void read_vop(ProductOptics *optics, YamlNode *block)
{
    optics->vop_max_v = yaml_node_positive(yaml_node_need(block, "vop_max_v"));
    YamlNode *list = yaml_node_need(block, "vop_v");
    optics->vop_v = read_by_temperature(list, product_read_set_point);
    if (optics->vop_v->len == 0)
        yaml_node_refuse(list, "the list is empty");
    YamlNode *node = yaml_node_first(list);
    for (guint i = 0; i < optics->vop_v->len; i++, node = yaml_node_next(node)) {
        Limit vop_v = g_array_index(optics->vop_v, LimitAtTemperature, i).limit;
        product_read_check_maximum(yaml_node_find(node, "typ"), vop_v.typ, "vop_max_v",
                                   optics->vop_max_v);
    }
}

/* A peak just outside the window can only be told from one at its edge by a step beyond it. */
static void check_sweep(const ProductOptics *optics, YamlNode *node)
{
    Decimal from_v = optics->sweep_from_v;
    if (optics->sweep_to_v <= from_v) {
        yaml_node_refuse(node, "\"to\" is not above \"from\"");
        return;
    }
    gint64 n_steps = (optics->sweep_to_v - from_v) / optics->sweep_step_v + 1;
    if (n_steps < MIN_SWEEP_STEPS || n_steps > MAX_SWEEP_STEPS)
        yaml_node_refuse(node, "the sweep has %" G_GINT64_FORMAT " steps; it needs %d to %d",
                         n_steps, MIN_SWEEP_STEPS, MAX_SWEEP_STEPS);

    Decimal last_v = from_v + (n_steps - 1) * optics->sweep_step_v;
    Limit window = product_limit_at(optics->vop_v, PRODUCT_ROOM_CELSIUS);
    if (window.typ < from_v || window.typ > last_v)
        yaml_node_refuse(node, "the sweep does not contain the typical Vop of %s V",
                         decimal_text(window.typ).text);
    if (window.min != DECIMAL_NONE && from_v >= window.min)
        yaml_node_refuse(node, "the sweep must begin below the Vop window's %s V",
                         decimal_text(window.min).text);
    gboolean at_ceiling = last_v + optics->sweep_step_v > optics->vop_max_v;
    if (window.max != DECIMAL_NONE && last_v <= window.max && !at_ceiling)
        yaml_node_refuse(node, "the sweep must end above the Vop window's %s V",
                         decimal_text(window.max).text);
}

static void read_sweep(ProductOptics *optics, YamlNode *node)
{
    optics->sweep_from_v = yaml_node_positive(yaml_node_need(node, "from"));
    YamlNode *to = yaml_node_need(node, "to");
    optics->sweep_to_v = yaml_node_positive(to);
    optics->sweep_step_v = yaml_node_positive(yaml_node_need(node, "step"));
    product_read_check_maximum(to, optics->sweep_to_v, "vop_max_v", optics->vop_max_v);
    if (yaml_node_is_sound(node))
        check_sweep(optics, node);
}

static ProductOptics read_optics(YamlNode *node)
{
    ProductOptics optics;
    read_vop(&optics, node);
    read_sweep(&optics, yaml_node_need(node, "sweep_v"));
    optics.settle_ms = yaml_node_count(yaml_node_need(node, "settle_ms"), 1, MAX_SETTLE_MS);
    optics.contrast = yaml_node_limit(yaml_node_find(node, "contrast"));
    optics.rise_ms = read_by_temperature(yaml_node_find(node, "rise_ms"), yaml_node_limit);
    optics.fall_ms = read_by_temperature(yaml_node_find(node, "fall_ms"), yaml_node_limit);
    return optics;
}

/* The sweep would stall short of such a window, and good units would fail for their Vop. */
static void check_uc1604_reach(const Product *product, YamlNode *node)
{
    Limit window = product_limit_at(product->optics.vop_v, PRODUCT_ROOM_CELSIUS);
    Decimal from_v = window.min != DECIMAL_NONE ? window.min : window.typ;
    Decimal to_v = MAX(window.max, window.typ);
    for (gsize i = 0; i < G_N_ELEMENTS(UC1604_VLCD); i++) {
        Decimal lowest_v = UC1604_VLCD[i].lowest_mv * DECIMAL_ONE / 1000;
        Decimal highest_v = UC1604_VLCD[i].highest_mv * DECIMAL_ONE / 1000;
        if (UC1604_VLCD[i].bias == product->controller.bias &&
            (from_v < lowest_v || to_v > highest_v))
            yaml_node_refuse(node, "at 1/%u bias the chip makes only %s to %s V",
                             UC1604_VLCD[i].bias, decimal_text(lowest_v).text,
                             decimal_text(highest_v).text);
    }
}

void product_read_drive(Product *product, YamlNode *root)
{
    product->supply = read_supply(yaml_node_need(root, "supply"));
    YamlNode *optics = yaml_node_need(root, "optics");
    product->optics = read_optics(optics);
    if (product->controller.chip == PRODUCT_CHIP_UC1604C && yaml_node_is_sound(optics))
        check_uc1604_reach(product, yaml_node_find(optics, "vop_v"));
}
