// Finds every task's answer in what a student handed in: once, for all kinds of task, before anything is marked.
//
//   files ─ script ─ outline, quotations ─ sections ─ options ─ choice ─ fates
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "reading/fates.hpp"

namespace parsemark::reading {

class Reading {
 public:
  /// `only` is the one task that is being marked, if there is one: text that no heading gives to another is its own.
  /// The rubric only weighs likeness to the solution. No answer makes it throw.
  Reading(const Paper& paper, const Rubric& rubric, std::span<const AnswerFile> files, std::optional<std::size_t> only);
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;

  const Script& script() const { return script_; }
  const std::vector<Section>& sections() const { return layout_.sections; }
  const Choice& choice(std::size_t task) const { return choices_[task]; }
  const std::vector<Doubt>& failures(std::size_t task) const { return options_.failures(task); }
  const Fates& fates() const { return fates_; }

 private:
  std::vector<Section> cut(const Paper& paper, std::optional<std::size_t> only);

  Script script_;
  Quotations quotations_;
  Excerpts excerpts_;
  Layout layout_;
  Options options_;
  std::vector<Choice> choices_;
  Fates fates_;
};

}  // namespace parsemark::reading
