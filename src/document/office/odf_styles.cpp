#include "document/office/odf_styles.hpp"

#include "document/office/paragraph.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

std::vector<ListLevel> odf_list_levels(pugi::xml_node style) {
  std::vector<ListLevel> levels(ListCounters::most_levels);
  for (const pugi::xml_node node : style) {
    const std::size_t level = xml_count(node, "level");
    // Other alphabets are given by an example: "一, 二, 三, ...".
    std::string_view format = xml_attribute(node, "num-format");
    if (level > levels.size() || format.empty()) continue;
    std::string pattern(xml_attribute(node, "num-prefix").substr(0, 40));
    for (std::size_t shown = level - std::min(xml_count(node, "display-levels"), level) + 1; shown <= level; ++shown) {
      if (shown == level || !levels[shown - 1].pattern.empty())
        pattern += "%" + std::to_string(shown) + (shown < level ? "." : "");
    }
    levels[level - 1] = {std::string(take_until(format, ",").substr(0, 4)),
                         pattern.append(xml_attribute(node, "num-suffix").substr(0, 40)),
                         parse_int(xml_attribute(node, "start-value")).value_or(1)};
  }
  return levels;
}

}  // namespace

void OdfStyles::read(pugi::xml_node styles) {
  for (const pugi::xml_node style : styles) {
    const std::string_view name = xml_attribute(style, "name");
    if (local_name(style) == "style" && !name.empty()) styles_.emplace(name, style);
    if (local_name(style) == "list-style") lists_.emplace(name, odf_list_levels(style));
    if (local_name(style) == "outline-style") lists_.emplace("", odf_list_levels(style));
  }
}

std::vector<pugi::xml_node> OdfStyles::ancestry(std::string_view name) const {
  constexpr std::size_t longest_ancestry = 8;
  std::vector<pugi::xml_node> styles;
  for (auto style = styles_.find(name); style != styles_.end() && styles.size() < longest_ancestry;) {
    styles.push_back(style->second);
    style = styles_.find(xml_attribute(style->second, "parent-style-name"));
  }
  return styles;
}

std::string_view OdfStyles::inherited(std::string_view name, std::string_view attribute, std::string_view group) const {
  for (const pugi::xml_node style : ancestry(name)) {
    const std::string_view value = xml_attribute(group.empty() ? style : xml_child(style, group), attribute);
    if (!value.empty()) return value;
  }
  return {};
}

bool OdfStyles::is_unseen(std::string_view name) const {
  if (name.empty()) return false;
  const std::string_view struck = inherited(name, "text-line-through-style", "text-properties");
  return (!struck.empty() && struck != "none") || inherited(name, "display", "text-properties") == "none" ||
         inherited(name, "display", "table-properties") == "false";
}

bool OdfStyles::is_strong(std::string_view name, bool otherwise) const {
  const std::string_view weight = inherited(name, "font-weight", "text-properties");
  const std::string_view slant = inherited(name, "font-style", "text-properties");
  if (weight.empty() && slant.empty()) return otherwise;
  return is_listed(weight, "bold 600 700 800 900") || is_listed(slant, "italic oblique");
}

bool OdfStyles::is_code(std::string_view name) const {
  return is_code_style(name) || is_code_style(inherited(name, "parent-style-name"));
}

const std::vector<ListLevel>& OdfStyles::list_levels(std::string_view name) const {
  const auto found = lists_.find(name);
  return found == lists_.end() ? bullets_ : found->second;
}

}  // namespace parsemark
