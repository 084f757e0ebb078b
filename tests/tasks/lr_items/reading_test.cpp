#include "support/catch.hpp"
#include "tasks/lr_items/listings.hpp"

namespace parsemark::testing {
namespace {

using Sizes = std::vector<std::size_t>;

/// The candidates that a text gives the first task.
struct Found {
  Found(const Assignment& assignment, std::string_view text) : document(read_document("answer.md", text)) {
    number_lines(document.blocks, 0);
    const AssignedTask& task = assignment.tasks()[0];
    all = task.task->read({document.blocks, [&](const Place&) { return RuleNumbering(task.subject->grammar()); }});
  }

  /// Of those that stand as answers and suit the task.
  Sizes sizes() const {
    Sizes sizes;
    for (const Candidate& one : all) {
      if (one.standing == Candidate::Standing::answer && one.fit >= 0.8) sizes.push_back(one.size);
    }
    return sizes;
  }

  Document document;
  std::vector<Candidate> all;
};

/// Of `pairs`: the LR(0) and LALR collections have 14 items, and the LR(1) collection has 19.
std::string pairs_listing(Method method, const Layout& layout = {}) {
  const Grammar grammar = bnf(pairs);
  return written(grammar, collection_of(grammar, method), layout);
}

const Layout sets_alone{.state = "I@N = { @I }\n\n", .item = "[@I, @L]", .between_items = ", "};

constexpr std::string_view pairs_table = R"(
| State | c | d | $ | S | C |
|---|---|---|---|---|---|
| 0 | s3 | s4 | | 1 | 2 |
| 1 | | | acc | | |
| 2 | s3 | s4 | | | 5 |
| 3 | s3 | s4 | | | 6 |
| 4 | r3 | r3 | r3 | | |
| 5 | | | r1 | | |
| 6 | r2 | r2 | r2 | | |
)";

TEST_CASE("lr_items: two collections stay apart") {
  const Layout layout =
      GENERATE(Layout{}, sets_alone, Layout{.state = "@N: @I\n", .between_items = "; "}, Layout{.state = "@I\n\n"});
  const Assignment lr0 = items_assignment(pairs, Method::lr0);
  const std::string first = pairs_listing(Method::lr0, layout);
  CHECK(Found(lr0, first + first).sizes() == Sizes{14, 14});

  const std::string both = first + pairs_listing(Method::lr1, layout);
  CHECK(Found(lr0, both).sizes() == Sizes{14});
  const Found canonical(items_assignment(pairs, Method::lr1), both);
  CHECK(canonical.sizes() == Sizes{19});
  REQUIRE(canonical.all.size() == 2);
  CHECK(canonical.all[0].fit < canonical.all[1].fit);
  CHECK_FALSE(canonical.all[0].used.overlaps(canonical.all[1].used));

  for (const std::string_view text : {"S -> c S d | C\nC -> c\n", "X -> c Y | z\nY -> d X\n"}) {
    const Grammar other = bnf(text);
    const std::string foreign = written(other, collection_of(other, Method::lr0), layout);
    INFO(foreign);
    if (layout.state == "@I\n\n" && text[0] == 'X') continue;  // Nothing in it looks like a state.
    CHECK(Found(lr0, foreign + first).sizes() == Sizes{14});
    CHECK(Found(lr0, first + foreign).sizes() == Sizes{14});
  }
}

TEST_CASE("lr_items: what continues, quotes, sums up or draws a collection is part of it") {
  const Assignment task = items_assignment(pairs, Method::lr0);
  const std::string sets = pairs_listing(Method::lr0, sets_alone);
  const std::string whole = pairs_listing(Method::lr0);
  const Layout drawing{.state = "n@N [label=\"I@N\\n@I\"];\n",
                       .between_items = "\\l",
                       .edge = "n@N -> n@T [label=\"@X\"];",
                       .before = "```dot\ndigraph g {\n",
                       .after = "@E\n}\n```\n"};
  const std::string text = GENERATE_COPY(
      sets + "Now for the moves between them.\n\n" + pairs_listing(Method::lr0, {.state = "", .after = "@E\n"}),
      whole + "To sum up, these are all the sets:\n\n" + sets, sets + pairs_listing(Method::lr0, drawing),
      whole + pairs_listing(Method::lr0, drawing),
      whole + "No state has a conflict. Take for instance\n\nI0 = { S' → · S, S → · C C }\n\nand\n\nI4: C → d ·\n");
  INFO(text);
  CHECK(Found(task, text).sizes() == Sizes{14});
  const Report report = mark_text(task, text);
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("lr_items: merged states are LALR's, and no part of the LR(1) collection before them") {
  const std::string text = pairs_listing(Method::lr1) + "I47: C → d ·, c/d/$\nI36 = I3 + I6\nI89 = I8 + I9\n";
  CHECK(Found(items_assignment(pairs, Method::lalr), text).sizes() == Sizes{14});
  CHECK(Found(items_assignment(pairs, Method::lr1), text).sizes() == Sizes{19});
  const std::string in_full = pairs_listing(Method::lr1, sets_alone) + pairs_listing(Method::lalr, sets_alone);
  CHECK(Found(items_assignment(pairs, Method::lalr, ", transitions: false"), in_full).sizes() == Sizes{14});
}

TEST_CASE("lr_items: an LALR answer with only the merged states has the others from the LR(1) task") {
  const std::string merged = "I36: C → c·C, c/d/$; C → ·cC, c/d/$; C → ·d, c/d/$\n\nI47: C → d·, c/d/$\n\n";
  const std::string last = "I89: C → cC·, c/d/$\n";
  const Assignment both = assignment(pairs,
                                     "{id: full, kind: lr_items, method: lr1, transitions: false},"
                                     "{id: small, kind: lr_items, method: lalr, transitions: false}");
  const std::string before = "## full\n\n" + pairs_listing(Method::lr1, sets_alone) + "## small\n\n";
  const Report report = mark_text(both, before + merged + last);
  CHECK(report.score == report.max_score);
  CHECK_FALSE(report.needs_review);
  CHECK(summary(mark_text(both, before + merged).tasks[1]) == std::vector<std::string>{"- - missing"});
  CHECK(mark_text(items_assignment(pairs, Method::lalr), merged + last).needs_review);
}

TEST_CASE("lr_items: transitions from several states, and in words of an unknown language") {
  const Assignment task = items_assignment("S -> a S | b\n", Method::lr0);
  const std::string text = R"(I0: S' → ·S, S → ·aS, S → ·b
I1, tilasta I0 merkillä S:
S' → S·
I2: S → a·S, S → ·aS, S → ·b
I3: S → b·
I4: S → aS·
I0, I2 -a-> I2
I0 and I2 -b-> I3
I2 -S-> I4
)";
  const Report report = mark_text(task, text + "\nACTION[0, a] = s3\nGOTO[0, S] = 4\n");
  INFO(shown(report));
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
  CHECK(mark_text(task, replace_all(text, "a·S, S → ·aS, S → ·b", "a·S and its closure")).needs_review);
}

TEST_CASE("lr_items: a parsing table and a run after the collection change nothing") {
  const Assignment task = items_assignment(pairs, Method::lr0);
  const std::string lacking = replace_all(pairs_listing(Method::lr0), "goto(I0, c) = I3\n", "");
  const std::string text = lacking + std::string(pairs_table) +
                           "\n| Stack | Input | Action |\n|---|---|---|\n| 0 | c d d $ | shift 3 |\n"
                           "| 0 c 3 | d d $ | shift 4 |\n\nThis took 3 hours and a bit.\n";
  const Report report = mark_text(task, text);
  CHECK(summary(report.tasks[0]) == std::vector<std::string>{"I0 c missing"});
  CHECK_FALSE(report.needs_review);
  CHECK(Found(task, text).all.at(0).used.positions() == Found(task, lacking).all.at(0).used.positions());

  const std::string sets = pairs_listing(Method::lr0, sets_alone);
  const std::string tabled = sets + std::string(pairs_table);
  CHECK(mark_text(task, tabled).needs_review);
  CHECK(Found(task, tabled).all.at(0).used.positions().size() == 7 + 4);
  CHECK(Found(items_assignment(pairs, Method::lr0, ", transitions: false"), tabled).all.at(0).used.positions().size() ==
        7);
}

TEST_CASE("lr_items: a label and an initial are no item") {
  CHECK(Found(items_assignment(pairs, Method::lr0), "Author: S. Lovelace\n\nStart: S.\n").all.empty());
}

TEST_CASE("lr_items: loose items beside a whole collection are working") {
  const Method method = GENERATE(Method::lr0, Method::lr1);
  const Grammar grammar = bnf(pairs);
  const std::string whole = written(grammar, collection_of(grammar, method));
  const std::string loose = GENERATE("S' → · S\nS' → S ·\n\n", "C → · c C\nC → · d\n\n");
  const Report report = mark_text(items_assignment(pairs, method), loose + whole);
  INFO(shown(report));
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("lr_items: loose items that the named states lead to are a state") {
  const Assignment task = items_assignment("S -> a | a b | c A\nA -> a\n", Method::lr0, ", transitions: false");
  const std::string named =
      "I1: S' → S ·\nI2: S → a ·, S → a · b\nI3: S → c · A, A → · a\n"
      "I4: S → a b ·\nI5: S → c A ·\nI6: A → a ·\n";
  CHECK(mark_text(task, "S' → · S, S → · a, S → · a b, S → · c A\n\n" + named).score == 10);
}

TEST_CASE("lr_items: a heading with an equals sign names the items below it") {
  const Grammar grammar = bnf(pairs);
  const Layout layout{.state = "State = I@N\n@I\n\n", .after = "@E\n"};
  const Report report =
      mark_text(items_assignment(pairs, Method::lr0), written(grammar, collection_of(grammar, Method::lr0), layout));
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("lr_items: lookaheads on complete items only") {
  const Method method = GENERATE(Method::lalr, Method::lr1);
  const Grammar grammar = bnf(pairs);
  std::vector<TestState> states = collection_of(grammar, method);
  for (TestState& state : states) {
    for (Lr1Item& item : state.items) {
      if (next_symbol(grammar, item.core)) item.lookaheads.clear();
    }
  }
  const Assignment task = items_assignment(pairs, method);
  const Report report = mark_text(task, written(grammar, states));
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
  states[4].items[0].lookaheads.erase(*grammar.find("d"));
  CHECK(summary(check_text(task, written(grammar, states))) == std::vector<std::string>{"I4 - wrong"});
  states[4].items[0].lookaheads.clear();
  CHECK(mark_text(task, written(grammar, states)).needs_review);
}

TEST_CASE("lr_items: items that wrap, lookaheads in another case, and accept as a target") {
  const Assignment task = items_assignment("L -> L id | ε\n", Method::lr1);
  const std::string text = R"(q(0) = {[L' → ·L, $], [L →
·L id, $/Id], [L → ·,
id/$]}
q(1) = {[L' → L·, $], [L → L·id, $/id]}
q(2) = {[L → L id·, $/id]}
GOTO(q0, L) = q1, GOTO(q0, id) = ∅
GOTO(q1, id) = q2, GOTO(q1, $) = accept
)";
  const Report report = mark_text(task, text);
  INFO(shown(report));
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
  CHECK(mark_text(task, replace_all(text, "$/Id", "$/name")).needs_review);
}

}  // namespace
}  // namespace parsemark::testing
