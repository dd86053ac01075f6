/* A luminance and colour meter that looks at one spot of the module. */
#pragma once

#include "drivers/errors.h"

typedef struct Photometer Photometer;

/* What the instrument cannot measure is NAN. Luminance is always there. */
typedef struct {
    double luminance_cd_m2;
    double x;
    double y;
    double peak_nm;
} Light;

typedef struct {
    gboolean (*read)(Photometer *photometer, Light *light, GError **error);
} PhotometerOps;

struct Photometer {
    const PhotometerOps *ops;
    const char *identity;
    guint reading_us;  /* how long one reading takes */
    double resolution; /* the step of its luminance, in cd/m²; 0 where that is not known */
};

/* An overload or a luminance that is not a number is a FIXTURE_ERROR_BAD_READING. */
gboolean photometer_read(Photometer *photometer, Light *light, GError **error);
