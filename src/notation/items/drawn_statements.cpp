// Statements that are not made in lines of text: the nodes and edges of a graph, and the cells of a table.
#include <map>

#include "notation/items/edge_phrase.hpp"
#include "notation/items/scanning.hpp"
#include "notation/items/statements.hpp"
#include "notation/state_name.hpp"
#include "notation/symbol_table.hpp"

namespace parsemark {
namespace {

/// A name in the node's label, before its items, beats the node's own.
Statement node_statement(const Lexicon& lexicon, const Graph::Node& node, const Place& place, bool lookaheads,
                         std::vector<ListingDoubt>& doubts) {
  Statement statement{.place = place};
  std::optional<Symbol> head;
  for (const std::string& text : node.label) {
    const Passage passage{text, place};
    const ItemLine line = item_line(lexicon, passage, lookaheads, head);
    if (line.unread) doubts.push_back({ListingDoubt::Kind::unread_item, text, place});
    for (const ItemToken& token : line.tokens) {
      const bool heads = token.kind == ItemToken::Kind::name ? statement.items.empty() || line.items.empty()
                                                             : statement.items.empty() && line.items.empty();
      if (token.is_state() && heads && statement.name.empty()) statement.name = token.state;
      if (token.kind != ItemToken::Kind::item) continue;
      const WrittenItem& item = line.items[token.item];
      if (item.dotted || line.tokens.size() == 1) statement.items.push_back({item, place});
      head = item.head;
    }
  }
  if (statement.name.empty()) statement.name = node.name;
  statement.gaps.resize(statement.items.size());
  return statement;
}

/// The symbol of an edge's label, which may say more: "shift a", "goto(E)", "a / s3".
std::optional<ItemToken> label_symbol(const Lexicon& lexicon, std::string_view label) {
  if (const auto symbol = lexicon.symbol(label)) return ItemToken{.symbol = symbol};
  if (lexicon.is_epsilon(label)) return ItemToken{.epsilon = true};
  std::vector<ItemToken> tokens = cut_into_tokens(lexicon, label, false).tokens;
  std::erase_if(tokens, [](const ItemToken& token) { return !token.symbol; });
  return tokens.size() == 1 ? std::optional(tokens.front()) : std::nullopt;
}

bool is_lone_name(const Lexicon& lexicon, std::string_view text) {
  if (state_key(text).empty()) return false;
  const auto is_word = [](const ItemToken& token) {
    return token.kind == ItemToken::Kind::word && token.text.size() > 1;
  };
  return std::ranges::none_of(cut_into_tokens(lexicon, text, false).tokens, is_word);
}

/// Whether the line could be the header of a table of transitions, upright or transposed.
bool could_head_table(const ItemLine& line) {
  // Where the terminals are digits, "shift 2 on 1" is all symbols.
  const auto edge = read_edge_phrase(line.tokens);
  if (edge && !edge->loose && edge->from == nullptr) return false;
  std::size_t symbols = 0;
  std::size_t states = 0;
  for (const ItemToken& token : line.tokens) {
    if (token.kind == ItemToken::Kind::item || token.kind == ItemToken::Kind::source ||
        token.kind == ItemToken::Kind::arrow) {
      return false;
    }
    symbols += token.symbol ? 1 : 0;
    states += token.is_state() && !token.symbol ? 1 : 0;
  }
  return (symbols > 1 && states == 0) || states > 2;
}

}  // namespace

void add_graph_statements(const Lexicon& lexicon, const Block& block, bool lookaheads, Statements& statements) {
  const auto place_at = [&](int line) {
    Place place = block.place();
    place.line = line;
    return place;
  };
  std::map<std::string, std::size_t> by_node;
  Arrival::Evidence evidence = Arrival::Evidence::tabled;
  for (const Graph::Node& node : block.graph.nodes) {
    by_node.emplace(node.name, statements.all.size());
    statements.all.push_back(node_statement(lexicon, node, place_at(node.line), lookaheads, statements.doubts));
    if (!statements.all.back().items.empty()) evidence = Arrival::Evidence::stated;
  }
  const auto statement_of = [&](const std::string& node, const Place& place) {
    const auto [entry, added] = by_node.try_emplace(node, statements.all.size());
    if (added) statements.all.push_back({.name = node, .place = place});
    return entry->second;
  };
  for (const Graph::Edge& edge : block.graph.edges) {
    const Place place = place_at(edge.line);
    const std::size_t from = statement_of(edge.from, place);
    const std::size_t to = statement_of(edge.to, place);
    if (const auto label = label_symbol(lexicon, edge.label)) {
      statements.all[to].arrivals.push_back({"", from, label->symbol, evidence, nullptr, place, place.position});
    } else if (!edge.label.empty() || !statements.all[from].items.empty()) {
      const std::string text = edge.from + " --" + edge.label + "--> " + edge.to;
      statements.doubts.push_back(
          {ListingDoubt::Kind::unread_edge, text, place, {state_key(statements.all[from].name)}});
    }
  }
}

std::vector<ActionCell> action_cells(const Lexicon& lexicon, std::span<const Block> blocks,
                                     std::span<const ItemLine> lines) {
  if (std::ranges::none_of(lines, could_head_table)) return {};
  const RuleNumbering numbering(lexicon.grammar());
  const auto actions_in = [&](std::string_view text) {
    return read_actions(text, lexicon, numbering,
                        [](const std::string& key) { return is_upper(key[0]) && key.size() == 1; });
  };
  TableQuery query{.columns = all_symbols(lexicon.grammar())};
  query.is_row_label = [&](std::string_view text) { return is_lone_name(lexicon, text); };
  query.fit = [&](std::string_view text, std::optional<Symbol> column) {
    const WrittenActions written = actions_in(text);
    if (written.unread || written.actions.empty()) return TableQuery::Fit::no_entry;
    return column ? TableQuery::Fit::here : TableQuery::Fit::elsewhere;
  };

  std::vector<ActionCell> cells;
  for (const SymbolTable& table : find_symbol_tables(blocks, lexicon, query)) {
    for (const SymbolTable::Row& row : table.rows) {
      for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const SymbolTable::Column& heading = table.columns[column];
        const SymbolTable::Entry& entry = row.entries[column];
        if (entry.text.empty() || (!heading.symbol && !heading.epsilon)) continue;
        cells.push_back({row.label, heading.symbol, actions_in(entry.text).actions, row.place_of(entry),
                         table.place.position, table.inferred});
      }
    }
  }
  return cells;
}

TabledTransitions tabled_transitions(const Lexicon& lexicon, std::span<const Block> blocks,
                                     std::span<const ItemLine> lines) {
  const std::vector<ActionCell> cells = action_cells(lexicon, blocks, lines);
  std::set<int> with_items;
  for (const ItemLine& line : lines) {
    if (line.has_dotted_item()) with_items.insert(line.passage->place.position);
  }
  std::set<int> parsing_tables;
  for (const ActionCell& cell : cells) {
    const bool reduces = std::ranges::count(cell.actions, WrittenAction::Kind::reduce, &WrittenAction::kind) > 0;
    if (reduces && !with_items.contains(cell.place.position)) parsing_tables.insert(cell.table);
  }
  TabledTransitions rows;
  for (const ActionCell& cell : cells) {
    std::vector<Statement>& row = rows[cell.place.position];
    const auto evidence = parsing_tables.contains(cell.table) ? Arrival::Evidence::parsed : Arrival::Evidence::tabled;
    for (const WrittenAction& action : cell.actions) {
      if (action.kind != WrittenAction::Kind::move) continue;
      const Arrival arrival{cell.state, 0, cell.symbol, evidence, nullptr, cell.place, cell.table, cell.inferred};
      row.push_back({.name = action.state, .place = cell.place, .arrivals = {arrival}});
    }
  }
  return rows;
}

}  // namespace parsemark
