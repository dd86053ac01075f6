#include "station/daemon/aside.h"

typedef struct {
    void (*work)(gpointer data);
    gpointer data;
} Errand;

static gpointer run(gpointer data)
{
    const Errand *errand = data;
    errand->work(errand->data);
    return NULL;
}

void aside_do(void (*work)(gpointer data), gpointer data)
{
    /* With no name of its own, it bears its caller's. */
    g_thread_join(g_thread_new(NULL, run, &(Errand){work, data}));
}
