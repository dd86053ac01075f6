#include "drivers/instruments/photometer.h"

#include "drivers/instruments/reading.h"

#include <math.h>

static gboolean check_optional(const Photometer *photometer, double value, GError **error)
{
    return isnan(value) || reading_check(photometer->identity, value, error);
}

gboolean photometer_read(Photometer *photometer, Light *light, GError **error)
{
    return photometer->ops->read(photometer, light, error) &&
           reading_check(photometer->identity, light->luminance_cd_m2, error) &&
           check_optional(photometer, light->x, error) &&
           check_optional(photometer, light->y, error) &&
           check_optional(photometer, light->peak_nm, error);
}
