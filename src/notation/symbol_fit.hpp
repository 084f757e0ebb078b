// How well the names in an answer suit a grammar.
#pragma once

#include <algorithm>
#include <cstddef>

namespace parsemark {

/// Counts of distinct symbols or rules.
struct SymbolFit {
  std::size_t known = 0;
  std::size_t strange = 0;  ///< Written, but not in the grammar.
  std::size_t absent = 0;   ///< In the grammar, but not written.

  /// From 0 to 1. Leaving things out, or a slip, keeps it at 0.8 or more; a third of strange names takes it under
  /// 0.5.
  double share() const {
    if (known == 0) return 0;
    const double familiar = static_cast<double>(known) / static_cast<double>(known + strange);
    const double whole = static_cast<double>(known) / static_cast<double>(known + absent);
    const double fit = familiar * familiar * (0.8 + 0.2 * whole);
    return (strange == 1 && known > 2 + absent) || strange * 7 <= known ? std::max(fit, 0.8) : fit;
  }
};

}  // namespace parsemark
