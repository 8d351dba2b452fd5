cmake_minimum_required(VERSION 3.21)
project(Orderly VERSION 0.1.0 LANGUAGES C
  DESCRIPTION "2D simulator for fleets of hospital robots")

# Optimised unless asked otherwise. The build type of an enclosing project is not ours to set.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  else()
    add_compile_options(-O3)
  endif()
endif()

option(ORDERLY_GUI "Build the window, which needs SDL2 and SDL2_ttf" ${PROJECT_IS_TOP_LEVEL})
option(ORDERLY_TESTS "Build the tests and benchmarks" OFF)
option(ORDERLY_STRICT "Treat warnings as errors" OFF)
option(ORDERLY_SANITIZE "Build with the address and undefined behaviour sanitizers" OFF)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

# Fused multiply-adds would round differently from one vector unit to the next.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math -fopenmp-simd -Wall -Wextra)
add_compile_definitions(_GNU_SOURCE)
if(ORDERLY_STRICT)
  add_compile_options(-Werror)
endif()
if(ORDERLY_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=address,undefined,float-cast-overflow)
endif()

# What the library's own files, its tests and its benchmarks all compile with.
add_library(orderly_internals INTERFACE)
target_include_directories(orderly_internals INTERFACE include src)
target_compile_definitions(orderly_internals INTERFACE
  ORDERLY_VERSION="${PROJECT_VERSION}" ORDERLY_FONT="${ORDERLY_FONT}")
target_link_libraries(orderly_internals INTERFACE
  Chipmunk PkgConfig::CJSON PkgConfig::STB PkgConfig::YAML PkgConfig::ZSTD Threads::Threads
  ${CMAKE_DL_LIBS} m)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
file(GLOB api_sources CONFIGURE_DEPENDS src/api/*.c)
file(GLOB wide_sources CONFIGURE_DEPENDS src/*/*.wide.c)
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c)
file(GLOB_RECURSE window_sources CONFIGURE_DEPENDS src/gui/*.c)
list(REMOVE_ITEM library_sources ${command_sources} ${window_sources})

include(cmake/Embed.cmake)
embed_text(assets/models.json built_in_models_json models_source)

# Each source is compiled once, for all of the libraries.
function(add_objects name)
  add_library(${name} OBJECT ${ARGN})
  set_target_properties(${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden INTERPROCEDURAL_OPTIMIZATION OFF)
  target_compile_options(${name} PRIVATE -Wconversion)
  target_link_libraries(${name} PRIVATE orderly_internals)
endfunction()

add_objects(orderly_objects ${library_sources} ${models_source})
set_source_files_properties(${api_sources} PROPERTIES COMPILE_OPTIONS -fvisibility=default)
# The benchmarks' unit. Left to the linker, its speed varies by a quarter with where it lands.
set_source_files_properties(src/lidar/cell_walk.c PROPERTIES COMPILE_OPTIONS -falign-loops=64)
set(object_libraries orderly_objects)

# The library holds the portable build of each kernel; these add one for each vector unit.
function(add_vector_unit name flag)
  add_objects(orderly_${name} ${wide_sources})
  target_compile_definitions(orderly_${name} PRIVATE WIDE_${name})
  target_compile_options(orderly_${name} PRIVATE ${flag})
  set(object_libraries ${object_libraries} orderly_${name} PARENT_SCOPE)
endfunction()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_vector_unit(AVX2 -mavx2)
  add_vector_unit(AVX512 -mavx512f)
endif()

include(cmake/Libraries.cmake)

add_executable(orderly_command ${command_sources})
set_target_properties(orderly_command PROPERTIES OUTPUT_NAME orderly)
target_compile_options(orderly_command PRIVATE -Wconversion)
file(RELATIVE_PATH data_from_command
  ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/orderly)
set_source_files_properties(src/cli/shipped.c PROPERTIES COMPILE_DEFINITIONS
  "ORDERLY_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";ORDERLY_DATA_DIR=\"${data_from_command}\"")
target_include_directories(orderly_command PRIVATE src)
target_link_libraries(orderly_command PRIVATE orderly_core PkgConfig::POPT m)

if(ORDERLY_GUI)
  add_library(orderly_window STATIC ${window_sources})
  target_compile_options(orderly_window PRIVATE -Wconversion)
  target_compile_definitions(orderly_window
    PRIVATE ORDERLY_BOLD_FONT="${ORDERLY_BOLD_FONT}" INTERFACE ORDERLY_GUI)
  target_link_libraries(orderly_window PUBLIC PkgConfig::SDL PRIVATE orderly_core orderly_internals)
  target_link_libraries(orderly_command PRIVATE orderly_window)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Python.cmake)
  include(cmake/Install.cmake)
  include(cmake/Package.cmake)
endif()

if(ORDERLY_TESTS)
  enable_testing()
  include(cmake/WindowTests.cmake)
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
