/* A sampling plan, the way to it, and its operating characteristic. */
#pragma once

#include "reports/document.h"
#include "sampling/oc.h"

/* `qualities` holds the doubles, in percent, at which to give the OC. It may be empty. */
Document *plan_sheet(const Plan *plan, OcModel model, const GArray *qualities);
