/* A status in Prometheus's text format. It quotes nothing that an MES said, which could name a lot
 * or a unit. */
#pragma once

#include "reports/mes/mes_status.h"

void mes_metrics_append(GString *text, const MesStatus *status);
