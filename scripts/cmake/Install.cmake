# What `cmake --install` installs, and the Debian package and tarball that `cpack` makes of it.
include(GNUInstallDirs)

install(TARGETS parsemark)
if(TARGET parsemark-serve)
  # `parsemark serve` looks for it here, relative to itself.
  install(TARGETS parsemark-serve DESTINATION libexec/parsemark)
endif()
install(DIRECTORY exercises rubrics DESTINATION ${CMAKE_INSTALL_DATADIR}/parsemark)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

# install_output(PATH ARGUMENT...) installs what parsemark prints for the arguments as PATH, under the data folder.
function(install_output path)
  set(file ${PROJECT_BINARY_DIR}/share/${path})
  get_filename_component(folder ${path} DIRECTORY)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/${folder})
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:parsemark>\" ${ARGN} OUTPUT_FILE \"${file}\" RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR \"parsemark could not write ${file}. Build it first.\")
    endif()")
  install(FILES ${file} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder})
endfunction()
install_output(man/man1/parsemark.1 manual)
install_output(bash-completion/completions/parsemark "completion bash")
install_output(zsh/vendor-completions/_parsemark "completion zsh")

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The parsemark maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "Marks LR and LL tables, item sets, traces, derivations and parse trees in the student's own numbering and notation.")
set(CPACK_PACKAGE_FILE_NAME parsemark-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, mupdf-tools")
include(CPack)
