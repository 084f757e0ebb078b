#include "base/text.hpp"
#include "report/csv.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

using Texts = std::vector<std::string>;

constexpr std::string_view table_task = "{id: table, kind: ll1_table}";
constexpr std::string_view sums = "S -> ( L ) | x\nL -> S R\nR -> + S R | ε\n";
constexpr std::string_view dangling_else = "S -> i S T | a\nT -> e S | ε\n";
/// The Dragon book's grammar 4.28, and its table with the columns id + * ( ) $.
constexpr std::string_view arithmetic = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n";
constexpr std::string_view arithmetic_table =
    ",id,+,*,(,),$\nE,1,,,1,,\nE',,2,,,3,3\nT,4,,,4,,\nT',,6,5,,6,6\nF,8,,,7,,\n";

void check_table_reads(const Assignment& task, std::string_view answer, const Texts& findings = {}) {
  const Report report = mark_text(task, answer);
  INFO(answer << "\n" << shown(report));
  CHECK((summary(report.tasks[0]) == findings && report.score > 0 && !report.needs_review));
}

std::string edited(std::string_view text, const Texts& edits) {
  std::string result(text);
  for (std::size_t i = 0; i < edits.size(); i += 2) {
    REQUIRE(contains(result, edits[i]));
    result = replace_all(result, edits[i], edits[i + 1]);
  }
  return result;
}

TaskResult arithmetic_with(const Texts& edits) {
  return check_text(assignment(arithmetic, table_task), edited(arithmetic_table, edits));
}

}  // namespace

TEST_CASE("ll1_table: an LR table in the same answer is passed over") {
  check_table_reads(
      assignment(arithmetic, table_task),
      std::string(arithmetic_table) +
          "\n| q | id | + | * | ( | ) | $ | E | T |\n|-|-|-|-|-|-|-|-|-|\n|0|s5|||s4|||1|2|\n|4|s5|||s4|||8|2|\n");
}

TEST_CASE("ll1_table: the solution and the blank form") {
  Random random(4);
  for (int i = 0; i < 18; ++i) {
    const std::string policy =
        fill("conventions: {{conflicts: {}, first_rule: {}}}", std::array{"list", "resolve", "any"}[i % 3], i % 2);
    check_round_trips(assignment(random_grammar(random), table_task, policy));
  }
  for (const std::string_view terminal : {",", "'|'", ".", "'->'", "\"'\"", "'\"'", "(", ")", "[", "]", "{", "}", "/",
                                          "0", "1", "e", "=", "-", "error"}) {
    check_round_trips(assignment(fill("S -> A {0} B\nA -> {0} A x | ε\nB -> {0} | {0} {0}\n", terminal), table_task));
  }
  check_round_trips(assignment("S -> X $\nX -> a X | ε\n", table_task, "conventions: {start_rule: given}"));
  check_round_trips(assignment(sums, table_task, "conventions: {shift_end: true, end_marker: '#'}"));
  check_round_trips(assignment("S -> ε\n", table_task));
}

TEST_CASE("ll1_table: one planted cell is found where it was planted") {
  Random random(6);
  for (int i = 0; i < 120; ++i) {
    const Assignment task = assignment(random_grammar(random), table_task);
    const Grammar& grammar = task.tasks()[0].subject->grammar();
    Sheet sheet = task.tasks()[0].task->solution();
    const std::size_t row = random.below(sheet.rows.size());
    const std::size_t column = 1 + random.below(sheet.header.size() - 1);
    std::string& cell = sheet.rows[row][column];
    const bool blanked = !cell.empty();
    cell = blanked ? "" : std::to_string(1 + random.below(grammar.written_rules().size()));
    const Report report = mark_text(task, csv_row(sheet.header) + join(sheet.rows, "", csv_row));
    if (report.tasks[0].status == Status::missing) continue;
    INFO(solution_text(task) << shown(report));
    REQUIRE(summary(report.tasks[0]) ==
            Texts{fill("{} {} {}", sheet.rows[row][0], sheet.header[column], blanked ? "missing" : "extra")});
    REQUIRE((report.score > 0 && report.score < 10 && !report.needs_review));
    if (blanked && !report.tasks[0].causes.empty()) REQUIRE(report.tasks[0].causes[0].witness);
  }
}

TEST_CASE("ll1_table: layouts") {
  const Assignment task = assignment(sums, table_task);
  for (const std::string_view answer : {
           "M,(,),x,+\nS,S->(L),,S->x,\nL,L->SR,,L->SR,\nR,,R->eps,,R->+SR",
           "| | x | + | ( | ) | # |\n|-|-|-|-|-|-|\n| S | x | synch | (L) | synch | synch |\n| L | SR | error | SR | "
           "synch | error |\n| R | error | +SR | error | λ | error |",
           "\tx\t+\t(\t)\t$\nS\t→x\t-\t→(L)\t-\t-\nL\t→SR\t-\t→SR\t-\t-\nR\t-\t→+SR\t-\t→ε\t-",
           ";x;+;(;);$\nS;(2);;(1);;\nL;r3;;rule 3;;\nR;;P4;;5.;",
           ";x;+;(;);$\nS;2: S → x;;(1) S → (L);;\nL;L → SR (3);;3. L ::= S R;;\nR;;R → +SR;;R → ;",
           "| | x | + | ( | ) | $ |\n|-|-|-|-|-|-|\n| S | (x, 2) | | ((L), 1) | | |\n| L | SR,3 | | SR,3 | | |\n| R | "
           "| (+SR, 4) | | (ε, 5) | |\n"
           "| x | pop | | | | |\n| + | | pop | | | |\n| ( | | | pop | | |\n| ) | | | | pop | |\n| $ | | | | | acc |",
           ",S,L,R\nx,2,3,\n+,,,4\n(,1,3,\n),,,5\n$,,,",
           ",x,+,(,),ε,$\nS',S'->S,,S'->S,,,\nS,2,,1,,,\nL,3,,3,,,\nR,,4,,5,,",
           "      x        +          (          )        $\nS     S -> x              S -> (L)\nL     L -> SR         "
           "    L -> SR\nR              R -> +SR              R -> ε",
           "1. R -> ε\n2. R -> + S R\n3. L -> S R\n4. S -> x\n5. S -> ( L )\n\n,x,+,(,)\nS,4,,5,\nL,3,,3,\nR,,2,,1",
           ",x,+\nS,2,\nL,3,\nR,,4\n\nand the rest:\n\n,(,),$\nS,1,,\nL,3,,\nR,,5,",
           "FIRST(S) = {(, x}\nFOLLOW(R) = {)}\n\n| | FIRST | FOLLOW |\n|-|-|-|\n| S | (, x | +, ), $ "
           "|\n\n,x,+,(,)\nS,2,,1,\nL,3,,3,\nR,,4,,5\n\nM[R, )] is the only ε entry.",
           "M[S, (] = S → (L)\nM[S,x] = x\nM[L, (] = M[L, x] = L → SR\nM[R][+] = 4; M[R, )] = R → ε  (from "
           "FOLLOW)\nM[R, $] = error",
           "T(S, () = 1, T(S, x) = 2\nL, (: L → S R\nL, x: L → S R\nR, +: + S R\nR, ): ε",
           "| | FIRST | FOLLOW | ( | ) | x | + |\n|-|-|-|-|-|-|-|\n| S | x | + | S → (L) | | S → x | |\n"
           "| L | x | ) | L → SR | | L → SR | |\n| R | ε | ) | | R → ε | | R → +SR |",
           "| | x | + | ( | ) |\n|-|-|-|-|-|\n| S | 2 | | 1 | |\n| L | 3 | | 3 | |\n| R | | 4 | | 5 |\n\n"
           "| Stack | Input | Action |\n|-|-|-|\n| S | x | S → x |\n| x | x | match |",
           ";x;+;(;)\n→ S;S --(2)--> x;;S →(1) (L);\nL;L --3--> SR;;[S, R];\nR (nullable);;R → +, S, R;;R → ∅",
           "| | x, ( | + | ) |\n|-|-|-|-|\n| L | L → SR | | |\n| R | | 4 | Err. |\n\n| | x | ( | ) |\n|-|-|-|-|\n| S | "
           "2 | 1 | |\n| R | | | 5 |",
           "S:\n  x -> x\n  ( -> ( L )\nL:\n  x, ( : L → S R\nR:\n  + → + S R\n  ): ε",
           "M[S, (] = 1\nM[S, x] = 2\nM[L, {(, x}] = 3\nM[R, +] = 4\nM[R, )] = 5",
           ",x,+,(,),$\nS,2,0,1,0,0\nL,3,0,3,0,0\nR,0,4,0,5,0",
           "S,(,1\nS,x,2\nL,(,3\nL,x,3\nR,+,4\nR,),5",
           ",x,+,(,)\nL,S->x,,S->(L),\nL,L->SR,,L->SR,\nR,,R->+SR,,R->ε",
       }) {
    check_table_reads(task, answer);
  }
  check_table_reads(task, "M[S, (] = S → (L)\nM[S,x] = S → x x\nM[L, (] = M[L, x] = S L\nM[R, +] = 9\nM[R, )] = ε",
                    {"S x wrong", "L ( wrong", "L x wrong", "R + wrong"});
  const Assignment bits = assignment("S -> 1 | 2 T\nT -> 2 | -\n", table_task);
  check_table_reads(bits, ",1,2,-\nS,1,2,-\nT,-,3,4");
  check_table_reads(bits, ",1,2,-\nS,1,2T,-\nT,-,2,-");
}

TEST_CASE("ll1_table: conflicts") {
  const auto table = [](std::string_view cell) { return fill(",i,a,e,$\nS,1,2,,\nT,,,\"{}\",4", cell); };
  const Assignment list = assignment(dangling_else, table_task);
  for (const std::string_view cell :
       {"3/4", "4, 3", "3 4", "T → eS | ε", "T → e S\nT → ε", "T->eS T->ε", "eS / ε", "T → eS; T → ε", "3 or 4"}) {
    check_table_reads(list, table(cell));
  }
  check_table_reads(list, ",i,a,e,$\nS,1,2,,\nT,,,3,4\nT,,,4,");
  check_table_reads(list, table("T → eS, T → S"), {"T e wrong"});
  CHECK(cause_summary(check_text(list, table("3"))) == Texts{"conflict_settled"});

  const Assignment resolve = assignment(dangling_else, table_task, "conventions: {conflicts: resolve}");
  check_table_reads(resolve, table("3"));
  check_table_reads(resolve, table("4"), {"T e wrong"});
  const Assignment any = assignment(dangling_else, table_task, "conventions: {conflicts: any}");
  check_table_reads(any, table("4"));
  check_table_reads(any, table("3/4"));
  check_table_reads(any, table("1/4"), {"T e wrong"});
  CHECK_THAT(any.tasks()[0].task->warnings().at(0).cause, Has("M[T, e]"));
}

TEST_CASE("ll1_table: each cause is named, as one cause") {
  const std::vector<std::pair<std::string, Texts>> cases{
      {"follow_set", {",3,3\n", ",,3\n", ",6,6\n", ",,6\n"}},
      {"follow_set", {"T',,6", "T',6,6"}},
      {"first_set", {"E,1,,,1", "E,1,,,", "T,4,,,4", "T,4,,,"}},
      {"first_set", {"E,1,,", "E,1,1,", "T,4,,", "T,4,4,"}},
      {"epsilon_rule", {",3,3\n", ",,\n", "T',,6,5,,6,6", "T',,,5,,,"}},
      {"epsilon_as_symbol", {",$\n", ",$,ε\n", ",3,3\n", ",,,3\n", "T',,6,5,,6,6", "T',,,5,,,,6"}},
      {"slid_entry", {"F,8,,,7,,", "F,8,,,,7,"}},
      {"slid_row", {"T,4,,,4,,", "T,,4,,,4,"}},
      {"swapped_entries", {"F,8,,,7", "F,7,,,8"}},
      {"slip", {"F,8", "F,2"}},
  };
  for (const auto& [code, edits] : cases) {
    const TaskResult result = arithmetic_with(edits);
    INFO(edited(arithmetic_table, edits));
    CHECK(cause_summary(result) == Texts{code});
    CHECK(std::ranges::all_of(result.findings,
                              [](const Finding& finding) { return finding.cause && !finding.reason.empty(); }));
  }
  CHECK(cause_summary(check_text(assignment("S -> A b\nA -> a | ε\n", table_task), ",a,b\nS,1,\nA,2,3")) ==
        Texts{"nullable_set"});

  const TaskResult low =
      check_text(assignment(arithmetic, table_task, "conventions: {first_rule: 2}"), arithmetic_table);
  CHECK(cause_summary(low) == Texts{"rule_numbering"});
  CHECK(low.score == Approx(10 * 12.0 / 13).margin(0.01));
}

TEST_CASE("ll1_table: witnesses") {
  const TaskResult result = arithmetic_with({",3,3\n", ",,3\n"});
  const auto& witness = result.causes.at(0).witness;
  REQUIRE(witness);
  CHECK(witness->input == Texts{"(", "id", ")"});
  CHECK_THAT(words(witness->outcome), Has("rejects ( id )"));
  CHECK(witness->steps.back().stack == "$ E' T' ) E'");
  CHECK(witness->steps.back().action == "error");
  CHECK(witness->steps.back().expected == "E' → ε");
  CHECK_THAT(words(arithmetic_with({"T',,6", "T',6,6"}).causes.at(0).message), Has("parse of no sentence"));
}

TEST_CASE("ll1_table: follow-through from the student's sets") {
  const Assignment task = assignment(arithmetic, "{id: sets, kind: first_follow}, {id: table, kind: ll1_table}");
  constexpr std::string_view sets =
      "FIRST(E) = FIRST(T) = FIRST(F) = {(, id}\nFIRST(E') = {+, ε}\nFIRST(T') = {*, ε}\nFOLLOW(E) = FOLLOW(E') = {), "
      "$}\n"
      "FOLLOW(T) = FOLLOW(T') = {+, ), $}\nFOLLOW(F) = {*, +, ), $}\n";
  const auto marked = [&](std::string_view own_sets, const Texts& table_edits) {
    return mark_text(task, fill("## sets\n{}\n## table\n{}", own_sets, edited(arithmetic_table, table_edits))).tasks[1];
  };
  const std::string short_follow = edited(sets, {"{+, ), $}", "{+, $}"});
  const TaskResult followed = marked(short_follow, {",6,6\n", ",,6\n"});
  CHECK(summary(followed) == Texts{"T' ) follow_through"});
  CHECK(followed.score == 10);
  CHECK_THAT(words(followed.causes.at(0).message), Has("task sets, your FOLLOW(T') lacks )"));
  CHECK(marked(short_follow, {}).findings.empty());
  CHECK(marked(short_follow, {",3,3\n", ",,3\n"}).score < 10);
  CHECK(marked(edited(sets, {"{(, id}", "{id}"}), {"1,,,1", "1,,,", "4,,,4", "4,,,", "8,,,7", "8,,,"}).score == 10);

  const std::string empty_sets = "FIRST(E) = FIRST(T) = FIRST(F) = {}\nFOLLOW(E') = FOLLOW(T') = {}\n";
  CHECK(marked(empty_sets, {"1,,,1", ",,,", "4,,,4", ",,,"}).score < 8);
}

TEST_CASE("ll1_table: what is in doubt goes to review") {
  const Assignment task = assignment(arithmetic, table_task);
  for (const Texts& edits : {Texts{"F,8", "F,see above"}, Texts{"F,8", "F,F → ident"}, Texts{"F,8", "Factor,8"},
                             Texts{"F,8,,,7,,", "F,8,,7"}, Texts{"E,1", "E,E'T"}, Texts{",3,3", ",3,E' → #"},
                             Texts{",id,+", ",name,plus"}}) {
    const Report report = mark_text(task, edited(arithmetic_table, edits));
    INFO(shown(report));
    CHECK(report.needs_review);
  }
  CHECK(check_text(task, "It is LL(1).").status == Status::unreadable);
}

TEST_CASE("ll1_table: a hint does not give a rule away") {
  const Report report =
      mark_text(assignment("S -> a B | c\nB -> b | ε\n", table_task, "rubric: practice"), ",a,b,c,$\nS,aB,,c,\nB,,,,ε");
  CHECK(summary(report.tasks[0]) == Texts{"B b missing"});
  CHECK_FALSE(contains(shown(report), "B → b"));
}

}  // namespace parsemark::testing
