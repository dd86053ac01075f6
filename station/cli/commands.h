/* The commands. Each returns its exit status; when it sets `error`, the error decides that. */
#pragma once

#include "station/cli/cli.h"

ExitStatus command_product_list(Cli *cli, GError **error);
ExitStatus command_product_show(Cli *cli, GError **error);
ExitStatus command_product_check(Cli *cli, GError **error);
ExitStatus command_plan(Cli *cli, GError **error);
ExitStatus command_judge(Cli *cli, GError **error);
ExitStatus command_run(Cli *cli, GError **error);
ExitStatus command_fixture_check(Cli *cli, GError **error);
ExitStatus command_fixture_pattern(Cli *cli, GError **error);
ExitStatus command_fixture_off(Cli *cli, GError **error);
ExitStatus command_lot_open(Cli *cli, GError **error);
ExitStatus command_lot_import(Cli *cli, GError **error);
ExitStatus command_lot_close(Cli *cli, GError **error);
ExitStatus command_lot_show(Cli *cli, GError **error);
ExitStatus command_lot_list(Cli *cli, GError **error);
ExitStatus command_lot_picks(Cli *cli, GError **error);
ExitStatus command_lot_pause(Cli *cli, GError **error);
ExitStatus command_lot_resume(Cli *cli, GError **error);
ExitStatus command_lot_room(Cli *cli, GError **error);
ExitStatus command_lot_void(Cli *cli, GError **error);
ExitStatus command_lot_dispose(Cli *cli, GError **error);
ExitStatus command_customer_show(Cli *cli, GError **error);
ExitStatus command_switching_show(Cli *cli, GError **error);
ExitStatus command_switching_approve_reduced(Cli *cli, GError **error);
ExitStatus command_switching_return_to_normal(Cli *cli, GError **error);
ExitStatus command_switching_corrective_action(Cli *cli, GError **error);
ExitStatus command_production_open(Cli *cli, GError **error);
ExitStatus command_production_show(Cli *cli, GError **error);
ExitStatus command_production_allow(Cli *cli, GError **error);
ExitStatus command_production_list(Cli *cli, GError **error);
ExitStatus command_quality_yield(Cli *cli, GError **error);
ExitStatus command_quality_lots(Cli *cli, GError **error);
ExitStatus command_quality_defects(Cli *cli, GError **error);
ExitStatus command_quality_capability(Cli *cli, GError **error);
ExitStatus command_quality_charts(Cli *cli, GError **error);
ExitStatus command_quality_drift(Cli *cli, GError **error);
ExitStatus command_history(Cli *cli, GError **error);
ExitStatus command_audit(Cli *cli, GError **error);
ExitStatus command_verify(Cli *cli, GError **error);
ExitStatus command_report(Cli *cli, GError **error);
ExitStatus command_print(Cli *cli, GError **error);
ExitStatus command_export(Cli *cli, GError **error);
ExitStatus command_sim_replay(Cli *cli, GError **error);
ExitStatus command_serve(Cli *cli, GError **error);
ExitStatus command_people_list(Cli *cli, GError **error);
ExitStatus command_people_add(Cli *cli, GError **error);
ExitStatus command_people_change(Cli *cli, GError **error);
ExitStatus command_demo(Cli *cli, GError **error);
