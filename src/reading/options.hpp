// Has each task read the sections in which its answer may stand.
#pragma once

#include <vector>

#include "reading/evidence.hpp"
#include "reading/excerpts.hpp"

namespace parsemark::reading {

/// The script, with all that is known of it before any answer is read.
struct Layout {
  const Script& script;
  const Paper& paper;
  const Quotations& quotations;
  std::vector<Section> sections;

  std::size_t section_at(int position) const;
};

class Options {
 public:
  Options(const Layout& layout, Excerpts& excerpts, const Rubric& rubric);

  /// In the order written.
  std::vector<Option>& of(std::size_t task) { return by_task_[task]; }
  /// What stopped a task's reader.
  const std::vector<Doubt>& failures(std::size_t task) const { return failures_[task]; }
  double likeness(Option& option) const;

 private:
  void read(std::size_t task, std::size_t section, Range range);
  void read_rest(std::size_t task);
  void read_in_order(const Tasks& tasks);
  void read_window(std::size_t task, Range window);
  bool has_answer(std::size_t task) const;

  const Layout& layout_;
  Excerpts& excerpts_;
  const Rubric& rubric_;
  std::vector<std::vector<Option>> by_task_;
  std::vector<std::vector<Doubt>> failures_;
};

}  // namespace parsemark::reading
