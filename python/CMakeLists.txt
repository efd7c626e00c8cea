# The Python package: the module, with the program in bin/, the tables in share/ and examples/ beside it.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS module.cpp arrays.cpp histograms.cpp
                    stored_events.cpp)
# Our warnings are for our code.
target_compile_options(nanobind-static PRIVATE -w)
target_link_libraries(_core PRIVATE bcgen_api)
target_link_options(_core PRIVATE ${hide_archives})

if(SKBUILD)
  install(TARGETS _core DESTINATION .)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION .)
  return()
endif()

# In an install tree, as in the conda package, those are links to the tree's own.
set(package ${BCGEN_PYTHON_DIR}/bcgen)
install(TARGETS _core DESTINATION ${package})
install(DIRECTORY bcgen/ DESTINATION ${package} PATTERN __pycache__ EXCLUDE)
function(link_into_package link target)
  cmake_path(GET link PARENT_PATH folder)
  file(RELATIVE_PATH way /${package}/${folder} /${target})
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/links/${folder})
  file(CREATE_LINK ${way} ${CMAKE_CURRENT_BINARY_DIR}/links/${link} SYMBOLIC)
endfunction()
link_into_package(bin/bcgen bin/bcgen)
if(BCGEN_EVTGEN)
  link_into_package(libexec/bcgen-evtgen libexec/bcgen-evtgen)
endif()
link_into_package(share/bcgen share/bcgen)
link_into_package(examples share/doc/bcgen/examples)
install(DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/links/ DESTINATION ${package})
