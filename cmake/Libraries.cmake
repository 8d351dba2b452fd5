# Three libraries from the same objects. The two that users get show only the names ord_*.
list(TRANSFORM object_libraries REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)

# For the command, the window and the tests, which use inner names too.
add_library(orderly_core STATIC ${objects})
target_include_directories(orderly_core PUBLIC include)
target_link_libraries(orderly_core PRIVATE orderly_internals)

set(version_script ${CMAKE_CURRENT_LIST_DIR}/exports.map)
add_library(orderly SHARED ${objects})
set_target_properties(orderly PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${version_script})
target_link_libraries(orderly PRIVATE orderly_internals)
# Never unloaded, since a run's threads outlive the calls that start them.
target_link_options(orderly PRIVATE
  LINKER:--version-script=${version_script} LINKER:-Bsymbolic LINKER:-z,nodelete)

# An archive cannot hide names, so its objects are first joined into one, which can.
set(sealed ${CMAKE_CURRENT_BINARY_DIR}/orderly_sealed.o)
add_custom_command(OUTPUT ${sealed}
  COMMAND ${CMAKE_LINKER} -r -d -o ${sealed} ${objects}
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=ord_* ${sealed}
  DEPENDS ${object_libraries} ${objects}
  COMMENT "Hiding the static library's inner names"
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(orderly_static STATIC ${sealed})
set_target_properties(orderly_static PROPERTIES OUTPUT_NAME orderly LINKER_LANGUAGE C)
target_link_libraries(orderly_static INTERFACE ${static_link_flags})

foreach(library orderly orderly_static)
  add_library(Orderly::${library} ALIAS ${library})
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()
