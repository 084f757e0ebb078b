#include "document/office/package.hpp"

#include <vector>

#include "document/office/xml.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

std::string entry_at(std::string_view folder, std::string_view target) {
  const std::string path = std::string(target.starts_with('/') ? "" : folder) + std::string(target);
  std::vector<std::string_view> steps;
  for (const std::string_view step : split(path, '/')) {
    if (step == ".." && !steps.empty()) steps.pop_back();
    if (!step.empty() && step != "." && step != "..") steps.push_back(step);
  }
  return join(steps, "/");
}

}  // namespace

Relationships::Relationships(ZipReader& zip, std::string_view part, const std::string& file) {
  const std::string_view folder = take(part, part.rfind('/') + 1);
  const XmlPart list(zip, std::string(folder) + "_rels/" + std::string(part) + ".rels", file);
  for_each_child(list.root(), "Relationship", [&](pugi::xml_node relation) {
    const std::string entry = entry_at(folder, xml_attribute(relation, "Target"));
    const std::string_view type = xml_attribute(relation, "Type");
    by_id_.emplace(xml_attribute(relation, "Id"), entry);
    by_type_.emplace(type.substr(type.rfind('/') + 1), entry);
  });
}

std::string Relationships::with_id(std::string_view id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? "" : found->second;
}

std::string Relationships::of_type(std::string_view type, std::string_view otherwise) const {
  const auto found = by_type_.find(type);
  return found == by_type_.end() ? std::string(otherwise) : found->second;
}

}  // namespace parsemark
