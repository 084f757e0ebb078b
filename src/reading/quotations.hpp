// The lines of a document that only repeat the question paper: a question's wording, or a grammar.
#pragma once

#include <cstddef>
#include <vector>

#include "reading/paper.hpp"
#include "reading/script.hpp"

namespace parsemark::reading {

class Quotations {
 public:
  enum class Kind : unsigned char { none, question, grammar };
  struct Quotation {
    Range range;
    Tasks tasks;  ///< Those whose question it is; or of a grammar, the work groups that it may be the grammar of.
  };

  Quotations(const Script& script, const Paper& paper);

  Kind at(int position) const { return kinds_[position]; }
  /// The copy of a grammar that the line is in, or null.
  const Quotation* grammar_at(int position) const;
  /// In the order written.
  const std::vector<Quotation>& grammars() const { return grammars_; }
  const std::vector<Quotation>& questions() const { return questions_; }

  /// Under a heading that parsemark printed, its grammar's precedence and the remarks on its solution may stand too.
  void add_printed_matter(const Script& script, Range range, const AssignedTask& task);

 private:
  void find_questions(const Script& script, const Paper& paper);
  void find_grammars(const Script& script, const Paper& paper);
  void mark(Range range, Kind kind);

  std::vector<Kind> kinds_;
  std::vector<Quotation> grammars_;
  std::vector<Quotation> questions_;
};

}  // namespace parsemark::reading
