// The collections of item sets in a text. It is cut at every seam, each piece is read by itself, and a piece that only
// continues, quotes, completes or draws the collection before it is then read again as part of that.
#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "notation/items/miscuts.hpp"
#include "notation/items/resolution.hpp"
#include "notation/items/seams.hpp"
#include "notation/state_name.hpp"
#include "notation/symbol_table.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

/// What decides whether two stretches of text are one collection.
struct Outline {
  struct Entry {
    Contents all;
    Contents kernel;
  };

  Outline(const Grammar& grammar, const ItemListing& listing, std::span<const ItemLine> lines)
      : starts(listing.has_start_item()),
        lookaheads(listing.has_lookaheads(grammar)),
        foreign(listing.known_share() < 0.5) {
    for (const ListedState& state : listing.states) {
      edges |= !state.edges.empty();
      if (state.items.empty()) continue;
      Entry entry{contents_of(state.items), contents_of(state.items, true)};
      named |= !state.unnamed;
      kernels |= !entry.kernel.empty();
      closures |= entry.all.size() > entry.kernel.size();
      states.emplace(state_key(state.name), std::move(entry));
    }
    edges &= std::ranges::count(listing.doubts, ListingDoubt::Kind::from_parsing_table, &ListingDoubt::kind) == 0;
    drawn = std::ranges::any_of(lines, [](const ItemLine& line) { return line.passage->graph && !line.items.empty(); });
  }

  void absorb(Outline later) {
    if (states.empty()) lookaheads = later.lookaheads;
    if (named == later.named || later.named) states.merge(later.states);
    starts |= later.starts;
    edges |= later.edges;
    named |= later.named;
    closures |= later.closures;
    drawn |= later.drawn;
  }

  std::map<std::string, Entry> states;
  bool starts;  ///< It has the start item.
  bool lookaheads;
  bool foreign;  ///< Its items are mostly another grammar's.
  bool edges = false;
  bool named = false;
  bool kernels = false;
  bool closures = false;
  bool drawn = false;
};

/// How the states of a later piece compare with those of the same names before it.
struct Overlap {
  Overlap(const Outline& earlier, const Outline& later) {
    for (const auto& [key, state] : later.states) {
      const auto found = earlier.states.find(key);
      if (found == earlier.states.end()) continue;
      const Outline::Entry& before = found->second;
      const auto is_shared = [&](const auto& entry) { return before.kernel.contains(entry.first); };
      ++restated;
      changed += (earlier.closures == later.closures ? state.all == before.all : state.kernel == before.kernel) ? 0 : 1;
      unrelated += std::ranges::any_of(state.kernel, is_shared) ? 0 : 1;
    }
  }

  std::size_t restated = 0;
  std::size_t changed = 0;
  std::size_t unrelated = 0;  ///< Their kernels have no item in common.
};

enum class Relation { apart, same, builds_on };

Relation relation_of(const Outline& earlier, const Outline& later, ListingOptions options) {
  const auto same_if = [](bool same) { return same ? Relation::same : Relation::apart; };
  if (earlier.foreign || later.foreign) return same_if(earlier.foreign && !later.starts);
  if (!later.starts) return same_if(later.named || later.edges || !earlier.named || !later.kernels);
  const Overlap overlap(earlier, later);
  // The start state need not be listed first.
  if (!earlier.starts) return same_if(later.named ? earlier.named && overlap.restated == 0 : !earlier.named);
  if (overlap.restated == 0) return Relation::apart;

  const bool lends_edges = options.merges && options.transitions && earlier.edges && !later.edges;
  const bool quotes = 2 * later.states.size() <= earlier.states.size() && overlap.unrelated == 0;
  if (lends_edges && later.lookaheads && !quotes && overlap.changed > 0 && overlap.unrelated == 0) {
    return Relation::builds_on;
  }
  if (earlier.lookaheads != later.lookaheads) return Relation::apart;
  const bool draws = later.drawn && !earlier.drawn && 2 * overlap.changed < overlap.restated;
  const bool completes =
      earlier.edges != later.edges || earlier.closures != later.closures || later.states.size() > 2 * overlap.restated;
  return same_if(quotes || draws || (completes && overlap.changed == 0));
}

/// Whether the line only labels a state, or says what the parser does there.
bool annotates(const ItemLine& line) {
  const auto is_name = [](const ItemToken& token) { return token.kind == ItemToken::Kind::name; };
  const auto acts = [](const ItemToken& token) { return token.says("reduce accept"); };
  const auto is_plain = [](const ItemToken& token) { return token.kind == ItemToken::Kind::mark && !token.symbol; };
  const auto names = std::ranges::count_if(line.tokens, is_name);
  const bool labels = names < 2 && names + std::ranges::count_if(line.tokens, is_plain) == std::ssize(line.tokens);
  return !line.unread && line.passage->companion == 0 && (labels || std::ranges::any_of(line.tokens, acts));
}

/// A list of all the grammar's items is no collection. Each stands in it once, and the start item has no closure.
bool lists_all_items(const Grammar& grammar, const ItemListing& listing) {
  std::set<Item> cores;
  bool closed = false;
  for (const ListedState& state : listing.states) {
    const Contents contents = contents_of(state.items);
    for (const auto& entry : contents) cores.insert(entry.first);
    closed |= contents.size() > 1 && kernel_of(state) == std::vector{Item{start_rule, 0}};
  }
  return !closed && cores.size() == listing.item_count() && cores.size() >= count_of_items(grammar) + 2;
}

/// A table with a move at the end of most rows.
bool is_trace(const Block& block) {
  const auto has_move = [](const GridRow& row) { return mentions(row.back().text, "shift reduce"); };
  const auto has_goto = [](const Line& line) { return contains(line.text, "=") && mentions(line.text, "goto"); };
  return 2 * std::ranges::count_if(block.table.rows, has_move) > std::ssize(block.table.rows) &&
         std::ranges::none_of(block.lines, has_goto);
}

/// A table with entries such as s4 and r2, in which no row is mostly this grammar's symbols.
bool is_foreign_parsing_table(const Lexicon& lexicon, const Block& block) {
  const auto has_entry = [&](char letter) {
    const auto is_entry = [&](const Cell& cell) {
      return cell.text.size() > 1 && cell.text[0] == letter && std::ranges::all_of(cell.text.substr(1), is_digit);
    };
    return std::ranges::any_of(block.table.rows,
                               [&](const GridRow& row) { return std::ranges::any_of(row, is_entry); });
  };
  const auto is_symbol = [&](const Cell& cell) { return lexicon.symbol(cell.text).has_value(); };
  const auto is_filled = [](const Cell& cell) { return !cell.text.empty(); };
  const auto heads = [&](const GridRow& row) {
    return 2 * std::ranges::count_if(row, is_symbol) > std::ranges::count_if(row, is_filled);
  };
  return has_entry('s') && has_entry('r') && std::ranges::none_of(block.table.rows, heads) &&
         std::ranges::none_of(transposed(block.table).rows, heads);
}

/// A trace's stack "0 x 6", or the row "6 r4" of another grammar's table, would read as a transition.
void drop_other_tables(const Lexicon& lexicon, std::span<const Block> blocks, std::vector<Passage>& passages) {
  std::set<int> positions;
  const auto has_item = [&](const Line& line) { return holds_item(lexicon, line.text); };
  for (const Block& block : blocks) {
    if (!(is_trace(block) || is_foreign_parsing_table(lexicon, block)) || std::ranges::any_of(block.lines, has_item))
      continue;
    for (const Line& line : block.lines) positions.insert(line.position);
  }
  std::erase_if(passages, [&](const Passage& passage) { return positions.contains(passage.place.position); });
}

class CollectionReader {
 public:
  CollectionReader(const Lexicon& lexicon, std::span<const Block> blocks, std::span<const Passage> passages,
                   ListingOptions options)
      : lexicon_(lexicon),
        options_(options),
        lines_(item_lines(lexicon, passages, options.lookaheads)),
        tables_(tabled_transitions(lexicon, blocks, lines_)) {}

  std::vector<ItemListing> read() const {
    struct Run {
      std::size_t begin;
      std::size_t end;
      Outline outline;
      std::optional<ItemListing> listing;  ///< Empty once it has grown.
      int own_part = 0;
    };
    std::vector<Run> runs;
    const std::vector<std::size_t> seams = find_seams(lines_);
    for (std::size_t i = 1; i < seams.size(); ++i) {
      ItemListing piece = listing_of(seams[i - 1], seams[i]);
      Outline outline(lexicon_.grammar(), piece, std::span(lines_).subspan(seams[i - 1], seams[i] - seams[i - 1]));
      const Relation relation = runs.empty() ? Relation::apart : relation_of(runs.back().outline, outline, options_);
      if (relation == Relation::apart) {
        runs.push_back({seams[i - 1], seams[i], std::move(outline), std::move(piece)});
        continue;
      }
      Run& run = runs.back();
      if (relation == Relation::builds_on) run.own_part = *piece.lines.begin();
      run.end = seams[i];
      run.outline.absorb(std::move(outline));
      run.listing.reset();
    }

    std::vector<ItemListing> listings;
    for (Run& run : runs) {
      ItemListing listing = run.listing ? std::move(*run.listing) : listing_of(run.begin, run.end);
      if (run.own_part > 0) listing.own_part = run.own_part;
      if (listing.own_part > 0 && !options_.merges) listing = before_merging(run.begin, run.end, listing.own_part);
      if (listing.item_count() > 0 && !lists_all_items(lexicon_.grammar(), listing))
        listings.push_back(std::move(listing));
    }
    return listings;
  }

 private:
  /// The LR(1) states, where the text goes on to merge them.
  ItemListing before_merging(std::size_t begin, std::size_t end, int merged_at) const {
    std::size_t last = begin;
    while (last < end && lines_[last].passage->place.position != merged_at) ++last;
    return listing_of(begin, last);
  }

  ItemListing listing_of(std::size_t begin, std::size_t end) const {
    const Grammar& grammar = lexicon_.grammar();
    std::vector<ItemLine> lines(lines_.begin() + begin, lines_.begin() + end);
    settle_names(grammar, lines);
    Statements statements = statements_of(lexicon_, lines, tables_, options_.lookaheads);
    tidy_statements(grammar, statements);
    const bool mentioned = std::ranges::all_of(
        statements.all, [](const Statement& statement) { return statement.prose || statement.items.empty(); });
    ItemListing listing = resolve_statements(grammar, std::move(statements), options_);
    listing.mentioned = mentioned;
    doubt_miscuts(grammar, lines, listing);
    doubt_skipped_lines(lines, listing);
    add_lines(lines, listing);
    return listing;
  }

  /// Completes the lines used, and drops the doubts about what a heading parts from them.
  static void add_lines(std::span<const ItemLine> lines, ItemListing& listing) {
    bool after_used = false;
    for (const ItemLine& line : lines) {
      if (line.tokens.empty()) continue;
      const int position = line.passage->place.position;
      after_used = listing.lines.contains(position) || (!line.prose && line.has_dotted_item()) ||
                   (after_used && annotates(line));
      if (after_used) listing.lines.insert({position, line.passage->companion});
    }
    listing.lines.erase(0);
    if (listing.lines.empty()) return;
    const bool has_edges =
        std::ranges::any_of(listing.states, [](const ListedState& state) { return !state.edges.empty(); });
    const auto next_heading = std::ranges::find_if(lines, [&](const ItemLine& line) {
      return line.passage->heading && line.passage->place.position > *listing.lines.rbegin();
    });
    std::erase_if(listing.doubts, [&](const ListingDoubt& doubt) {
      if (doubt.kind == ListingDoubt::Kind::unread_edge && !has_edges) return false;
      return next_heading != lines.end() && doubt.place.position >= next_heading->passage->place.position;
    });
  }

  const Lexicon& lexicon_;
  ListingOptions options_;
  std::vector<ItemLine> lines_;
  TabledTransitions tables_;
};

}  // namespace

std::vector<ItemListing> read_item_listings(const Lexicon& lexicon, std::span<const Block> blocks,
                                            ListingOptions options) {
  std::vector<Passage> passages = passages_of(lexicon, blocks);
  drop_other_tables(lexicon, blocks, passages);
  const auto has_item = [&](const Passage& passage) { return holds_item(lexicon, passage.text); };
  if (std::ranges::none_of(passages, has_item)) return {};
  return CollectionReader(lexicon, blocks, passages, options).read();
}

}  // namespace parsemark
