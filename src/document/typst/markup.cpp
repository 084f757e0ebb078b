#include <functional>

#include "base/unicode.hpp"
#include "document/limits.hpp"
#include "document/typst/math.hpp"
#include "document/typst/reader.hpp"

namespace parsemark::typst {
namespace {

/// After a <. `<expr>` is a label too, but whoever writes it in an answer means a nonterminal.
bool is_label(std::string_view text) {
  const std::string_view name = take_while(text, [](char c) { return is_alphanumeric(c) || is_one_of(c, "_-:."); });
  return text.starts_with('>') && is_letter(char_at(name, 0)) &&
         (contains(name, ":") || is_listed(name.substr(0, 3), "fig tab sec"));
}

}  // namespace

std::vector<ListLevel> levels_of(std::string_view pattern, bool full) {
  std::vector<std::pair<std::string, std::string>> pieces;  // Each numeral, and the text before it.
  std::string suffix;
  for (pattern = pattern.substr(0, 60); !pattern.empty();) {
    const std::string_view sign = take(pattern, character_length(pattern));
    if (is_listed(sign, "1 a A i I 一 ① α 가")) {
      pieces.emplace_back(std::exchange(suffix, {}), sign);
    } else {
      suffix += sign;
    }
  }
  std::vector<ListLevel> levels;
  std::string path;
  for (std::size_t level = 0; level < ListCounters::most_levels && !pieces.empty(); ++level) {
    const auto& [prefix, first] = pieces[std::min(level, pieces.size() - 1)];
    const std::string own = "%" + std::to_string(level + 1);
    path += (level >= pieces.size() && prefix.empty() ? suffix : prefix) + own;
    levels.push_back({first, (full ? path : pieces.front().first + own) + suffix});
  }
  return levels;
}

Reader::Reader(Source source, DocumentBuilder& document)
    : text_(source.text),
      lines_(text_, source.first_line),
      reached_(text_.data()),
      document_(document),
      values_(document.file()),
      number_(source.first_line) {}

void Reader::read() {
  markup(text_, 0);
  end_text();
}

void Reader::move_to(std::string_view place) {
  const bool in_text = std::less_equal<>()(place.data(), text_.data() + text_.size());
  if (place.empty() || !in_text || !std::less<>()(reached_, place.data())) return;
  reached_ = place.data();
  number_ = lines_.line_of(place);
}

void Reader::write(std::string_view text) {
  if (line_.empty()) text = trim_start(text);
  if (text.empty()) return;
  if (line_.empty() && capturing_ == 0) {
    line_number_ = number_;
    starts_strong_ = strong_;
  }
  limits::text_size.enforce(line_.size() + text.size(), document_.file(), number_);
  line_ += text;
}

void Reader::end_line() {
  if (capturing_ > 0) return write("\n");
  for (std::string_view rest = line_; !rest.empty();) {
    const std::string_view part = trim(take_line(rest));
    if (part.empty()) continue;
    const std::string start = std::exchange(label_, std::nullopt).value_or(list_indent(lists_.size()));
    document_.add_line(start + std::string(part), line_number_, {}, {.strong = std::exchange(starts_strong_, false)});
  }
  line_.clear();
}

void Reader::end_text() {
  end_line();
  if (capturing_ == 0 && label_) document_.add_line(*std::exchange(label_, std::nullopt), line_number_);
}

void Reader::close_lists(std::size_t count) {
  if (lists_.size() <= count) return;
  end_text();
  settings_ = lists_[count].outer;
  lists_.resize(count);
}

void Reader::start_item(std::size_t indent, bool numbered, std::optional<int> number, std::size_t outer_lists) {
  end_text();
  const bool sibling = lists_.size() > outer_lists && lists_.back().indent == indent;
  if (sibling) settings_ = lists_.back().outer;
  const long next = sibling && lists_.back().numbered ? lists_.back().number + 1 : settings_.enum_start;
  if (sibling) lists_.pop_back();
  lists_.push_back({indent, numbered, number.value_or(next), settings_});
  limits::nesting.enforce(lists_.size(), document_.file(), number_);

  std::string label;
  ListCounters counters;
  const std::vector<ListLevel> levels = levels_of(settings_.enum_numbering, settings_.enum_full);
  for (std::size_t level = 0; const OpenList& list : lists_) {
    if (!list.numbered || !numbered) continue;
    counters.restart(level, list.number);
    label = counters.next_label(levels, level++);
  }
  if (capturing_ > 0) return write(label);
  label_ = list_indent(lists_.size() - 1) + label;
  line_number_ = number_;
}

void Reader::heading(int level, const std::string& title, bool numbered) {
  end_text();
  if (capturing_ > 0) return write(title);
  const std::string label =
      numbered ? headings_.next_label(levels_of(settings_.heading_numbering, true), static_cast<std::size_t>(level - 1))
               : "";
  document_.add_line(label + replace_all(trim(title), "\n", " "), number_, {}, {.heading = level});
}

/// Closes the lists that the line is not within, and takes the mark of an item if it has one.
bool Reader::list_item(std::string_view& text, std::size_t indent, std::size_t outer_lists) {
  std::string_view rest = text;
  const std::string_view mark = take_while(rest, [](char c) { return is_digit(c) || is_one_of(c, "+-."); });
  const auto number = mark.ends_with('.') ? parse_int(mark.substr(0, mark.size() - 1)) : std::nullopt;
  // In a cell these are terminals, whatever Typst makes of them.
  const bool marked = capturing_ > 0 ? mark == "-" && contains(text, "\n") : mark == "+" || mark == "-" || number;
  const bool item = marked && (rest.empty() || is_space(rest[0]));
  std::size_t kept = lists_.size();
  while (kept > outer_lists && lists_[kept - 1].indent + (item ? 0 : 1) > indent) --kept;
  close_lists(kept);
  if (!item) return false;
  start_item(indent, mark != "-", number, outer_lists);
  text = rest;
  // Another list may open on the same line.
  if (const std::string_view next = rest.substr(0, 3); next == " + " || next == " - ") {
    start_item(indent + mark.size() + 1, next[1] == '+', std::nullopt, outer_lists);
    take(text, 2);
  }
  return true;
}

void Reader::line_start(std::string_view& text, std::size_t& scope, std::size_t outer_lists) {
  const std::size_t indent = take_while(text, [](char c) { return c == ' ' || c == '\t'; }).size();
  if (text.empty() || text.starts_with("//")) return;
  move_to(text);
  if (text[0] == '\n') {
    if (capturing_ == 0 && !label_) document_.add_line("", number_);
    return;
  }
  if (list_item(text, indent, outer_lists) || capturing_ > 0) return;
  const std::size_t level = text.find_first_not_of('=');
  if (level == 0 || !is_space(char_at(text, level))) return;
  take(text, level);
  const std::string title = captured([&] {
    while (!text.empty() && text[0] != '\n') inline_markup(text, ' ', scope);
  });
  heading(static_cast<int>(std::min(level, ListCounters::most_levels)), title, true);
}

void Reader::markup(std::string_view text, std::size_t scope) {
  const Settings outer = settings_;
  const bool outer_strong = strong_;
  const std::size_t outer_lists = lists_.size();
  const char* const start = text.data();
  if (line_.empty()) line_start(text, scope, outer_lists);
  while (!text.empty()) {
    if (consume(text, "\n")) {
      // A cell's source may wrap anywhere, and only a backslash breaks its line.
      capturing_ > 0 && !trim_start(text.substr(0, 100)).starts_with("- ") && !text.starts_with('\n') ? write(" ")
                                                                                                      : end_line();
      line_start(text, scope, outer_lists);
    } else {
      inline_markup(text, text.data() == start ? ' ' : *(text.data() - 1), scope);
    }
  }
  close_lists(outer_lists);
  settings_ = outer;
  strong_ = outer_strong;
}

void Reader::inline_markup(std::string_view& text, char before, std::size_t& scope) {
  move_to(text);
  const char next = text[0];
  if (before != ':' && skip_comment(text)) return;
  if (next == '$') return math(inside(take_group(text)), scope);
  if (next == '`') return raw(take_group(text));
  if (consume(text, "\\")) return text.empty() || is_space(text[0]) ? end_line() : write(take_escape(text));
  if (next == '#' && (is_alphanumeric(char_at(text, 1)) || is_one_of(char_at(text, 1), "([{\"$"))) {
    take(text, 1);
    statement(take_embedded(text), scope);
    consume(text, ";");
  } else if (is_one_of(next, "*_") && !(is_alphanumeric(before) && is_alphanumeric(char_at(text, 1)))) {
    take(text, 1);
    strong_ = !strong_;
  } else if (is_space(next) || next == '~') {
    take(text, 1);
    if (next == '~' || !line_.ends_with(' ')) write(" ");
  } else if (std::string_view rest = text.substr(0, 60); consume(rest, "<") && is_label(rest)) {
    take_until(text, ">");
  } else {
    const std::string_view word = take_while(text, is_alphanumeric);
    write(word.empty() ? take(text, character_length(text)) : word);
  }
}

void Reader::raw(std::string_view group) {
  const std::string_view fence = take_while(group, [](char c) { return c == '`'; });
  if (group.ends_with(fence)) group.remove_suffix(fence.size());
  if (fence.size() >= 3) take_name(group);
  if (fence.size() < 3 || capturing_ > 0 || !contains(group, "\n")) return write(trim(group));
  end_text();
  if (is_dot(trim_start(group))) {
    read_dot({group, number_}, document_);
  } else {
    document_.add_code(group, number_);
  }
}

void Reader::math(std::string_view source, std::size_t scope) {
  const MathContext context{
      [&](std::string_view code) {
        return text_of({code, scope});
      },
      [&](std::string_view name, const std::vector<std::string_view>& pieces) -> std::optional<std::string> {
        if (pieces.empty()) {
          const auto value = values_.variable(name, scope);
          return value ? std::optional(text_of(*value)) : std::nullopt;
        }
        if (!values_.is_function(name, scope)) return std::nullopt;
        Arguments arguments;
        for (const std::string_view piece : pieces) arguments.positional.push_back({piece, scope, true});
        return text_of(values_.call(name, scope, arguments));
      }};
  const bool display = capturing_ == 0 && is_space(char_at(source, 0)) && is_space(source.back());
  const std::string text = math_to_text(source, context);
  if (display) end_line();
  write(text);
  if (display) end_line();
}

}  // namespace parsemark::typst
