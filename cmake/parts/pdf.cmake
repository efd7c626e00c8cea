# The PDF tables come from Pythia at build time. The program finds them in share/bcgen/pdf beside
# or just above itself, in the build tree and wherever it is installed.
set(BCGEN_PDF_DIR ${PROJECT_BINARY_DIR}/share/bcgen/pdf)
set(pdf_scripts ${CMAKE_CURRENT_LIST_DIR}/../pdf)
add_custom_command(
  OUTPUT ${BCGEN_PDF_DIR}/cteq6l1.tbl ${BCGEN_PDF_DIR}/cteq6l.tbl
  COMMAND Python::Interpreter ${pdf_scripts}/gather_tables.py ${BCGEN_PDF_DIR}
  DEPENDS ${pdf_scripts}/gather_tables.py ${pdf_scripts}/tabulate_inner_sets.py
  COMMENT "Taking the PDF tables from Pythia"
  VERBATIM)
add_custom_target(pdf_tables ALL DEPENDS ${BCGEN_PDF_DIR}/cteq6l1.tbl ${BCGEN_PDF_DIR}/cteq6l.tbl)
add_dependencies(bcgen_core pdf_tables)

# Debian's archive of yaml-cpp cannot go into a shared library, but that of libyaml can.
bcgen_link_archive(yaml yaml.h libyaml-dev)

target_link_libraries(bcgen_core PUBLIC ${CMAKE_DL_LIBS})
install(DIRECTORY ${BCGEN_PDF_DIR}/ DESTINATION share/bcgen/pdf)
