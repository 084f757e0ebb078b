// How far to the right TikZ puts a node: near enough to tell the order of a node's children.
#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

namespace parsemark {

struct NodePlacement {
  std::optional<std::string_view> at;     ///< Without its brackets.
  std::vector<std::string_view> options;  ///< Each list without its brackets.
};

/// The views that it is given must outlive it.
class TikzPlacer {
 public:
  /// Of the picture or of a scope.
  void set_options(std::string_view options);
  /// In centimetres. Empty where it cannot be worked out.
  std::optional<double> place(std::string_view name, const NodePlacement& placement);

 private:
  std::optional<double> x_of(std::string_view point) const;
  std::optional<double> beside(std::string_view key, std::string_view value, double distance) const;

  std::map<std::string_view, std::optional<double>> placed_;
  double distance_ = 1;
  bool transformed_ = false;
};

}  // namespace parsemark
