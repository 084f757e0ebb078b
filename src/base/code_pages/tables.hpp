// Legacy encodings as tables. A static program cannot load glibc's iconv modules, so main.cpp here writes the tables
// out while parsemark is built. A code with no character of the Basic Multilingual Plane has U+FFFD.
#pragma once

#include <array>

namespace parsemark::code_pages {

/// For the bytes 80 to FF.
using Singles = std::array<char16_t, 128>;
/// For a first byte of 81 to FE and a second of 40 to FE.
using Pairs = std::array<char16_t, 126 * 191>;

extern const Singles windows_1250;
extern const Singles windows_1251;
extern const Singles windows_1252;
extern const Singles windows_1253;
extern const Singles windows_1254;
extern const Singles windows_1256;
extern const Singles koi8_u;
extern const Singles cp437;
extern const Singles cp866;
extern const Singles shift_jis_singles;
extern const Pairs shift_jis_pairs;
extern const Pairs euc_kr_pairs;
extern const Pairs big5_pairs;
extern const Pairs gb18030_pairs;
/// For the four-byte codes in order, from 81 30 81 30.
extern const std::array<char16_t, 39420> gb18030_fours;

}  // namespace parsemark::code_pages
