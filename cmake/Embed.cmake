# Writes a C file that holds a text file as the string `symbol`, and names it in `source_variable`.
function(embed_text file symbol source_variable)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} digits HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes ${digits})
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c)
  file(CONFIGURE OUTPUT ${source} CONTENT "const char ${symbol}[] = {${bytes} 0};\n")
  set(${source_variable} ${source} PARENT_SCOPE)
endfunction()
