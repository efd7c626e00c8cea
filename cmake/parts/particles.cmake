# The particle table for decay files is compiled in, so it goes wherever the program goes.
set(table_writer ${CMAKE_CURRENT_LIST_DIR}/../particles/write_table.py)
set(particle_rows ${PROJECT_BINARY_DIR}/particle_rows.cpp)
execute_process(COMMAND ${Python_EXECUTABLE} -B ${table_writer} ${particle_rows}
                COMMAND_ERROR_IS_FATAL ANY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table_writer})
target_sources(bcgen_core PRIVATE ${particle_rows})
