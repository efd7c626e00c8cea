# The program must run where libfmt.so is absent, and Debian has no static fmt. Header-only fmt
# costs seconds in every file that formats, so its common part is compiled once where we know how.
if(fmt_VERSION_MAJOR EQUAL 9)
  add_library(bcgen_fmt STATIC cmake/fmt_library.cpp)
  target_include_directories(
    bcgen_fmt SYSTEM PUBLIC $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)
else()
  add_library(bcgen_fmt INTERFACE)
  target_link_libraries(bcgen_fmt INTERFACE fmt::fmt-header-only)
endif()
