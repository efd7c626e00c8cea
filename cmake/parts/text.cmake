# utfcpp is header-only.
find_path(UTFCPP_INCLUDE_DIR utf8.h REQUIRED)
target_include_directories(bcgen_core SYSTEM PRIVATE ${UTFCPP_INCLUDE_DIR})
