// What an answer says, piece by piece, before repeats, references and unnamed columns are settled.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "document/document.hpp"
#include "notation/set_expression.hpp"
#include "notation/yes_no.hpp"

namespace parsemark::first_follow_task {

/// The most that stands between two statements.
enum class Gap { none, blank, text, heading };

/// One set, given once.
struct Statement {
  /// What it does to an earlier statement of the same set.
  enum class Standing {
    plain,     ///< Replaces it.
    round,     ///< Replaces it, as the next round in one table.
    in_prose,  ///< Replaces it, unless it only quotes a part.
    adds,      ///< Adds to it: a further cell or rule of the same nonterminal.
    aside,     ///< Nothing: it stands in a comment, or within a chain that is about another set.
  };

  std::optional<SetKind> kind;  ///< Empty where no known name says.
  Symbol nonterminal{};
  std::string misspelt;  ///< The name as written, where it only resembles the nonterminal's.
  SetExpression set;
  std::optional<YesNo> yes_no;  ///< The same text, read as an answer to "is it nullable?"
  bool lists_nullable = false;  ///< It comes from a list of all the nullable nonterminals.
  std::string text;
  std::string sequel;  ///< What was not read after it, on its line and the next.
  Place place;
  Standing standing = Standing::plain;
  std::vector<int> lines;  ///< The positions of its own, and of its table's header.
  Gap gap = Gap::none;     ///< Since the statement before it.

  // Without a kind: where it stands, so that its column can be judged as a whole.
  std::size_t table = 0;
  std::string column;
  std::optional<SetKind> heading;
  bool kind_guessed = false;  ///< From a column that fitted only poorly.
};

/// What the lines above have said.
struct Context {
  std::vector<SetKind> kinds;  ///< Named by the last heading, in its order.
  bool other = false;          ///< The last heading names something else, such as SELECT sets.
  std::size_t table = 1;       ///< Counts runs of rows.
  bool has_rows = false;       ///< Sets have been given under the heading.
  bool faded = false;          ///< A sentence has followed them, so that it reaches only lines like "A = {a}".
  bool list_follows = false;   ///< The heading ends in a colon.

  std::optional<SetKind> only_kind() const {
    return kinds.size() == 1 && !faded ? std::optional(kinds.front()) : std::nullopt;
  }
};

struct LineReading {
  std::vector<Statement> statements;
  bool sure = false;          ///< The line is no row of a table: it need not be cut into cells.
  bool is_work = false;       ///< It looks like part of the answer, whether or not it was understood.
  bool stranger = false;      ///< It gives a set to a name that is not in the grammar.
  bool header = false;        ///< Of a table.
  std::size_t continued = 0;  ///< On so many further lines.
  Context context;
};

/// Reads labelled sets, headings and the lines under them, one block after another.
class LineReader {
 public:
  explicit LineReader(const Lexicon& lexicon) : lexicon_(lexicon) {}

  /// One reading for each line of the block.
  std::vector<LineReading> read(const Block& block);

 private:
  void read_line(std::string_view text, const Place& place, bool is_heading, LineReading& reading);
  void read_words(std::string_view text, std::span<const SetLabel> labels, bool is_heading, LineReading& reading);
  void read_heading(std::span<const SetLabel> labels);

  const Lexicon& lexicon_;
  Context context_;
  std::optional<Symbol> topic_;  ///< The nonterminal that a line of its own has announced.
};

/// A nonterminal at the start of a text, perhaps after a bullet or a number.
struct LeadingName {
  Symbol symbol;
  std::string_view rest;
};
std::optional<LeadingName> leading_name(const Lexicon& lexicon, std::string_view text);

/// Takes a set, or a yes or no, off the front of the text.
Statement take_value(const Lexicon& lexicon, std::string_view& text, std::vector<SetReference>* equal = nullptr);

/// "Nullable = {A, B}", "A and B are nullable". Empty where the line is neither.
std::vector<Statement> read_nullable_line(const Lexicon& lexicon, std::string_view text,
                                          std::span<const SetLabel> labels, const Context& context);

/// Reads the lines that are not yet sure as the rows of tables, and replaces their readings.
void read_tables(const Lexicon& lexicon, const Block& block, std::vector<LineReading>& lines);

}  // namespace parsemark::first_follow_task
