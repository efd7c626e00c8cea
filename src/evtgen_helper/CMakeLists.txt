# bcgen-evtgen. It needs nothing but EvtGen, and can be built alone, with EvtGen's own compiler.
cmake_minimum_required(VERSION 3.18)
project(bcgen_evtgen LANGUAGES CXX)

# conda-forge's EVTGEN_ROOT is the folder share/EvtGen, and other people's is the prefix.
find_package(EvtGen CONFIG REQUIRED HINTS $ENV{EVTGEN_ROOT} $ENV{CONDA_PREFIX})
# flavour_at_birth.cpp replaces a function of this release. Release 2.2.0 gives the tensors of HELAMP
# the wrong axes, and others have other interfaces.
if(NOT EvtGen_VERSION VERSION_EQUAL 2.2.3)
  message(FATAL_ERROR "bcgen takes only EvtGen 2.2.3, and ${EvtGen_DIR} has ${EvtGen_VERSION}.")
endif()
get_target_property(type EvtGen::EvtGen TYPE)
if(NOT type STREQUAL SHARED_LIBRARY OR NOT TARGET EvtGen::EvtGenExternal)
  message(FATAL_ERROR "The EvtGen of ${EvtGen_DIR} lacks its shared libraries or its external generators.")
endif()
get_target_property(features EvtGen::EvtGenExternal INTERFACE_COMPILE_DEFINITIONS)
get_target_property(includes EvtGen::EvtGenExternal INTERFACE_INCLUDE_DIRECTORIES)
if(NOT EVTGEN_PHOTOS IN_LIST features OR NOT EVTGEN_PYTHIA IN_LIST features)
  message(FATAL_ERROR "The EvtGen of ${EvtGen_DIR} was built without PHOTOS or without Pythia.")
endif()

set(versions "EvtGen ${EvtGen_VERSION}")
foreach(name Photos Tauola)
  string(TOUPPER ${name} capitals)
  find_file(${name}_version_header ${name}/Version.h PATHS ${includes} NO_DEFAULT_PATH)
  if(${name}_version_header)
    file(STRINGS ${${name}_version_header} line REGEX "#define ${capitals}_VERSION ")
    string(REGEX MATCH "[0-9][0-9.]*" number "${line}")
    string(APPEND versions ", ${capitals} ${number}")
  endif()
endforeach()
list(TRANSFORM includes APPEND /../share/Pythia8/xmldoc)
find_path(pythia_data Version.xml PATHS ${includes} ENV PYTHIA8DATA NO_DEFAULT_PATH REQUIRED)

find_package(Threads REQUIRED)
add_executable(bcgen-evtgen about.cpp engine.cpp flavour_at_birth.cpp guard.cpp main.cpp)
target_compile_definitions(bcgen-evtgen PRIVATE VERSIONS="${versions}" PYTHIA_DATA="${pythia_data}"
                           EVTGEN_DATA="${EVTGEN_DATA_DIR}")
install(TARGETS bcgen-evtgen DESTINATION libexec)

# For the benchmark: EvtGen with nothing of bcgen's around it.
set(programs bcgen-evtgen)
if(BCGEN_EVTGEN_ALONE)
  add_executable(evtgen-alone ${BCGEN_EVTGEN_ALONE})
  list(APPEND programs evtgen-alone)
endif()

foreach(program IN LISTS programs)
  target_compile_features(${program} PRIVATE cxx_std_17)
  target_link_libraries(${program} PRIVATE EvtGen::EvtGenExternal EvtGen::EvtGen Threads::Threads)
  # EvtGen's own libraries come before the compiler's, and before those of LD_LIBRARY_PATH.
  target_link_directories(${program} PRIVATE ${EVTGEN_LIB_DIR})
  target_link_options(${program} PRIVATE LINKER:--disable-new-dtags)
  set_target_properties(${program} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endforeach()
