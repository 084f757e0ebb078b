// What the styles of an OpenDocument file say about its text and lists.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "document/list_labels.hpp"
#include "document/office/xml.hpp"

namespace parsemark {

/// Keeps nodes, so the parts that it reads must outlive it.
class OdfStyles {
 public:
  void read(pugi::xml_node styles);

  /// Each of these takes the name of a style.
  bool is_unseen(std::string_view name) const;
  bool is_strong(std::string_view name, bool otherwise) const;
  bool is_code(std::string_view name) const;
  /// An attribute of the style itself, or of one of its groups of properties.
  std::string_view inherited(std::string_view name, std::string_view attribute, std::string_view group = {}) const;

  /// The empty name gives the numbering of headings.
  const std::vector<ListLevel>& list_levels(std::string_view name) const;

 private:
  std::vector<pugi::xml_node> ancestry(std::string_view name) const;

  std::map<std::string_view, pugi::xml_node> styles_;
  std::map<std::string_view, std::vector<ListLevel>> lists_;
  std::vector<ListLevel> bullets_;
};

}  // namespace parsemark
