# Benchmarks are built with the tests, and each is run by its own target.

foreach(probe bus_speed sequence_speed)
  add_executable(bench_${probe} ${probe}.c)
  target_link_libraries(bench_${probe} PRIVATE station)
endforeach()

add_custom_target(
  bench_fixture
  COMMAND "${CMAKE_COMMAND}" -E env ${rig_environment} "RIG_GPIO_UAPI=${gpiod_major}"
          "LCDQC=$<TARGET_FILE:lcdqc>" "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/e2e"
          "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/fixture_speed.py"
          "$<TARGET_FILE:bench_bus_speed>" "$<TARGET_FILE:bench_sequence_speed>"
  DEPENDS lcdqc rig_bench rig_stand_in bench_bus_speed bench_sequence_speed
  USES_TERMINAL VERBATIM)

add_custom_target(
  bench_serve
  COMMAND "${CMAKE_COMMAND}" -E env "LCDQC=$<TARGET_FILE:lcdqc>"
          "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/e2e"
          "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/serve_speed.py"
  DEPENDS lcdqc
  USES_TERMINAL VERBATIM)

add_custom_target(
  bench_quality
  COMMAND "${CMAKE_COMMAND}" -E env "LCDQC=$<TARGET_FILE:lcdqc>"
          "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/e2e"
          "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/quality_speed.py"
  DEPENDS lcdqc
  USES_TERMINAL VERBATIM)

add_custom_target(
  bench_report
  COMMAND "${CMAKE_COMMAND}" -E env "LCDQC=$<TARGET_FILE:lcdqc>"
          "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/e2e"
          "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/report_speed.py"
  DEPENDS lcdqc
  USES_TERMINAL VERBATIM)
