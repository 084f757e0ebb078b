// The headings and list labels that LaTeX would print, with their numbers.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/builder.hpp"
#include "document/latex/counters.hpp"

namespace parsemark {

struct TexHeading {
  std::string source;  ///< TeX.
  LineStyle style;
};

/// Each function that takes `rest`, the source after a command, takes that command's arguments from it.
class TexOutline {
 public:
  explicit TexOutline(std::string_view source);

  /// Obeys a command that sets up or prints numbers, and says whether it was one.
  bool obey(std::string_view command, std::string_view& rest, std::string& printed);
  std::string resolve(std::string_view source) { return counters_.resolve(source); }

  std::optional<TexHeading> command_heading(std::string_view command, std::string_view& rest);
  std::optional<TexHeading> environment_heading(std::string_view name, std::string_view& rest);

  /// False for an environment that is no list.
  bool begin_list(std::string_view name, std::string_view& rest);
  void end(std::string_view environment);
  std::size_t depth() const { return lists_.size(); }
  bool starts_item(std::string_view command) const;
  /// As TeX; empty for a bullet.
  std::string item_label(std::string_view command, std::string_view& rest);

 private:
  struct List {
    std::string environment;
    std::string counter;  ///< Empty for bullets.
    std::string outer_label;
    std::string outer_number;
  };
  struct Theorem {
    std::string title;
    std::string counter;  ///< Empty where it has no number.
  };
  void declare_theorem(std::string_view& rest);
  void set_list_defaults(std::string_view command, std::string_view& rest);
  void apply_options(const List& list, std::string_view options, long resumed);
  TexHeading section(std::string_view command, std::size_t rank, std::string_view& rest);
  TexHeading question(std::string_view name, bool environment, std::string_view& rest);

  TexCounters counters_;
  std::vector<List> lists_;
  std::map<std::string, std::string, std::less<>> list_options_;  ///< By "enumerate" or "enumerate,2".
  std::map<std::string, Theorem, std::less<>> theorems_;
  int above_sections_ = 0;  ///< How many of \part and \chapter are in use.
  int section_level_ = 0;   ///< Of the last section outside a question.
  bool in_question_ = false;
};

}  // namespace parsemark
