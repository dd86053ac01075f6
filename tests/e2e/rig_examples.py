"""The bench that each example in data/fixtures/ is meant for, as its wiring table describes it.

None of this is read from the fixture files, so a file that disagrees with its table fails."""

import copy
import dataclasses

from station import GFC_B, GFC_P, GFE, GFG, PG

# The header is not on chip 0, as on some kernels. A name after "!" is active-low.
CHIPS = [{"label": "raspberrypi-exp-gpio", "lines": ["BT_ON", "WL_ON", "PWR_LED_OFF"]},
         {"label": "pinctrl-bcm2711", "lines": [f"GPIO{n}" for n in range(28)]}]
HEADER_CHIP = 1
PI_5_HEADER = {**CHIPS[HEADER_CHIP], "label": "pinctrl-rp1", "posts_writes": True}

PANEL = {"start": "!GPIO2", "heartbeat": "GPIO13", "pass_lamp": "GPIO14", "fail_lamp": "GPIO15"}
BUS_6800 = {"data": [f"GPIO{n}" for n in range(20, 28)], "register": "GPIO17", "rw": "GPIO18",
            "strobe": "GPIO19", "direction": "GPIO6", "data_enable": "!GPIO5", "enable": "!GPIO4"}
BUS_8080 = {**BUS_6800, "select": "GPIO8", "reset": "GPIO9", "font": "GPIO10"}
BUS_SPI = {"data": ["GPIO10"], "miso": "GPIO9", "strobe": "GPIO11", "select": "GPIO8",
           "register": "GPIO17", "reset": "GPIO18", "enable": "!GPIO4"}
SPI0 = {"sclk": "GPIO11", "mosi": "GPIO10", "miso": "GPIO9", "select": "GPIO8", "three_wire": True}

# In a fixture file, what stands for spidev and what takes its place.
SPIDEV = r"^  spidev: .*"
BIT_BANGED = "  sck: GPIO11\n  cs: GPIO8\n  sda: GPIO10\n"

VDD = {"vdd": {"relay": "GPIO12"}}
VDD_AND_VO = {**VDD, "vo": {"below_vdd": True}}

METERS = {"vop-dmm": {"model": "34461A", "probes": "vop"},
          "idd-dmm": {"model": "34461A", "probes": "idd"},
          "probe": {"model": "CA-410", "serial": True}}


def supply(model, *outputs):
    """Each output names the rails on it, with spaces between."""
    return {"model": model, "outputs": [output.split() for output in outputs]}


@dataclasses.dataclass(frozen=True)
class Example:
    product: str
    plan: dict

    def but(self, **changes):
        """Another bench. A mapping is merged into the plan's own."""
        plan = copy.deepcopy(self.plan)
        for key, change in changes.items():
            plan[key] = {**plan.get(key, {}), **change} if isinstance(change, dict) else change
        return Example(self.product, plan)


def example(product, wires, rails, instruments, **more):
    return Example(product, {"chips": CHIPS, "wires": {**PANEL, **wires}, "rails": rails,
                             "instruments": {**instruments, **METERS}, **more})


EXAMPLES = {each.product: each for each in [
    example(GFC_B, BUS_6800, {**VDD_AND_VO, "backlight": {}},
            {"psu": supply("DP832", "vo", "vdd"), "smu": supply("2450", "backlight")}),
    example(GFC_P, {**BUS_6800, "keys": ["GPIO7", "GPIO8", "GPIO9", "GPIO10"]},
            {**VDD_AND_VO, "backlight": {}, "D1": {"relay": "GPIO11"},
             "D2-green": {"relay": "GPIO16"}, "D2-amber": {"relay": "!GPIO3"}},
            {"psu": supply("E36312A", "vdd", "vo"), "smu": supply("2450", "backlight"),
             "led-smu": supply("2450", "D1 D2-green D2-amber")}),
    example(GFE, BUS_8080, {**VDD_AND_VO, "backlight": {}},
            {"psu": supply("E36312A", "vdd", "vo", "backlight")}),
    example(GFG, BUS_SPI, {**VDD, "backlight": {}}, {"psu": supply("SPD3303X", "vdd", "backlight")},
            spi=SPI0, held={"GPIO8": "spi0 CS0", "GPIO7": "spi0 CS1"}),
    example(PG, {**BUS_8080, "lid": "!GPIO3"}, {**VDD_AND_VO, "inverter": {"relay": "GPIO16"}},
            {"psu": supply("DP832", "vo", "inverter", "vdd")}),
]}
