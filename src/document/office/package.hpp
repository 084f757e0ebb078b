// How the parts of a Word or Excel file find one another (ECMA-376, Open Packaging Conventions).
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "document/zip.hpp"

namespace parsemark {

class Relationships {
 public:
  /// Those of the entry `part`, or of the whole file where that is empty.
  Relationships(ZipReader& zip, std::string_view part, const std::string& file);

  /// The entry that is meant; empty where there is none.
  std::string with_id(std::string_view id) const;
  /// `type` is the last word of the relationship's type, such as "styles".
  std::string of_type(std::string_view type, std::string_view otherwise = "") const;

 private:
  std::map<std::string, std::string, std::less<>> by_id_;
  std::map<std::string, std::string, std::less<>> by_type_;
};

}  // namespace parsemark
