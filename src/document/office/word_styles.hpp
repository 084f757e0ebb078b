// What Word's styles and automatic numbering say about a paragraph or a run.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "document/list_labels.hpp"
#include "document/office/package.hpp"
#include "document/office/xml.hpp"

namespace parsemark {

/// Word gives most properties as <name val="…"/>.
std::string_view word_property(pugi::xml_node properties, std::string_view name, std::string_view otherwise = "");

class WordStyles {
 public:
  WordStyles(ZipReader& zip, const Relationships& parts, const std::string& file);

  /// Of a paragraph with these properties.
  LineStyle line_style(pugi::xml_node properties) const;
  /// Counts the paragraph. Its indentation and number, or nothing where it is in no list.
  std::optional<std::pair<std::string, std::string>> next_label(pugi::xml_node properties);
  /// Whether a run with these properties, in a paragraph with those, has a flag such as "b" or "strike".
  bool has_flag(pugi::xml_node run, pugi::xml_node paragraph, std::string_view name) const;

 private:
  struct List {
    std::string_view kind;  ///< Lists of one kind count together.
    std::vector<pugi::xml_node> levels;
    std::map<std::size_t, long> restarts;  ///< By level, for the list's first item there.
  };
  /// The style, then those that it is based on.
  std::vector<pugi::xml_node> ancestry(std::string_view id) const;
  pugi::xml_node paragraph_property(pugi::xml_node properties, std::string_view name) const;
  void read_lists();

  XmlPart style_part_;
  XmlPart numbering_part_;
  std::map<std::string_view, pugi::xml_node> styles_;
  std::map<std::string_view, List> lists_;
  std::map<std::string_view, ListCounters> counters_;
};

}  // namespace parsemark
