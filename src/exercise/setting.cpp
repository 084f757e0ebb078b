#include "exercise/setting.hpp"

#include <algorithm>
#include <filesystem>

#include "base/encoding.hpp"
#include "base/file.hpp"
#include "base/message.hpp"
#include "base/text.hpp"

namespace parsemark {
namespace {

void read_convention(const YamlNode& entry, Conventions& conventions) {
  constexpr std::array<std::string_view, 2> start_rules{"added", "given"};
  constexpr std::array<std::string_view, 3> policies{"list", "resolve", "any"};
  constexpr std::array<std::string_view, 4> notations{"dragon", "appel", "words", "machine"};
  constexpr int largest_number = 100'000;
  Augmentation& augmentation = conventions.augmentation;
  if (entry.key == "first_rule") augmentation.first_rule = entry.integer(0, largest_number);
  if (entry.key == "first_state") conventions.first_state = entry.integer(0, largest_number);
  if (entry.key == "start_rule") augmentation.start_rule_given = entry.choice(start_rules) == 1;
  if (entry.key == "shift_end") augmentation.shift_end = entry.boolean();
  if (entry.key == "start_item_reduces") augmentation.start_item_reduces = entry.boolean();
  if (entry.key == "reduce_on_end") conventions.reduce_on_end = entry.boolean();
  if (entry.key == "conflicts") conventions.conflicts = static_cast<ConflictPolicy>(entry.choice(policies));
  if (entry.key == "epsilon_in_first") conventions.epsilon_in_first = entry.boolean();
  if (entry.key == "notation") conventions.notation = static_cast<Notation>(entry.choice(notations));
  if (entry.key != "end_marker") return;
  if (split_words(entry.text()).size() != 1)
    entry.refuse("the end marker is not one word", "Use, say, \"$\" or \"#\".");
  augmentation.end_marker = trim(entry.text());
}

void read_conventions(const YamlNode& node, Conventions& conventions) {
  constexpr std::array<std::string_view, 10> keys{"first_rule", "first_state",       "start_rule", "end_marker",
                                                  "shift_end",  "reduce_on_end",     "conflicts",  "epsilon_in_first",
                                                  "notation",   "start_item_reduces"};
  FaultList faults;
  faults.attempt([&] { node.allow_only(keys); });
  for (const YamlNode& entry : node.children) faults.attempt([&] { read_convention(entry, conventions); });
  faults.throw_if_any();
}

GrammarSource read_grammar_text(const YamlNode& node) {
  if (node.comment_follows)
    node.refuse("YAML cuts the grammar short at ' #'", "Write it on the lines below 'grammar: |'.");
  GrammarSource source = read_grammar(node.text(), {node.place.file, node.text_line});
  if (source.rules.empty()) node.refuse("the grammar has no rules", "Write one a line, indented: S -> a S | b");
  return source;
}

GrammarSource read_grammar_file(const YamlNode& node) {
  const std::string path = (std::filesystem::path(node.place.file).parent_path() / node.text()).string();
  if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
    node.refuse(fill("there is no file {}", path), "Give its path from the exercise's folder.");
  }
  return read_grammar(decode_exactly(path, read_file(path, largest_exercise_file)), {path, 1});
}

bool is_used(const GrammarSource& source, std::string_view name) {
  return std::ranges::any_of(source.rules, [&](const GrammarSource::Rule& rule) {
    return rule.precedence_of == name || std::ranges::count(rule.body, name, &GrammarSource::Name::text) > 0;
  });
}

void read_precedence(const YamlNode& node, GrammarSource& source) {
  constexpr std::array<std::string_view, 3> keys{"left", "right", "nonassoc"};
  source.precedence.clear();
  for (const YamlNode& level : node.items()) {
    level.allow_only(keys);
    if (level.children.size() != 1) level.refuse("a level of precedence needs one key", "Write, say, - left: [\"+\"].");
    const YamlNode& names = level.children.front();
    const auto associativity = static_cast<Associativity>(std::ranges::find(keys, names.key) - keys.begin());
    source.precedence.push_back({associativity, {}, names.place.line});
    for (const YamlNode& name : names.items()) {
      if (!is_used(source, name.text())) {
        name.refuse(fill("'{}' is given a precedence, but no rule uses it", name.text()),
                    "Correct its spelling, and write each terminal as an item of its own: [\"+\", \"-\"].");
      }
      source.precedence.back().names.push_back(name.text());
    }
  }
}

}  // namespace

Setting read_setting(const YamlNode& map, Setting base) {
  const YamlNode* text = map.find("grammar");
  const YamlNode* file = map.find("grammar_file");
  FaultList faults;
  faults.attempt([&] {
    if (text != nullptr && file != nullptr) file->refuse("there is both a grammar and a grammar_file", "Keep one.");
    if (text != nullptr || file != nullptr) {
      base.source = text != nullptr ? read_grammar_text(*text) : read_grammar_file(*file);
      base.tokens.clear();
    }
    if (const YamlNode* precedence = map.find("precedence")) read_precedence(*precedence, base.source);
  });
  faults.attempt([&] {
    const YamlNode* tokens = map.find("tokens");
    if (tokens == nullptr) return;
    base.tokens.clear();
    for (const YamlNode& entry : tokens->entries()) base.tokens.push_back({entry.key, entry.text(), entry.place});
  });
  if (const YamlNode* conventions = map.find("conventions")) {
    faults.attempt([&] { read_conventions(*conventions, base.conventions); });
  }
  faults.throw_if_any();
  return base;
}

}  // namespace parsemark
