/* Why a message did not arrive. The code says what the sender does next. */
#pragma once

#include <glib.h>

#define MES_ERROR mes_error_quark()
GQuark mes_error_quark(void);

typedef enum {
    MES_ERROR_FAILED,  /* it may or may not have arrived: go on, and send it again later */
    MES_ERROR_STALLED, /* the same, but it took the whole timeout to find out */
    MES_ERROR_DOWN,    /* nothing can get through now: stop, and come back */
    MES_ERROR_DENIED,  /* the sign-in was turned down: pause, and alert */
    MES_ERROR_REFUSED, /* this message will never be taken as it is: park it */
} MesError;

/* Sets `error` and returns FALSE. */
gboolean mes_fail(GError **error, MesError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Gives an error of any domain that meaning. Returns FALSE. */
gboolean mes_recast(GError **error, MesError code);
