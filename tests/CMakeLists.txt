pkg_check_modules(CUNIT REQUIRED IMPORTED_TARGET cunit)
find_program(PYTHON python3 REQUIRED)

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
    set_tests_properties(${library}/${stem} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300
                         ENVIRONMENT "G_DEBUG=fatal-warnings;G_SLICE=always-malloc")
  endforeach()
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS e2e/test_*.py)
foreach(script ${scripts})
  get_filename_component(stem "${script}" NAME_WE)
  add_test(NAME e2e/${stem} COMMAND "${PYTHON}" -B -m unittest -v ${stem}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/e2e")
  set_tests_properties(e2e/${stem} PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "LCDQC=$<TARGET_FILE:lcdqc>;G_DEBUG=fatal-warnings;G_SLICE=always-malloc")
endforeach()
