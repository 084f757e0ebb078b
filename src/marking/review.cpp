#include "marking/review.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark {
namespace {

using reading::Fate;

constexpr Phrase<2> not_read{"Not read: {}. {}"};
constexpr Phrase<1> cells_not_understood{"{} could not be understood, and earned nothing: decide what was meant."};
constexpr Phrase<1> earlier_attempt{
    "The last of several attempts was marked, at {}; this one would get another mark, so decide which is meant."};
constexpr Phrase<0> rival_answer{"This was not marked, and would change the mark: decide whether it is the answer."};
constexpr Phrase<1> left_over{"{} was not read as part of the answer: decide whether it belongs to it."};
constexpr Phrase<1> not_an_answer{"{} could not be read as an answer: decide whether it is one, and what it earns."};
constexpr Phrase<1> picture_in_place{"Decide whether the answer, or a part of it, is here: {}."};
constexpr Phrase<1> answers_nothing{"{} answers no task, and was not marked."};

/// What earns less than this share may be a stray remark, with the real answer beside it in some other notation.
constexpr double next_to_nothing = 0.25;

/// Homework often has a picture or rough work beside a whole answer. Only where a part is absent may it be that part.
bool seems_incomplete(const TaskResult& result) {
  constexpr double share_of_slips = 0.1;
  // Rule numbers that are all off may follow a list of the rules that could not be read.
  if (std::ranges::count(result.causes, CauseCode::rule_numbering, &Cause::code) > 0) return true;
  double blank = 0;
  for (const Finding& finding : result.findings) {
    if (finding.verdict == Verdict::follow_through) continue;
    if (!finding.row || !finding.spot) return true;
    if (finding.wrote.empty()) blank += finding.weight;
  }
  return blank > share_of_slips * (blank + result.right) || result.score < real_attempt * result.max_score;
}

void add_unread_cells(TaskResult& result) {
  std::vector<std::string> unread;
  const Place* first = nullptr;
  for (const Finding& finding : result.findings) {
    if (finding.verdict != Verdict::unreadable) continue;
    unread.push_back("'" + shorten(finding.wrote, 30) + "'");
    if (first == nullptr) first = &finding.place;
  }
  if (first != nullptr) result.doubts.push_back({cells_not_understood(list_in_words(unread)), *first});
}

/// For a task that loses marks: the unclaimed line that may be what it lacks.
std::optional<int> missing_part(const reading::Reading& reading, std::size_t index, const TaskResult& result) {
  const reading::Fates& fates = reading.fates();
  if (result.status != Status::incorrect || seems_incomplete(result))
    return fates.unclaimed_for(index, result.score < next_to_nothing * result.max_score);
  // However small the mistake, it may come of a line that was passed over: at the answer's start, or in its midst.
  const reading::Option& answer = *reading.choice(index).answer;
  const auto is_at_start = [&](const Finding& finding) { return finding.place.position == answer.first(); };
  const auto is_absent = [](const Finding& finding) {
    return finding.verdict == Verdict::missing && finding.wrote.empty();
  };
  constexpr int lines_above = 3;
  const auto above =
      std::ranges::any_of(result.findings, is_at_start) ? fates.work_like(answer, lines_above) : std::nullopt;
  if (above && *above < answer.first()) return above;
  return std::ranges::any_of(result.findings, is_absent) ? fates.work_like(answer, 0) : std::nullopt;
}

void add_unclaimed(const reading::Script& script, int position, const Task& task, TaskResult& result) {
  const Block& block = script.block(position);
  const Place place = script.place(position);
  const bool answered = result.status == Status::incorrect;
  if (block.kind == Block::Kind::picture) {
    const auto is_refused = [&](const reading::Script::Leaf& leaf) { return leaf.refused && leaf.range.has(position); };
    const bool whole_file = std::ranges::any_of(script.leaves(), is_refused);
    result.doubts.push_back(
        {whole_file ? not_read(block.unread.cause, block.unread.next_step) : picture_in_place(block.unread.cause),
         place});
    return;
  }
  const std::string what =
      block.kind == Block::Kind::graph ? "This graph" : "'" + shorten(trim(script.line(position).text), 40) + "'";
  if (!answered) result.notes.push_back({task.advice(), place});
  result.doubts.push_back({answered ? left_over(what) : not_an_answer(what), place});
}

}  // namespace

void review_task(const reading::Reading& reading, std::size_t index, const Task& task, const ScoreOf& score_of,
                 TaskResult& result) {
  const reading::Choice& choice = reading.choice(index);
  const reading::Script& script = reading.script();
  const auto add_first_rival = [&](const std::vector<const reading::Option*>& rivals, const Message& message) {
    const auto changes_mark = [&](const reading::Option* rival) { return score_of(rival->candidate) != result.score; };
    const auto rival = std::ranges::find_if(rivals, changes_mark);
    if (rival != rivals.end()) result.doubts.push_back({message, script.place((*rival)->first()), true});
  };
  if (choice.answer != nullptr)
    add_first_rival(choice.attempts, earlier_attempt(describe(script.place(choice.answer->first()))));
  add_first_rival(choice.rivals, rival_answer());
  const bool loses_marks = result.status != Status::correct;
  if (loses_marks) std::ranges::copy(choice.guesses, std::back_inserter(result.doubts));
  std::ranges::copy(reading.failures(index), std::back_inserter(result.doubts));
  add_unread_cells(result);
  if (const auto position = loses_marks ? missing_part(reading, index, result) : std::nullopt)
    add_unclaimed(script, *position, task, result);

  if (result.status == Status::missing && !result.doubts.empty()) result.status = Status::unreadable;
  for (Doubt& doubt : std::exchange(result.doubts, {})) {
    const bool matters = loses_marks || doubt.may_earn;
    result.notes.push_back({std::move(doubt.message), std::move(doubt.place), matters});
  }
}

std::vector<Note> unmarked_files(const reading::Reading& reading) {
  const reading::Script& script = reading.script();
  std::vector<Note> notes;
  for (const reading::Script::Leaf& leaf : script.leaves()) {
    const Block& first = script.block(leaf.range.first);
    bool used = false;
    for (int position = leaf.range.first; position < leaf.range.end && !used; ++position)
      used = reading.fates().at(position) == Fate::answer || reading.fates().at(position) == Fate::attempt;
    if (leaf.refused) {
      notes.push_back({not_read(first.unread.cause, first.unread.next_step), first.unread.place});
    } else if (!used && script.leaves().size() > 1) {
      notes.push_back(
          {answers_nothing(first.sheet.empty() ? first.file : first.file + ", " + first.sheet), first.place()});
    }
  }
  return notes;
}

}  // namespace parsemark
