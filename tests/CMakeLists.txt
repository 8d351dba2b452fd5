pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC ORDERLY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC orderly_core orderly_internals PkgConfig::CMOCKA)

# Each test_*.c is one cmocka program.
file(GLOB c_tests CONFIGURE_DEPENDS test_*.c)
drop_unless_gui(c_tests)
foreach(source ${c_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  link_window_if_named(${name})
  add_test(NAME ${name} COMMAND ${name})
endforeach()
target_link_options(test_allocations PRIVATE
  LINKER:--wrap=calloc,--wrap=reallocarray,--wrap=aligned_alloc)

# scripts/fuzz builds the fuzzer, with Clang.
add_library(fuzz_targets STATIC fuzz/targets.c fuzz/json_mutation.c)
target_link_libraries(fuzz_targets PUBLIC test_support)
target_link_libraries(test_fuzz_targets PRIVATE fuzz_targets)
add_executable(fuzzer EXCLUDE_FROM_ALL fuzz/fuzzer.c)
target_link_libraries(fuzzer PRIVATE fuzz_targets)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)

# Each test_*.py tries the command from outside, as its users do.
file(GLOB python_tests CONFIGURE_DEPENDS test_*.py)
list(FILTER python_tests EXCLUDE REGEX "/test_python.py$")
drop_unless_gui(python_tests)
foreach(source ${python_tests})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest --verbose ${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ORDERLY=$<TARGET_FILE:orderly_command>)
endforeach()

# The Python package's tests need numpy, which may be there only for the system's own Python.
execute_process(COMMAND ${Python3_EXECUTABLE} -c "import numpy"
  RESULT_VARIABLE lacks_numpy ERROR_QUIET)
set(numpy_python ${Python3_EXECUTABLE})
if(lacks_numpy AND EXISTS /usr/bin/python3)
  set(numpy_python /usr/bin/python3)
endif()
set(python_environment ORDERLY=$<TARGET_FILE:orderly_command> PYTHONPATH=${PROJECT_BINARY_DIR}/python)
if(ORDERLY_SANITIZE)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
    OUTPUT_VARIABLE sanitizer OUTPUT_STRIP_TRAILING_WHITESPACE)
  list(APPEND python_environment LD_PRELOAD=${sanitizer} LSAN_OPTIONS=detect_leaks=0)
endif()
add_test(NAME test_python COMMAND ${numpy_python} -B -m unittest --verbose test_python
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(test_python PROPERTIES ENVIRONMENT "${python_environment}")

# The examples, and a plug-in that shows what it is asked and gives wrong answers.
file(GLOB plugins CONFIGURE_DEPENDS plugins/*.c ${PROJECT_SOURCE_DIR}/examples/plugin/*.c)
foreach(source ${plugins})
  get_filename_component(name ${source} NAME_WE)
  add_library(plugin_${name} MODULE ${source})
  set_target_properties(plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name})
  target_include_directories(plugin_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(plugin_${name} PRIVATE -Wconversion)
  target_link_libraries(plugin_${name} PRIVATE m)
endforeach()
add_executable(lockstep ${PROJECT_SOURCE_DIR}/examples/c/lockstep.c)
target_link_libraries(lockstep PRIVATE Orderly::orderly_static m)
add_test(NAME example_lockstep COMMAND lockstep)
set_tests_properties(example_lockstep PROPERTIES PASS_REGULAR_EXPRESSION "^ada stopped at x = 9.0\n$")
