#include "document/office/xml.hpp"

#include "document/limits.hpp"
#include "document/markup/inline.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

std::string_view after_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

template <class Visit>
void walk_xml(pugi::xml_node root, Visit visit) {
  struct Walker : pugi::xml_tree_walker {
    Visit visit;
    explicit Walker(Visit given) : visit(given) {}
    bool for_each(pugi::xml_node& node) override {
      visit(node, static_cast<std::size_t>(depth()));
      return true;
    }
  } walker(visit);
  root.traverse(walker);
}

/// Elements, attributes and runs of text: what the parser allocates.
std::size_t count_xml_nodes(std::string_view xml) {
  std::size_t count = 0;
  for (std::size_t at = 0; at + 1 < xml.size(); ++at) {
    const char next = xml[at + 1];
    if ((xml[at] == '<' && next != '/') || (xml[at] == '>' && next != '<') || xml[at] == '=') ++count;
  }
  return count;
}

}  // namespace

XmlPart::XmlPart(ZipReader& zip, std::string_view entry, const std::string& file) {
  const ZipEntry* found = zip.find(entry);
  if (found == nullptr) return;
  bytes_ = zip.read(*found);
  limits::xml_nodes.enforce(count_xml_nodes(bytes_), file);
  if (!tree_.load_buffer_inplace(bytes_.data(), bytes_.size(), pugi::parse_default | pugi::parse_ws_pcdata)) {
    refuse_damaged(file);
  }
  walk_xml(tree_, [&](pugi::xml_node node, std::size_t depth) {
    limits::nesting.enforce(depth, file);
    // These are looked through again for each run that they apply to.
    const std::string_view name = node.name();
    if (!name.ends_with("Pr") && !name.ends_with("style") && !name.ends_with("lvl") && !name.ends_with("-properties"))
      return;
    const auto count =
        std::distance(node.begin(), node.end()) + std::distance(node.attributes_begin(), node.attributes_end());
    limits::xml_properties.enforce(static_cast<std::size_t>(count), file);
  });
}

Markup XmlPart::markup() const {
  std::string text;
  walk_xml(tree_, [&](pugi::xml_node node, std::size_t) {
    if (contains(node.value(), "$")) text.append(node.value()).append("\n");
  });
  return markup_of(text);
}

std::string_view local_name(pugi::xml_node node) {
  return after_prefix(node.name());
}

pugi::xml_node xml_child(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node child) { return local_name(child) == name; });
}

std::string_view xml_attribute(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute given) { return after_prefix(given.name()) == name; }).value();
}

std::size_t xml_count(pugi::xml_node node, std::string_view attribute) {
  const std::string_view written = xml_attribute(node, attribute);
  return written.size() > 9 ? 999'999'999 : static_cast<std::size_t>(std::max(parse_int(written).value_or(1), 1));
}

bool xml_flag(pugi::xml_node properties, std::string_view name) {
  const pugi::xml_node flag = xml_child(properties, name);
  return !flag.empty() && !is_listed(xml_attribute(flag, "val"), "0 false off");
}

}  // namespace parsemark
