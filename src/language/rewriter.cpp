#include "language/rewriter.hpp"

#include <algorithm>
#include <utility>

namespace parsemark::forms {
namespace {

bool starts_with_frame(const GrammarSource& source) {
  const GrammarSource::Rule& first = source.rules.front();
  if (first.body.size() != 2 || first.body[1].text != Augmentation().end_marker) return false;
  if (!source.start.empty() && source.start != first.head) return false;
  const auto rest = std::span(source.rules).subspan(1);
  const auto uses_frame = [&](const GrammarSource::Rule& rule) {
    return rule.head == first.head || std::ranges::any_of(rule.body, [&](const GrammarSource::Name& name) {
             return name.text == first.head || name.text == first.body[1].text;
           });
  };
  return std::ranges::none_of(rest, uses_frame) &&
         std::ranges::count(rest, first.body[0].text, &GrammarSource::Rule::head) > 0;
}

}  // namespace

Body joined(Body front, std::span<const std::string> back) {
  front.insert(front.end(), back.begin(), back.end());
  return front;
}

Rewriter::Rewriter(const GrammarSource& source) : frame_{.file = source.file, .precedence = source.precedence} {
  if (source.rules.empty()) throw DeadEnd();
  std::string start = source.start.empty() ? source.rules.front().head : source.start;
  if (starts_with_frame(source)) {
    frame_.rules.push_back(source.rules.front());
    taken_.insert(start);
    start = source.rules.front().body.front().text;
  }
  add(start, 0);
  for (const GrammarSource::Rule& rule : std::span(source.rules).subspan(frame_.rules.size())) {
    if (!is_head(rule.head)) add(rule.head, heads_.size());
    Body& body = bodies_[rule.head].emplace_back();
    ++rule_count_;
    for (const GrammarSource::Name& name : rule.body) {
      body.push_back(name.text);
      taken_.insert(name.text);
      if (name.quoted) quoted_.insert(name.text);
    }
  }
  for (const GrammarSource::Level& level : source.precedence) taken_.insert(level.names.begin(), level.names.end());
}

const Bodies& Rewriter::bodies(const std::string& name) const {
  static const Bodies none;
  const auto entry = bodies_.find(name);
  return entry == bodies_.end() ? none : entry->second;
}

void Rewriter::set(const std::string& head, Bodies bodies) {
  if (!is_head(head)) return;
  std::set<Body> seen;
  Bodies distinct;
  for (Body& body : bodies) {
    if (body.size() > Grammar::longest_rule) throw DeadEnd();
    if (seen.insert(body).second) distinct.push_back(std::move(body));
  }
  Bodies& old = bodies_.at(head);
  changed_ |= distinct != old;
  rule_count_ = rule_count_ - old.size() + distinct.size();
  old = std::move(distinct);
  if (rule_count_ > most_rules) throw DeadEnd();
}

void Rewriter::add(const std::string& head, std::size_t position) {
  heads_.insert(heads_.begin() + static_cast<std::ptrdiff_t>(position), head);
  bodies_.try_emplace(head);
  taken_.insert(head);
}

std::string Rewriter::add_primed(const std::string& head, bool as_start) {
  std::string name = head + "'";
  while (taken_.contains(name)) name += "'";
  auto place = std::ranges::find(heads_, head) + 1;
  while (place != heads_.end() && place->starts_with(head + "'")) ++place;
  add(name, as_start ? 0 : static_cast<std::size_t>(place - heads_.begin()));
  return name;
}

std::string Rewriter::add_last(const std::string& stem, std::string wish) {
  for (int number = 1; wish.empty() || taken_.contains(wish); ++number) wish = stem + std::to_string(number);
  add(wish, heads_.size());
  return wish;
}

void Rewriter::substitute(const std::string& head, const std::string& leader) {
  Bodies result;
  for (const Body& body : bodies(head)) {
    if (!starts_with(body, leader)) {
      result.push_back(body);
      continue;
    }
    for (const Body& front : bodies(leader)) result.push_back(joined(front, std::span(body).subspan(1)));
    if (result.size() > most_rules) throw DeadEnd();
  }
  set(head, std::move(result));
}

void Rewriter::drop_bodiless() {
  for (;;) {
    Names gone;
    for (const auto& [head, bodies] : bodies_) {
      if (bodies.empty()) gone.insert(head);
    }
    if (gone.empty()) return;
    if (gone.contains(start())) throw DeadEnd();
    const auto is_gone = [&](const std::string& name) { return gone.contains(name); };
    std::erase_if(heads_, is_gone);
    for (const std::string& head : gone) bodies_.erase(head);
    for (auto& [head, bodies] : bodies_) {
      rule_count_ -= std::erase_if(bodies, [&](const Body& body) { return std::ranges::any_of(body, is_gone); });
    }
  }
}

void Rewriter::record(Step step, const std::string& nonterminal) {
  if (!std::exchange(changed_, false)) return;
  drop_bodiless();
  GrammarSource result = source();
  std::size_t symbols = 0;
  for (const GrammarSource::Rule& rule : result.rules) symbols += rule.body.size();
  if (symbols > most_symbols || steps_.size() == most_steps) throw DeadEnd();
  steps_.push_back({step, nonterminal, std::move(result)});
}

GrammarSource Rewriter::source() const {
  GrammarSource result = frame_;
  if (!result.rules.empty()) result.rules.front().body.front().text = start();
  int line = static_cast<int>(result.rules.size());
  for (const std::string& head : heads_) {
    ++line;
    for (const Body& body : bodies(head)) {
      GrammarSource::Rule rule{.head = head, .line = line};
      for (const std::string& name : body) rule.body.push_back({name, quoted_.contains(name)});
      result.rules.push_back(std::move(rule));
    }
  }
  return result;
}

Grammar Rewriter::grammar() const {
  Augmentation augmentation{.start_rule_given = !frame_.rules.empty()};
  while (taken_.contains(augmentation.end_marker)) augmentation.end_marker += "'";
  try {
    return Grammar(source(), augmentation);
  } catch (const InputError&) {
    throw DeadEnd();
  }
}

}  // namespace parsemark::forms
