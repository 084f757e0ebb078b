// An augmented context-free grammar with dense ids.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/id.hpp"
#include "base/id_set.hpp"
#include "grammar/source.hpp"

namespace parsemark {

/// Terminals in order of first use, then the end marker, then nonterminals in order of their first rule, and last the
/// added start symbol, if there is one.
enum class Symbol : std::uint32_t {};
/// The start rule is always id 0. For the number that people see, ask Grammar::number.
enum class RuleId : std::uint32_t {};

using SymbolSet = IdSet<Symbol>;
using Symbols = std::vector<Symbol>;

inline constexpr RuleId start_rule{0};

struct Precedence {
  int level = 0;  ///< From 1, lowest first; 0 for none.
  Associativity associativity = Associativity::none;
};

struct Rule {
  Symbol head;
  Symbols body;
  int precedence_level = 0;  ///< That of its %prec, or else of its last terminal.
  int line = 0;
};

/// The textbook conventions that shape the augmented grammar.
struct Augmentation {
  bool start_rule_given = false;  ///< The first rule written is the start rule; otherwise S' → S is added.
  std::string end_marker = "$";
  bool shift_end = false;           ///< The end marker is shifted into a last state, which accepts.
  int first_rule = 1;               ///< The number of the first rule written.
  bool start_item_reduces = false;  ///< In LR(0), completing the start rule is a reduction like any other.
};

class Grammar {
 public:
  static constexpr std::size_t most_rules = 20'000;
  static constexpr std::size_t most_symbols = 5'000;
  static constexpr std::size_t longest_rule = 1'000;

  /// Throws InputError where the source is no grammar, or does not fit the augmentation.
  explicit Grammar(const GrammarSource& source, Augmentation augmentation = {});

  const std::string& name(Symbol symbol) const { return names_[symbol]; }
  std::optional<Symbol> find(std::string_view name) const;
  bool is_terminal(Symbol symbol) const { return symbol <= end_; }
  Precedence precedence(Symbol terminal) const { return precedence_[terminal]; }
  bool has_precedence() const { return has_precedence_; }

  Symbol end() const { return end_; }
  /// The start symbol as written, not the added one.
  Symbol start() const { return start_; }
  IdRange<Symbol> symbols() const { return names_.ids(); }
  /// With the end marker.
  IdRange<Symbol> terminals() const { return {0, index_of(end_) + 1}; }
  /// Without the added start symbol.
  IdRange<Symbol> nonterminals() const { return {index_of(end_) + 1, names_.size() - (start_rule_added() ? 1 : 0)}; }
  /// An empty set that can hold terminals.
  SymbolSet terminal_set() const { return SymbolSet(terminals().size()); }
  /// An empty set that can hold any symbol.
  SymbolSet symbol_set() const { return SymbolSet(names_.size()); }

  /// The start rule's body ends in the end marker where it was written so, and under shift_end.
  const Rule& rule(RuleId id) const { return rules_[id]; }
  IdRange<RuleId> rules() const { return rules_.ids(); }
  /// Without the added start rule.
  IdRange<RuleId> written_rules() const { return {start_rule_added() ? 1U : 0U, rules_.size()}; }
  std::span<const RuleId> rules_of(Symbol nonterminal) const { return rules_of_[nonterminal]; }
  int number(RuleId id) const;
  std::optional<RuleId> rule_numbered(int number) const;

  bool start_rule_added() const { return !augmentation_.start_rule_given; }
  bool shifts_end() const { return augmentation_.shift_end; }
  bool start_item_reduces() const { return augmentation_.start_item_reduces; }
  /// How far the dot is into the start rule when the parser accepts: the end, or just before an unshifted end marker.
  std::size_t accepting_dot() const;

  Place place(RuleId id) const { return {file_, rules_[id].line}; }

 private:
  Symbol add_symbol(const std::string& name);
  void add_symbols(const GrammarSource& source);
  void add_rules(const GrammarSource& source);
  void check_given_start_rule() const;
  void add_precedence(const GrammarSource& source);

  Augmentation augmentation_;
  std::string file_;
  IdVector<Symbol, std::string> names_;
  std::unordered_map<std::string, Symbol> symbols_by_name_;
  Symbol end_{};
  Symbol start_{};
  IdVector<RuleId, Rule> rules_;
  IdVector<Symbol, std::vector<RuleId>> rules_of_;
  IdVector<Symbol, Precedence> precedence_;
  bool has_precedence_ = false;
};

}  // namespace parsemark
