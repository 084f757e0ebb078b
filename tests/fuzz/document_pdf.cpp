// A PDF's pages, as mutool or pdftotext lists them.
#include "document/pdf/layout.hpp"
#include "fuzz/documents.hpp"

void fuzz(std::string_view bytes) {
  using namespace parsemark;
  DocumentBuilder document("answer");
  pdf::lay_out(contains(bytes, "<word") ? pdf::pages_of_word_list(bytes, true) : pdf::pages_of_trace(bytes), document);
  testing::check_document(document.finish());
}
