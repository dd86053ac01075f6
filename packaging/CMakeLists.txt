# What `cmake --install` installs, which is also what the .deb holds. See docs/install.md.
include(GNUInstallDirs)
set(share "${CMAKE_INSTALL_DATADIR}")
set(manual "${CMAKE_INSTALL_DOCDIR}")
set(source "${PROJECT_SOURCE_DIR}")

install(TARGETS lcdqc)
install(DIRECTORY "${source}/data/fixtures" "${source}/data/instruments" "${source}/data/mes"
        DESTINATION "${share}/lcdqc" USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

# Laid out as in the source tree, so that the pages' links hold.
install(FILES "${source}/README.md" DESTINATION "${manual}")
install(FILES "${source}/station/http/openapi.yaml" DESTINATION "${manual}/station/http")
install(FILES "${source}/data/mes/message-1.schema.json" DESTINATION "${manual}/data/mes")
install(DIRECTORY "${source}/docs" DESTINATION "${manual}")

install(FILES lcdqc.bash DESTINATION "${share}/bash-completion/completions" RENAME lcdqc)

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(WARNING "No man page: it is made by running lcdqc. Set CMAKE_CROSSCOMPILING_EMULATOR.")
else()
  add_custom_command(
    OUTPUT lcdqc.1
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/make-man-page" lcdqc.1 ${CMAKE_CROSSCOMPILING_EMULATOR}
            "$<TARGET_FILE:lcdqc>"
    DEPENDS lcdqc make-man-page lcdqc.1.in
    VERBATIM)
  add_custom_target(man_page ALL DEPENDS lcdqc.1)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/lcdqc.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()

# systemd and udev look in lib/, whatever the libraries' folder is.
install(FILES lcdqc.sysusers DESTINATION lib/sysusers.d RENAME lcdqc.conf)
install(FILES lcdqc.tmpfiles DESTINATION lib/tmpfiles.d RENAME lcdqc.conf)
install(FILES lcdqc.udev DESTINATION lib/udev/rules.d RENAME 60-lcdqc.rules)
# The unit names the program, whose place is not known until `cmake --install --prefix`.
install(CODE "
  set(CMAKE_INSTALL_BINDIR \"${CMAKE_INSTALL_BINDIR}\")
  get_filename_component(prefix \"\${CMAKE_INSTALL_PREFIX}/\" ABSOLUTE)
  get_filename_component(program \"\${CMAKE_INSTALL_BINDIR}/lcdqc\" ABSOLUTE BASE_DIR \"\${prefix}\")
  configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/lcdqc.service.in\"
                 \"${CMAKE_CURRENT_BINARY_DIR}/lcdqc.service\" @ONLY)")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/lcdqc.service" DESTINATION lib/systemd/system)
