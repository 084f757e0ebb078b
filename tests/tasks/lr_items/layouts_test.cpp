#include "support/catch.hpp"
#include "tasks/lr_items/listings.hpp"

namespace parsemark::testing {
namespace {

void expect_findings(const Assignment& task, std::string_view answer, const std::vector<std::string>& findings = {}) {
  const Report report = mark_text(task, answer);
  INFO(answer << "\n" << shown(report));
  CHECK(summary(report.tasks[0]) == findings);
  CHECK((report.score == report.max_score) == findings.empty());
  CHECK_FALSE(report.needs_review);
}

std::vector<Layout> layouts_with_transitions() {
  const std::string_view table = "| State | Items | Transitions |\n|---|---|---|\n";
  return {
      {},
      {.state = "I@N = { @I }\n", .between_items = ", ", .edge = "I@N --@X--> I@T", .after = "\nTransitions:\n@E\n"},
      {.state = "State @N\n@I\n\n@E\n\n", .item = "  [@I, @L]", .edge = "  on @X go to @T"},
      {.state = "state @N\n@I\n@E\n\n", .item = "  7) @I, @L", .edge = "  SHIFT @T on @X"},
      {.state = "@N:\n@I\n@E\n", .edge = "  @X -> @T"},
      {.state = "@N: @I\n", .between_items = "; ", .edge = "δ(@N, @X) = @T", .between_edges = ", ", .after = "@E\n"},
      {.state = "@I = <q@N>\n@E\n", .item = "[@I, @L]", .between_items = " ", .edge = "q@N -@X-> q@T"},
      {.state = "- **I@N**\n@I\n@E\n", .item = "  - `@I, @L`", .edge = "  - `@X` → I@T", .before = "# Item sets\n\n"},
      {.state = "Estado @N:\n@I\n@E\n\n", .edge = "con @X ir a @T"},
      {.state = "Zustand @N\n@I\n@E\n\n", .edge = "mit @X nach Zustand @T"},
      {.state = "状态@N：\n@I\n@E\n", .edge = "遇到@X转到状态@T"},
      {.state = "Tila @N\n@I\n@E\n\n", .edge = "@X => @T"},
      {.state = "I@N\n@I\n\n", .edge = "I@N -> I@T on @X", .after = "@E\n"},
      {.state = "I@N\n@I\n\n", .edge = "From I@N on @X go to I@T.", .after = "@E\n"},
      {.state = "I@N\n@I\n\n", .edge = "| I@N | `@X` | I@T |", .after = "| From | Symbol | To |\n|---|---|---|\n@E\n"},
      {.state = "| I@N | @I | @E |\n",
       .item = "`@I, @L`",
       .between_items = "<br>",
       .edge = "`@X` → I@T",
       .between_edges = "<br>",
       .before = std::string(table)},
      {.state = "| @N | @I | @E |\n",
       .item = "`[@I, @L]`",
       .between_items = " ",
       .edge = "`goto(@N, @X) = @T`",
       .between_edges = ", ",
       .before = std::string(table)},
      {.state = "<tr><td>@I</td><td>I@N</td></tr>\n",
       .between_items = "<br>",
       .edge = "<p>GO(I@N,@X)=I@T</p>",
       .before = "<table>\n",
       .after = "</table>\n@E\n"},
      {.state = "I@N,\"@I\",\"@E\"\n", .edge = "@X: I@T", .before = "state,items,moves\n"},
      {.state = "I@N@I\n",
       .item = "\t@I\t@L",
       .edge = "I@N\t@X\tI@T",
       .before = "state\titem\tlookahead\n",
       .after = "\n@E\n"},
      {.state = "  n@N [label=\"I@N\\n@I\"];\n",
       .between_items = "\\l",
       .edge = "  n@N -> n@T [label=\"@X\"];",
       .before = "digraph g {\n  start [shape=point];\n  start -> n0;\n",
       .after = "@E\n}\n"},
      {.state = "  s@N[\"@I\"]\n",
       .between_items = "<br>",
       .edge = "  s@N -->|\"@X\"| s@T",
       .before = "```mermaid\ngraph LR\n",
       .after = "@E\n```\n"},
  };
}

TEST_CASE("lr_items: every layout is read, and a missing item is found in it") {
  const std::string text = GENERATE(as<std::string>(), pairs, expressions, "S -> L = R | R\nL -> * R | id\nR -> L\n",
                                    "S -> ( L ) | a\nL -> L , S | ε\n", "S -> 0 S 1 | 0 1\n");
  const Method method = GENERATE(Method::lr0, Method::lalr);
  const Grammar grammar = bnf(text);
  const Assignment task = items_assignment(text, method);
  const std::vector<TestState> right = collection_of(grammar, method);
  std::vector<TestState> wrong = right;
  wrong[0].items.pop_back();
  for (const Layout& layout : layouts_with_transitions()) {
    expect_findings(task, written(grammar, right, layout));
    const Report report = mark_text(task, written(grammar, wrong, layout));
    INFO(written(grammar, wrong, layout) << shown(report));
    CHECK(report.tasks[0].findings.size() == 1);
    CHECK_FALSE(report.needs_review);
  }
}

TEST_CASE("lr_items: a skipped line under a state that lacks items goes to review") {
  const Assignment task = items_assignment("S -> a S | b\n", Method::lr0, ", transitions: false");
  const auto with = [](std::string_view line) {
    return fill(
        "I0: S' -> . S\nS -> . a S\nS -> . b\nI1: S' -> S .\nI2: S -> a . S\nS -> . a S\n{}\n"
        "I3: S -> b .\nI4: S -> a S .\n",
        line);
  };
  for (const std::string_view line : {". b", "S - . b", "(the rest as in I0)"}) {
    CHECK(mark_text(task, with(line)).needs_review);
    expect_findings(task, with(fill("S -> . b\n{}", line)));
  }
  CHECK_FALSE(mark_text(task, with("")).needs_review);
}

TEST_CASE("lr_items: states side by side in aligned math") {
  const Assignment task = items_assignment("S -> a S | b\n", Method::lr0, ", transitions: false");
  expect_findings(task, R"(\begin{align*}
I_0: & S' \to \cdot S & \qquad & I_2: & & S \to a \cdot S \\
     & S \to \cdot a S & \qquad & & & S \to \cdot a S \\
     & S \to \cdot b & & & & S \to \cdot b \\
I_1: & S' \to S \cdot & & I_3: & & S \to b \cdot \\
     & & & I_4: & & S \to a S \cdot
\end{align*})");
  expect_findings(task, R"(\begin{align*}
I_1: S' &\to S \cdot & I_0: S' &\to \cdot S \\
 & & S &\to \cdot a S \\
 & & S &\to \cdot b \\
I_3: S &\to b \cdot & I_2: S &\to a \cdot S \\
I_4: S &\to a S \cdot & S &\to \cdot a S \\
 & & S &\to \cdot b
\end{align*})");
}

TEST_CASE("lr_items: columns that may have been cut wrongly go to review") {
  const Assignment task = items_assignment("S -> a S | b\n", Method::lr0, ", transitions: false");
  const std::string top = "I1: S' -> S .      I0: S' -> . S\nI3: S -> b .           S -> . a S\n";
  const std::string rest = "\nI2: S -> a . S\n    S -> . a S\n    S -> . b\nI4: S -> a S .\n";
  expect_findings(task, top + "                       S -> . b\n" + rest);
  CHECK(mark_text(task, top + "S -> . b\n" + rest).needs_review);
  const Report lacking = mark_text(task, top + rest);
  CHECK((lacking.score < lacking.max_score && !lacking.needs_review));
}

TEST_CASE("lr_items: states need no names") {
  const Layout layout = GENERATE(Layout{.state = "@I\n\n"}, Layout{.state = "{ @I }\n", .between_items = ", "},
                                 Layout{.state = "- @I\n", .between_items = ", "}, Layout{.state = "{\n@I\n}\n"},
                                 Layout{.state = "The next set is this one:\n@I\n"});
  const Grammar grammar = bnf(expressions);
  expect_findings(items_assignment(expressions, Method::slr, ", transitions: false"),
                  written(grammar, collection_of(grammar, Method::lr0), layout));
}

TEST_CASE("lr_items: states derived one from another") {
  const Assignment task = items_assignment(pairs, Method::lr0);
  expect_findings(task, R"(Name: A. Student
The grammar:
1. S -> C C.
2. C -> c C.
3. C -> d.

I0 = CLOSURE({Z -> .S}) = {Z -> .S, S -> .CC, C -> .cC | .d}
I1 = GOTO(I0, S) = {Z -> S.}
I2 = GOTO(I0, C) = CLOSURE({S -> C.C})
   = {S -> C.C, C -> .cC, C -> .d}
GOTO(I0, c) = {C -> c.C, C -> .cC, C -> .d} = I3
GOTO(I0, d) = I4 = {C -> d.}
GOTO(I1, c) = ∅
I5 (from I2 on C): S -> CC.
GOTO(I2, c) = CLOSURE({C -> c.C}) = I3
GOTO(I2, d) = {C -> d.}
I6: (I3: C) C -> cC.
I7 = GOTO(I3, c) = I3
GOTO(I3, d) = {C -> d.} (same as I4)

There is no conflict, since an item such as A → α· never stands beside another.
For example the only item of I4 is C -> d. and so it reduces.
)");
  expect_findings(task, R"(I0:
  Kernel: S' → ·S
  Closure adds:
    S → ·CC, C → ·cC, C → ·d
From I0:
  on S: {S' → S·} = I1
  on C: I2 = {S → C·C, C → ·cC, C → ·d}
  on c: {C → c·C, C → ·cC, C → ·d} = I3
  on d: {C → d·} = I4
I2 --C--> I5:
  S → CC·     reduce S → CC
I2 -c-> I3 -c-> I3 -d-> I4
I2 -d-> I4
goto(I3, C)
I6
  C → cC·
I1 --$--> accept
)");
}

TEST_CASE("lr_items: states side by side, with a table of transitions") {
  const Assignment task = items_assignment(pairs, Method::lr0);
  const std::string moves = R"(
| | c | d | S | C |
|---|---|---|---|---|
| I0 | I3 | I4 | I1 | I2 |
| I2 | I3 | I4 | | I5 |
| I3 | I3 | I4 | | I6 |
)";
  expect_findings(task, R"(I0: S' -> .S     I1: S' -> S.     I2: S -> C.C
    S -> .CC                          C -> .cC
    C -> .cC                          C -> .d
    C -> .d

I3:          I4:        I5:         I6:
C -> c.C     C -> d.    S -> CC.    C -> cC.
C -> .cC
C -> .d
)" + moves);
  expect_findings(task, R"(| I0 | I1 | I2 | I3 | I4 | I5 | I6 |
|---|---|---|---|---|---|---|
| S'→·S | S'→S· | S→C·C | C→c·C | C→d· | S→CC· | C→cC· |
| S→·CC | | C→·cC | C→·cC | | | |
| C→·cC | | C→·d | C→·d | | | |
| C→·d | | | | | | |
)" + moves);
  expect_findings(task, R"(<table>
<tr><td>I0:<br>S'→·S<br>S→·CC<br>C→·cC<br>C→·d</td><td>I1:<br>S'→S·</td><td>I2:<br>S→C·C<br>C→·cC<br>C→·d</td></tr>
<tr><td>I3:<br>C→c·C<br>C→·cC<br>C→·d</td><td>I4:<br>C→d·</td><td>I5:<br>S→CC·</td></tr>
<tr><td>I6:<br>C→cC·</td></tr></table>
)" + moves);
  expect_findings(task, R"(| State | Items | c | d | S | C |
|---|---|---|---|---|---|
| 0 | S'→·S, S→·CC, C→·cC, C→·d | 3 | 4 | 1 | 2 |
| 1 | S'→S· | | | | |
| 2 | S→C·C, C→·cC, C→·d | 3 | 4 | | 5 |
| 3 | C→c·C, C→·cC, C→·d | 3 | 4 | | 6 |
| 4 | C→d· | | | | |
| 5 | S→CC· | | | | |
| 6 | C→cC· | | | | |
)");
}

TEST_CASE("lr_items: tables of kernels, closures and successors") {
  const Assignment task = items_assignment("S -> a S | b\n", Method::lr0);
  expect_findings(task, R"(| Goto | Kernel | State | Closure |
|---|---|---|---|
| | {S' -> .S} | 0 | {S' -> .S; S -> .a S; S -> .b} |
| goto(0, S) | {S' -> S.} | 1 | {S' -> S.} |
| goto(0, a) | {S -> a.S} | 2 | {S -> a.S; S -> .a S; S -> .b} |
| goto(0, b) | {S -> b.} | 3 | {S -> b.} |
| goto(2, S) | {S -> a S.} | 4 | {S -> a S.} |
| goto(2, a) | {S -> a.S} | 2 | |
| goto(2, b) | {S -> b.} | 3 | |
)");
  expect_findings(task, R"(| 状态 | 项目 | 后继符号 | 后继状态 |
|---|---|---|---|
| S0 | S'→·S | S | S1 |
| | S→·aS | a | S2 |
| | S→·b | b | S3 |
| S1 | S'→S· | | |
| S2 | S→a·S | S | S4 |
| | S→·aS | a | S2 |
| | S→·b | b | S3 |
| S3 | S→b· | | |
| S4 | S→aS· | | |
)");
  expect_findings(task, R"(State A
  S' -> .S    goto B
  S -> .aS    goto C
  S -> .b     goto D
State B
  S' -> S.
State C
  S -> a.S  → E
  S -> .aS  → C
  S -> .b   → D
State D
  S -> b.
State E
  S -> aS.
)");
  expect_findings(task, R"(\begin{align*}
I_0 &= \{S' \to \cdot S,\ S \to \cdot aS,\ S \to \cdot b\} \\
I_1 &= \{S' \to S\cdot\} & I_3 &= \{S \to b \cdot\} \\
I_2 &= \{S \to a \cdot S,\ S \to \cdot aS,\ S \to \cdot b\} \\
I_4 &= \{S \to aS \bullet\}
\end{align*}
$I_0 \xrightarrow{S} I_1$, $I_0 \xrightarrow{a} I_2$, $I_0 \xrightarrow{b} I_3$,
$I_2 \xrightarrow{S} I_4$, $I_2 \xrightarrow{a} I_2$, $I_2 \xrightarrow{b} I_3$
)");
}

TEST_CASE("lr_items: numbered working, shorthand and other matter around the sets") {
  const Assignment task = items_assignment("S -> a S | b\n", Method::lr0, ", transitions: false");
  expect_findings(task, R"(All the items:
1. S'→·S  2. S'→S·  3. S→·aS
4. S→a·S  5. S→aS·  6. S→·b  7. S→b·

I0 = {S'→·S, S→·aS, S→·b}
1. goto(I0, S) = {S'→S·}, which is new: I1
2. goto(I0, a) = {S→a·S, S→·aS, S→·b} => I2
3. goto(I0, b) = closure(S→b·) => I3
4. goto(I2, S) = {S→aS·} => I4
5. goto(I2, a) = closure(S→a·S) => I2

| Stack | Input | Action |
|---|---|---|
| 0a2S4 | $ | reduce S → aS. |
)");
  expect_findings(task, R"(I0: S' -> .S
    S -> .aS
      -> .b
I1: S' -> S.
Item set 2
    S -> a.S
    S -> .aS / .b
[3]
    S -> b.
I(4)
    S -> aS.
)");
}

TEST_CASE("lr_items: a report in the layout of Bison's") {
  expect_findings(items_assignment("list -> list NUM | ε\n", Method::lr0), R"(Grammar

    0 $accept: list $end

    1 list: list NUM
    2     | %empty


Terminals, with rules where they appear

    $end (0) 0
    NUM (258) 1


State 0

    0 $accept: • list $end
    1 list: • list NUM
    2     | • %empty

    $default  reduce using rule 2 (list)

    list  go to state 1


State 1

    0 $accept: list • $end
    1 list: list • NUM

    $end  shift, and go to state 2
    NUM   shift, and go to state 3


State 2

    0 $accept: list $end •

    $default  accept


State 3

    1 list: list NUM •

    $default  reduce using rule 1 (list)
)");
}

TEST_CASE("lr_items: LR(1) states that are listed and then merged") {
  const Grammar grammar = bnf(pairs);
  const std::string canonical = written(grammar, collection_of(grammar, Method::lr1));
  const Assignment task = items_assignment(pairs, Method::lalr);
  expect_findings(task, canonical + R"(Merging the states with the same core:
I36: C -> c.C, c/d/$
     C -> .cC, c/d/$
     C -> .d, c/d/$
I4,7 = I4 ∪ I7 = { C -> d., c/d/$ }
I8 and I9 become I89: C -> cC., c/d/$
)");
  expect_findings(task, canonical + "I36 = I3 + I6\nI47 = I4 + I7\nI89 = I8 + I9\n");
}

TEST_CASE("lr_items: what cannot be read goes to review") {
  const Grammar grammar = bnf(pairs);
  const Assignment task = items_assignment(pairs, Method::lr0);
  const std::string right = written(grammar, collection_of(grammar, Method::lr0));
  const auto [from, to] = GENERATE(table<std::string, std::string>({{"C → d ·", "C → · q"},
                                                                    {"S → C C ·", "C C ·"},
                                                                    {"goto(I3, C) = I6", "goto(I3, K) = I6"},
                                                                    {"goto(I3, C) = I6", "I3 ~~> I6 {C}"},
                                                                    {"I6:", "I5:"}}));
  const Report report = mark_text(task, replace_all(right, from, to));
  INFO(to << shown(report));
  CHECK(report.needs_review);
  CHECK(check_text(task, "I ran out of time.").status == Status::unreadable);
}

}  // namespace
}  // namespace parsemark::testing
