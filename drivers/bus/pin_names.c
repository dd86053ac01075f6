#include "drivers/bus/pin_names.h"

const PinNames *pin_names_for(const ModuleConfig *config)
{
    static const PinNames narrow_6800 = {{"RS", "RW", "E"}, {[4] = "D4", "D5", "D6", "D7"}};
    static const PinNames wide_6800 = {{"RS", "RW", "E"},
                                       {"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"}};
    static const PinNames wide_8080 = {{"CD", "WR", "RD", "CE", "RST", "FS"},
                                       {"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"}};
    static const PinNames serial = {{"CD", NULL, "SCK", "CS0", "RST"}, {"SDA"}};
    switch (config->chip) {
    case CHIP_ST7066U:
    case CHIP_NT7066U:
        return config->bus_bits == 4 ? &narrow_6800 : &wide_6800;
    case CHIP_T6963C:
    case CHIP_RA6963:
        return &wide_8080;
    case CHIP_UC1604C:
        return &serial;
    }
    g_assert_not_reached();
}
