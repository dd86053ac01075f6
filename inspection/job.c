#include "inspection/job.h"

Job *job_copy(const Job *job)
{
    Job *copy = g_new(Job, 1);
    *copy =
        (Job){g_strdup(job->product), g_strdup(job->lot), g_strdup(job->work_order), job->numbered};
    return copy;
}

void job_free(Job *job)
{
    g_free(job->product);
    g_free(job->lot);
    g_free(job->work_order);
    g_free(job);
}
