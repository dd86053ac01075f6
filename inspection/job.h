/* What a slot has been set to test. */
#pragma once

#include <glib.h>

/* With neither a lot nor a work order, units are tested on their own. */
typedef struct {
    char *product;
    char *lot;
    char *work_order;
    gboolean numbered; /* the units bear no serial, so the station numbers them */
} Job;

Job *job_copy(const Job *job);
void job_free(Job *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)
