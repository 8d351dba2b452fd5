# cpack makes a .deb. dpkg-shlibdeps reads its libraries from the binaries; the font is opened by
# its path, so it is named here.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME orderly)
set(CPACK_PACKAGE_CONTACT "The Orderly authors <maintainer@orderly.invalid>" CACHE STRING
  "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
  "Runs robots with exact lidars, their planners, traffic and dispatcher on any
floor plan, repeatably, in a window or headless. It holds the command, the C
library with its headers, and the Python package.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3 (>= 3.9), python3-numpy, bash-completion, \
libchipmunk-dev, libcjson-dev, libstb-dev, libyaml-dev, libzstd-dev")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/packaging/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
