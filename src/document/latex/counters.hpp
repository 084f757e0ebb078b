// LaTeX's counters, and the macros that print them.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace parsemark {

class TexCounters {
 public:
  /// `within` is the counter whose steps reset this one. It prints as digits.
  void declare(std::string_view name, std::string_view within = {});
  long value(std::string_view name) const;
  void set(std::string_view name, long value);
  void step(std::string_view name);

  /// Of a macro that prints counters, such as `thesection` or `labelenumi`; empty where it has none.
  std::string format(std::string_view macro) const;
  void define(std::string_view macro, std::string_view body);

  /// If `command` declares, changes or prints a counter, takes its arguments, does that, and returns true.
  bool obey(std::string_view command, std::string_view& rest, std::string& printed);
  /// `source` with all such commands obeyed.
  std::string resolve(std::string_view source);

 private:
  struct Counter {
    long value = 0;
    std::string within;
  };
  bool change(std::string_view command, std::string_view& rest);
  long number_in(std::string_view source) const;

  std::map<std::string, Counter, std::less<>> counters_;
  std::map<std::string, std::string, std::less<>> formats_;
  int depth_ = 0;       ///< Of formats within formats.
  int expansions_ = 0;  ///< Since the outermost began.
};

}  // namespace parsemark
