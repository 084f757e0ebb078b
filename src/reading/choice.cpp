// The options that may count are weighed; the heaviest chain of them in the order of the tasks (a weighted longest
// increasing subsequence) gets a little more; and they are then taken heaviest first, each line once for each shape.
#include "reading/choice.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "reading/phrases.hpp"

namespace parsemark::reading {
namespace {

/// Marks the options of the heaviest chain. They come by task, in the tasks' order.
void mark_chain(const std::vector<Option*>& options) {
  struct Link {
    double weight = 0;
    std::size_t option = SIZE_MAX;
  };
  // The heaviest chain that ends at or before each position; it gets heavier from one entry to the next.
  std::map<int, Link> stairs{{0, {}}};
  std::vector<Link> before(options.size());
  for (std::size_t first = 0, end = 0; first < options.size(); first = end) {
    for (; end < options.size() && options[end]->task == options[first]->task; ++end)
      before[end] = std::prev(stairs.lower_bound(options[end]->first()))->second;
    for (std::size_t i = first; i < end; ++i) {
      const Link link{before[i].weight + options[i]->weight(), i};
      auto next = stairs.upper_bound(options[i]->last());
      if (std::prev(next)->second.weight >= link.weight) continue;
      while (next != stairs.end() && next->second.weight <= link.weight) next = stairs.erase(next);
      stairs[options[i]->last()] = link;
    }
  }
  for (std::size_t i = stairs.rbegin()->second.option; i != SIZE_MAX; i = before[i].option) options[i]->in_order = true;
}

/// Whether one text can be an answer of both shapes, as a table with a column of sets or of items is.
bool can_be_both(Shape a, Shape b) {
  const auto holds = [](Shape whole, Shape part) {
    return is_prose(part) || (whole == Shape::table && (part == Shape::sets || part == Shape::items)) ||
           (is_parse(part) && (is_parse(whole) || whole == Shape::trace));
  };
  return holds(a, b) || holds(b, a);
}

class Chooser {
 public:
  Chooser(Layout& layout, Options& options)
      : layout_(layout),
        options_(options),
        tasks_(layout.paper.tasks),
        choices_(tasks_.size()),
        users_(layout.script.all().end) {}

  std::vector<Choice> choose() {
    if (headings_mislead()) weaken_headings();
    find_homes();
    std::vector<Option*> admitted;
    for (std::size_t task = 0; task < tasks_.size(); ++task) {
      for (Option& option : options_.of(task)) {
        if (!is_admissible(option)) continue;
        if (options_.of(task).size() > 1 || option.bond < Bond::own ||
            layout_.sections[option.section].bonds.size() > 1)
          options_.likeness(option);
        admitted.push_back(&option);
      }
    }
    mark_chain(admitted);
    std::ranges::stable_sort(admitted, std::greater(), &Option::weight);
    for (const Option* option : admitted) {
      if (choices_[option->task].answer == nullptr && is_free(*option)) take(*option);
    }
    for (std::size_t task = 0; task < tasks_.size(); ++task) settle_attempts(task);
    for (std::size_t task = 0; task < tasks_.size(); ++task) add_doubts(task);
    return std::move(choices_);
  }

 private:
  /// Whether its symbols and its contents both say that it is this task's.
  bool is_convincing(Option& option) const {
    return option.is_answer() && option.candidate.fit >= good_fit && options_.likeness(option) >= real_attempt;
  }

  /// A student's numbers may not be the teacher's, as where an introduction is section 1.
  bool headings_mislead() const {
    int balance = 0;
    for (std::size_t task = 0; task < tasks_.size(); ++task) {
      std::vector<Option>& options = options_.of(task);
      const auto is_at_home = [](const Option& option) {
        return option.bond >= Bond::shared && option.candidate.fit >= fair_fit;
      };
      const auto is_astray = [&](Option& option) {
        const Section& section = layout_.sections[option.section];
        return section.numbered && option.bond < Bond::problem && option.candidate.size > 2 && is_convincing(option);
      };
      balance += std::ranges::any_of(options, is_at_home) ? 1 : std::ranges::any_of(options, is_astray) ? -1 : 0;
    }
    return balance < 0;
  }

  void weaken_headings() {
    for (Section& section : layout_.sections) {
      if (!section.numbered) continue;
      section.numbered = false;
      for (auto& entry : section.bonds) entry.second = Bond::none;
    }
    for (std::size_t task = 0; task < tasks_.size(); ++task) {
      for (Option& option : options_.of(task)) option.bond = layout_.sections[option.section].bond(task);
    }
  }

  void find_homes() {
    home_.resize(tasks_.size());
    for (const Section& section : layout_.sections) {
      for (const auto& [task, bond] : section.bonds) home_[task] = std::max(home_[task], bond);
    }
  }

  bool is_trespassing(const Option& option) const {
    if (option.bond >= Bond::shared) return false;
    const Section& section = layout_.sections[option.section];
    // Where the student's parts are not the teacher's, any part of the problem will do.
    return option.bond == Bond::problem ? home_[option.task] == Bond::own : section.owners() > 0 || section.numbered;
  }

  bool is_admissible(Option& option) const {
    if (option.bond == Bond::own) return true;
    const double fit = option.candidate.fit;
    if (is_trespassing(option)) return option.candidate.size > 2 && is_convincing(option) && !is_wanted_there(option);
    if (home_[option.task] == Bond::own)
      return option.bond == Bond::shared ? option.is_answer() && fit >= good_fit : is_convincing(option);
    if (option.bond >= Bond::problem || tasks_.size() == 1) return true;
    if (option.bond == Bond::hint || option.candidate.standing == Candidate::Standing::blank) return fit >= fair_fit;
    return fit >= good_fit ? option.is_answer() || options_.likeness(option) > 0
                           : fit >= fair_fit && options_.likeness(option) >= real_attempt;
  }

  /// Whether it is the answer, or the working, of a task whose section it stands in.
  bool is_wanted_there(Option& option) const {
    return std::ranges::any_of(layout_.sections[option.section].bonds, [&](const auto& entry) {
      std::optional<double> with_it;
      std::optional<double> without_it;
      for (Option& own : options_.of(entry.first)) {
        if (own.section != option.section || own.bond < Bond::own || own.candidate.fit < fair_fit) continue;
        std::optional<double>& best = own.candidate.used.overlaps(option.candidate.used) ? with_it : without_it;
        best = std::max(best.value_or(0), options_.likeness(own));
      }
      if (!with_it) return without_it && options_.likeness(option) < 1;
      // A second answer there is another attempt, unless a heading of its own parts it from the first.
      return without_it < with_it || options_.likeness(option) <= *with_it || !follows_heading(option);
    });
  }

  bool follows_heading(const Option& option) const {
    for (int position = option.first() - 1; position > layout_.sections[option.section].range.first; --position) {
      const Line& line = layout_.script.line(position);
      if (!trim(line.text).empty()) return line.heading > 0 || line.strong;
    }
    return false;
  }

  /// FIRST and FOLLOW, or ACTION and GOTO, may be asked apart and answered together.
  bool may_share(const Option& option, const Option& taken) const {
    const AssignedTask& a = tasks_[option.task];
    const AssignedTask& b = tasks_[taken.task];
    if (option.candidate.side > 0 && taken.candidate.side > 0 && option.candidate.side != taken.candidate.side)
      return true;
    if (a.kind->shape != b.kind->shape) {
      return can_be_both(a.kind->shape, b.kind->shape) && option.candidate.fit >= fair_fit &&
             (option.is_answer() || a.kind->shape == Shape::conflicts);
    }
    if (a.kind != b.kind || a.work_group != b.work_group || a.kind->divided_by.empty()) return false;
    const YamlNode* own = a.spec->keys.find(a.kind->divided_by);
    const YamlNode* other = b.spec->keys.find(a.kind->divided_by);
    return own != nullptr && other != nullptr && std::ranges::none_of(own->items(), [&](const YamlNode& part) {
             return std::ranges::count(other->items(), part.text(), &YamlNode::text) > 0;
           });
  }

  bool is_free(const Option& option) const {
    return std::ranges::all_of(option.candidate.used.positions(), [&](int position) {
      return std::ranges::all_of(users_[position], [&](const Option* taken) { return may_share(option, *taken); });
    });
  }

  void take(const Option& option) {
    choices_[option.task].answer = &option;
    for (const int position : option.candidate.used.positions()) users_[position].push_back(&option);
  }

  /// Whether nothing but its contents tells it from the chosen one.
  bool is_attempt(Option& other, const Option& chosen) const {
    constexpr double slack = 0.15;
    constexpr double least_size = 0.6;
    if (other.candidate.standing != chosen.candidate.standing || other.bond < chosen.bond || is_trespassing(other) ||
        other.cues < std::min(0.0, chosen.cues) ||
        other.candidate.fit < std::min(good_fit, chosen.candidate.fit - slack) || !is_free(other))
      return false;
    if (static_cast<double>(other.candidate.size) < least_size * static_cast<double>(chosen.candidate.size))
      return false;
    const auto serves_another = [&](int position) {
      return std::ranges::any_of(users_[position], [&](const Option* user) { return user->task != other.task; });
    };
    if (other.section != chosen.section && chosen.bond < Bond::shared &&
        (!layout_.sections[other.section].bonds.empty() ||
         std::ranges::any_of(other.candidate.used.positions(), serves_another)))
      return false;
    // Without a heading of its own, it may as well answer a question that this exercise does not have.
    const bool alone = tasks_.size() == 1 && layout_.sections.size() == 1;
    return chosen.bond >= Bond::shared || alone || options_.likeness(other) >= real_attempt;
  }

  /// Of several attempts the last counts.
  void settle_attempts(std::size_t task) {
    Choice& choice = choices_[task];
    if (choice.answer == nullptr) return;
    const Option& chosen = *choice.answer;
    for (Option& other : options_.of(task)) {
      if (&other == &chosen || is_attempt(other, chosen)) choice.attempts.push_back(&other);
    }
    for (const Option* attempt : choice.attempts) {
      if (attempt != &chosen) take(*attempt);
    }
    choice.answer = choice.attempts.back();
    choice.attempts.pop_back();
  }

  void add_doubts(std::size_t task) {
    Choice& choice = choices_[task];
    const Option* answer = choice.answer;
    if (answer != nullptr && answer->candidate.standing != Candidate::Standing::blank) {
      const Place place = layout_.script.place(answer->first());
      constexpr double unmistakable = 0.75;
      if (is_trespassing(*answer) && answer->likeness < unmistakable)
        choice.guesses.push_back({phrases::other_heading(), place});
      // Under its own heading, a derivation of another sentence is simply a wrong one.
      const bool may_stray = answer->bond == Bond::own && is_parse(tasks_[task].kind->shape);
      if (answer->candidate.fit < fair_fit && !may_stray) choice.guesses.push_back({phrases::other_symbols(), place});
    }
    for (Option& other : options_.of(task)) {
      if (&other == answer || std::ranges::count(choice.attempts, &other) > 0) continue;
      if (is_free(other) ? is_stray_rival(other, answer) : answer != nullptr && is_swap_rival(other, *answer))
        choice.rivals.push_back(&other);
    }
  }

  /// An unclaimed answer that was passed over for where it stands.
  bool is_stray_rival(Option& other, const Option* answer) const {
    if (answer == nullptr || answer->candidate.standing == Candidate::Standing::blank)
      return other.candidate.size > 2 && is_convincing(other);
    if (answer->bond == Bond::own && answer->likeness >= real_attempt) return false;
    return answer->likeness && is_convincing(other) && *other.likeness > *answer->likeness &&
           other.candidate.fit >= answer->candidate.fit;
  }

  /// Whether only their order gave two tasks their answers, and each would do better with the other's.
  bool is_swap_rival(Option& other, const Option& answer) const {
    if (other.bond < answer.bond || answer.bond == Bond::own || options_.likeness(other) <= answer.likeness.value_or(1))
      return false;
    return std::ranges::any_of(users_[other.first()], [&](const Option* taken) {
      return std::ranges::any_of(options_.of(taken->task), [&](Option& back) {
        return taken->task != answer.task && back.candidate.used.overlaps(answer.candidate.used) &&
               options_.likeness(back) > taken->likeness.value_or(1);
      });
    });
  }

  Layout& layout_;
  Options& options_;
  std::span<const AssignedTask> tasks_;
  std::vector<Choice> choices_;
  std::vector<Bond> home_;                         ///< By task: its strongest bond with any section.
  std::vector<std::vector<const Option*>> users_;  ///< By position.
};

}  // namespace

std::vector<Choice> choose_answers(Layout& layout, Options& options) {
  return Chooser(layout, options).choose();
}

}  // namespace parsemark::reading
