# Each fuzz_*.c is a program around one LLVMFuzzerTestOneInput(). docs/fuzzing.md describes them.
option(LCDQC_LIBFUZZER "Drive the fuzz targets with clang's libFuzzer; scripts/fuzz sets it" OFF)

# They are tests only under the sanitizers. Elsewhere they are known to clang-tidy, but not built.
if(NOT LCDQC_SANITIZE)
  set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL TRUE)
endif()

add_library(fuzz_frame OBJECT frame/fence.c frame/fuzz.c frame/mutate.c frame/readings.c
            frame/scripted_link.c frame/seeds.c)
target_compile_definitions(fuzz_frame PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzz_frame PUBLIC station)
target_link_options(fuzz_frame INTERFACE LINKER:--wrap=open)
add_library(fuzz_seeded OBJECT frame/drive_seeded.c)
add_library(fuzz_guided OBJECT EXCLUDE_FROM_ALL frame/drive_guided.c)
target_link_libraries(fuzz_seeded PUBLIC fuzz_frame)
target_link_libraries(fuzz_guided PUBLIC fuzz_frame)
target_link_options(fuzz_guided INTERFACE -fsanitize=fuzzer)

add_custom_target(fuzz_targets)
file(GLOB programs CONFIGURE_DEPENDS fuzz_*.c)
foreach(program ${programs})
  get_filename_component(stem "${program}" NAME_WE)
  add_executable(${stem} "${program}")
  add_dependencies(fuzz_targets ${stem})
  target_link_libraries(${stem} PRIVATE fuzz_frame
                        $<IF:$<BOOL:${LCDQC_LIBFUZZER}>,fuzz_guided,fuzz_seeded>)
  if(LCDQC_SANITIZE AND NOT LCDQC_LIBFUZZER)
    add_test(NAME fuzz/${stem} COMMAND ${stem})
    set_tests_properties(fuzz/${stem} PROPERTIES TIMEOUT 300 ENVIRONMENT G_SLICE=always-malloc)
  endif()
endforeach()
target_sources(fuzz_api PRIVATE frame/api_stand_ins.c)
target_link_options(fuzz_mes PRIVATE LINKER:--wrap=web_client_ask)
