#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

// FIRST(S) = { (, x }  FIRST(L) = { (, x }  FIRST(R) = { +, ε }
// FOLLOW(S) = { +, ), $ }  FOLLOW(L) = { ) }  FOLLOW(R) = { ) }
constexpr std::string_view sums = "S -> ( L ) | x\nL -> S R\nR -> + S R | ε\n";
constexpr std::string_view first_lines = "FIRST(S) = {(, x}\nFIRST(L) = {(, x}\nFIRST(R) = {+, ε}\n";
constexpr std::string_view follow_lines = "FOLLOW(S) = {+, ), $}\nFOLLOW(L) = {)}\nFOLLOW(R) = {)}\n";

Assignment asking(std::string_view sets, std::string_view grammar = sums) {
  return assignment(grammar, fill("{{id: answer, kind: first_follow, sets: [{}]}}", sets));
}

void check_read_as(const Assignment& task, std::string_view answer, const std::vector<std::string>& findings = {}) {
  const Report report = mark_text(task, answer);
  INFO(answer << "\n" << shown(report));
  CHECK((summary(report.tasks[0]) == findings && report.score > 0 && !report.needs_review));
}

/// Also checks that the layout is really read: with the end marker gone, that one set is wrong.
void check_layouts(const Assignment& task, std::initializer_list<std::string_view> answers) {
  for (const std::string_view answer : answers) {
    check_read_as(task, answer);
    if (contains(answer, ", $")) check_read_as(task, replace_all(answer, ", $", ""), {"S FOLLOW missing"});
  }
}

}  // namespace

TEST_CASE("sets: names after the sets, a symbol's name for a set, and items below") {
  check_layouts(
      asking("first, follow"),
      {
          "| first | follow | name |\n|-|-|-|\n| (, x | +, ), $ | S |\n| (, x | ) | L |\n| +, ε | ) | R |\n",
          "P(S) = {(, x}\nP(L) = {(, x}\nP(R) = {+, ε}\nSiguientes:\nS(S) = {+, ), $}\nS(L) = {)}\nS(R) = {)}\n\n"
          "I3:\n  R2 S -> x.\nI4:\n  I6 L -> S.R\n  R5 R -> .\n",
      });
}

TEST_CASE("sets: unread text that may complete a set goes to review") {
  const auto with = [](std::string_view set) { return replace_all(follow_lines, "{+, ), $}", set); };
  for (const std::string_view set : {"{+, )} and $", "{+, )}, $", "{$}, then {+, ), $}", "{+, )}\nadd $ to it"}) {
    INFO(set);
    CHECK(mark_text(asking("follow"), with(set)).needs_review);
  }
  check_read_as(asking("follow"), with("{+, )} as R may vanish"), {"S FOLLOW missing"});
  check_read_as(asking("follow"), with("{+, $} by S -> ( L )"), {"S FOLLOW missing"});
}

TEST_CASE("sets: a label whose brackets do not match") {
  for (const std::string_view label : {"FIRST(L}", "FIRST{L)", "FIRST[L)", "FIRST(L", "FIRST L)"})
    check_read_as(asking("first"), replace_all(first_lines, "FIRST(L)", label));
  check_read_as(asking("first", "S -> L = x\nL -> y | ε\n"),
                "FIRST(S) = {y, =}\nFIRST(L) = {y, ε}\nFIRST(L = x) = {y, =}\n");
}

TEST_CASE("sets: labelled lines") {
  check_layouts(asking("follow"),
                {
                    "Follow(S)={+,),$}\nfollow[L] = [)]\nFOLLOW (R): )",
                    "FOLLOW(S) = + ) $\nFOLLOW(L) = )\nFOLLOW(R) = ).",
                    "FOLLOW(S) = (+, ), $)\nFOLLOW(L) = ())\nFOLLOW(R) = ( ) )\nFOLLOW(R) = {)}",
                    "FOLLOW(S) = {+; ); #}\nFOLLOW(L) = {')'}\nFOLLOW(R) = {\")\"}",
                    "FOLLOW(S) = + | ) | EOF\nFOLLOW(L) = )\nFOLLOW(R) = )",
                    "FOLLOW(S) = {+, ), $}, FOLLOW(L) = {)}; FOLLOW(R) = {)}.",
                    "FOLLOW(S) = +, ), $   FOLLOW(L) = ) and FOLLOW(R) = )",
                    "FOLLOW(S) = {+, ), $} // from FIRST(R) and FOLLOW(L) = {}\nFOLLOW(L) = FOLLOW(R) = {)} (rule 1)",
                    "FOLLOW(S) = +, ), $ (start symbol)\nFOLLOW(L) = ) because of rule 1\nFOLLOW(R) = ) // the same",
                    "FOLLOW(S) = (FIRST(R) - {ε}) ∪ FOLLOW(L) = {+} ∪ {)} = {+, ), $}\nFOLLOW(L) = FIRST()) = "
                    "{)}\nFOLLOW(R) = FOLLOW(L)",
                    "FOLLOW(S) = {+, $} U FOLLOW(L) U FOLLOW(R)\nFOLLOW(L) = {)}\nFOLLOW(R) = FOLLOW(L) + FOLLOW(R)",
                    "FOLLOW(S) = FOLLOW(L)\n   = {+, ), $}\nFOLLOW(L) = {\n  )\n}\nFOLLOW(R) =\n{)}",
                    "1. Follow of S = {+, ), $}\n2. Follow set of L is {)}\n3. FOLLOW_R = {)}",
                    "- FOLLOW1(S) → {+, ), $}\n- FOLLOW_1(L) -> {)}\n- FOLOW(R) {)}",
                    "Follow(S)\n  +, ), $\nFollow(L):\n  )\nFollow(R) =\n  )",
                    "Fo(S) = {+, ), $}\nSiguientes(L) = {)}\nSuivant(R) = {)}",
                    "Folge(S) = {+, ), $}\nSeguinte(L) = {)}\nСЛЕД(R) = {)}",
                    "FOLLOW集(S)={+, ), $}\n后继（L）＝｛）｝\nFOLLOW（R）为{)}",
                    "Seuraaja(S) = {+, ), $}\nSeuraaja(L) = {)}\nSeuraaja(R) = {)}",
                    "FOLLOW(S') = {#}\nFOLLOW(x) = {+}\nFOLLOW(S) = {+, ), $}\nFOLLOW(L, R) = {)}\nSELECT(R → ε) = {x}",
                    "FOLLOW(S),\"+, ), $\"\nFOLLOW(L),)\nFOLLOW(R),)",
                    "| set | members |\n|---|---|\n| FOLLOW(S) | +, ), $ |\n| FOLLOW(L) | ) |\n| FOLLOW(R) | ) |",
                });
}

TEST_CASE("sets: working and rounds of an iteration") {
  check_layouts(
      asking("first, follow"),
      {
          "Round 1\nFIRST(S) = {(, x}\nFIRST(L) = {}\nFIRST(R) = {ε}\nFOLLOW(S) = ∅\nFOLLOW(L) = {)}\nRound 2\n"
          "FIRST(L) = {(, x}\nFIRST(R) = {+, ε}\nFOLLOW(S) = {+, ), $}\nFOLLOW(R) = {)}",
          "FIRST(S) = FIRST((L)) ∪ FIRST(x) = {(, x}\nFIRST(L) = FIRST(SR) = FIRST(S)\nFIRST(+SR) = {+}\n"
          "FIRST(R) = {ε, FIRST(+SR)}\nFOLLOW(S) = {+, $} ∪ FOLLOW(R) ∪ FIRST(R) \\ {ε}\nFOLLOW(L) = {)}\nFOLLOW(R) = "
          "FOLLOW(L)\n"
          "FIRST(R) ∩ FOLLOW(R) = ∅\nFIRST(R) - {ε} = {+}\nSo we add FIRST(R) = {+} to FOLLOW(S).",
          "FIRST\n\n| | 0 | 1 | 2 |\n|-|-|-|-|\n| S | ∅ | (, x | (, x |\n| L | ∅ | ∅ | (, x |\n| R | ε | +, ε | |\n\n"
          "FOLLOW\n\n| round | S | L | R |\n|-|-|-|-|\n| 1 | + | ) | |\n| 2 | +, ), $ | ) | ) |",
          "| i | FIRST(S) | FIRST(L) | FIRST(R) | FOLLOW(S) | FOLLOW(L) | FOLLOW(R) |\n|-|-|-|-|-|-|-|\n"
          "| 0 | {} | {} | {} | {} | {} | {} |\n| 1 | {(, x} | {(, x} | {+, ε} | {+, ), $} | {)} | {)} |",
      });
}

TEST_CASE("sets: a table of rounds whose columns leave the kind to the heading") {
  check_layouts(
      asking("first, follow"),
      {"FIRST\n\n| i | Fi(x) | Fi(S) | Fi(L) | Fi(R) |\n|-|-|-|-|-|\n| 0 | {x} | ∅ | ∅ | {ε} |\n| 1 | {x} | {(, x} | "
       "{(, x} | {+, ε} |\n\n"
       "FOLLOW\n\n| i | Fi(S) | Fi(L) | Fi(R) |\n|-|-|-|-|\n| 0 | {+} | ∅ | ∅ |\n| 1 | {+, ), $} | {)} | {)} |"});
}

TEST_CASE("sets: other names for members") {
  const Assignment task = asking("first, follow");
  const std::string sets = std::string(first_lines) + std::string(follow_lines);
  for (const auto& [from, to] : std::vector<std::pair<std::string_view, std::string_view>>{{"{(, x}", "LPAREN X"},
                                                                                           {"+", "PLUS"},
                                                                                           {"$", "END"},
                                                                                           {"$", "end"},
                                                                                           {"ε", "^"},
                                                                                           {"ε", "vazio"},
                                                                                           {"{+, ε}", "{+} and ε"}}) {
    check_read_as(task, replace_all(sets, from, to));
  }
  check_read_as(asking("follow", "P -> ( Q ) | k\nQ -> Q , P | P\n"), "FOLLOW(P) = {) , $}\nFOLLOW(Q) = {, )}");
}

TEST_CASE("sets: a misspelt name and a lost prime") {
  const Assignment task = asking("first", "items -> x items'\nitems' -> y items' | ε\n");
  check_read_as(task, "FIRST(itms) = {x}\nFIRST(itms) = {y, ε}");
  CHECK(mark_text(task, "FIRST(items) = {x}\nFIRST(items) = {y}").needs_review);
}

TEST_CASE("sets: a heading reaches lines of sets past a sentence, but no table") {
  check_layouts(asking("follow"),
                {"FOLLOW:\nS: +, ), $\nThe other two are just the same as each other.\nL: )\nR: )\n"
                 "Now we can run the parser on the input.\n\n| Stack | Input |\n|-|-|\n| S | x |\n| L | x |"});
}

TEST_CASE("sets: talk around the answer") {
  const Assignment task = asking("first, follow");
  const std::string sets = std::string(first_lines) + std::string(follow_lines);
  for (const std::string_view talk :
       {"FOLLOW(L) = { t | S derives a form with L t }",
        "- FOLLOW(S): in L → S R, take FIRST(R) without ε, then go on to FOLLOW(L)",
        "- FOLLOW(S): from L → S R we add FIRST(R) - {ε} = {+}. Then the rest.",
        "If a rule ends in L, then FOLLOW(L) = FOLLOW(S) in general.",
        "Name: First Last\nThe sets follow from the rules.",
        "| Stack | Input | Action |\n|-|-|-|\n| S | x $ | S → x |\n| x | x $ | match |"}) {
    check_read_as(task, std::string(talk) + "\n\n" + sets);
    check_read_as(task, sets + "\n" + std::string(talk));
  }
  check_layouts(task, {
                          "| Set | Value |\n|-|-|\n| FIRST(S) = FIRST(L) | { (, x } |\n| FIRST(R) | +, ε |\n| "
                          "FOLLOW(S) | +, ), $ |\n| FOLLOW(L) = FOLLOW(R) | ) |",
                          "FIRST(S), FIRST(L): ['(', 'x']\nFIRST(R): ['+', 'epsilon']\nFOLLOW(S): {'+', ')', "
                          "'#'}\nFOLLOW(L) and FOLLOW(R) = {')'}",
                          "First(S) = First(L) = { ( , x }\nFirst(R) = { + , # }\nFollow(S) = { + , ) , $ }\nFollow(L) "
                          "= Follow(R) = { ) }",
                          "S的FIRST集为{(, x}，FOLLOW集为{+, ), $}\nL的FIRST集为{(, x}，FOLLOW集为{)}\nR的FIRST集为{+, "
                          "ε}，FOLLOW集为{)}",
                          "| | FIRST | FOLLOW | ( | ) | x | + | # |\n|-|-|-|-|-|-|-|-|\n| S | (, x | +, ), $ | S → (L) "
                          "| | S → x | | |\n"
                          "| L | (, x | ) | L → SR | | L → SR | | |\n| R | +, ε | ) | | R → ε | | R → +SR | |",
                      });
}

TEST_CASE("sets: lines under headings") {
  check_layouts(asking("first, follow"),
                {
                    "S -> ( L ) | x\nL -> S R\nFIRST:\nS = {(, x}\nL = {(, x}\nR = {+, ε}\n\nFOLLOW:\nS = {+, ), $}\nL "
                    "= {)}\nR = {)}",
                    "## First sets\n- S: (, x\n- L: ( x\n- R: +, eps\n## Follow sets\n- S: +, ), $\n- L: )\n- R: )",
                    "FIRST: S = L = {(, x}, R = {+, λ}\nFOLLOW: S = {+, ), $}; L, R = {)}",
                    "求FIRST集\nS -> {(, x}\nL -> {(, x}\nR -> {+, ε}\n求FOLLOW集\nS -> {+, ), $}\nL -> {)}\nR -> {)}",
                    "Alkujoukot\nS = {(, x}\nL = {(, x}\nR = {+, ε}\nSeuraajat\nS = {+, ), $}\nL = {)}\nR = {)}",
                    "S:\n  FIRST = {(, x}\n  FOLLOW = {+, ), $}\nL: first = {(, x}, follow = {)}\nFor R:\n  First: +, "
                    "ε\n  Follow: )",
                    "FIRST and FOLLOW\nS {(, x} {+, ), $}\nL {(, x} {)}\nR {+, ε} {)}",
                    "FIRST        FOLLOW\nS = {(, x}   S = {+, ), $}\nL = {(, x}   L = {)}\nR = {+, ε}   R = {)}",
                    "FIRST\nS  (, x\nL  (, x\nR  +, ε\n\nFOLLOW\nS  +, ), $\nL  )\nR  )",
                    "FIRST\nS (, x\nL (, x\nR +, ε\n\nFOLLOW\nS +, ), $\nL )\nR )",
                });
}

TEST_CASE("sets: tables") {
  check_layouts(
      asking("first, follow"),
      {
          "| | FOLLOW(X) | FIRST(X) |\n|-|-|-|\n| R | ) | + ε |\n| S | +, ), $ | ( x |\n| L | ) | (<br>x |\n| x | | x "
          "|",
          "NT,Primeros,Siguientes\nS,\"(, x\",\"+, ), $\"\nL,\"(, x\",)\nR,\"+, ε\",)",
          "NT,First,Follow\nS,{(, x},{+, ), $}\nL,{(, x},{)}\nR,{+, ε},{)}",
          "A | Nullable | FIRST | FOLLOW|Remarks\nS | no       | (, x  | +, ), $|seen\nL | no       | (, x  | )|seen\n"
          "R | yes      | +, ε  | )|seen",
          "Fi\tFo\nS\t(, x\t+, ), $\nL\t(, x\t)\nR\t+, ε\t)",
          "      First    Follow\nS     (, x     +, ), $\nL     (, x     )\nR     +, ε     )",
          "S\t+, ), $\t(, x\nL\t)\t(, x\nR\t)\t+, ε",
          "| Симбол | Почетни | Следбеник |\n|-|-|-|\n| S | (, x | +, ), $ |\n| L | (, x | ) |\n| R | +, ε | ) |",
          "| | S | L | R |\n|-|-|-|-|\n| First | (, x | (, x | +, ε |\n| Follow | +, ), $ | ) | ) |",
          "S\tL\tR\nFIRST\t(, x\t(, x\t+, ε\nFOLLOW\t+, ), $\t)\t)",
          "| A | FIRST |\n|-|-|\n| S | (, x |\n| L | (, x |\n| R | +, ε |\n\nThen:\n\n| A | FOLLOW |\n|-|-|\n| S | +, "
          "), $ |\n| L | ) |\n| R | ) |",
          "A\tFIRST\t\tA\tFOLLOW\nS\t( x\t\tR\t)\nL\t( x\t\tL\t)\nR\t+ ε\t\tS\t+, ), $",
          "| Rule | FIRST | FOLLOW | SELECT |\n|-|-|-|-|\n| S → (L) | ( | +, ), $ | ( |\n| S → x | x | | x |\n"
          "| L → SR | FIRST(S) | ) | ( x |\n| R → +SR | + | FOLLOW(L) | + |\n| R → ε | ε | | ) |",
          "\tFIRST\t\tFOLLOW\t\t\nS\t(\tx\t+\t)\t$\nL\t(\tx\t)\t\t\nR\t+\tε\t)\t\t",
          "| | FIRST | FOLLOW |\n|-|-|-|\n| S | (, x | +, ), $ |\n| L | (, x | ) |\n| R | +, ε | ) |\n\n"
          "| | ( | ) | x | + | # |\n|-|-|-|-|-|-|\n| S | (L) | | x | | |\n| L | SR | | SR | | |\n| R | | ε | | +SR | |",
      });
}

TEST_CASE("sets: matrices of ticks") {
  check_layouts(
      asking("first, follow"),
      {
          "FIRST,(,),x,+,ε\nS,X,,X,,\nL,X,,X,,\nR,,,,X,X\nFOLLOW,(,),x,+,$\nS,,X,,X,X\nL,,X,,,\nR,,X,,,",
          ",FIRST,,,,FOLLOW,,\n,(,x,+,ε,+,),$\nS,1,1,0,0,1,1,1\nL,1,1,0,0,0,1,0\nR,0,0,1,1,0,1,0",
          "FIRST\n\n| | S | L | R |\n|-|-|-|-|\n| ( | ✓ | ✓ | |\n| x | ✓ | ✓ | |\n| + | | | ✓ |\n| ε | | | ✓ |\n\n"
          "FOLLOW\n\n| | S | L | R |\n|-|-|-|-|\n| + | ✓ | | |\n| ) | ✓ | ✓ | ✓ |\n| $ | ✓ | | |",
      });
}

TEST_CASE("sets: nullable") {
  const Assignment task = asking("nullable, first");
  for (const std::string_view answer :
       {"Nullable = {R}", "The nullable nonterminals are: R", "Only R is nullable.", "Nullable:\n{ R }",
        "R is nullable; S and L are not nullable", "nullable(S) = false\nnullable(L) = false\nnullable(R) = true",
        "Nullable(S) = no, Nullable(L) = nein, Nullable(R) = ja", "NULLABLE\nS: no\nL: no\nR: yes (rule 5)",
        "| | nullable? |\n|-|-|\n| S | |\n| L | |\n| R | x |", "| | nullable |\n|-|-|\n| S | x |\n| L | x |\n| R | ✓ |",
        "| | S | L | R |\n|-|-|-|-|\n| 可空 | 否 | 否 | 是 |"}) {
    check_read_as(task, std::string(answer) + "\n\n" + std::string(first_lines));
  }
  check_read_as(task, "S no {(, x}\nL no {(, x}\nR yes {+, ε}");
  check_read_as(task, "Nullable: none\n" + std::string(first_lines), {"R NULLABLE wrong"});
  check_read_as(task, "Nullable: R, L\n" + std::string(first_lines), {"L NULLABLE wrong"});
}

TEST_CASE("sets: commas and brackets as members") {
  // FOLLOW(V) = { ',', ], }, $ }
  const Assignment task = asking("first, follow", "V -> [ V T ] | { V T } | n\nT -> , V T | ε\n");
  check_layouts(task, {
                          "FIRST(V) = {[, {, n}\nFIRST(T) = {,, ε}\nFOLLOW(V) = {], ,, },$}\nFOLLOW(T) = {], }}",
                          "FIRST(V) = [[, {, n]\nFIRST(T) = [ε, ,]\nFOLLOW(V) = [',', ], },$]\nFOLLOW(T) = [}, ]]",
                          "FIRST(V) = [, {, n\nFIRST(T) = \",\", ε\nFOLLOW(V) = ,, ], },$\nFOLLOW(T) = ], }",
                          "FIRST(V) = { [ { n }\nFIRST(T) = { ε , }\nFOLLOW(V) = { ] , } $ }\nFOLLOW(T) = { ] } }",
                      });
  check_read_as(task, "FIRST(V) = { [ , { , n }\nFIRST(T) = {',', ε}\nFOLLOW(V) = { ] , } , $ }\nFOLLOW(T) = { ] , } }",
                {"V FOLLOW missing"});
}

TEST_CASE("sets: what is in doubt goes to review") {
  const Assignment task = asking("first, follow");
  const auto review = [&](std::string_view follow) {
    const Report report = mark_text(task, std::string(first_lines) + std::string(follow));
    INFO(follow << shown(report));
    CHECK(report.score < report.max_score);
    return report.needs_review;
  };
  CHECK(review("FOLLOW(S) = {+, ), stop}\nFOLLOW(L) = {)}\nFOLLOW(R) = {)}"));
  CHECK(review("FOLLOW(S) = {+, ), $}\nFOLLOW(L) = {)}\nFOLLOW(Rest) = {)}"));
  CHECK(review("FOLLOW(S) = {+, ), $}\nFOLLOW(L) = {)}\nFOLLOW(R) has just the right bracket"));
  CHECK(review("FOLLOW(S) = {+, ), $}\nFOLLOW(L) = {)}\nFOLLOW(R) = same as above"));
  CHECK(review("FOLLOW(S) = {+, ), $}\nFOLLOW(R) = FOLLOW(L)"));
  CHECK(review(std::string(follow_lines) + "FOLLOW(L) = {x}"));
  CHECK_FALSE(review("FOLLOW(S) = {+, ), $}\nFOLLOW(L) = {)}\nFOLLOW(R) ="));
  CHECK_FALSE(review(""));
  CHECK(review("| | FOLLOW |\n|-|-|\n| S | +, ), $ |\n| L | ) |\n| R1 | ) |"));
  CHECK(review(std::string(follow_lines) + "FIRST(R) = {+, ∅}\nFOLLOW(R) = {), -}\nFOLLOW(L) = {}"));

  CHECK(check_text(task, "I ran out of time.").status == Status::unreadable);
  CHECK(check_text(task, "FIRST(S) =\nFOLLOW(S) = ?").status == Status::missing);
}

TEST_CASE("sets: long and odd lines are survived") {
  const Assignment task = asking("nullable, first, follow");
  for (const std::string_view piece :
       {"{", "FIRST(", "FIRST(S) = ", "S = ", "S {x} ", "(", "nullable ", "x, ", "{x} ∪ "}) {
    std::string line = "FOLLOW(L) = ";
    for (int i = 0; i < 2'000; ++i) line += piece;
    CHECK(check_text(task, line).score < 5);
  }
}

}  // namespace parsemark::testing
