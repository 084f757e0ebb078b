#include "document/containers/markdown_lines.hpp"

#include "document/containers/containers.hpp"
#include "document/markup/formula_images.hpp"
#include "document/markup/inline.hpp"
#include "document/scan.hpp"

namespace parsemark {

std::optional<MarkdownHeading> heading_in(std::string_view line, std::string_view above, std::string_view below) {
  line = trim(line);
  const std::size_t level = take_while(line, [](char c) { return c == '#'; }).size();
  if (level == 0 || level > 6 || line.empty()) return std::nullopt;
  // `# E T` is a stack where the input ends with # too, or where the lines around it are stacks.
  if (level == 1) {
    const auto is_stack = [](std::string_view other) {
      return trim(other).starts_with('#') && !trim(other).starts_with("##");
    };
    const bool marker = contains(line, "#") && !is_digit(char_at(line, line.rfind('#') + 1));
    const bool row = marker || contains_any(trim(line), {"\t", "  ", "|"}) || is_one_of(char_at(trim(line), 0), ",;");
    if (line[0] != ' ' || row || is_stack(above) || is_stack(below)) return std::nullopt;
  }
  // Closing marks, and the empty cells that a spreadsheet adds to a heading in CSV.
  return MarkdownHeading{trim(line.substr(0, line.find_last_not_of("#,;\t ") + 1)), static_cast<int>(level)};
}

int underlined_level(std::string_view title, std::string_view above, std::string_view below, bool dashes) {
  if (!is_blank(above) || title.empty() || below.size() < 3 || contains_any(title, {"  ", "\t", "|"})) return 0;
  if (trim_end(below).find_first_not_of(below[0]) != nowhere || contains_any(title, {"->", "→", "=", "--"})) return 0;
  if (std::ranges::count(title, ',') > (contains(title, ", ") ? 1 : 0)) return 0;
  if (below[0] == '=') return 1;
  return below[0] == '-' && dashes ? 2 : 0;
}

bool is_link_definition(std::string_view line) {
  if (!consume(line, "[")) return false;
  take(line, line.find(']'));
  if (!consume(line, "]:")) return false;
  line = trim_start(line);
  consume(line, "<");
  return line.starts_with("http") || line.starts_with("data:") || names_a_picture(line);
}

std::string ListRenumbering::shown(std::string_view line, bool after_blank) {
  std::string_view rest = trim_start(line);
  if (rest.empty()) return std::string(line);
  const std::size_t indent = line.size() - rest.size();
  const std::string_view number = take_while(rest, is_digit);
  const bool item =
      !number.empty() && is_one_of(char_at(rest, 0), ".)") && char_at(rest, 1) <= ' ' && is_ascii(char_at(rest, 1));
  // Text straight after an item's own goes on with it.
  if (!item && !after_blank && !rest.starts_with('#')) return std::string(line);
  while (!open_.empty() && open_.back().indent + (item ? 0 : 1) > indent) open_.pop_back();
  if (!item) return std::string(line);
  if (open_.empty() || open_.back().indent < indent) open_.push_back({indent, 0, true});
  List& list = open_.back();
  list.all_ones = list.all_ones && number == "1";
  if (!list.all_ones) return std::string(line);
  return std::string(line.substr(0, indent)) + std::to_string(++list.items) + std::string(rest);
}

void note_linked_pictures(std::string_view line, int number, DocumentBuilder& document) {
  line = trim(line);
  std::size_t image = line.find("<img ");
  while (image != nowhere && formula_in_image_tag(line.substr(image))) image = line.find("<img ", image + 1);
  if (image != nowhere || line.ends_with("<img")) document.note_picture(number);
  for (std::size_t at = line.find('['); at != nowhere; at = line.find('[', at + 1)) {
    const bool shown = char_at(line, at - 1) == '!';
    std::string_view rest = line.substr(at + 1, 400);
    const std::string_view text = take_until(rest, "]");
    if (consume(rest, "(") && (shown ? names_a_file(rest) : names_a_picture(rest))) {
      const std::string_view target = line.substr(at + text.size() + 3);
      if (!shown || !formula_in_address(target.substr(0, address_length(target))))
        document.note_picture(number, take_until(rest, ")"));
    } else if (text.starts_with('[') && rest.starts_with(']') && (shown || names_a_picture(text))) {
      document.note_picture(number, text.substr(1, text.find('|') - 1));
    } else if (shown && (is_picture_reference(line.substr(at - 1)) || line.size() == text.size() + 3)) {
      document.note_picture(number);
    }
  }
}

}  // namespace parsemark
