#include "document/office/paragraph.hpp"

#include <utility>

#include "document/scan.hpp"

namespace parsemark {

void OfficeParagraph::write(std::string_view text, bool strong) {
  while (true) {
    Part& line = lines_.back();
    const std::string_view part = take(text, text.find('\n'));
    if (!line.has_text && !is_blank(part)) {
      line.has_text = true;
      line.strong = strong;
    }
    line.text += part;
    if (!consume(text, "\n")) return;
    lines_.emplace_back();
  }
}

void OfficeParagraph::start_line() {
  if (lines_.size() > 1 || !lines_.back().text.empty()) lines_.emplace_back();
}

std::string OfficeParagraph::text() const {
  return join(lines_, "\n", [](const Part& line) -> const std::string& { return line.text; });
}

std::vector<pugi::xml_node> OfficeParagraph::insets() const {
  std::vector<pugi::xml_node> all;
  for (const Part& line : lines_) all.insert(all.end(), line.insets.begin(), line.insets.end());
  return all;
}

void OfficeParagraph::add_to(DocumentBuilder& document, std::string label, const std::string& indent, const int& number,
                             Markup markup, LineStyle style,
                             const std::function<void(pugi::xml_node)>& read_inset) const {
  for (const Part& line : lines_) {
    style.strong = line.strong;
    document.add_line(std::exchange(label, indent) + line.text, number, style.code ? Markup{} : markup, style);
    for (const pugi::xml_node inset : line.insets) read_inset(inset);
  }
}

bool is_code_style(std::string_view name) {
  return contains_any(lower(name), {"code", "preformatted", "verbatim", "listing"});
}

}  // namespace parsemark
