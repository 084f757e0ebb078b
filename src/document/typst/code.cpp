#include "document/limits.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/typst/math.hpp"
#include "document/typst/reader.hpp"

namespace parsemark::typst {
namespace {

constexpr std::string_view inline_functions =
    "text strong emph underline overline highlight box link smallcaps sub super upper lower str raw circle equation op";
constexpr std::string_view block_functions =
    "align block figure pad rect quote stack columns place par scale rotate move";
constexpr std::string_view unseen_functions =
    "strike hide footnote v pagebreak colbreak line outline counter state label ref cite metadata bibliography lorem "
    "today rgb luma";
constexpr std::string_view drawing_functions =
    "canvas diagram automaton tree syntree tidy-tree-graph commutative-diagram polygon curve path";

bool is_content(std::string_view source) {
  return is_one_of(char_at(source, 0), "[$`");
}

}  // namespace

std::string Reader::text_of(Value value) {
  return captured([&] { show(value); });
}

void Reader::unread_code() {
  end_text();
  document_.note_unread(number_, "what the Typst code here makes was not read",
                        "If it is part of the answer, hand in the PDF instead.");
}

void Reader::set_rule(std::string_view rule, std::size_t scope) {
  skip_space(rule);
  const std::string_view element = take_name(rule);
  const Arguments arguments = values_.take_arguments_of(rule, scope);
  const bool numbers = !arguments["numbering"].source.empty();
  const auto pattern = values_.string(arguments["numbering"]);
  if (element == "heading" && numbers) settings_.heading_numbering = pattern.value_or("").substr(0, 60);
  if (element != "enum") return;
  if (numbers) settings_.enum_numbering = pattern.value_or("1.").substr(0, 60);
  if (!arguments["full"].source.empty()) settings_.enum_full = arguments["full"].source == "true";
  settings_.enum_start = values_.number(arguments["start"]).value_or(settings_.enum_start);
}

void Reader::statement(std::string_view code, std::size_t& scope) {
  std::string_view rest = code;
  const std::string_view word = take_name(rest);
  values_.spend(code);
  if (word == "let") {
    scope = values_.define(rest, scope);
  } else if (word == "set") {
    set_rule(rest, scope);
  } else if (word == "include") {
    end_text();
    document_.note_other_file(number_, inside(trim(rest)));
  } else if (is_listed(word, "if for while")) {
    unread_code();
  } else if (consume(code, "counter(heading).update(")) {
    if (const auto last = parse_int(take_until(code, ")"))) headings_.restart(0, *last + 1);
  } else if (word != "show" && word != "import") {
    show({is_listed(word, "context return") ? rest : code, scope});
  }
}

void Reader::show(Value value) {
  values_.spend(value.source);
  limits::nesting.enforce(++depth_, document_.file(), number_);
  if (value.math) math(trim(value.source), value.scope);
  // Content is joined with +.
  for (std::string_view rest = value.math ? "" : value.source; skip_space(rest), !rest.empty();) {
    term(take_term(rest), value.scope);
  }
  --depth_;
}

void Reader::term(std::string_view source, std::size_t scope) {
  move_to(source);
  std::string_view rest = source;
  std::string_view name = take_name(rest);
  if (name.empty()) {
    const std::string_view group = take_group(rest);
    if (group[0] == '[') markup(inside(group), scope);
    if (group[0] == '$') math(inside(group), scope);
    if (group[0] == '`') raw(group);
    if (group[0] == '(') show({inside(group), scope});
    if (group[0] == '"') write(values_.string({group, scope}).value_or(""));
    if (parse_int(source)) write(source);
    for (std::string_view code = group[0] == '{' ? inside(group) : ""; !code.empty();)
      statement(take_code(code, "\n;"), scope);
    return;
  }
  if (values_.is_function(name, scope)) return show(values_.call(name, scope, values_.take_arguments_of(rest, scope)));
  if (const auto value = values_.variable(name, scope); value && !is_one_of(char_at(rest, 0), "(["))
    return show(*value);
  if (name == "sym") return write(find_symbol(rest.substr(rest.empty() ? 0 : 1)).value_or(""));
  while (consume(rest, ".")) name = take_name(rest);
  if (!rest.empty()) call(name, values_.take_arguments_of(rest, scope));
}

void Reader::call(std::string_view name, const Arguments& arguments) {
  const Value first = arguments.positional.empty() ? Value{} : arguments.positional.front();
  if (is_listed(name, unseen_functions) || numbered_call(name, arguments)) return;
  if (name == "h") return write(" ");
  if (name == "linebreak" || name == "parbreak") return end_line();
  if (is_listed(name, "table grid tablex gridx")) return table(arguments);
  if (name == "image" || is_listed(name, drawing_functions)) {
    if (capturing_ == 0) end_text();
    return document_.note_picture(number_, name == "image" ? values_.string(first).value_or("") : "");
  }
  if (is_listed(name, "read csv json yaml"))
    return document_.note_other_file(number_, values_.string(first).value_or(""));
  if (const std::string word = question_word(name); !word.empty()) return question(word, arguments);
  container(name, arguments);
}

bool Reader::numbered_call(std::string_view name, const Arguments& arguments) {
  const std::vector<Value>& values = arguments.positional;
  if (values.empty()) return false;
  if (name == "heading") {
    const int level = values_.number(arguments["level"]).value_or(values_.number(arguments["depth"]).value_or(1));
    heading(std::clamp(level, 1, 9), text_of(values.back()), arguments["numbering"].source != "none");
  } else if (name == "numbering") {
    ListCounters counter;
    counter.restart(0, values_.number(values.back()));
    write(trim(counter.next_label(levels_of(values_.string(values.front()).value_or("1"), false), 0)));
  } else if (name == "enum" || name == "list") {
    const Settings outer = settings_;
    const std::size_t outer_lists = lists_.size();
    settings_.enum_numbering = values_.string(arguments["numbering"]).value_or(outer.enum_numbering).substr(0, 60);
    settings_.enum_start = values_.number(arguments["start"]).value_or(1);
    for (const Value& item : values) {
      start_item(0, name == "enum", std::nullopt, outer_lists);
      settings_ = outer;
      show(item);
    }
    close_lists(outer_lists);
    settings_ = outer;
  } else {
    return false;
  }
  return true;
}

/// A function that a package defines is taken to show the content that it is given. With none, it draws something.
void Reader::container(std::string_view name, const Arguments& arguments) {
  const bool within_line = is_listed(name, inline_functions);
  const bool known = within_line || is_listed(name, block_functions);
  const auto spans_lines = [](const Value& value) { return contains(value.source, "\n"); };
  const bool own_lines =
      !within_line && capturing_ == 0 && (known || std::ranges::any_of(arguments.positional, spans_lines));
  const bool outer_strong = strong_;
  strong_ = strong_ || name == "strong" || name == "emph" || arguments["weight"].source == "\"bold\"";
  std::vector<Value> shown{arguments["title"]};
  for (const Value& value : arguments.positional) {
    const std::string_view source = values_.resolved(value).source;
    const bool is_call = source.ends_with(')') || source.ends_with(']') || source.ends_with('}');
    const bool plain = !is_call && name != "link";
    if (is_content(source) || (is_call && source[0] != '(') || (known && plain)) shown.push_back(value);
  }
  if (!known && shown.size() == 1 && !arguments.positional.empty()) {
    const std::string_view source = arguments.positional.front().source;
    source.starts_with('(') || contains(source, "\n") ? unread_code() : show(arguments.positional.front());
  }
  shown.insert(shown.end(), {arguments["body"], arguments["caption"]});
  for (const Value& value : shown) {
    if (own_lines) end_line();
    show(value);
  }
  strong_ = outer_strong;
}

/// What a template's `problem` prints is not known, so this is what nearly all of them print.
void Reader::question(const std::string& word, const Arguments& arguments) {
  std::vector<Value> content = arguments.positional;
  std::string number = text_of(arguments["number"]);
  if (number.empty() && !content.empty() && content.front().source.size() <= 12) {
    number = text_of(content.front());
    is_digit(char_at(number, 0)) ? void(content.erase(content.begin())) : number.clear();
  }
  const bool part = word.starts_with("sub");
  if (part) {
    heading(2, "(" + spell_number(++parts_, "a") + ")", false);
  } else {
    questions_ = parse_int(number).value_or(questions_ + 1);
    parts_ = 0;
    const std::string title = static_cast<char>(word[0] - 'a' + 'A') + word.substr(1);
    heading(1, title + " " + (number.empty() ? std::to_string(questions_) : number) + " " + text_of(arguments["title"]),
            false);
  }
  for (const Value& value : content) {
    show(value);
    end_line();
  }
}

}  // namespace parsemark::typst
