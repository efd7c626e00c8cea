# Enables C++ and finds the libraries. If anything is missing, stops and says how to get it all.
file(STRINGS ${PROJECT_SOURCE_DIR}/scripts/dependencies/build.txt dependencies REGEX "^[^#]")
if(BCGEN_TESTS)
  file(STRINGS ${PROJECT_SOURCE_DIR}/scripts/dependencies/test.txt for_tests REGEX "^[^#].* ")
  list(APPEND dependencies ${for_tests})
endif()

function(stop_for_missing what)
  list(TRANSFORM dependencies REPLACE " .*" "" OUTPUT_VARIABLE packages)
  if(SKBUILD)
    list(APPEND packages python3-dev)
  endif()
  list(JOIN packages " " packages)
  message(FATAL_ERROR "bcgen cannot be built without ${what}. On Debian or Ubuntu, run\n"
                      "  sudo apt-get install ${packages}\n"
                      "Without root, build in the conda environment of environment.yml. "
                      "If you have the libraries elsewhere, name their prefix in CMAKE_PREFIX_PATH.")
endfunction()

if(NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(any_compiler NAMES c++ g++ clang++ NO_CACHE)
  if(NOT any_compiler)
    stop_for_missing("a C++ compiler")
  endif()
endif()
enable_language(CXX)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11)
  stop_for_missing("GCC 11 or later")
endif()

# A compiler from conda has a C library of its own, with which the system's libraries do not mix.
# The build of a package has seen to that already, and would take "/" for its own prefix.
cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH compiler_folder)
cmake_path(GET compiler_folder PARENT_PATH compiler_prefix)
if(IS_DIRECTORY ${compiler_prefix}/conda-meta AND NOT CMAKE_FIND_ROOT_PATH)
  list(PREPEND CMAKE_SYSTEM_PREFIX_PATH ${compiler_prefix})
  list(APPEND CMAKE_IGNORE_PREFIX_PATH / /usr /usr/local)
endif()

foreach(dependency IN LISTS dependencies)
  if(dependency MATCHES " (.+)")
    unset(header_found)
    find_file(header_found ${CMAKE_MATCH_1} NO_CACHE)
    if(NOT header_found)
      stop_for_missing(${CMAKE_MATCH_1})
    endif()
  endif()
endforeach()

# The least versions are Debian 12's. xsimd's package takes a later major version for a mismatch.
set(packages fmt nlohmann_json xsimd CLI11)
set(least_versions 9 3.11 8 2.1)
foreach(package least IN ZIP_LISTS packages least_versions)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND OR ${package}_VERSION VERSION_LESS least)
    stop_for_missing("${package} ${least} or later")
  endif()
endforeach()
find_package(Threads REQUIRED)

if(SKBUILD OR BCGEN_PYTHON_DIR)
  find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
  if(NOT Python_FOUND)
    stop_for_missing(Python.h)
  endif()
else()
  find_package(Python 3.8 COMPONENTS Interpreter)
  if(NOT Python_FOUND)
    stop_for_missing("Python 3.8 or later")
  endif()
endif()

# Links a C library to the core. Its archive comes first, so that the program needs nothing of it
# where it runs, but not an archive from another place than the header's.
function(bcgen_link_archive name header package)
  find_path(BCGEN_${name}_INCLUDE ${header})
  find_library(BCGEN_${name}_LIBRARY NAMES lib${name}.a ${name} NAMES_PER_DIR)
  if(NOT BCGEN_${name}_INCLUDE OR NOT BCGEN_${name}_LIBRARY)
    message(FATAL_ERROR "lib${name} was not found. On Debian: apt-get install ${package}")
  endif()
  target_include_directories(bcgen_core SYSTEM PRIVATE ${BCGEN_${name}_INCLUDE})
  target_link_libraries(bcgen_core PRIVATE ${BCGEN_${name}_LIBRARY})
endfunction()
