/* Where one product stands with one customer under the switching rules. */
#pragma once

#include "inspection/defect_class.h"
#include "sampling/switching.h"

typedef struct {
    char *product;
    char *customer;                         /* NULL for lots with none */
    Switching *classes[DEFECT_CLASS_COUNT]; /* but for the critical class, which never switches */
    GHashTable *lot_numbers;                /* by the gint64 ids that those hold */
    GPtrArray *unclosed; /* numbers of lots that have reached Re, and count only once closed */
} SwitchingHistory;

SwitchingHistory *switching_history_new(const char *product, const char *customer);
void switching_history_free(SwitchingHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SwitchingHistory, switching_history_free)

/* The numbers of the lots with these ids, borrowed, with a NULL after the last. */
GPtrArray *switching_history_name_lots(const SwitchingHistory *history, const GArray *ids);

/* Why a class is in its state, with the lots behind it, and an offer of reduced inspection if
 * there is one. */
char *switching_history_explain(const SwitchingHistory *history, DefectClass defect_class);

/* A sentence on the rejected lots that are not closed; NULL if there is none. */
char *switching_history_describe_unclosed(const SwitchingHistory *history);

/* "GFC2002B-YPOEJT for Acme". */
char *switching_history_subject(const SwitchingHistory *history);
