#include "document/office/word_styles.hpp"

#include "document/office/paragraph.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

std::size_t word_level(std::string_view written) {
  return static_cast<std::size_t>(std::clamp(parse_int(written).value_or(0), 0, 8));
}

std::string first_numeral(std::string_view format) {
  constexpr std::string_view formats =
      "lowerLetter a upperLetter A lowerRoman i upperRoman I russianLower а russianUpper А ganada 가 aiueo ア "
      "aiueoFullWidth ア";
  if (format.starts_with("decimalEnclosedCircle")) return "①";
  if (contains_any(format, {"Counting", "ideographDigital"})) return "一";
  for (std::string_view rest = formats; !rest.empty();) {
    const std::string_view name = take_until(rest, " ");
    const std::string_view first = take_until(rest, " ");
    if (name == format) return std::string(first);
  }
  return "1";
}

ListLevel word_list_level(pugi::xml_node level, std::size_t index) {
  const std::string_view format = word_property(level, "numFmt", "decimal");
  const std::string usual = "%" + std::to_string(index + 1) + ".";
  std::string pattern(word_property(level, "lvlText", usual).substr(0, 100));
  if (format == "none") pattern = replace_all(pattern, usual.substr(0, 2), "");
  if (format == "bullet" || level.empty()) pattern.clear();
  return {first_numeral(format), pattern, parse_int(word_property(level, "start")).value_or(0)};
}

}  // namespace

std::string_view word_property(pugi::xml_node properties, std::string_view name, std::string_view otherwise) {
  const pugi::xml_node property = xml_child(properties, name);
  return property.empty() ? otherwise : xml_attribute(property, "val");
}

WordStyles::WordStyles(ZipReader& zip, const Relationships& parts, const std::string& file)
    : style_part_(zip, parts.of_type("styles", "word/styles.xml"), file),
      numbering_part_(zip, parts.of_type("numbering", "word/numbering.xml"), file) {
  for_each_child(style_part_.root(), "style",
                 [&](pugi::xml_node style) { styles_.emplace(xml_attribute(style, "styleId"), style); });
  read_lists();
}

void WordStyles::read_lists() {
  std::map<std::string_view, List> kinds;
  std::map<std::string_view, std::string_view> by_style;
  std::map<std::string_view, std::string_view> links;
  for_each_child(numbering_part_.root(), "abstractNum", [&](pugi::xml_node kind) {
    const std::string_view id = xml_attribute(kind, "abstractNumId");
    List& list = kinds[id] = {id, std::vector<pugi::xml_node>(ListCounters::most_levels)};
    for_each_child(kind, "lvl",
                   [&](pugi::xml_node level) { list.levels[word_level(xml_attribute(level, "ilvl"))] = level; });
    by_style[word_property(kind, "styleLink")] = id;
    links[id] = word_property(kind, "numStyleLink");
  });
  for_each_child(numbering_part_.root(), "num", [&](pugi::xml_node node) {
    std::string_view kind = word_property(node, "abstractNumId");
    if (!links[kind].empty()) kind = by_style[links[kind]];
    if (!kinds.contains(kind)) return;
    List& list = lists_[xml_attribute(node, "numId")] = kinds[kind];
    for_each_child(node, "lvlOverride", [&](pugi::xml_node change) {
      const std::size_t level = word_level(xml_attribute(change, "ilvl"));
      if (const pugi::xml_node own = xml_child(change, "lvl"); !own.empty()) list.levels[level] = own;
      if (const auto start = parse_int(word_property(change, "startOverride"))) list.restarts[level] = *start;
    });
  });
}

std::vector<pugi::xml_node> WordStyles::ancestry(std::string_view id) const {
  constexpr std::size_t longest_ancestry = 8;
  std::vector<pugi::xml_node> styles;
  for (auto style = styles_.find(id); !id.empty() && style != styles_.end() && styles.size() < longest_ancestry;) {
    styles.push_back(style->second);
    id = word_property(style->second, "basedOn");
    style = styles_.find(id);
  }
  return styles;
}

pugi::xml_node WordStyles::paragraph_property(pugi::xml_node properties, std::string_view name) const {
  pugi::xml_node found = xml_child(properties, name);
  for (const pugi::xml_node style : ancestry(word_property(properties, "pStyle"))) {
    if (found.empty()) found = xml_child(xml_child(style, "pPr"), name);
  }
  return found;
}

LineStyle WordStyles::line_style(pugi::xml_node properties) const {
  constexpr int body_text = 9;
  const std::vector<pugi::xml_node> styles = ancestry(word_property(properties, "pStyle"));
  // A style's id is in the writer's language, but the name of a built-in one is not.
  const std::string name = styles.empty() ? "" : lower(word_property(styles.front(), "name"));
  const int outline = parse_int(xml_attribute(paragraph_property(properties, "outlineLvl"), "val")).value_or(body_text);
  LineStyle style{.heading = outline >= 0 && outline < body_text ? outline + 1 : 0, .code = is_code_style(name)};
  if (name.starts_with("heading ")) style.heading = std::clamp(parse_int(name.substr(8)).value_or(1), 1, body_text);
  if (name == "title") style.heading = 1;
  return style;
}

std::optional<std::pair<std::string, std::string>> WordStyles::next_label(pugi::xml_node properties) {
  const pugi::xml_node numbering = paragraph_property(properties, "numPr");
  std::string_view id = word_property(numbering, "numId");
  for (const pugi::xml_node style : ancestry(word_property(properties, "pStyle"))) {
    if (id.empty()) id = word_property(xml_child(xml_child(style, "pPr"), "numPr"), "numId");
  }
  const auto found = lists_.find(id);
  if (found == lists_.end()) return std::nullopt;
  List& list = found->second;
  const std::size_t level = word_level(word_property(numbering, "ilvl"));
  ListCounters& counters = counters_[list.kind];
  if (const auto restart = list.restarts.extract(level)) counters.restart(level, restart.mapped());
  std::vector<ListLevel> levels;
  for (std::size_t i = 0; i <= level; ++i) levels.push_back(word_list_level(list.levels[i], i));
  return std::pair(list_indent(level), counters.next_label(levels, level));
}

bool WordStyles::has_flag(pugi::xml_node run, pugi::xml_node paragraph, std::string_view name) const {
  if (!xml_child(run, name).empty()) return xml_flag(run, name);
  for (const std::string_view id : {word_property(run, "rStyle"), word_property(paragraph, "pStyle")}) {
    for (const pugi::xml_node style : ancestry(id)) {
      const pugi::xml_node properties = xml_child(style, "rPr");
      if (!xml_child(properties, name).empty()) return xml_flag(properties, name);
    }
  }
  return false;
}

}  // namespace parsemark
