# The rig that stands in for a fixture's hardware. See docs/test-rig.md.

file(GLOB sources CONFIGURE_DEPENDS stand_in/*.c)
add_library(rig_stand_in MODULE ${sources})
target_include_directories(rig_stand_in PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(rig_stand_in PRIVATE _GNU_SOURCE)
set_target_properties(rig_stand_in PROPERTIES C_VISIBILITY_PRESET hidden)
# A sanitizer calls into it while starting up, before it could check anything.
target_compile_options(rig_stand_in PRIVATE -fno-sanitize=all)
target_link_options(rig_stand_in PRIVATE -fno-sanitize=all)

add_library(rig_time_machine MODULE time_machine.c)
target_compile_definitions(rig_time_machine PRIVATE _GNU_SOURCE)
target_compile_options(rig_time_machine PRIVATE -fno-sanitize=all)
target_link_options(rig_time_machine PRIVATE -fno-sanitize=all)

add_library(rig_faulty_disk MODULE faulty_disk.c)
target_compile_definitions(rig_faulty_disk PRIVATE _GNU_SOURCE)
target_compile_options(rig_faulty_disk PRIVATE -fno-sanitize=all)
target_link_options(rig_faulty_disk PRIVATE -fno-sanitize=all)
target_link_libraries(rig_faulty_disk PRIVATE PkgConfig::SQLITE)

file(GLOB sources CONFIGURE_DEPENDS bench/*.c)
add_executable(rig_bench ${sources})
target_link_libraries(rig_bench PRIVATE station)

set(preload "$<TARGET_FILE:rig_stand_in>")
if(LCDQC_SANITIZE)
  execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-file-name=libasan.so
                  OUTPUT_VARIABLE libasan OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(preload "${libasan}:${preload}")
endif()
set(rig_environment "RIG_PRELOAD=${preload}" "RIG_BENCH=$<TARGET_FILE:rig_bench>")
set(rig_environment ${rig_environment} PARENT_SCOPE)

# Runs e2e/test_real_*.py against PROGRAM, which must speak that version of the kernel's interface.
function(rig_tests program gpiod_major)
  file(GLOB scripts CONFIGURE_DEPENDS ../e2e/test_real_*.py)
  foreach(script ${scripts})
    get_filename_component(stem "${script}" NAME_WE)
    e2e_test(e2e/libgpiod${gpiod_major}/${stem} ${stem} ${program} ${rig_environment}
             "RIG_GPIO_UAPI=${gpiod_major}")
  endforeach()
endfunction()

rig_tests(lcdqc ${gpiod_major})

set(LCDQC_GPIOD2_PKGCONFIG "" CACHE PATH "Test a libgpiod 2.x too: the folder of its libgpiod.pc")
if(LCDQC_GPIOD2_PKGCONFIG)
  set(ENV{PKG_CONFIG_PATH} "${LCDQC_GPIOD2_PKGCONFIG}")
  pkg_check_modules(GPIOD2 REQUIRED IMPORTED_TARGET libgpiod>=2)
  # Only the files that see gpiod.h are compiled again. The linker takes them in place of their
  # twins in the library, and then has no use for the other libgpiod.
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/drivers/bus/gpio*.c")
  add_executable(lcdqc_gpiod2 "${PROJECT_SOURCE_DIR}/station/main.c" ${sources})
  target_compile_definitions(lcdqc_gpiod2 PRIVATE LCDQC_GPIOD_MAJOR=2)
  target_link_options(lcdqc_gpiod2 PRIVATE LINKER:--as-needed)
  target_link_libraries(lcdqc_gpiod2 PRIVATE PkgConfig::GPIOD2 station)
  rig_tests(lcdqc_gpiod2 2)
endif()
