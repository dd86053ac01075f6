#include "station/setup/module_setup.h"

ModuleConfig module_setup_config(const Product *product)
{
    static const Chip CHIPS[] = {
        [PRODUCT_CHIP_ST7066U] = CHIP_ST7066U, [PRODUCT_CHIP_NT7066U] = CHIP_NT7066U,
        [PRODUCT_CHIP_T6963C] = CHIP_T6963C,   [PRODUCT_CHIP_RA6963] = CHIP_RA6963,
        [PRODUCT_CHIP_UC1604C] = CHIP_UC1604C,
    };
    const ProductController *controller = &product->controller;
    const ProductTiming *timing = &controller->timing_ns;
    return (ModuleConfig){
        .chip = CHIPS[controller->chip],
        .width = product->glass.width,
        .height = product->glass.height,
        .columns = product->glass.columns,
        .rows = product->glass.rows,
        .bus_bits = controller->bus_bits,
        .font_width = controller->font_width,
        .ram_bytes = controller->ram_bytes,
        .bias = controller->bias,
        .timing.cycle_ns = timing->cycle,
        .timing.pulse_ns = timing->pulse,
        .timing.setup_ns = timing->setup,
        .timing.hold_ns = timing->hold,
        .timing.data_setup_ns = timing->data_setup,
        .timing.data_hold_ns = timing->data_hold,
        .timing.access_ns = timing->access,
        .timing.read_cycle_ns = timing->read_cycle,
        .timing.read_pulse_ns = timing->read_pulse,
    };
}
