#include "document/typst/syntax.hpp"

#include <string>

#include "base/unicode.hpp"
#include "document/limits.hpp"
#include "document/scan.hpp"

namespace parsemark::typst {
namespace {

std::string_view taken_since(std::string_view start, std::string_view rest) {
  return start.substr(0, start.size() - rest.size());
}

void skip_string(std::string_view& text) {
  take(text, 1);
  while (!text.empty() && !consume(text, "\"")) take(text, text[0] == '\\' ? 2 : 1);
}

void skip_raw(std::string_view& text) {
  const std::string_view fence = take_while(text, [](char c) { return c == '`'; });
  if (fence.size() != 2) take_until(text, fence);
}

/// Brackets mean different things in markup, math and code, so the scan keeps what would close each open group.
class GroupScanner {
 public:
  explicit GroupScanner(std::string_view& text) : text_(text) {}

  void scan() {
    code();
    while (!closers_.empty() && !text_.empty()) {
      const bool address = text_.starts_with("://");
      if (address) take(text_, 3);
      if (address || skip_comment(text_)) continue;
      if (text_[0] == closers_.back()) {
        closers_.pop_back();
        take(text_, 1);
      } else if (closers_.back() == ']' || closers_.back() == '$') {
        markup_or_math(closers_.back() == '$');
      } else {
        code();
      }
    }
  }

 private:
  void code() {
    const std::size_t kind = std::string_view("({[$").find(text_[0]);
    if (text_[0] == '"') return skip_string(text_);
    if (text_[0] == '`') return skip_raw(text_);
    if (kind != nowhere) closers_ += ")}]$"[kind];
    // What nests too deeply is refused later, and would be scanned again at each level on the way there.
    take(text_, closers_.size() > limits::nesting.most ? text_.size() : character_length(text_));
  }

  void markup_or_math(bool math) {
    if (consume(text_, "#")) {
      take_while(text_, [](char c) { return is_alphanumeric(c) || is_one_of(c, "_-."); });
      if (is_one_of(char_at(text_, 0), "({[\"")) code();
    } else if (is_one_of(text_[0], math ? "\"" : "[$`")) {
      code();
    } else {
      take(text_, text_[0] == '\\' ? 2 : 1);
    }
  }

  std::string_view& text_;
  std::string closers_;
};

}  // namespace

std::string_view take_name(std::string_view& text) {
  if (!is_letter(char_at(text, 0)) && char_at(text, 0) != '_') return text.substr(0, 0);
  return take_while(text, [](char c) { return is_alphanumeric(c) || c == '_' || c == '-'; });
}

bool skip_comment(std::string_view& text) {
  if (consume(text, "//")) {
    take(text, text.find('\n'));
    return true;
  }
  if (!consume(text, "/*")) return false;
  take_until(text, "*/");
  return true;
}

void skip_space(std::string_view& text) {
  for (text = trim_start(text); skip_comment(text);) text = trim_start(text);
}

std::string_view take_group(std::string_view& text) {
  const std::string_view start = text;
  if (!text.empty()) GroupScanner(text).scan();
  return taken_since(start, text);
}

std::string_view inside(std::string_view group) {
  const bool closed = group.size() > 1 && is_one_of(group.back(), ")}]$\"");
  return group.empty() ? group : group.substr(1, group.size() - (closed ? 2 : 1));
}

std::string_view take_term(std::string_view& text) {
  const std::string_view start = text;
  if (is_digit(char_at(text, 0)))
    return take_while(text, [](char c) { return is_alphanumeric(c) || c == '.' || c == '%'; });
  if (take_name(text).empty()) take_group(text);
  while (true) {
    if (char_at(text, 0) == '.' && is_letter(char_at(text, 1))) {
      take(text, 1);
      take_name(text);
    } else if (is_one_of(char_at(text, 0), "([") && !is_one_of(start[0], "[$\"`")) {
      take_group(text);
    } else {
      return taken_since(start, text);
    }
  }
}

std::string_view take_code(std::string_view& text, std::string_view ends) {
  skip_space(text);
  const std::string_view start = text;
  std::string_view code = start.substr(0, 0);
  while (!text.empty() && !is_one_of(text[0], ends)) {
    if (!skip_comment(text) && !is_blank(take_group(text))) code = taken_since(start, text);
  }
  take(text, 1);
  return code;
}

std::string_view take_embedded(std::string_view& text) {
  const std::string_view start = text;
  std::string_view rest = text;
  if (!is_listed(take_name(rest), "let set show import include if for while context")) return take_term(text);
  const std::string_view statement = take_code(text, "\n;");
  text = start.substr(statement.size());
  return statement;
}

std::vector<Argument> take_arguments(std::string_view& text) {
  std::vector<Argument> arguments;
  for (std::string_view list = text.starts_with('(') ? inside(take_group(text)) : ""; !list.empty();) {
    const std::string_view whole = take_code(list, ",");
    std::string_view value = whole;
    const std::string_view name = take_name(value);
    value = trim_start(value);
    if (!name.empty() && consume(value, ":")) {
      skip_space(value);
      arguments.push_back({name, value});
    } else if (!whole.empty()) {
      arguments.push_back({"", whole});
    }
  }
  while (text.starts_with('[')) arguments.push_back({"", take_group(text)});
  return arguments;
}

}  // namespace parsemark::typst
