#include "fuzz/documents.hpp"

void fuzz(std::string_view bytes) {
  parsemark::testing::check_reader(bytes, parsemark::read_typst);
}
