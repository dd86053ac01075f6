# The tests of each row of ../shared/trials.md, under a few words of the row's input.
# e2e/test_trials.py fails if a row has none, or if one that is named here is gone.
disk fills:
  - e2e/test_damage.py::test_it_is_told_before_a_unit_needs_the_room_and_no_verdict_is_lost
  - e2e/test_serve_slots.py::test_a_full_disk_holds_the_verdict_back_until_it_is_stored
  - e2e/test_real_safety.py::test_a_good_unit_that_cannot_be_stored_shows_no_pass
LCM/2407/0001:
  - e2e/test_lots.py::test_odd_serials_are_as_many_units_and_stay_as_typed
  - e2e/test_trials.py::test_no_file_is_named_from_a_serial
300 characters:
  - e2e/test_serve_slots.py::test_bad_scans_are_refused_and_odd_ones_kept_as_typed
fails, then passes:
  - e2e/test_lots.py::test_a_failure_outlasts_a_passing_retest
  - e2e/test_production.py::test_first_pass_yield_keeps_a_failure_and_leaves_out_faults_of_the_station
meter is absent:
  - e2e/test_real_instruments.py::test_an_error_is_no_defect_of_the_lot
SIGINT:
  - e2e/test_real_safety.py::test_sigint
  - e2e/test_real_safety.py::test_sigterm
  - e2e/test_terminal.py::test_every_abort_in_the_sweep_powers_down_and_is_stored
SIGKILL:
  - e2e/test_real_safety.py::test_the_next_run_first_switches_off_and_marks_the_killed_one_aborted
never answers:
  - e2e/test_real_instruments.py::test_a_source_that_never_answers_off_stops_no_other_rail
  - e2e/test_real_daemon.py::test_a_supply_that_stays_on_locks_the_slot_until_it_is_confirmed_off
"9.9E37":
  - e2e/test_fixture_safety.py::test_a_reading_that_is_none_never_meets_a_lower_limit
  - e2e/test_quality.py::test_runs_without_a_verdict_or_with_a_purpose_are_in_no_figure
1 mV:
  - e2e/test_fixture_safety.py::test_a_voltage_is_judged_as_it_is_printed
min above max:
  - e2e/test_commands.py::test_a_faulty_file_is_refused_with_its_line_and_hides_no_other
1.15abc:
  - inspection/test_decimal.c::parses_numbers_as_typed
  - inspection/test_finding.c::refuses_and_leaves_the_field_alone
Vop sweep:
  - station/test_vop_curve.c::invents_no_optimum
  - e2e/test_faults.py::test_a_curve_without_a_peak_gives_no_optimum_and_is_kept
79 of 80:
  - e2e/test_lots.py::test_a_lot_is_accepted_only_when_complete_and_closed
a restart:
  - e2e/test_trials.py::test_a_lot_resumes_at_30_after_a_kill_and_a_repeat_counts_once
Slot 2 hangs:
  - e2e/test_real_daemon.py::test_a_fixture_that_hangs_stalls_no_other_slot_and_is_not_the_command_lines
  - e2e/test_serve_slots.py::test_a_waiting_slot_stalls_no_other_and_keeps_its_serial
old tab:
  - e2e/test_serve_slots.py::test_a_new_screen_gets_the_open_prompt
  - e2e/test_serve_slots.py::test_an_answer_sent_many_times_at_once_counts_once
  - e2e/test_serve_slots.py::test_an_old_tab_can_neither_pass_over_a_finding_nor_abort_the_next_unit
drops the reply:
  - e2e/test_mes_push.py::test_a_dropped_reply_is_repeated_and_a_refused_record_is_parked
"1970":
  - station/test_odd_dates.c::a_step_during_a_run_changes_no_reading_and_is_flagged
  - station/test_odd_dates.c::lots_keep_their_order_and_the_odd_date_is_flagged
  - e2e/test_reliability.py::test_setting_the_calendar_changes_no_time_and_is_reported
# Memory and cycle time over all 10,000 are measured by the benchmark: see docs/speed.md.
reconnecting:
  - e2e/test_trials.py::test_units_and_reconnections_leave_no_descriptor_or_thread_behind
AQL 0.010:
  - e2e/test_lots.py::test_an_arrow_moves_n_and_a_small_lot_is_inspected_whole
AQL 0.25:
  - e2e/test_lots.py::test_an_arrow_moves_n_and_a_small_lot_is_inspected_whole
  - sampling/test_plan.c::a_sample_is_at_most_the_lot
