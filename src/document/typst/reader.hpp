// Typst, read as far as it can be without running its packages. markup.cpp reads the text with its headings and lists,
// code.cpp the functions within it, and table.cpp the tables.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "document/containers/containers.hpp"
#include "document/list_labels.hpp"
#include "document/scan.hpp"
#include "document/typst/values.hpp"

namespace parsemark::typst {

class Reader {
 public:
  Reader(Source source, DocumentBuilder& document);
  void read();

 private:
  /// What `set` rules say. Each holds to the end of its block or item.
  struct Settings {
    std::string enum_numbering = "1.";
    bool enum_full = false;
    int enum_start = 1;
    std::string heading_numbering;
  };
  struct OpenList {
    std::size_t indent = 0;
    bool numbered = false;
    long number = 0;
    Settings outer;
  };

  // markup.cpp
  void markup(std::string_view text, std::size_t scope);
  void line_start(std::string_view& text, std::size_t& scope, std::size_t outer_lists);
  bool list_item(std::string_view& text, std::size_t indent, std::size_t outer_lists);
  void inline_markup(std::string_view& text, char before, std::size_t& scope);
  void close_lists(std::size_t count);
  void start_item(std::size_t indent, bool numbered, std::optional<int> number, std::size_t outer_lists);
  void heading(int level, const std::string& title, bool numbered);
  void raw(std::string_view group);
  void math(std::string_view source, std::size_t scope);
  void move_to(std::string_view place);
  void write(std::string_view text);
  void end_line();
  /// Before anything that is not a line of text, which a label that still waits stands above.
  void end_text();
  /// What `read` writes, kept out of the document.
  template <class Read>
  std::string captured(Read read) {
    std::string outer = std::exchange(line_, {});
    const bool outer_strong = strong_;
    ++capturing_;
    read();
    --capturing_;
    strong_ = outer_strong;
    return std::exchange(line_, std::move(outer));
  }

  // code.cpp
  void statement(std::string_view code, std::size_t& scope);
  void set_rule(std::string_view rule, std::size_t scope);
  void show(Value value);
  void term(std::string_view source, std::size_t scope);
  void call(std::string_view name, const Arguments& arguments);
  bool numbered_call(std::string_view name, const Arguments& arguments);
  void container(std::string_view name, const Arguments& arguments);
  void question(const std::string& word, const Arguments& arguments);
  void unread_code();
  std::string text_of(Value value);

  // table.cpp
  struct TableCell {
    Value content;
    Span span;
    bool ends_row = false;
  };
  bool gather_cells(const Arguments& arguments, std::vector<TableCell>& cells, bool nested);
  void table(const Arguments& arguments);

  std::string_view text_;
  LineCounter lines_;
  const char* reached_;  ///< The furthest place in the text. A value that was defined before it shows there.
  DocumentBuilder& document_;
  Values values_;
  Settings settings_;
  ListCounters headings_;
  std::vector<OpenList> lists_;
  long questions_ = 0;
  long parts_ = 0;  ///< Of the last question.
  std::size_t depth_ = 0;
  int capturing_ = 0;

  std::string line_;                  ///< So far.
  std::optional<std::string> label_;  ///< What a list puts before it.
  int number_ = 0;                    ///< Of the place that has been reached.
  int line_number_ = 0;
  bool strong_ = false;
  bool starts_strong_ = false;
};

/// The levels of a numbering pattern such as "1.a)". Unless it is `full`, a label shows only its own level's number.
std::vector<ListLevel> levels_of(std::string_view pattern, bool full);

}  // namespace parsemark::typst
