# Every *.simd.cpp is compiled once for each instruction set; math/dispatch.hpp chooses at run time.
file(GLOB_RECURSE simd_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/bcgen/*.simd.cpp)

set(instruction_sets baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND instruction_sets avx2 avx512)
endif()
set(avx2_flags -mavx2 -mfma)
set(avx512_flags ${avx2_flags} -mavx512f -mavx512dq -mavx512cd -mavx512bw -mavx512vl)
if(NOT CMAKE_BUILD_TYPE MATCHES "^(Rel|Min)" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Without optimisation GCC has macros for these intrinsics, which xsimd 8 cannot call.
  list(APPEND avx512_flags -Og -fno-inline)
endif()

# Adds the sources to `target` through object libraries named PREFIX_SET.
function(add_simd_sources target prefix)
  foreach(set IN LISTS instruction_sets)
    set(objects ${prefix}_${set})
    add_library(${objects} OBJECT ${ARGN})
    set_target_properties(${objects} PROPERTIES UNITY_BUILD OFF)
    target_include_directories(${objects} PRIVATE ${PROJECT_SOURCE_DIR}/include
                                                  ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(${objects} PRIVATE xsimd)
    target_compile_definitions(${objects} PRIVATE BCGEN_INSTRUCTION_SET=${set})
    target_compile_options(${objects} PRIVATE ${${set}_flags} -ffp-contract=fast)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
      # GCC would keep multiply and add apart in a sum over a loop, to suit one old processor. And
      # GCC 12 takes the undefined vectors inside its own AVX-512 intrinsics for a mistake.
      target_compile_options(${objects} PRIVATE --param=avoid-fma-max-bits=0
                                                -Wno-maybe-uninitialized -Wno-uninitialized)
      # An order of operations that needs fewer registers: worth 10% with the 16 of AVX2.
      target_compile_options(${objects} PRIVATE -fschedule-insns -fsched-pressure)
    endif()
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:${objects}>)
  endforeach()
endfunction()

add_simd_sources(bcgen_core bcgen ${simd_sources})
