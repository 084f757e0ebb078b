// The input is a text's XML, a form feed, and the XML of its styles and numbering.
#include "document/scan.hpp"
#include "document/zips.hpp"
#include "fuzz/documents.hpp"

void fuzz(std::string_view bytes) {
  using namespace parsemark::testing;
  const std::string body(parsemark::take_until(bytes, "\f"));
  const std::string styles(bytes);
  const std::string zip = body.starts_with("<text") ? open_document_of(body, styles) : docx_of(body, styles, styles);
  check_document(parsemark::read_document("answer", zip));
}
