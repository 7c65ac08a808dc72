# Install rules for the library, and the packages that cpack makes.

include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/permdex)

install(TARGETS permdex EXPORT permdex-targets)
install(DIRECTORY include/permdex TYPE INCLUDE)
install(EXPORT permdex-targets NAMESPACE permdex:: DESTINATION ${config_dir})
write_basic_package_version_file(permdex-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/permdex-config.cmake cmake/permdex-dependencies.cmake
              ${PROJECT_BINARY_DIR}/permdex-config-version.cmake DESTINATION ${config_dir})

# A relative prefix lets the tarball be unpacked anywhere.
file(RELATIVE_PATH pkgconfig_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
foreach(name IN LISTS system_library_links)
  string(APPEND pkgconfig_links " -l${name}")
endforeach()
configure_file(cmake/permdex.pc.in permdex.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/permdex.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES LICENSE TYPE DOC)

# The code of these is compiled in, so their licences go with it. Debian keeps a record of each.
set(compiled_in libhwy)
if(PERMDEX_BUILD_CLI)
  list(APPEND compiled_in libcli11 nlohmann-json3)
endif()
foreach(package IN LISTS compiled_in)
  if(EXISTS /usr/share/doc/${package}-dev/copyright)
    install(FILES /usr/share/doc/${package}-dev/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences
            RENAME ${package}.txt)
  else()
    message(STATUS "Found no licence of ${package}: add it to any package that you give out")
  endif()
endforeach()
install(FILES /usr/share/common-licenses/Apache-2.0 DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences OPTIONAL)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_CONTACT "The permdex authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgmp-dev")
  include(CPack)
endif()
