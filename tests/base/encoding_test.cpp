#include "base/encoding.hpp"

#include "support/catch.hpp"

using namespace parsemark;
using namespace std::string_view_literals;

namespace {

void check_decoding(std::string_view bytes, std::string_view text, std::string_view encoding) {
  const DecodedText decoded = decode_text(bytes);
  CHECK(decoded.text == text);
  CHECK(decoded.encoding == encoding);
}

}  // namespace

TEST_CASE("encoding: UTF-8 loses its byte-order mark, and a stray byte spoils only itself") {
  check_decoding("A → ε", "A → ε", "UTF-8");
  check_decoding(
      "\xEF\xBB\xBF"
      "A → ε",
      "A → ε", "UTF-8");
  check_decoding("A → ε \xFF B → ε", "A → ε \uFFFD B → ε", "UTF-8");
  check_decoding("", "", "UTF-8");
}

TEST_CASE("encoding: UTF-16 in either order, with or without a mark") {
  check_decoding(
      "\xFF\xFE"
      "A\0\x92\x21\r\0\n\0"sv,
      "A→\n", "UTF-16");
  check_decoding("\xFE\xFF\0A\xD8\x35\xDF\x00"sv, "A\U0001D700", "UTF-16");
  check_decoding(
      "s\0"
      "3\0,\0\xB5\x03"sv,
      "s3,ε", "UTF-16");
  check_decoding(
      "\0s\0"
      "3\0,\x03\xB5"sv,
      "s3,ε", "UTF-16");
  check_decoding(
      "\xFF\xFE\x35\xD8"
      "a\0"sv,
      "\uFFFDa", "UTF-16");
}

TEST_CASE("encoding: Western text is Windows-1252, though its bytes may be valid GB18030") {
  check_decoding(
      "R\xE9"
      "duction, D\xE9"
      "calage",
      "Réduction, Décalage", "Windows-1252");
  check_decoding("Pilha;A\xE7\xE3o;Redu\xE7\xE3o", "Pilha;Ação;Redução", "Windows-1252");
  check_decoding(
      "E -> \xB7T\nE\x92 -> \x95"
      "E",
      "E -> ·T\nE’ -> •E", "Windows-1252");
  check_decoding("s3\xA0\xA0r2", "s3\u00A0\u00A0r2", "Windows-1252");
}

TEST_CASE("encoding: Chinese, Greek and arrows are GB18030") {
  check_decoding("\xD7\xB4\xCC\xAC,\xB6\xAF\xD7\xF7", "状态,动作", "GB18030");
  // The same bytes are frequent Korean syllables, and a piece of a box.
  check_decoding("\xC0\xCC\xB4\xD9 \xA6\xC5", "捞促 ε", "GB18030");
  check_decoding("A\xA1\xFA\xA6\xC5", "A→ε", "GB18030");
  check_decoding(
      "A->\xA1\xA4"
      "b",
      "A->·b", "GB18030");
  check_decoding(
      "A->\x81\x36\xA6\x31"
      "b",
      "A->•b", "GB18030");
  check_decoding("\xA6\xC5\x90\x30\x81\x30", "ε\U00010000", "GB18030");
}

TEST_CASE("encoding: every kind of line end is one line feed") {
  CHECK(decode_text("a\r\nb\rc\nd\r\r\ne\r\rf\r").text == "a\nb\nc\nd\ne\n\nf\n");
}

TEST_CASE("encoding: Japanese, Korean, Traditional Chinese and Cyrillic code pages") {
  check_decoding("A \201\250 \203\303", "A → ε", "Shift-JIS");
  check_decoding("A \241\346 \245\345", "A → ε", "EUC-KR");
  check_decoding("A \241\367 \243`", "A → ε", "Big5");
  check_decoding("\217\363\221\324,\225\134\202\314\223\256\215\354", "状態,表の動作", "Shift-JIS");
  check_decoding("\273\363\305\302,\300\324\267\302,\265\277\300\333", "상태,입력,동작", "EUC-KR");
  check_decoding("\252\254\272A,\277\351\244J,\260\312\247@", "狀態,輸入,動作", "Big5");
  check_decoding("\321\362\345\352;\302\365\356\344;\361\344\342\350\343", "Стек;Вход;сдвиг", "Windows-1251");
}

TEST_CASE("encoding: a declared one counts where the bytes are not UTF-8") {
  CHECK(decode_text("A -> \xE5", "windows-1253").text == "A -> ε");
  CHECK(decode_text("A -> ε", "Shift_JIS").text == "A -> ε");
}

TEST_CASE("encoding: bytes that leave it open are named") {
  CHECK_THROWS_WITH(decode_exactly("g.yaml", "a\nA -> \xE5"), Has("g.yaml:2: the file's encoding cannot be told"));
  CHECK(decode_exactly("g.yaml", "D\xE9j\xE0 vu") == "Déjà vu");
}
