# Benchmarks are built with the tests, and run by scripts/bench.

foreach(probe bus_speed sequence_speed make_store probe)
  add_executable(bench_${probe} ${probe}.c)
  target_link_libraries(bench_${probe} PRIVATE station)
endforeach()
target_sources(bench_probe PRIVATE empty_steps.c)

add_custom_target(
  bench_fixture
  COMMAND "${CMAKE_COMMAND}" -E env ${rig_environment} "RIG_GPIO_UAPI=${gpiod_major}"
          "LCDQC=$<TARGET_FILE:lcdqc>" "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/e2e"
          "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/fixture_speed.py"
          "$<TARGET_FILE:bench_bus_speed>" "$<TARGET_FILE:bench_sequence_speed>"
  DEPENDS lcdqc rig_bench rig_stand_in bench_bus_speed bench_sequence_speed
  USES_TERMINAL VERBATIM)

add_custom_target(
  bench_report
  COMMAND "${CMAKE_COMMAND}" -E env "LCDQC=$<TARGET_FILE:lcdqc>"
          "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/e2e"
          "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/report_speed.py"
  DEPENDS lcdqc
  USES_TERMINAL VERBATIM)

add_custom_target(
  bench_mes
  COMMAND "${CMAKE_COMMAND}" -E env "LCDQC=$<TARGET_FILE:lcdqc>"
          "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/e2e"
          "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/mes_speed.py" "$<TARGET_FILE:bench_make_store>"
  DEPENDS lcdqc bench_make_store
  USES_TERMINAL VERBATIM)

add_test(NAME bench/quick COMMAND "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/targets.py" --quick)
set(environment "LCDQC=$<TARGET_FILE:lcdqc>" "BENCH_PROBE=$<TARGET_FILE:bench_probe>"
                "BENCH_MAKE_STORE=$<TARGET_FILE:bench_make_store>"
                "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/e2e")
set_tests_properties(bench/quick PROPERTIES TIMEOUT 600 ENVIRONMENT "${environment}")
label_tests(once "^bench/")
