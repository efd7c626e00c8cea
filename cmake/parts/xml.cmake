# Expat reads the XML of Les Houches files.
bcgen_link_archive(expat expat.h libexpat1-dev)
