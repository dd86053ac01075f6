/* Keeping the register of samples, and what it means for findings and for fixtures. */
#pragma once

#include "inspection/samples/shift_check.h"
#include "inspection/samples/waivers.h"
#include "station/sequence/sequence.h"
#include "station/station.h"

/* Each returns the sample as it is then stored. An ID is never used twice, and a withdrawal is for
 * good. */
Sample *sample_work_add(Store *store, const Product *product, const TypedSample *typed,
                        const Signature *signature, GError **error);
Sample *sample_work_renew(Store *store, const char *id, const char *expires,
                          const Signature *signature, GError **error);
Sample *sample_work_withdraw(Store *store, const char *id, const Signature *signature,
                             GError **error);

/* Refuses an ID that is not in the register. */
Sample *sample_work_find(Store *store, const char *id, GError **error);

/* `customer` is optional. */
Waivers *sample_work_waivers(const Station *station, const Product *product, const char *customer,
                             GError **error);

/* Where the check of the request's fixture stands for its product. */
ShiftCheck *sample_work_shift_check(const Station *station, const RunRequest *request,
                                    GError **error);

/* Whether `serial` is a golden unit of the product, and has not been withdrawn. */
gboolean sample_work_is_golden(Store *store, const Product *product, const char *serial,
                               gboolean *golden, GError **error);

/* The register's word on a run whose fixture has been chosen. A shift check needs a valid golden
 * unit. Any other run must not be of one, and needs a check that has passed if that is compulsory.
 * If it is not, `warning` (optional) tells of a check that has failed. */
gboolean sample_work_admit_run(const Station *station, const RunRequest *request, GError **warning,
                               GError **error);
