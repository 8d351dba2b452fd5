# Each file here is one program. None of them is a test: they are long, or they read the clock.
file(GLOB programs CONFIGURE_DEPENDS *.c)
foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  set_target_properties(bench_${name} PROPERTIES OUTPUT_NAME ${name})
  target_compile_options(bench_${name} PRIVATE -Wconversion)
  target_link_libraries(bench_${name} PRIVATE test_support)
endforeach()
