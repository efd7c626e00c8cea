# A program that uses the public Pythia headers as a user's does, for the tests of decays.
if(BCGEN_TESTS AND TARGET bcgen_pythia8)
  add_executable(print_decays tests/shower/with_pythia/print_decays.cpp)
  target_compile_options(print_decays PRIVATE -O0)
  target_link_libraries(print_decays PRIVATE bcgen_api bcgen_pythia8)
endif()
