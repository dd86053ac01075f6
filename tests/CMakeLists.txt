pkg_check_modules(CUNIT REQUIRED IMPORTED_TARGET cunit)
# The system's, which sees the modules that scripts/install-deps installs.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC PkgConfig::CUNIT PkgConfig::GIO)

# Each test_*.c is a program. It links the library that its folder mirrors and no other, so a
# dependency that points the wrong way fails to link. Other C files there are shared helpers.
foreach(library sampling inspection drivers db reports station)
  file(GLOB programs CONFIGURE_DEPENDS ${library}/test_*.c)
  file(GLOB helpers CONFIGURE_DEPENDS ${library}/*.c)
  list(FILTER helpers EXCLUDE REGEX "/test_[^/]*$")
  set(links ${library} test_support)
  if(helpers)
    add_library(${library}_helpers STATIC ${helpers})
    target_link_libraries(${library}_helpers PUBLIC ${links})
    set(links ${library}_helpers)
  endif()
  add_custom_target(${library}_tests)
  foreach(program ${programs})
    get_filename_component(stem "${program}" NAME_WE)
    add_executable(${library}_${stem} "${program}")
    target_link_libraries(${library}_${stem} PRIVATE ${links})
    add_dependencies(${library}_tests ${library}_${stem})
    add_test(NAME ${library}/${stem} COMMAND ${library}_${stem})
    set_tests_properties(${library}/${stem} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300 LABELS unit
                         ENVIRONMENT "G_DEBUG=fatal-warnings;G_SLICE=always-malloc")
    if(CMAKE_CROSSCOMPILING)
      set_tests_properties(${library}/${stem} PROPERTIES TIMEOUT 3000)
    endif()
  endforeach()
endforeach()

# Runs e2e/STEM.py against PROGRAM. Further arguments are added to its environment.
function(e2e_test name stem program)
  add_test(NAME ${name} COMMAND "${PYTHON}" -B -m unittest -v ${stem}
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/tests/e2e")
  set(environment "LCDQC=$<TARGET_FILE:${program}>" G_DEBUG=fatal-warnings G_SLICE=always-malloc)
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 COST 10 ENVIRONMENT "${environment};${ARGN}")
endfunction()

file(GLOB scripts CONFIGURE_DEPENDS e2e/test_*.py)
list(FILTER scripts EXCLUDE REGEX "/test_real_[^/]*$")
foreach(script ${scripts})
  get_filename_component(stem "${script}" NAME_WE)
  e2e_test(e2e/${stem} ${stem} lcdqc "TIME_MACHINE=$<TARGET_FILE:rig_time_machine>"
           "FAULTY_DISK=$<TARGET_FILE:rig_faulty_disk>")
endforeach()

if(LCDQC_SCREEN_TESTS)
  find_program(NODE node REQUIRED)
  file(GLOB scripts CONFIGURE_DEPENDS web/*.test.js)
  foreach(script ${scripts})
    get_filename_component(stem "${script}" NAME_WE)
    add_test(NAME web/${stem} COMMAND "${NODE}" --test "${script}"
             WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    set_tests_properties(web/${stem} PROPERTIES TIMEOUT 600 ENVIRONMENT
                         "LCDQC=$<TARGET_FILE:lcdqc>;G_DEBUG=fatal-warnings")
  endforeach()
endif()

# Labels the tests, added so far in the calling folder, whose names match PATTERN.
#   heavy  needs a server or much time: only `scripts/test --all` runs it
#   once   is not run again by `scripts/test --sanitize`
function(label_tests label pattern)
  get_directory_property(tests TESTS)
  list(FILTER tests INCLUDE REGEX "${pattern}")
  set_property(TEST ${tests} APPEND PROPERTY LABELS ${label})
  # Both kinds are long, and start first so that no core idles at the end.
  set_property(TEST ${tests} PROPERTY COST 100)
endfunction()

add_subdirectory(rig)
add_subdirectory(bench)
add_subdirectory(fuzz)

label_tests(heavy "/test_heavy_")
label_tests(once "^web/")
label_tests(once "/test_(heavy_install|help_files)$")
set_tests_properties(e2e/test_heavy_install PROPERTIES COST 1000 TIMEOUT 1200)
label_tests(once "^e2e/test_(kills|trials|upgrades)$")
label_tests(once "^reports/test_xlsx$")
# For their full form: see docs/backup.md.
set_tests_properties(e2e/test_kills e2e/test_disk_faults PROPERTIES TIMEOUT 3600)
