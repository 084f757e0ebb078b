// Writes the definitions of tables.hpp to the file that its argument names. Run by the build.
#include <iconv.h>

#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <utility>

#include "base/code_pages/tables.hpp"

namespace {

unsigned convert(iconv_t converter, std::string code) {
  std::array<char, 8> unit{};
  char* in = code.data();
  char* out = unit.data();
  std::size_t in_left = code.size();
  std::size_t out_left = unit.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  if (in_left != 0 || out_left != unit.size() - 2) return 0xFFFD;
  return static_cast<unsigned char>(unit[0]) * 256U + static_cast<unsigned char>(unit[1]);
}

template <class Table, class CodeAt>
bool write_table(std::ostream& out, const char* name, const char* encoding, CodeAt code_at) {
  iconv_t converter = iconv_open("UTF-16BE", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    std::cerr << "iconv does not know " << encoding << ". Install its modules (on Fedora: glibc-gconv-extra).\n";
    return false;
  }
  out << "decltype(" << name << ") " << name << "{";
  for (std::size_t i = 0; i < std::tuple_size_v<Table>; ++i) out << convert(converter, code_at(i)) << ",\n";
  out << "};\n";
  iconv_close(converter);
  return true;
}

char byte(std::size_t value) {
  return static_cast<char>(value);
}

std::string single(std::size_t i) {
  return {byte(0x80 + i)};
}

std::string pair(std::size_t i) {
  return {byte(0x81 + i / 191), byte(0x40 + i % 191)};
}

std::string four(std::size_t i) {
  return {byte(0x81 + i / 12600), byte('0' + i / 1260 % 10), byte(0x81 + i / 10 % 126), byte('0' + i % 10)};
}

}  // namespace

int main(int argc, char** argv) {
  using namespace parsemark::code_pages;
  if (argc != 2) return 2;
  std::ofstream out(argv[1]);
  out << "#include \"base/code_pages/tables.hpp\"\nnamespace parsemark::code_pages {\n";
  bool written = write_table<decltype(gb18030_fours)>(out, "gb18030_fours", "GB18030", four);
  using Names = std::pair<const char*, const char*>;
  for (const auto& [name, encoding] :
       {Names{"windows_1250", "CP1250"}, Names{"windows_1251", "CP1251"}, Names{"windows_1252", "CP1252"},
        Names{"windows_1253", "CP1253"}, Names{"windows_1254", "CP1254"}, Names{"windows_1256", "CP1256"},
        Names{"koi8_u", "KOI8-U"}, Names{"cp437", "CP437"}, Names{"cp866", "CP866"},
        Names{"shift_jis_singles", "CP932"}}) {
    written = written && write_table<Singles>(out, name, encoding, single);
  }
  for (const auto& [name, encoding] : {Names{"shift_jis_pairs", "CP932"}, Names{"euc_kr_pairs", "CP949"},
                                       Names{"big5_pairs", "CP950"}, Names{"gb18030_pairs", "GB18030"}}) {
    written = written && write_table<Pairs>(out, name, encoding, pair);
  }
  out << "}\n" << std::flush;
  return written && out ? 0 : 1;
}
