# scripts/install-packages installs all of these on Debian and Ubuntu.
find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(Threads REQUIRED)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)
pkg_check_modules(POPT REQUIRED IMPORTED_TARGET popt)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)

# Chipmunk ships neither a pkg-config nor a CMake file.
find_path(CHIPMUNK_INCLUDE_DIR chipmunk/chipmunk.h REQUIRED)
find_library(CHIPMUNK_LIBRARY chipmunk REQUIRED)
add_library(Chipmunk UNKNOWN IMPORTED)
set_target_properties(Chipmunk PROPERTIES
  IMPORTED_LOCATION ${CHIPMUNK_LIBRARY}
  INTERFACE_INCLUDE_DIRECTORIES ${CHIPMUNK_INCLUDE_DIR})

find_file(ORDERLY_FONT DejaVuSans.ttf REQUIRED
  PATHS /usr/share/fonts /usr/local/share/fonts
  PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-fonts TTF
  NO_CMAKE_FIND_ROOT_PATH
  DOC "The TrueType font that pictures are labelled in")
