#include "tasks/trace/tracing.hpp"

namespace parsemark::testing {
namespace {

const Assignment& sum_of_two() {
  static const Assignment made =
      assignment(sums, "{id: t, kind: lr_trace, method: slr, input: a + b}", "tokens: {id: '[a-z]'}");
  return made;
}

/// The run on id + id, worked out by hand in a numbering that is not parsemark's, a column at a time.
Lines column(std::string_view cells) {
  Lines lines;
  for (const std::string_view cell : split(cells, '~')) lines.emplace_back(trim(cell));
  return lines;
}

constexpr std::string_view states = "0 ~ 0 7 ~ 0 3 ~ 0 2 ~ 0 2 11 ~ 0 2 11 7 ~ 0 2 11 5 ~ 0 2";
constexpr std::string_view symbols = "$ ~ $ id ~ $ T ~ $ E ~ $ E + ~ $ E + id ~ $ E + T ~ $ E";
constexpr std::string_view inputs = "id + id $ ~ + id $ ~ + id $ ~ + id $ ~ id $ ~ $ ~ $ ~ $";
constexpr std::string_view actions = "s7 ~ r4 ~ r2 ~ s11 ~ s7 ~ r4 ~ r1 ~ acc";

std::string table_of(const std::vector<std::string_view>& columns, std::string_view separator = "\t") {
  Rows rows(column(columns.front()).size());
  for (const std::string_view cells : columns) {
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].push_back(column(cells).at(row));
  }
  return join(rows, "", [&](const Lines& row) { return join(row, separator) + "\n"; });
}

TEST_CASE("trace: an LR stack may be written in many ways") {
  const std::string_view stack = GENERATE(
      as<std::string_view>(), states, symbols, " ~ id ~ T ~ E ~ E+ ~ E+id ~ E+T ~ E",
      "ε ~ a ~ T ~ E ~ E + ~ E + b ~ E + T ~ E", "# ~ #i ~ #T ~ #E ~ #E+ ~ #E+i ~ #E+T ~ #E",
      "γ₀ ~ γ₀ id ~ γ₀ T ~ γ₀ E ~ γ₀ E + ~ γ₀ E + id ~ γ₀ E + T ~ γ₀ E",
      "⊥ ~ ⊥ id1 ~ ⊥ T ~ ⊥ E ~ ⊥ E + ~ ⊥ E + id2 ~ ⊥ E + T ~ ⊥ E", "$ ~ id(a)$ ~ T$ ~ E$ ~ E+$ ~ E+id(b)$ ~ E+T$ ~ E$",
      "$ ~ id $ ~ T $ ~ E $ ~ + E $ ~ id + E $ ~ T + E $ ~ E $",
      "[] ~ [id] ~ [T] ~ [E] ~ [E, +] ~ [E, +, id] ~ [E, +, T] ~ [E]",
      "['$'] ~ ['$', 'id'] ~ ['$', 'T'] ~ ['$', 'E'] ~ ['$', 'E', '+'] ~ ['$', 'E', '+', 'id'] ~ ['$', 'E', '+', 'T'] "
      "~ ['$', 'E']",
      "0 ~ 7 0 ~ 3 0 ~ 2 0 ~ 11 2 0 ~ 7 11 2 0 ~ 5 11 2 0 ~ 2 0",
      "[0] ~ [0,7] ~ [0,3] ~ [0,2] ~ [0,2,11] ~ [0,2,11,7] ~ [0,2,11,5] ~ [0,2]",
      "0 ~ 07 ~ 03 ~ 02 ~ 0211 ~ 02117 ~ 02115 ~ 02", "0 ~ 07 ~ 03 ~ 02 ~ 02(11) ~ 02(11)7 ~ 02(11)5 ~ 02",
      "I0 ~ I0 I7 ~ I0 I3 ~ I0 I2 ~ I0 I2 I11 ~ I0 I2 I11 I7 ~ I0 I2 I11 I5 ~ I0 I2",
      "s₀ ~ s₀s₇ ~ s₀s₃ ~ s₀s₂ ~ s₀s₂s₁₁ ~ s₀s₂s₁₁s₇ ~ s₀s₂s₁₁s₅ ~ s₀s₂",
      "0 ~ 0 id 7 ~ 0 T 3 ~ 0 E 2 ~ 0 E 2 + 11 ~ 0 E 2 + 11 id 7 ~ 0 E 2 + 11 T 5 ~ 0 E 2",
      "$0 ~ $0id7 ~ $0T3 ~ $0E2 ~ $0E2+11 ~ $0E2+11id7 ~ $0E2+11T5 ~ $0E2",
      "0$ ~ 7id0$ ~ 3T0$ ~ 2E0$ ~ 11+2E0$ ~ 7id11+2E0$ ~ 5T11+2E0$ ~ 2E0$",
      "$ ~ $ id_7 ~ $ T_3 ~ $ E_2 ~ $ E_2 +_11 ~ $ E_2 +_11 id_7 ~ $ E_2 +_11 T_5 ~ $ E_2",
      "0/$ ~ 0/$ 7/a ~ 0/$ 3/T ~ 0/$ 2/E ~ 0/$ 2/E 11/+ ~ 0/$ 2/E 11/+ 7/b ~ 0/$ 2/E 11/+ 5/T ~ 0/$ 2/E",
      "(0,$) ~ (0,$)(7,id) ~ (0,$)(3,T) ~ (0,$)(2,E) ~ (0,$)(2,E)(11,+) ~ (0,$)(2,E)(11,+)(7,id) ~ "
      "(0,$)(2,E)(11,+)(5,T) ~ (0,$)(2,E)",
      "[0] ~ [0]id[7] ~ [0]T[3] ~ [0]E[2] ~ [0]E[2]+[11] ~ [0]E[2]+[11]id[7] ~ [0]E[2]+[11]T[5] ~ [0]E[2]",
      "q0 ~ q0 id q7 ~ q0 T q3 ~ q0 E q2 ~ q0 E q2 + q11 ~ q0 E q2 + q11 id q7 ~ q0 E q2 + q11 T q5 ~ q0 E q2");
  check_trace(sum_of_two(), table_of({stack, inputs, actions}));
  // The stack is read, not just passed over.
  Lines cells = column(stack);
  cells[5] = cells[2];
  check_trace(sum_of_two(), table_of({join(cells, "~"), inputs, actions}), {"6 stack wrong"});
}

TEST_CASE("trace: merged states stand in brackets among states that are run together") {
  check_trace(sum_of_two(), table_of({"0 ~ 0(47) ~ 03 ~ 02 ~ 02(36) ~ 02(36)(47) ~ 02(36)5 ~ 02", symbols, inputs}));
  check_trace(sum_of_two(), table_of({"0 ~ 0(47) ~ 03 ~ 02 ~ 02(36) ~ 02(36)3 ~ 02(36)5 ~ 02", symbols, inputs}),
              {"6 stack wrong"});
}

TEST_CASE("lr_trace: a row that has lost a separator goes to review") {
  const std::string right = table_of({symbols, inputs, actions}, " | ");
  check_trace(sum_of_two(), right);
  CHECK(mark_text(sum_of_two(), replace_all(right, "$ E + | id $", "$ E + id $")).needs_review);
}

TEST_CASE("lr_trace: a stack in brackets, a cursor, and commas throughout") {
  const std::string answer =
      "[s0], .id + id $, next input, goto s7\n[s0, id, s7], id. + id $, reduce T -> id\n"
      "[s0, T, s3], id. + id $, reduce E -> T\n[s0, E, s2], id. + id $, shift 11\n"
      "[s0, E, s2, +, s11], id +. id $, shift 7\n[s0, E, s2, +, s11, id, s7], id + id. $, reduce T -> id\n"
      "[s0, E, s2, +, s11, T, s5], id + id. $, reduce E -> E + T\n[s0, E, s2], $, accept\n";
  check_trace(sum_of_two(), answer);
  const Report wrong = mark_text(sum_of_two(), replace_all(answer, "reduce E -> T", "reduce T -> id"));
  CHECK((wrong.score > 0 && wrong.score < wrong.max_score));
}

TEST_CASE("trace: states may be named by letters") {
  check_trace(sum_of_two(), table_of({"P ~ P Q ~ P X ~ P Y ~ P Y Z ~ P Y Z Q ~ P Y Z W ~ P Y", symbols, inputs}));
  check_trace(sum_of_two(), table_of({"P ~ P Q ~ P X ~ P Y ~ P Y Z ~ P Y Z X ~ P Y Z W ~ P Y", symbols, inputs}),
              {"6 stack wrong"});
  check_trace(sum_of_two(), table_of({"0 ~ 0,Q ~ 0,X ~ 0,1 ~ 0,1,Z ~ 0,1,Z,Q ~ 0,1,Z,W ~ 0,1", symbols, inputs}));
  check_trace(sum_of_two(), table_of({"0 ~ 0,Q ~ 0,X ~ 0,1 ~ 0,1,Z ~ 0,1,Z,X ~ 0,1,Z,W ~ 0,1", symbols, inputs}),
              {"6 stack wrong"});
}

TEST_CASE("trace: the input may be written in many ways") {
  const std::string_view input =
      GENERATE(as<std::string_view>(), "id+id ~ +id ~ +id ~ +id ~ id ~ ~ ~ ",
               "a + b EOF ~ + b EOF ~ + b EOF ~ + b EOF ~ b EOF ~ EOF ~ EOF ~ EOF", "id+id# ~ +id# ~ ~ ~ id# ~ # ~ ~ ",
               "• a + b ~ a • + b ~ a • + b ~ a • + b ~ a + • b ~ a + b • ~ a + b • ~ a + b •",
               "[id, +, id, $] ~ [+, id, $] ~ [+, id, $] ~ [+, id, $] ~ [id, $] ~ [$] ~ [$] ~ [$]",
               "$ id + id ~ $ id + ~ $ id + ~ $ id + ~ $ id ~ $ ~ $ ~ $", "id ~ + ~ + ~ + ~ id ~ $ ~ $ ~ $");
  check_trace(sum_of_two(), table_of({states, input, actions}));
  Lines cells = column(input);
  cells[4] = cells[1];
  check_trace(sum_of_two(), table_of({states, join(cells, "~"), actions}), {"5 input wrong"});
}

TEST_CASE("trace: an LR action may be written in many ways") {
  const std::string_view action = GENERATE(
      as<std::string_view>(), actions, "shift ~ reduce ~ reduce ~ shift ~ shift ~ reduce ~ reduce ~ accept",
      "shift id ~ reduce by T -> id ~ reduce by E -> T ~ shift + ~ shift id ~ reduce by T -> id ~ reduce by E -> E + T "
      "~ ",
      "Shift 7 ~ Reduce (4), goto 3 ~ Reduce (2), goto 2 ~ Shift 11 ~ Shift 7 ~ Reduce (4), goto 5 ~ Reduce (1), goto "
      "2 ~ OK",
      "empilha 7 ~ reduz T -> id e vai para 3 ~ desempilha 1, empilha E ~ empilha + ~ empilha id ~ reduz T -> id ~ "
      "reduz E -> E + T ~ fim",
      "E7 ~ R4 ~ R2 ~ E11 ~ E7 ~ R4 ~ R1 ~ aceita",
      "移进到I7 ~ 按T→id归约 ~ 按E→T归约 ~ 移进到I11 ~ 移进到I7 ~ 按T→id归约 ~ 按E→E+T归约 ~ 接受",
      "siirto ~ palautus T → id ~ palautus E → T ~ siirto ~ siirto ~ palautus T → id ~ palautus E → E+T ~ valmis",
      " ~ T ::= id ~ E ::= T ~ ~ ~ T ::= id ~ E ::= E + T ~ ", " ~ 4 ~ 2 ~ ~ ~ 4 ~ 1 ~ ",
      "S ~ id -> T ~ reduce T -> E ~ S ~ S ~ T -> b ~ E + T -> E ~ r0",
      "ACTION[0,id]=s7 ~ r4: T→id, GOTO(0,T)=3 ~ r2: E→T, GOTO(0,E)=2 ~ ACTION[2,+]=s11 ~ ACTION[11,id]=s7 ~ r4: T→id, "
      "GOTO(11,T)=5 ~ r1: E→E+T, GOTO(0,E)=2 ~ acc");
  check_trace(sum_of_two(), table_of({states, symbols, inputs, action}));
  Lines cells = column(action);
  cells[5] = cells[column(action)[2] == "reduce" ? 0 : 6];
  check_trace(sum_of_two(), table_of({states, symbols, inputs, join(cells, "~")}), {"6 action wrong"});

  // The same words, as the move just made.
  cells = column(action);
  cells.pop_back();
  cells.insert(cells.begin(), "");
  check_trace(sum_of_two(), table_of({states, symbols, inputs, join(cells, "~")}));
  cells[6] = cells[column(action)[2] == "reduce" ? 1 : 7];
  check_trace(sum_of_two(), table_of({states, symbols, inputs, join(cells, "~")}), {"7 action wrong"});
}

TEST_CASE("trace: columns are found by what they hold") {
  constexpr std::string_view steps = "(1) ~ (2) ~ (3) ~ (4) ~ (5) ~ (6) ~ (7) ~ (8)";
  constexpr std::string_view read = " ~ id ~ id ~ id ~ id + ~ id + id ~ id + id ~ id + id";
  constexpr std::string_view gotos = " ~ 3 ~ 2 ~ ~ ~ 5 ~ 2 ~ ";
  constexpr std::string_view output = " ~ ~ 4 ~ 4 2 ~ 4 2 ~ 4 2 ~ 4 2 4 ~ 4 2 4 1";
  constexpr std::string_view remarks = "nothing to reduce ~ no shift here ~ ~ cannot use E → T again ~ ~ ~ ~ done";
  const Assignment& task = sum_of_two();
  check_trace(task, "input\tstack\n" + table_of({symbols, inputs}));
  check_trace(task, table_of({actions, inputs, symbols, states, steps}));
  check_trace(task, table_of({steps, read, states, inputs, actions, gotos, output, remarks}));
  check_trace(task, table_of({read, symbols, inputs, output, actions}, " | "));
  check_trace(task, table_of({steps, states, symbols, inputs, actions}, ","));
  check_trace(
      task, table_of({symbols, "id ~ + ~ + ~ + ~ id ~ $ ~ $ ~ $", "+ id $ ~ id $ ~ id $ ~ id $ ~ $ ~ ~ ~ ", actions}));
  check_trace(task, table_of({states, inputs, actions, " ~ 3 ~ 2 ~ ~ ~ 3 ~ 2 ~ "}), {"6 action wrong"});
}

TEST_CASE("trace: a trace need not be a table") {
  const Assignment& task = sum_of_two();
  check_trace(task, R"(Ada Student, homework 3

Stack        Input       Action
             id + id $   shift
id              + id $   reduce T -> id
T               + id $   reduce E -> T
E               + id $   shift
E +               id $   shift
E + id               $   reduce T -> id
E + T                $   reduce E -> E + T
E                    $   accept

So the input is accepted.
)");
  check_trace(task,
              "$ id+id$ shift\n$id +id$ reduce T -> id\n$T +id$ reduce E -> T\n$E +id$ shift\n$E+ id$ shift\n"
              "$E+id $ reduce T -> id\n$E+T $ reduce E -> E + T\n$E $ accept\n");
  check_trace(task,
              "($0, id+id$, ε) ⊢ ($0id7, +id$, ε) ⊢ ($0T3, +id$, 4) ⊢ ($0E2, +id$, 24)\n"
              "⊢ ($0E2+6, id$, 24) ⊢ ($0E2+6id7, $, 24) ⊢ ($0E2+6T5, $, 424) ⊢ ($0E2, $, 1424) ⊢ accept\n");
  check_trace(task, ". id + id\nid . + id\nT . + id\nE . + id\nE + . id\nE + id .\nE + T .\nE .\n");
  check_trace(task, table_of({states, inputs, actions}, " "));
  check_trace(task, table_of({symbols, inputs, actions}, " "));
  std::string records;
  for (std::size_t row = 0; row < 8; ++row) {
    records +=
        fill("Stack: {}\nInput: {}\nAction: {}\n\n", column(states)[row], column(inputs)[row], column(actions)[row]);
  }
  check_trace(task, records);
  check_trace(task,
              replace_all(replace_all(replace_all(records, ":", " ="), "\nInput", ", input"), "\nAction", ", action"));
  for (const std::string_view mark : {" / ", " -- ", " & "})
    check_trace(task, table_of({symbols, inputs, actions}, mark));
  check_trace(task, "⟨ε, id+id⟩\n⟨id, +id⟩\n⟨T, +id⟩\n⟨E, +id⟩\n⟨E+, id⟩\n⟨E+id, ε⟩\n⟨E+T, ε⟩\n⟨E, ε⟩\n");
  check_trace(task, replace_all(records, "r2", "r1"), {"3 action wrong"});
  check_trace(task, drawn({column(symbols), column(inputs), column(actions)}));
}

TEST_CASE("trace: a trace may come in pieces, among other tables") {
  const std::string head = "| stack | input | action |\n|---|---|---|\n";
  const std::string first = "| | id + id | shift |\n| id | + id | r4 |\n| T | + id | r2 |\n| E | + id | shift |\n";
  const std::string second = "| E + | | id | shift |\n| E + id | | r4 |\n| E + T | | r1 |\n| E | | |\n| | | accept |\n";
  const std::string parse_table = "| state | id | + | $ |\n|---|---|---|---|\n| 0 | s7 | | |\n| 2 | | s11 | acc |\n\n";
  const std::string other =
      "\nAnother input:\n\n" + head + "| | ( id | shift |\n| ( | id | shift |\n| ( id | | error |\n";
  check_trace(sum_of_two(), parse_table + head + first + "\nContinued:\n\n" + head + second + other);
  check_trace(sum_of_two(), head + first + "\n" + head + "| E | + id | shift |\n" + second);
}

TEST_CASE("trace: a trace may be folded into two halves side by side") {
  const std::string folded =
      "stack\tinput\taction\tstack\tinput\taction\n$\tid+id$\tshift\t$E+\tid$\tshift\n$id\t+id$\tr4\t$E+id\t$\tr4\n"
      "$T\t+id$\tr2\t$E+T\t$\tr1\n$E\t+id$\tshift\t$E\t$\taccept\n";
  check_trace(sum_of_two(), folded);
  check_trace(sum_of_two(), replace_all(folded, "r1", "r2"), {"7 action wrong"});
}

TEST_CASE("trace: one space may part the input from the action") {
  std::string text;
  for (std::size_t row = 0; row < 8; ++row) {
    const std::string input = without_spaces(column(inputs)[row]);
    text += column(symbols)[row] + std::string(20 - column(symbols)[row].size() - input.size(), ' ') + input + " " +
            column(actions)[row] + "\n";
  }
  check_trace(sum_of_two(), text);
  check_trace(sum_of_two(), replace_all(text, "r1", "r2"), {"7 action wrong"});
}

TEST_CASE("trace: gotos may be rows of their own") {
  constexpr std::string_view input = "id+id ~ +id ~ +id ~ +id ~ +id ~ +id ~ id ~ ~ ~ ~ ~ ";
  constexpr std::string_view action = "s7 ~ r4 ~ g3 ~ r2 ~ g2 ~ s6 ~ s7 ~ r4 ~ g5 ~ r1 ~ g2 ~ acc";
  const Assignment& task = sum_of_two();
  check_trace(task,
              table_of({"0 ~ 0 7 ~ 0 ~ 0 3 ~ 0 ~ 0 2 ~ 0 2 6 ~ 0 2 6 7 ~ 0 2 6 ~ 0 2 6 5 ~ 0 ~ 0 2", input, action}));
  check_trace(task, table_of({"0 ~ 0id7 ~ 0T ~ 0T3 ~ 0E ~ 0E2 ~ 0E2+6 ~ 0E2+6id7 ~ 0E2+6T ~ 0E2+6T5 ~ 0E ~ 0E2", input,
                              action}));
  // One stack without its top state is a slip, and no habit.
  check_trace(task, table_of({"0 ~ 0id7 ~ 0T ~ 0E2 ~ 0E2+11 ~ 0E2+11id7 ~ 0E2+11T5 ~ 0E2", inputs, actions}),
              {"3 stack wrong"});
}

TEST_CASE("trace: accepting may be spelled out or left out") {
  const std::string all = table_of({symbols, inputs, actions});
  const std::string body = all.substr(0, all.rfind("$ E\t"));
  const Assignment& task = sum_of_two();
  check_trace(task, body);
  check_trace(task, body + "$ E\t$\treduce E' -> E\n$ E'\t$\taccept\n");
  check_trace(task, body + "$ E\t$\tshift $\n$ E $\t\taccept\n");
  check_trace(task, body + "$ E\t$\tshift\n$ E $\tε\treduce E' -> E $\n$ E'\tε\taccept\n");
  check_trace(task, body + "$ E\t$\terror\n", {"8 action wrong"});
}

TEST_CASE("trace: brackets, commas and digits may be symbols") {
  const Assignment lists =
      assignment("S -> ( L ) | x\nL -> S | L , S", "{id: t, kind: lr_trace, method: lr0, input: '(x,x)'}");
  constexpr std::string_view input = "(x,x)$ ~ x,x)$ ~ ,x)$ ~ ,x)$ ~ ,x)$ ~ x)$ ~ )$ ~ )$ ~ )$ ~ $ ~ $";
  for (const std::string_view stack :
       {"1 ~ 1(3 ~ 1(3x2 ~ 1(3S7 ~ 1(3L5 ~ 1(3L5,8 ~ 1(3L5,8x2 ~ 1(3L5,8S9 ~ 1(3L5 ~ 1(3L5)6 ~ 1S4",
        "[1] ~ [1, (, 3] ~ [1, (, 3, x, 2] ~ [1, (, 3, S, 7] ~ [1, (, 3, L, 5] ~ [1, (, 3, L, 5, ,, 8] ~ "
        "[1, (, 3, L, 5, ,, 8, x, 2] ~ [1, (, 3, L, 5, ,, 8, S, 9] ~ [1, (, 3, L, 5] ~ [1, (, 3, L, 5, ), 6] ~ [1, S, "
        "4]",
        "$ ~ $, ( ~ $, (, x ~ $, (, S ~ $, (, L ~ $, (, L, , ~ $, (, L, ,, x ~ $, (, L, ,, S ~ $, (, L ~ $, (, L, ) ~ "
        "$, S"}) {
    check_trace(lists, table_of({stack, input}));
  }
  const Assignment bits = assignment("S -> 0 S 1 | 1", "{id: t, kind: lr_trace, method: slr, input: 0 1 1}");
  constexpr std::string_view rest = "011 ~ 11 ~ 1 ~ 1 ~ ~ ";
  check_trace(bits, table_of({"0 ~ 0 0 1 ~ 0 0 1 1 2 ~ 0 0 1 S 3 ~ 0 0 1 S 3 1 4 ~ 0 S 5", rest}));
  check_trace(bits, table_of({"0 ~ 0 1 ~ 0 1 2 ~ 0 1 3 ~ 0 1 3 4 ~ 0 5", " ~ 0 ~ 0 1 ~ 0 S ~ 0 S 1 ~ S", rest}));
}

TEST_CASE("trace: the parse machine puts a reduced nonterminal into the input") {
  const Assignment task = assignment("S -> a B c\nB -> b | b B", "{id: t, kind: lr_trace, method: slr, input: a b b c}",
                                     "conventions: {start_rule: given, reduce_on_end: true, notation: machine}");
  constexpr std::string_view stack = "0 ~ 0 1 ~ 0 1 4 ~ 0 1 4 4 ~ 0 1 4 ~ 0 1 4 5 ~ 0 1 ~ 0 1 2";
  constexpr std::string_view input = "•abbc ~ a•bbc ~ ab•bc ~ abb•c ~ abb•Bc ~ abbB•c ~ abbB•Bc ~ abbBB•c";
  check_trace(task, table_of({stack, input, "1 ~ 4 ~ 4 ~ -1,B ~ 5 ~ back -2, B ~ 2 ~ 3 (accept)"}));
  check_trace(task, table_of({stack, input, "1 ~ 4 ~ 4 ~ -1,B ~ 5 ~ -1,B ~ 2 ~ 3"}), {"6 action wrong"});
  CHECK(solution_rows(task)[4] == Lines{"5", "0 1 3", "a b b • B c", "5"});
  check_round_trips(task);
}

TEST_CASE("trace: what is not understood goes to review") {
  const Assignment& task = sum_of_two();
  CHECK(check_text(task, "I could not do this one.\n").status == Status::unreadable);
  const Report odd_cell = mark_text(task, replace_all(table_of({symbols, inputs, actions}), "$ E + id", "$ E + ?"));
  CHECK(mistakes(odd_cell.tasks[0]) == Lines{"6 stack unreadable"});
  CHECK(odd_cell.needs_review);
  CHECK(mark_text(task, replace_all(table_of({symbols, inputs, actions}), "$ E +\tid $\ts7", "see above\tthe same\ts7"))
            .needs_review);
  CHECK(mark_text(task, table_of({symbols, "id+id ~ id+id ~ id+id ~ id+id ~ id+id ~ id+id ~ id+id ~ id+id", actions}))
            .needs_review);
  // States that are never popped are not quietly left out of the mark.
  CHECK(
      mark_text(task, table_of({"0 ~ 0 7 ~ 0 7 3 ~ 0 7 3 2 ~ 0 7 3 2 6 ~ 0 7 3 2 6 7 ~ 0 7 3 2 6 7 5 ~ 0 7 3 2 6 7 5 2",
                                symbols, inputs}))
          .needs_review);
  const Report word = mark_text(task, table_of({symbols, inputs, "ein ~ aus ~ aus ~ ein ~ ein ~ aus ~ aus ~ fertig"}));
  CHECK(word.score == word.max_score);
}

}  // namespace
}  // namespace parsemark::testing
