/* The controller and the glass, held to what the chip can drive. */
#include "inspection/product/product_read.h"

#define MAX_TIMING_NS 1000000

#define CHARACTER_WIDTH 5
#define CHARACTER_HEIGHT 8
#define CHARACTER_RAM 80
#define CHARACTER_MAX_COLUMNS 40

#define T6963_MAX_COLUMNS 80
#define T6963_MAX_HEIGHT 256
#define T6963_MAX_RAM_BYTES 65536

#define UC1604_MAX_WIDTH 192
#define UC1604_MAX_HEIGHT 65

/* The smallest glass on which every pattern and a line of text can be drawn. */
#define MIN_GRAPHIC_DOTS 8

static guint read_ns(YamlNode *node)
{
    return yaml_node_count(node, 1, MAX_TIMING_NS);
}

static ProductTiming read_timing(YamlNode *node)
{
    ProductTiming timing;
    timing.cycle = read_ns(yaml_node_need(node, "cycle"));
    timing.pulse = read_ns(yaml_node_need(node, "pulse"));
    timing.setup = read_ns(yaml_node_need(node, "setup"));
    timing.hold = read_ns(yaml_node_need(node, "hold"));
    timing.data_setup = read_ns(yaml_node_need(node, "data_setup"));
    timing.data_hold = read_ns(yaml_node_need(node, "data_hold"));
    timing.access = read_ns(yaml_node_need(node, "access"));
    YamlNode *read_cycle = yaml_node_find(node, "read_cycle");
    YamlNode *read_pulse = yaml_node_find(node, "read_pulse");
    timing.read_cycle = read_cycle != NULL ? read_ns(read_cycle) : timing.cycle;
    timing.read_pulse = read_pulse != NULL ? read_ns(read_pulse) : timing.pulse;
    if (timing.pulse >= timing.cycle || timing.read_pulse >= timing.read_cycle)
        yaml_node_refuse(node, "a pulse must be shorter than its cycle");
    return timing;
}

static guint read_either(YamlNode *node, guint one, guint other)
{
    guint value = yaml_node_count(node, 0, G_MAXUINT);
    if (value != one && value != other)
        yaml_node_refuse(node, "the chip takes %u or %u, not %u", one, other, value);
    return value;
}

static void read_7066(Product *product, YamlNode *controller, YamlNode *glass)
{
    product->controller.bus_bits = read_either(yaml_node_need(controller, "bus_bits"), 4, 8);
    product->controller.bias = read_either(yaml_node_need(controller, "bias"), 4, 5);

    YamlNode *rows = yaml_node_need(glass, "rows");
    YamlNode *columns = yaml_node_need(glass, "columns");
    ProductGlass *size = &product->glass;
    size->rows = yaml_node_count(rows, 1, 4);
    size->columns = yaml_node_count(columns, 1, CHARACTER_MAX_COLUMNS);
    if (size->rows == 3)
        yaml_node_refuse(rows, "the chip drives 1, 2 or 4 rows, not 3");
    if (size->rows * size->columns > CHARACTER_RAM)
        yaml_node_refuse(columns, "%u × %u characters are more than the chip's %d", size->columns,
                         size->rows, CHARACTER_RAM);
    size->width = size->columns * CHARACTER_WIDTH;
    size->height = size->rows * CHARACTER_HEIGHT;
}

static void read_dots(ProductGlass *glass, YamlNode *node, guint max_width, guint max_height)
{
    glass->width = yaml_node_count(yaml_node_need(node, "width"), MIN_GRAPHIC_DOTS, max_width);
    glass->height = yaml_node_count(yaml_node_need(node, "height"), MIN_GRAPHIC_DOTS, max_height);
}

/* The character set is shown from a text area, which lies behind the picture. */
static void check_6963_ram(const Product *product, YamlNode *node)
{
    const ProductController *controller = &product->controller;
    const ProductGlass *glass = &product->glass;
    guint row_bytes = (glass->width + controller->font_width - 1) / controller->font_width;
    guint text_rows = (glass->height + CHARACTER_HEIGHT - 1) / CHARACTER_HEIGHT;
    guint due_bytes = row_bytes * (glass->height + text_rows);
    if (controller->ram_bytes < due_bytes)
        yaml_node_refuse(node, "%u bytes cannot hold a picture and a page of text, which take %u",
                         controller->ram_bytes, due_bytes);
    if ((controller->ram_bytes & (controller->ram_bytes - 1)) != 0)
        yaml_node_refuse(node, "%u is not a power of two, such as 8192", controller->ram_bytes);
}

static void read_6963(Product *product, YamlNode *node, YamlNode *glass)
{
    ProductController *controller = &product->controller;
    controller->bus_bits = yaml_node_count(yaml_node_need(node, "bus_bits"), 8, 8);
    /* Resistors on the module set it. The best bias for the chip's longest duty is about 1/12. */
    controller->bias = yaml_node_count(yaml_node_need(node, "bias"), 3, 17);
    controller->font_width = read_either(yaml_node_need(node, "font_width"), 6, 8);
    read_dots(&product->glass, glass, T6963_MAX_COLUMNS * controller->font_width, T6963_MAX_HEIGHT);

    YamlNode *ram = yaml_node_find(node, "ram_bytes");
    controller->ram_bytes = yaml_node_count(ram, 1, T6963_MAX_RAM_BYTES);
    if (yaml_node_is_sound(ram))
        check_6963_ram(product, ram);
}

static void read_uc1604(Product *product, YamlNode *controller, YamlNode *glass)
{
    product->controller.bus_bits = yaml_node_count(yaml_node_need(controller, "bus_bits"), 1, 1);
    product->controller.bias = yaml_node_count(yaml_node_need(controller, "bias"), 6, 9);
    read_dots(&product->glass, glass, UC1604_MAX_WIDTH, UC1604_MAX_HEIGHT);
}

static SizeMm read_size(YamlNode *node)
{
    SizeMm size;
    size.width = yaml_node_positive(yaml_node_need(node, "width"));
    size.height = yaml_node_positive(yaml_node_need(node, "height"));
    return size;
}

static void read_glass(ProductGlass *glass, YamlNode *node)
{
    glass->negative = yaml_node_flag(yaml_node_need(node, "negative"));
    glass->transmissive = yaml_node_flag(yaml_node_need(node, "transmissive"));
    glass->dot_size = read_size(yaml_node_need(node, "dot_size_mm"));
    glass->dot_pitch = read_size(yaml_node_find(node, "dot_pitch_mm"));
    glass->active_area = read_size(yaml_node_find(node, "active_area_mm"));
    glass->viewing_area = read_size(yaml_node_find(node, "viewing_area_mm"));
    YamlNode *outline = yaml_node_find(node, "outline_mm");
    glass->outline_length_mm = yaml_node_limit(yaml_node_find(outline, "length"));
    glass->outline_width_mm = yaml_node_limit(yaml_node_find(outline, "width"));
    glass->outline_height_mm = yaml_node_limit(yaml_node_find(outline, "height"));
}

void product_read_display(Product *product, YamlNode *root)
{
    YamlNode *controller = yaml_node_need(root, "controller");
    YamlNode *glass = yaml_node_need(root, "glass");
    product->controller.chip = product_read_chip(yaml_node_need(controller, "chip"));
    switch (product->controller.chip) {
    case PRODUCT_CHIP_ST7066U:
    case PRODUCT_CHIP_NT7066U:
        read_7066(product, controller, glass);
        break;
    case PRODUCT_CHIP_T6963C:
    case PRODUCT_CHIP_RA6963:
        read_6963(product, controller, glass);
        break;
    case PRODUCT_CHIP_UC1604C:
        read_uc1604(product, controller, glass);
        break;
    }
    product->controller.timing_ns = read_timing(yaml_node_need(controller, "timing_ns"));
    read_glass(&product->glass, glass);
}
