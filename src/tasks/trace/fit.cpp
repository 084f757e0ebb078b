#include "tasks/trace/fit.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "tasks/trace/layout.hpp"
#include "tasks/trace/part_reader.hpp"

namespace parsemark::trace {
namespace {

/// The grades of Candidate::fit.
namespace grade {
constexpr double sure = 1;
constexpr double likely = 0.8;
constexpr double possible = 0.6;
constexpr double other = 0.4;
}  // namespace grade

/// Prose and tables can look like a row or two of a trace.
constexpr std::size_t least_rows = 3;
/// Shares of the rows.
constexpr double half = 0.5;
constexpr double most = 0.75;

double share(std::size_t part, std::size_t whole) {
  return whole == 0 ? 1 : std::min(1.0, static_cast<double>(part) / static_cast<double>(whole));
}

/// Whether an input has only tokens, but for a nonterminal that a parse machine has just put in front.
bool is_tokens(const Symbols& input, const Grammar& grammar) {
  return input.empty() ||
         std::all_of(input.begin(), input.end() - 1, [&](Symbol symbol) { return grammar.is_terminal(symbol); });
}

/// What the rows show of a parser at work, whether or not its moves are right.
struct Motion {
  std::vector<const WrittenRow*> inputs;  ///< The rows whose input can be read.
  std::size_t rows = 0;
  std::size_t legible = 0;
  std::size_t no_input = 0;  ///< Rows with something else where it should be.
  bool deep = false;         ///< Some stack has several entries, as no row label does.
  std::size_t in_order = 0;  ///< Inputs that are what remains of the one above.
  std::size_t pushes = 0;    ///< Rows at which a token is read and the stack grows.
  std::size_t pops = 0;      ///< Rows at which a token is read and it does not.

  Motion(const WrittenTrace& trace, const Grammar& grammar) {
    for (const WrittenRow& row : trace.rows) {
      if (row.verdict_only) continue;
      const WrittenPart& input = row.parts[Part::input];
      const bool other = input.form == WrittenPart::Form::unreadable || !is_tokens(input.symbols, grammar);
      ++rows;
      no_input += other ? 1 : 0;
      legible += !other && row.count(WrittenPart::Form::unreadable) == 0 ? 1 : 0;
      deep |= row.depth() > 1 || row.parts[Part::working].symbols.size() > 1;
      if (other || !input.is_read() || (!input.symbols.empty() && !grammar.is_terminal(input.symbols.back()))) continue;
      if (!inputs.empty()) compare(*inputs.back(), row);
      inputs.push_back(&row);
    }
  }

  void compare(const WrittenRow& above, const WrittenRow& row) {
    const Symbols& before = above.parts[Part::input].symbols;
    const Symbols& now = row.parts[Part::input].symbols;
    if (!remains_of(before, now)) return;
    ++in_order;
    if (now.size() < before.size()) ++(row.depth() > above.depth() ? pushes : pops);
  }

  double orderly() const { return share(in_order, std::max<std::size_t>(inputs.size(), 1) - 1); }
};

/// The tokens between the first and the last place where two inputs differ.
std::size_t tokens_apart(const Symbols& a, const Symbols& b) {
  const auto front = std::ranges::mismatch(a, b).in1 - a.begin();
  const auto back = std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
  return std::max(a.size(), b.size()) - std::min({static_cast<std::size_t>(front + back), a.size(), b.size()});
}

/// By the input that the trace starts with.
Suitability by_first_input(const WrittenTrace& trace, const Motion& motion, const Guide& guide) {
  const WrittenRow& top = trace.rows.front();
  const Symbols& first = motion.inputs[0]->parts[Part::input].symbols;
  // With that much on its stack, it is the end of a longer input's trace.
  const bool has_read = guide.family == ParserFamily::shift_reduce && top.depth() > 1;
  if (first == guide.input) return {has_read ? grade::other : grade::sure, has_read};
  if (motion.inputs.size() > 1 && !remains_of(first, motion.inputs[1]->parts[Part::input].symbols)) {
    // Only the first row is mistyped.
    const Symbols& second = motion.inputs[1]->parts[Part::input].symbols;
    if (remains_of(guide.input, second) && second.size() + 1 >= guide.input.size()) return {grade::sure};
  }
  const std::size_t apart = tokens_apart(first, guide.input);
  const bool late = motion.inputs[0] != &top || !guide.starts(top);
  if (late && remains_of(guide.input, first))
    return {apart == 1 ? grade::likely : grade::possible, apart > 1 && !guide.starts(top)};
  // One token apart may be a slip in copying, or another question.
  if (apart == 1 && guide.input.size() > 2) return {grade::possible};
  return {grade::other * (1 - share(apart, std::max(first.size(), guide.input.size())))};
}

/// A top-down parser starts with the start symbol and pops what it reads. A bottom-up one pushes it.
bool is_of_other_parser(const WrittenTrace& trace, const Motion& motion, const Guide& guide) {
  const auto top = std::span(trace.rows).first(std::min<std::size_t>(trace.rows.size(), 2));
  const bool predicts = std::ranges::any_of(
      top, [&](const WrittenRow& row) { return row.parts[Part::stack].symbols == Symbols{guide.grammar().start()}; });
  if (guide.family == ParserFamily::predictive) return !predicts && motion.pushes > motion.pops;
  return predicts && motion.pops > motion.pushes;
}

bool names_a_move(const WrittenTrace& trace, const Guide& guide) {
  return std::ranges::any_of(trace.rows,
                             [&](const WrittenRow& row) { return !moves_named(row, trace.layout, guide).empty(); });
}

std::optional<Suitability> with_input(const WrittenTrace& trace, const Motion& motion, const Guide& guide) {
  Suitability found = by_first_input(trace, motion, guide);
  const double legible = share(motion.legible, motion.rows);
  const std::size_t hits = trace.layout.least_hits;
  const bool reads = motion.pushes + motion.pops > 0;
  bool is_trace = motion.no_input * 2 <= motion.rows;
  if (found.fit < grade::likely) {
    is_trace &= motion.rows >= least_rows && reads && motion.deep && motion.orderly() >= most && legible >= half &&
                (hits > 1 || guide.starts(trace.rows.front()));
  } else if (motion.deep) {
    is_trace &= motion.orderly() >= half && (reads || hits > 1 || names_a_move(trace, guide));
  } else {
    // Row labels beside a column of sets have this shape too.
    const bool on_track =
        motion.orderly() >= most && hits + 1 >= std::max(motion.rows, std::min(least_rows, guide.steps + 1));
    is_trace &=
        motion.legible == motion.rows && (on_track || (guide.starts(trace.rows.front()) && names_a_move(trace, guide)));
  }
  if (!is_trace) return std::nullopt;
  if (is_of_other_parser(trace, motion, guide)) found.fit *= grade::other;
  // The same input, but another grammar's symbols.
  if (legible < most) found.fit = std::min(found.fit, grade::possible);
  found.fragment |= motion.rows == 1 && guide.steps > 1;
  return found;
}

/// Whether a column that was not read loses text from its front as it goes down, as another input would.
bool has_other_input(const WrittenTrace& trace) {
  for (std::size_t column = 0; column < trace.layout.width; ++column) {
    std::size_t remains = 0;
    std::size_t shrinks = 0;
    for (std::size_t row = 1; row < trace.rows.size() && !trace.layout.uses(column); ++row) {
      const std::string above = without_spaces(trace.rows[row - 1].text(column));
      const std::string below = without_spaces(trace.rows[row].text(column));
      remains += above.ends_with(below) ? 1 : 0;
      shrinks += above.ends_with(below) && !below.empty() && below != above ? 1 : 0;
    }
    if (shrinks > 0 && share(remains, trace.rows.size() - 1) >= most) return true;
  }
  return false;
}

bool is_derivation(const WrittenTrace& trace) {
  const auto derives = [](const WrittenRow& row) {
    const std::string text = row.whole_text();
    return text.starts_with("⇒") || text.starts_with("=>");
  };
  return share(static_cast<std::size_t>(std::ranges::count_if(trace.rows, derives)), trace.rows.size()) > half;
}

/// Whether the terminals in the backtracking parser's α are the start of the input.
bool has_matched_input(const WrittenRow& row, const Guide& guide) {
  Symbols matched = row.parts[Part::working].symbols;
  std::erase_if(matched, [&](Symbol symbol) { return !guide.grammar().is_terminal(symbol); });
  return matched.size() <= guide.input.size() && std::equal(matched.begin(), matched.end(), guide.input.rbegin());
}

/// Where no column shows the input, only the stacks can tell which input it is.
std::optional<Suitability> without_input(const WrittenTrace& trace, const Motion& motion, const Guide& guide) {
  const std::size_t hits = trace.layout.least_hits;
  const bool descent = guide.family == ParserFamily::backtracking;
  const bool whole = descent && trace.has(Part::states) && trace.has(Part::input);
  const bool opens = trace.rows.front().depth() <= 1 || guide.family != ParserFamily::shift_reduce;
  const bool on_track = hits >= std::min(least_rows, guide.steps) && opens && (motion.deep || hits == guide.steps);
  if (!whole && !on_track) return std::nullopt;
  const double right = share(hits, std::min(motion.rows, sample_rows));
  const auto matching =
      std::ranges::count_if(trace.rows, [&](const WrittenRow& row) { return has_matched_input(row, guide); });
  const bool suits = (descent ? share(static_cast<std::size_t>(matching), trace.rows.size()) : right) > half &&
                     !has_other_input(trace);
  return Suitability{suits ? grade::likely + (grade::sure - grade::likely) * right : grade::other, motion.rows == 1};
}

}  // namespace

std::optional<Suitability> suitability(const WrittenTrace& trace, const Guide& guide) {
  if (is_derivation(trace)) return std::nullopt;
  const Motion motion(trace, guide.grammar());
  const bool has_input = guide.shows_input(trace.layout) && !motion.inputs.empty();
  return has_input ? with_input(trace, motion, guide) : without_input(trace, motion, guide);
}

}  // namespace parsemark::trace
