/* A reliability test for people: where it stands, and each unit before against after. */
#pragma once

#include "inspection/reliability/trial_standing.h"
#include "reports/lot_report.h"

Document *trial_report(const TrialStanding *standing, const Issuer *issuer);
