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

# Each test_*.py tries the command from outside, as its users do.
file(GLOB python_tests CONFIGURE_DEPENDS test_*.py)
drop_unless_gui(python_tests)
foreach(source ${python_tests})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest --verbose ${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ORDERLY=$<TARGET_FILE:orderly_command>)
endforeach()
