#include "document/document.hpp"
#include "tasks/trace/tracing.hpp"

namespace parsemark::testing {
namespace {

/// The lines and the fit of each candidate.
struct TraceSpan {
  int first;
  int last;
  double fit;
  bool answer;
};

std::vector<TraceSpan> traces_in(const Assignment& assignment, std::string_view text) {
  Document document = read_document("answer.md", text);
  number_lines(document.blocks, 0);
  const AssignedTask& task = assignment.tasks().back();
  const auto numbering = [&](const Place& /*place*/) { return RuleNumbering(task.subject->grammar()); };
  std::vector<TraceSpan> spans;
  for (const Candidate& candidate : task.task->read({document.blocks, numbering})) {
    TraceSpan span{0, 0, candidate.fit, candidate.standing == Candidate::Standing::answer};
    for (const Block& block : document.blocks) {
      for (const Line& line : block.lines) {
        if (!candidate.used.has(line.position)) continue;
        if (span.first == 0) span.first = line.number;
        span.last = line.number;
      }
    }
    spans.push_back(span);
  }
  return spans;
}

constexpr std::string_view nested = "S -> a S b | c\n";
constexpr std::string_view bottom_up_acb =
    "stack\tinput\taction\n$\tacb$\tshift\n$a\tcb$\tshift\n$ac\tb$\tS→c\n$aS\tb$\tshift\n$aSb\t$\tS→aSb\n$S\t$"
    "\taccept\n";
constexpr std::string_view top_down_acb =
    "stack\tinput\taction\n$S\tacb$\tS→aSb\n$bSa\tacb$\tmatch\n$bS\tcb$\tS→c\n$bc\tcb$\tmatch\n$b\tb$\tmatch\n$\t$"
    "\taccept\n";
constexpr std::string_view bottom_up_aacbb =
    "stack\tinput\taction\n$\taacbb$\tshift\n$a\tacbb$\tshift\n$aa\tcbb$\tshift\n$aac\tbb$\tS→c\n$aaS\tbb$\tshift\n"
    "$aaSb\tb$\tS→aSb\n$aS\tb$\tshift\n$aSb\t$\tS→aSb\n$S\t$\taccept\n";

const Assignment& shift_acb() {
  static const Assignment made = assignment(nested, "{id: t, kind: lr_trace, method: slr, input: a c b}");
  return made;
}

const Assignment& predict_acb() {
  static const Assignment made = assignment(nested, "{id: t, kind: ll1_trace, input: a c b}");
  return made;
}

std::string without_header(std::string_view table) {
  return std::string(table.substr(table.find('\n') + 1));
}

TEST_CASE("trace: the same trace twice is two equal candidates") {
  const std::string first(bottom_up_acb);
  for (const std::string& second : {first, without_header(first), "\nOnce more:\n\n" + first}) {
    const auto found = traces_in(shift_acb(), first + second);
    REQUIRE(found.size() == 2);
    CHECK((found[0].first == 1 && found[0].last == 7));
    CHECK(found[1].last == 7 + std::ranges::count(second, '\n'));
    CHECK((found[0].fit == 1 && found[1].fit == 1 && found[0].answer && found[1].answer));
  }
}

TEST_CASE("trace: an attempt that stops early does not run into the next") {
  const std::string start = "$\tacb$\tshift\n$a\tcb$\tshift\n$ac\tb$\tS→c\n";
  const auto found = traces_in(shift_acb(), start + without_header(bottom_up_acb));
  REQUIRE(found.size() == 2);
  CHECK((found[0].last == 3 && found[1].first == 4));
  // Nor into the other parser's, before it has read anything.
  CHECK(traces_in(predict_acb(), "$S\tacb$\tS→aSb\n$bSa\tacb$\tmatch\n" + std::string(bottom_up_acb)).at(0).last == 2);
}

TEST_CASE("trace: only a trace of this input by this parser fits") {
  const std::string all = fill("{}\n{}\n{}", top_down_acb, bottom_up_aacbb, bottom_up_acb);
  const auto fitting = [&](const Assignment& task) {
    std::vector<int> firsts;
    for (const TraceSpan& span : traces_in(task, all)) {
      CHECK((span.fit >= 0.8 || span.fit < 0.5));
      if (span.fit >= 0.8) firsts.push_back(span.first);
    }
    return firsts;
  };
  CHECK(fitting(predict_acb()) == std::vector{1});
  CHECK(fitting(assignment(nested, "{id: t, kind: lr_trace, method: slr, input: a a c b b}")) == std::vector{9});
  CHECK(fitting(shift_acb()) == std::vector{20});
}

TEST_CASE("trace: a grammar, sets and parsing tables are no trace") {
  const std::string_view text =
      GENERATE(as<std::string_view>(), "E -> T R\nR -> + T R | ε\nT -> ( E ) | id\n",
               "FIRST(E) = { (, id }\nFIRST(R) = { +, ε }\nFOLLOW(E) = { ), $ }\nFOLLOW(T) = { +, ), $ }\n",
               "\tFIRST\tFOLLOW\nT\t( id\t+ ) $\nE\t( id\t) $\nR\t+ ε\t) $\n",
               "\tFIRST\tFOLLOW\nE\tid\t$\nT\tid\t+ $\nR\t+\t$\n",
               "\tid\t+\t(\t)\t$\nE\tT R\t\tT R\t\t\nR\t\t+ T R\t\tε\tε\nT\tid\t\t( E )\t\t\n",
               "state\tid\t+\t$\tE\tT\n0\ts3\t\t\t1\t2\n1\t\t\tacc\t\t\n2\t\ts4\tr3\t\t\n3\t\tr5\tr5\t\t\n",
               "E => T R\n=> id R\n=> id + T R\n=> id + id R\n=> id + id\n");
  for (const std::string_view task : {"kind: ll1_trace", "kind: lr_trace, method: slr", "kind: backtrack_trace"}) {
    for (const std::string_view input : {"id + id", "id"}) {
      INFO(task << " on " << input << "\n" << text);
      CHECK(traces_in(assignment(predictive_sums, fill("{{id: t, {}, input: {}}}", task, input)), text).empty());
    }
  }
}

TEST_CASE("trace: a trace ends before the table or the talk under it") {
  const std::string_view after = GENERATE(as<std::string_view>(), "\ta\tb\tc\t$\nS\taSb\t\tc\t\n",
                                          "\nFIRST\tand\tFOLLOW\nS\ta c\tb $\n", "So\ta\tparse\tis\tfound\tquickly\n");
  const auto found = traces_in(predict_acb(), std::string(top_down_acb) + std::string(after));
  REQUIRE(found.size() == 1);
  CHECK(found[0].last == 7);
}

TEST_CASE("trace: a mistyped input does not start another trace") {
  const Assignment task = assignment(sums, "{id: t, kind: lr_trace, method: slr, input: id + id}");
  check_trace(task, "$\tid+id$\n$id\tid$\n$T\t+id$\n$E\t+id$\n$E+\tid$\n$E+id\t$\n$E+T\t$\n$E\t$\n", {"2 input wrong"});
}

TEST_CASE("trace: the end of a longer input's trace is no trace of what remains") {
  const Assignment task = assignment("S -> a S | b c", "{id: t, kind: lr_trace, method: slr, input: a b c}");
  const auto found = traces_in(
      task, "$\taaabc$\n$a\taabc$\n$aa\tabc$\n$aaa\tbc$\n$aaab\tc$\n$aaabc\t$\n$aaaS\t$\n$aaS\t$\n$aS\t$\n$S\t$\n");
  REQUIRE(found.size() == 1);
  CHECK((found[0].first == 1 && found[0].fit < 0.5));
}

TEST_CASE("trace: an unfinished trace does not go on in the next table") {
  const auto found = traces_in(predict_acb(),
                               "| stack | input |\n|---|---|\n| S | acb |\n| aSb | acb |\n| Sb | cb |\n\n"
                               "| S | b | a | c |\n|---|---|---|---|\n| S | | aSb | c |\n");
  REQUIRE(found.size() == 1);
  CHECK(found[0].last == 5);
}

TEST_CASE("trace: a blank line ends a trace unless the next step comes after it") {
  const std::string start = "S$\tacb$\tS→aSb\naSb$\tacb$\tmatch\nSb$\tcb$\tS→c\n";
  CHECK(traces_in(predict_acb(), start + "\nS\ta\tb\nS\tc\tc\n").at(0).last == 3);
  CHECK(traces_in(predict_acb(), start + "\n" + without_header(bottom_up_acb)).at(0).last == 3);
  check_trace(predict_acb(), start + "\ncb$\tcb$\tmatch\nb$\tb$\tmatch\n$\t$\taccept\n");
  check_trace(predict_acb(), start + "\ncb$\tab$\tmatch\nb$\tb$\tmatch\n$\t$\taccept\n", {"4 input wrong"});
  check_trace(predict_acb(), replace_all(top_down_acb, "\n", "\n\n"));
}

TEST_CASE("trace: a trace of the empty input does not continue the one above") {
  const std::string_view both = "S$\ta$\naS$\ta$\nS$\t$\n$\t$\n\nAnd with nothing to read:\n\nS$\t$\n$\t$\n";
  CHECK(traces_in(assignment("S -> a S | ε", "{id: t, kind: ll1_trace, input: a}"), both).at(0).last == 4);
}

TEST_CASE("trace: a trace that lacks its start is only working") {
  const auto found = traces_in(shift_acb(), "$ac\tb$\tS→c\n$aS\tb$\tshift\n$aSb\t$\tS→aSb\n$S\t$\taccept\n");
  REQUIRE(found.size() == 1);
  CHECK_FALSE(found[0].answer);
}

}  // namespace
}  // namespace parsemark::testing
