# The Python package finds its library and data through two links in its own folder. This one, made
# of links, serves from the build: PYTHONPATH=build/python, or pip install build/python.
set(python_folder ${PROJECT_BINARY_DIR}/python)
if(PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(python_folder ${PROJECT_BINARY_DIR}/build-python) # python/ holds the sources
endif()
set(library_file liborderly.so.${PROJECT_VERSION_MAJOR})
file(GLOB python_sources CONFIGURE_DEPENDS python/orderly/*.py python/orderly/py.typed)

file(MAKE_DIRECTORY ${python_folder}/orderly/data)
foreach(source ${python_sources})
  get_filename_component(name ${source} NAME)
  file(CREATE_LINK ${source} ${python_folder}/orderly/${name} SYMBOLIC)
endforeach()
foreach(name maps scenarios)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${python_folder}/orderly/data/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ../../${library_file} ${python_folder}/orderly/liborderly.so SYMBOLIC)
configure_file(packaging/pyproject.toml.in ${python_folder}/pyproject.toml @ONLY)
