#include "tasks/derivation/kind.hpp"

#include <algorithm>
#include <array>

#include "notation/spelling.hpp"
#include "tasks/derivation/marking.hpp"
#include "tasks/derivation/phrases.hpp"
#include "tasks/parses/figure.hpp"

namespace parsemark {
namespace derivation_task {
namespace {

DerivationOrder read_order(const TaskSpec& spec) {
  constexpr std::array<std::string_view, 3> keys{"leftmost", "rightmost", "any"};
  const YamlNode* order = spec.keys.find("order");
  return order == nullptr ? DerivationOrder::leftmost : static_cast<DerivationOrder>(order->choice(keys));
}

class DerivationTask : public Task {
 public:
  DerivationTask(const TaskSpec& spec, const Subject& subject)
      : subject_(subject),
        order_(read_order(spec)),
        input_(subject.input(spec.keys.required("input"))),
        goal_(goal_of_task(spec, subject.grammar(), input_, EarleyChart::Scope::any_form)),
        reader_(subject.lexicon(), input_) {}

  Prose question() const override {
    constexpr std::array names{"a leftmost derivation", "a rightmost derivation", "a derivation"};
    return {how_to_write(names[static_cast<std::size_t>(order_)], spell(goal_.grammar, goal_.grammar.start())),
            the_input(input_text(input_))};
  }

  Sheet solution() const override {
    const ParseTree tree = tree_of(goal_.grammar, goal_.shortest, DerivationOrder::leftmost);
    Sheet sheet{.figures = {tree_figure(goal_.grammar, tree, "The parse tree of the derivation")}};
    for (std::string& line : derivation_lines(goal_.grammar, derivation_of(tree, order_), order_))
      sheet.add_line(std::move(line));
    if (goal_.chart.second_derivation()) sheet.remarks.push_back({one_of_several()});
    return sheet;
  }

  Sheet blank() const override { return {}; }

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    std::vector<WrittenDerivation> all = read_derivations(reader_, excerpt.numbering_at, excerpt.blocks);
    const std::vector<MarkedParse> parses = settle_readings(goal_.grammar, all, [&](const WrittenDerivation& written) {
      MarkedParse parse = in_own_order(written);
      return is_accidental(written, parse) ? std::nullopt : std::optional(std::move(parse));
    });
    std::vector<Candidate> candidates = candidates_of(goal_, parses);
    const auto any_suits = [&](auto test) {
      for (std::size_t i = 0; i < all.size(); ++i) {
        if (candidates[i].fit >= flawed_fit && test(i)) return true;
      }
      return false;
    };
    const bool announced = any_suits([&](std::size_t i) { return all[i].title == order_ && all[i].is_chain(); });
    const auto is_other_order = [&](std::size_t i) {
      return announced && all[i].title ? all[i].title != order_ : parses[i].order != order_;
    };
    const bool has_chain = any_suits([&](std::size_t i) { return all[i].is_chain() && !is_other_order(i); });
    const bool has_own = any_suits([&](std::size_t i) { return !all[i].lists_grammar && !is_other_order(i); });

    for (std::size_t i = 0; i < all.size(); ++i) {
      const bool beside = all[i].lists_grammar ? has_own : has_chain && !all[i].is_chain();
      describe_candidate(all[i], parses[i], is_other_order(i), candidates[i]);
      if (beside) candidates[i].standing = Candidate::Standing::working;
    }
    return candidates;
  }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    const auto& written = std::any_cast<const WrittenDerivation&>(candidate.value);
    return mark_derivation(goal_, subject_.lexicon(), written, order_, marking.rubric).result;
  }

  Message advice() const override { return none_found(spell(goal_.grammar, goal_.grammar.start())); }

 private:
  void describe_candidate(const WrittenDerivation& written, const MarkedParse& parse, bool other_order,
                          Candidate& candidate) const {
    candidate.value = written;
    if (other_order || written.nested || (parse.size < 2 && !parse.is_right()))
      candidate.standing = Candidate::Standing::working;
    const bool titled_otherwise = order_ != DerivationOrder::any && written.title && written.title != order_;
    const double off_order = other_order ? 0.15 : titled_otherwise ? 0.05 : 0;
    if (candidate.fit > flawed_fit) candidate.fit = std::max(flawed_fit, candidate.fit - off_order);
    // A chain that leaves out steps is a whole attempt, unless its arrows say that it only sums up.
    if (written.is_chain() && parse.end == goal_.sentence() && !written.sums_up)
      candidate.size = std::max(candidate.size, goal_.shortest.size());
  }

  /// Marked in the order that was asked for, unless it is plainly in the other. Its `order` says which.
  MarkedParse in_own_order(const WrittenDerivation& written) const {
    const auto in = [&](DerivationOrder order) {
      MarkedParse parse = mark_derivation(goal_, subject_.lexicon(), written, order, Rubric());
      parse.order = order;
      return parse;
    };
    if (order_ == DerivationOrder::any || written.lists_grammar) return in(order_);
    if (!written.forms.empty()) return in(order_shown(goal_.grammar, written.forms).value_or(order_));
    MarkedParse asked = in(order_);
    if (asked.is_right()) return asked;
    MarkedParse other =
        in(order_ == DerivationOrder::leftmost ? DerivationOrder::rightmost : DerivationOrder::leftmost);
    return other.share > asked.share && other.share >= real_attempt ? other : asked;
  }

  const Subject& subject_;
  DerivationOrder order_;
  Input input_;
  ParseGoal goal_;
  FormReader reader_;
};

}  // namespace
}  // namespace derivation_task

TaskKind derivation_kind() {
  return {.name = "derivation",
          .shape = Shape::derivation,
          .keys = {"input", "order"},
          .make = make_task<derivation_task::DerivationTask>};
}

}  // namespace parsemark
