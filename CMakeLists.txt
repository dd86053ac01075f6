cmake_minimum_required(VERSION 3.20)
project(lcdqc VERSION 0.1.0 LANGUAGES C)

option(LCDQC_WERROR "Treat compiler warnings as errors" OFF)
option(LCDQC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LCDQC_TESTS "Build the tests, which need CUnit and Python 3" OFF)
option(LCDQC_SCREEN_TESTS "Test the screen too, which needs Chromium and `npm ci`" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wstrict-prototypes
                    -Wmissing-prototypes)
if(LCDQC_WERROR)
  add_compile_options(-Werror)
endif()
if(LCDQC_SANITIZE)
  # GCC's "undefined" leaves out the casts.
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  # A report needs only lines, and the rest is a large share of the time to compile and link.
  string(REPLACE "-O2 -g " "-O2 -g1 " CMAKE_C_FLAGS_RELWITHDEBINFO
                 "${CMAKE_C_FLAGS_RELWITHDEBINFO}")
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0>=2.74)
pkg_check_modules(GIO REQUIRED IMPORTED_TARGET gio-2.0)
pkg_check_modules(GIO_UNIX REQUIRED IMPORTED_TARGET gio-unix-2.0)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3>=3.37)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(GPIOD REQUIRED IMPORTED_TARGET libgpiod>=1.6)
pkg_check_modules(HTTPD REQUIRED IMPORTED_TARGET libmicrohttpd>=0.9.71)
pkg_check_modules(SODIUM REQUIRED IMPORTED_TARGET libsodium)
pkg_check_modules(SYSTEMD REQUIRED IMPORTED_TARGET libsystemd)
pkg_check_modules(PICTURES REQUIRED IMPORTED_TARGET libjpeg libpng libqrencode)
pkg_check_modules(PANGO REQUIRED pangocairo>=1.44)
pkg_check_modules(CURL REQUIRED libcurl>=7.74)
pkg_check_modules(PROTON libqpid-proton>=0.37)
pkg_check_modules(LIBPQ libpq)
find_library(XLSX_LIBRARY xlsxwriter REQUIRED)
find_library(CSV_LIBRARY csv REQUIRED)
find_program(GLIB_COMPILE_RESOURCES glib-compile-resources REQUIRED)

# Makes the static library NAME from every C file in the folder of that name.
function(lcdqc_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${name}/*.c")
  list(FILTER sources EXCLUDE REGEX "/station/main\\.c$")
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC "${PROJECT_SOURCE_DIR}")
  target_compile_definitions(${name} PUBLIC _GNU_SOURCE)
  target_link_libraries(${name} PUBLIC ${ARGN} PkgConfig::GLIB m)
endfunction()

# Compiles the files matching the patterns into TARGET, so that the program needs none beside it.
# TARGET_get_resource() returns them, each under its path in the source tree.
function(lcdqc_embed target)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ${ARGN})
  list(TRANSFORM files REPLACE ".+" "<file>\\0</file>" OUTPUT_VARIABLE entries)
  list(JOIN entries "" entries)
  set(stem "${PROJECT_BINARY_DIR}/${target}_resources")
  file(CONFIGURE OUTPUT "${stem}.xml"
       CONTENT "<gresources><gresource prefix=\"/\">${entries}</gresource></gresources>")
  add_custom_command(
    OUTPUT "${stem}.c"
    COMMAND "${GLIB_COMPILE_RESOURCES}" --generate-source --c-name ${target}
            --sourcedir "${PROJECT_SOURCE_DIR}" --target "${stem}.c" "${stem}.xml"
    DEPENDS ${files} "${stem}.xml")
  set_source_files_properties("${stem}.c" PROPERTIES COMPILE_OPTIONS -w)
  target_sources(${target} PRIVATE "${stem}.c")
endfunction()

# station -> reports -> db -> inspection -> sampling, and station -> drivers.
lcdqc_library(sampling)
lcdqc_library(inspection sampling PkgConfig::GIO PkgConfig::YAML "${CSV_LIBRARY}")
lcdqc_library(drivers PkgConfig::GPIOD PkgConfig::GIO)
lcdqc_library(db inspection PkgConfig::SQLITE)
lcdqc_library(reports db PkgConfig::JANSSON)
lcdqc_library(station reports drivers PkgConfig::HTTPD PkgConfig::SODIUM PkgConfig::SYSTEMD)
string(REGEX MATCH "^[0-9]+" gpiod_major "${GPIOD_VERSION}")
target_link_libraries(inspection PRIVATE PkgConfig::GIO_UNIX)
target_compile_definitions(drivers PRIVATE LCDQC_GPIOD_MAJOR=${gpiod_major})
target_compile_definitions(reports PUBLIC LCDQC_VERSION="${PROJECT_VERSION}")

target_link_libraries(reports PUBLIC "${XLSX_LIBRARY}")
# Only their headers: reports/late_library.c loads each when it is first needed.
target_include_directories(reports SYSTEM PRIVATE ${PANGO_INCLUDE_DIRS} ${CURL_INCLUDE_DIRS})
target_link_libraries(reports PRIVATE PkgConfig::PICTURES ${CMAKE_DL_LIBS})

# The option NAME is on where the headers of PACKAGE were found.
function(lcdqc_optional name package help)
  option(${name} "${help}" ${${package}_FOUND})
  if(${name} AND NOT ${package}_FOUND)
    message(FATAL_ERROR "${name} is on, but its headers are missing: run scripts/install-deps")
  elseif(${name})
    target_compile_definitions(reports PRIVATE ${name})
    target_include_directories(reports SYSTEM PRIVATE ${${package}_INCLUDE_DIRS})
  endif()
endfunction()
lcdqc_optional(LCDQC_AMQP PROTON "Publish CFX messages, which needs Qpid Proton")
lcdqc_optional(LCDQC_POSTGRESQL LIBPQ "Send results to PostgreSQL, which needs libpq")

lcdqc_embed(inspection data/products/*.yaml data/tables/*.yaml)
lcdqc_embed(db db/migrations/*.sql)
lcdqc_embed(reports reports/page.html reports/page.css reports/language/*.json
            station/web/locales/*.json data/mes/*.sql)
lcdqc_embed(station data/station.yaml data/instruments/*.yaml station/http/openapi.yaml
            station/web/*)

add_executable(lcdqc station/main.c)
target_link_libraries(lcdqc PRIVATE station)
# A private libgpiod, found through PKG_CONFIG_PATH, must still be found after installing.
set_target_properties(lcdqc PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

add_subdirectory(packaging)

if(LCDQC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
