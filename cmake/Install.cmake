# What is installed refers to the rest only by relative paths, so the prefix can be moved.
include(CMakePackageConfigHelpers)

set(ORDERLY_PYTHON_DIR lib/python3/dist-packages CACHE STRING
  "Where under the prefix the Python package is installed")
set(data_folder ${CMAKE_INSTALL_DATADIR}/orderly)
set(staged ${PROJECT_BINARY_DIR}/staged)
file(MAKE_DIRECTORY ${staged})

install(TARGETS orderly_command)
install(DIRECTORY maps scenarios schemas examples DESTINATION ${data_folder}
  PATTERN source EXCLUDE PATTERN __pycache__ EXCLUDE)
install(DIRECTORY bench/suites DESTINATION ${data_folder}/bench)
install(DIRECTORY bench/slurm DESTINATION ${data_folder}/bench USE_SOURCE_PERMISSIONS
  PATTERN try-one-node EXCLUDE)

# Installs a relative link to a full path. Its folder may be given from the prefix.
function(install_link folder name target)
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE full)
  file(RELATIVE_PATH relative ${full} ${target})
  string(MAKE_C_IDENTIFIER ${folder}/${name} own)
  file(MAKE_DIRECTORY ${staged}/links/${own})
  file(CREATE_LINK ${relative} ${staged}/links/${own}/${name} SYMBOLIC)
  install(DIRECTORY ${staged}/links/${own}/ DESTINATION ${folder})
endfunction()

# The manual, with all that its pages refer to where the checkout has it.
set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/orderly)
install(DIRECTORY docs DESTINATION ${doc_folder})
install(FILES README.md LICENSE DESTINATION ${doc_folder})
install(FILES assets/models.json DESTINATION ${doc_folder}/assets)
install_link(${doc_folder}/include orderly ${CMAKE_INSTALL_FULL_INCLUDEDIR}/orderly)
foreach(name bench examples maps scenarios schemas)
  install_link(${doc_folder} ${name} ${CMAKE_INSTALL_FULL_DATADIR}/orderly/${name})
endforeach()

# For C programs.
install(TARGETS orderly orderly_static EXPORT Orderly
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/orderly TYPE INCLUDE)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Orderly)
configure_package_config_file(packaging/OrderlyConfig.cmake.in ${staged}/OrderlyConfig.cmake
  INSTALL_DESTINATION ${config_folder} PATH_VARS data_folder)
write_basic_package_version_file(${staged}/OrderlyConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(EXPORT Orderly NAMESPACE Orderly:: FILE OrderlyTargets.cmake DESTINATION ${config_folder})
install(FILES ${staged}/OrderlyConfig.cmake ${staged}/OrderlyConfigVersion.cmake
  DESTINATION ${config_folder})

foreach(folder LIBDIR INCLUDEDIR DATADIR)
  file(RELATIVE_PATH relative_${folder} ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_${folder}})
endforeach()
file(RELATIVE_PATH prefix_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" prefix_from_pc ${prefix_from_pc})
list(JOIN static_link_flags " " private_libraries)
configure_file(packaging/orderly.pc.in ${staged}/orderly.pc @ONLY)
install(FILES ${staged}/orderly.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# For Python.
set(package_folder ${ORDERLY_PYTHON_DIR}/orderly)
install(FILES ${python_sources} DESTINATION ${package_folder})
install_link(${package_folder} liborderly.so ${CMAKE_INSTALL_FULL_LIBDIR}/${library_file})
install_link(${package_folder} data ${CMAKE_INSTALL_FULL_DATADIR}/orderly)

# For people. The manual page is made from the command's own help, so that has to run.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT ${staged}/orderly.1
    COMMAND sh ${PROJECT_SOURCE_DIR}/packaging/write-manual $<TARGET_FILE:orderly_command>
      ${staged}/orderly.1
    DEPENDS orderly_command packaging/write-manual VERBATIM)
  add_custom_target(orderly_manual ALL DEPENDS ${staged}/orderly.1)
  install(FILES ${staged}/orderly.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
install(FILES packaging/orderly.bash RENAME orderly
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
if(ORDERLY_GUI)
  install(FILES packaging/orderly.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES packaging/orderly.svg
    DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()
