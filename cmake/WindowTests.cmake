# Tests and benchmarks whose names start with "window", after any "test_", need the window.
function(drop_unless_gui sources)
  if(NOT ORDERLY_GUI)
    list(FILTER ${sources} EXCLUDE REGEX "/(test_)?window[^/]*$")
    set(${sources} ${${sources}} PARENT_SCOPE)
  endif()
endfunction()

function(link_window_if_named target)
  if(target MATCHES "^(test|bench)_window")
    target_link_libraries(${target} PRIVATE orderly_window)
  endif()
endfunction()
