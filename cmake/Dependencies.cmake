# scripts/install-packages installs all of these on Debian and Ubuntu.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)
pkg_check_modules(POPT REQUIRED IMPORTED_TARGET popt)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)

# Chipmunk ships neither a pkg-config nor a CMake file.
find_path(CHIPMUNK_INCLUDE_DIR chipmunk/chipmunk.h REQUIRED)
find_library(CHIPMUNK_LIBRARY chipmunk REQUIRED)
add_library(Chipmunk UNKNOWN IMPORTED)
set_target_properties(Chipmunk PROPERTIES
  IMPORTED_LOCATION ${CHIPMUNK_LIBRARY}
  INTERFACE_INCLUDE_DIRECTORIES ${CHIPMUNK_INCLUDE_DIR})

# What a program that uses the static library must link as well.
set(static_link_flags -lchipmunk ${CJSON_LDFLAGS} ${STB_LDFLAGS} ${YAML_LDFLAGS} ${ZSTD_LDFLAGS}
  -lpthread -ldl -lm)

find_file(ORDERLY_FONT DejaVuSans.ttf REQUIRED
  PATHS /usr/share/fonts /usr/local/share/fonts
  PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-fonts TTF
  NO_CMAKE_FIND_ROOT_PATH
  DOC "The TrueType font that pictures are labelled in")

if(ORDERLY_GUI)
  pkg_check_modules(SDL IMPORTED_TARGET sdl2>=2.0.18 SDL2_ttf>=2.0.18)
  if(NOT SDL_FOUND)
    message(FATAL_ERROR "The window needs libsdl2-dev and libsdl2-ttf-dev. "
      "Run scripts/install-packages, or build without it: -DORDERLY_GUI=OFF")
  endif()
  get_filename_component(font_folder ${ORDERLY_FONT} DIRECTORY)
  find_file(ORDERLY_BOLD_FONT DejaVuSans-Bold.ttf REQUIRED
    PATHS ${font_folder} NO_CMAKE_FIND_ROOT_PATH
    DOC "The TrueType font of the window's headings")
endif()
