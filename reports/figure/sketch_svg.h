#pragma once

#include "reports/figure/sketch.h"

/* Appends an <svg> element for an HTML page. */
void sketch_svg_append(GString *html, const Sketch *sketch);
