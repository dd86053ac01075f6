/* The handlers, by file, and the little that they share. */
#pragma once

#include "station/http/exchange.h"

#define API_ROOT "/api/v1/"

/* api_health.c */
Handler api_health, api_metrics;
/* api_files.c */
Handler api_screen_file, api_description;
/* api_session.c */
Handler api_setup_show, api_setup, api_sign_in, api_sign_out, api_session_show, api_session_change;
/* api_people.c */
Handler api_people_list, api_people_add, api_people_change;
/* api_events.c */
Handler api_events;
/* api_products.c */
Handler api_products_list, api_product_show;
/* api_slots.c */
Handler api_slots_list, api_slot_show, api_slot_job, api_slot_start, api_slot_answer,
    api_slot_abort, api_slot_off;
/* api_findings.c */
Handler api_slot_findings, api_slot_preview, api_photo_add, api_photo_show;
/* api_lots.c */
Handler api_lot_open, api_lot_show, api_lot_picks, api_lot_close, api_lot_pause, api_lot_resume,
    api_lot_room, api_lot_void, api_lot_dispose;
/* api_documents.c */
Handler api_lot_report, api_lot_paper, api_unit_report, api_trial_report;
/* api_switching.c */
Handler api_switching_show, api_switching_sign;
/* api_orders.c */
Handler api_orders_list, api_order_open, api_order_show, api_order_permit;
/* api_samples.c */
Handler api_samples_list, api_sample_add, api_sample_renew, api_sample_withdraw,
    api_slot_shift_check;
/* api_quality.c */
Handler api_quality_choices, api_quality_yield, api_quality_lots, api_quality_defects,
    api_quality_capability, api_quality_charts, api_quality_drift;
/* api_export.c */
Handler api_export;
/* api_reliability.c */
Handler api_trials_list, api_trial_show, api_trial_in, api_trial_out;
/* api_search.c */
Handler api_lots_find, api_records_find, api_history;
/* api_mes.c */
Handler api_mes, api_mes_push, api_mes_parked_list, api_mes_parked_show, api_mes_retry,
    api_mes_asks, api_mes_order;

/* Reads the form's `signature`, so call it after the form's other keys. It finishes the form, and
 * then checks that a supervisor has signed. */
gboolean api_sign(Exchange *exchange, Signature *signature, GError **error);
