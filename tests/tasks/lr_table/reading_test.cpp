#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"
#include "tasks/lr_table/tables.hpp"

namespace parsemark::testing {
namespace {

constexpr std::string_view nested = "S -> ( S ) | x";
constexpr std::string_view nested_table =
    "q,(,),x,$,S\n0,s2,,s3,,1\n1,,,,acc,\n2,s2,,s3,,4\n3,,r2,,r2,\n4,,s5,,,\n5,,r1,,r1,\n";

void check_right(const Assignment& exercise, std::string_view answer) {
  const Report report = mark_text(exercise, answer);
  INFO(answer << "\n" << shown(report));
  CHECK(report.score == report.max_score);
  CHECK_FALSE(report.needs_review);
}

}  // namespace

TEST_CASE("an LR table is read in any layout") {
  const Assignment exercise = table_assignment(nested, Method::slr);
  const std::string_view answer = GENERATE(
      as<std::string_view>(),
      // No corner cell, a title, prose after it.
      "My table\n\n(,),x,$,S\n0,s2,,s3,,1\n1,,,,acc,\n2,s2,,s3,,4\n3,,r2,,r2,\n4,,s5,,,\n5,,r1,,r1,\n\nSo it is SLR, 1 "
      "hopes.\n",
      // GOTO first, a corner that is a symbol, # for the end, two header rows.
      "\tSprung\tAktion\nS\tS\t(\t)\tx\t#"
      "\nI0\tI1\tS2\t\tS3\nI1\t\t\t\t\tAcc\nI2\tI4\tS2\t\tS3\nI3\t\t\tR2\t\tR2\nI4\t\t\tS5\nI5\t\t\tR1\t\tR1\n",
      // Transposed.
      ";0;1;2;3;4;5\n(;s2;;s2;;;\n);;;;r2;s5;r1\nx;s3;;s3;;;\nEOF;;acc;;r2;;r1\nS;1;;4;;;\n",
      // ACTION and GOTO apart, the second with only the rows that it needs.
      "| q | ( | ) | x | $ "
      "|\n|-|-|-|-|-|\n|0|s2||s3||\n|1||||acc|\n|2|s2||s3||\n|3||r2||r2|\n|4||s5|||\n|5||r1||r1|\n\nAnd the "
      "gotos:\n\n| q | S |\n|-|-|\n|0|1|\n|2|4|\n",
      // Side by side, each with its own states.
      "state,(,),x,$,,state,S\n0,s2,,s3,,,0,1\n1,,,,acc,,1,\n2,s2,,s3,,,2,4\n3,,r2,,r2,,3,\n4,,s5,,,,4,\n5,,r1,,r1,,5,"
      "\n",
      // Aligned with spaces, dashes for errors in part.
      "     (    )    x    $    S\n0    s2        s3        1\n1    -    -    -    acc\n2    s2        s3        4\n3  "
      "       r2        r2\n4         s5\n5         r1        r1\n",
      // Letters for states, words for actions, rules written out, a label on each symbol.
      "state;ACTION[(];ACTION[)];ACTION[x];ACTION[$];GOTO[S]\nA;shift C;error;shift D;error;goto "
      "B\nB;e1;e2;e1;accept;\nC;sC;;sD;;E\n"
      "D;;reduce S -> x;;S→x;\nE;;shift and go to F;;;\nF;;reduce by S->(S);;r(1);\n",
      // The parse machine's.
      "\t(\t)\tx\t$\tS\n0\t2\t\t3\t\t1\n1\t\t\t\taccept\n2\t2\t\t3\t\t4\n3\t\t-1,S\t\t-1, "
      "S\n4\t\t5\n5\t\t-3,S\t\t-3,S\n",
      // Merged names, and a column of items before the entries.
      "state;items;(;);x;$;S\n0;S'->.S;s2-6;;s37;;1\n1;S'->S.;;;;acc;\n2-6;S->(.S);s2-6;;s37;;4\n3&7;S->x.;;r2;;r2;\n4;"
      "S->(S.);;s5;;;\n5;S->(S).;;r1;;r1;\n",
      // The student's own list of rules.
      "1. S -> x\n2. S -> (S)\n\n,(,),x,$,S\n0,s2,,s3,,1\n1,,,,r0,\n2,s2,,s3,,4\n3,,r1,,r1,\n4,,s5,,,\n5,,r2,,r2,\n",
      // A mark of the student's own for errors, and items for rules.
      "q,(,),x,$,S\n0,s2,*,s3,*,1\n1,*,*,*,acc (r0),*\n2,s2,*,s3,*,4\n3,*,S → x "
      "·,*,r2,*\n4,*,s5,*,*,*\n5,*,r1,*,r1,*\n",
      // SH shifts to the state H; a trace stands beside the table.
      "q,(,),x,$,S,,#,Stack\nA,SG,,SH,,B,,1,A\nB,,,,acc,,,2,A H\nG,SG,,SH,,K,,3,A "
      "B\nH,,R2,,R2,,,,\nK,,SM,,,,,,\nM,,R1,,R1,,,,\n",
      // The gotos in a list below ACTION.
      "q,(,),x,$\n0,s2,,s3,\n1,,,,acc\n2,s2,,s3,\n3,,r2,,r2\n4,,s5,,\n5,,r1,,r1\n\nGOTO(0, S) = 1, GOTO(2, S) = 4\n",
      "q,(,),x,$\n0,s2,,s3,\n1,,,,acc\n2,s2,,s3,\n3,,r2,,r2\n4,,s5,,\n5,,r1,,r1\n\nThe gotos on S are:\n0 → 1; 2 → 4\n",
      // Zeros for errors.
      "q,(,),x,$,S\n0,s2,0,s3,0,1\n1,0,0,0,acc,0\n2,s2,0,s3,0,4\n3,0,r2,0,r2,0\n4,0,s5,0,0,0\n5,0,r1,0,r1,0\n",
      // As a program keeps it: a shift is positive and a reduce negative.
      "q,(,),x,$,S\n0,2,,3,,1\n1,,,,acc,\n2,2,,3,,4\n3,,-2,,-2,\n4,,5,,,\n5,,-1,,-1,\n",
      // In Portuguese e is "empilha", not an error code.
      "q,(,),x,$,S\nState 0,e2,,e3,,->1\nState 1,,,,AC,\nState 2,e2,,e3,,g:4\nState 3,,r2,,r2,\nState 4,,e5,,,\nState "
      "5,,r1,,r1,\n",
      // Entry by entry.
      "ACTION[0, (] = s2\nACTION[0, x] = s3\nGOTO[0, S] = 1\nACTION[1, $] = acc\nACTION[2, (] = s2; ACTION[2, x] = "
      "s3\nGOTO[2, S] = 4\n"
      "ACTION[3, )] = r2\nACTION[3, $] = r2\nACTION[4, )] = s5\nACTION[5, )] = r1\nACTION[5, $] = r1\n");
  check_right(exercise, answer);
}

TEST_CASE("lr_table: a row that may have lost its label goes to review") {
  const Assignment task = assignment("S -> a S | b\n", "{id: t, kind: lr_table, method: slr}");
  const std::string top = "|State|a|b|$|S|\n|-|-|-|-|-|\n|0|s2|s3||1|\n|1|||acc||\n|2|s2|s3||4|\n";
  CHECK(mark_text(task, top + "||||r2||\n|4|||r1||\n").needs_review);
  const Report lacking = mark_text(task, top + "|4|||r1||\n");
  CHECK((lacking.score < lacking.max_score && !lacking.needs_review));
}

TEST_CASE("an LR(0) table may have one ACTION column, or a reduce written once across its row") {
  const Assignment exercise = table_assignment(nested, Method::lr0);
  check_right(
      exercise,
      ",ACTION,(,),x,S\n0,shift,2,,3,1\n1,accept,,,,\n2,shift,2,,3,4\n3,reduce 2,,,,\n4,shift,,5,,\n5,reduce 1,,,,\n");
  check_right(
      exercise,
      "<table><tr><th><th>(<th>)<th>x<th>$<th>S<tr><td>0<td>s2<td><td>s3<td><td>1<tr><td>1<td><td><td><td>acc<td>"
      "<tr><td>2<td>s2<td><td>s3<td><td>4<tr><td>3<td colspan=4>r2<td><tr><td>4<td><td>s5<td><td><td><tr><td>5<td "
      "colspan=4>r1<td></table>");
}

TEST_CASE("an LR table is told from what stands around it") {
  const Assignment exercise = table_assignment(nested, Method::slr);
  const std::string table(nested_table);
  check_right(exercise,
              "q,(,),x,$\n0,s2,,s3,\n1,,,,acc\n2,s2,,s3,\n3,,r2,,r2\n4,,s5,,\n5,,r1,,r1\n\nState,S\n0,1\n2,4\n");
  check_right(table_assignment("E -> T\nT -> x", Method::slr),
              "State,x,$\n0,s3,\n1,,acc\n2,,r1\n3,,r2\n\nState,E,T\n0,1,2\n");
  // An LL(1) table of a rewritten grammar, one row as an example, and a trace.
  check_right(exercise, "| |(|)|x|$|\n|-|-|-|-|-|\n|S|1||2||\n|R||3||3|\n\n" + table);
  check_right(exercise, "For example:\nq,(,),x,$\n3,,r2,,r2\n\nIn full:\n" + table);
  check_right(exercise, table + "\nA parse\n0,x $,s3,2,,\n");
}

TEST_CASE("the names of states may come last, have remarks, or be left out") {
  const Assignment exercise = table_assignment(nested, Method::slr);
  check_right(exercise, "(,),x,$,S,state\ns2,,s3,,1,7\n,,,acc,,1\ns2,,s3,,4,2\n,r2,,r2,,3\n,s5,,,,4\n,r1,,r1,,5\n");
  check_right(exercise, edited(nested_table, {{"0,s2", "0 (start),\"(s, 2)\""}, {"acc", "accept state"}}));
  constexpr std::string_view nameless = "(,),x,$,S\ns2,,s3,,1\n,,,acc,\ns2,,s3,,4\n,r2,,r2,\n,s5,,,\n,r1,,r1,\n";
  check_right(exercise, nameless);
  CHECK_THAT(join(review_reasons(mark_text(exercise, edited(nameless, {{"s5", "s4"}}))), "\n"), Has("numbered from 0"));
}

TEST_CASE("a header's symbols may be in code spans, and its end marker a word") {
  const Assignment exercise = table_assignment(nested, Method::slr);
  check_right(exercise,
              "|q|`(`|`)`|`x`|`$`|S|\n|-|-|-|-|-|-|\n|0|s2||s3||1|\n|1||||acc||\n|2|s2||s3||4|\n|3||r2||r2||\n|4||s5|||"
              "|\n|5||r1||r1||\n");
  for (const std::string_view word : {"END", "finish"}) {
    const Report report = mark_text(exercise, edited(nested_table, {{"$", word}, {"5,,r1", "5,,r2"}}));
    CHECK(summary(report.tasks[0]) == std::vector<std::string>{"5 ) wrong"});
    CHECK(report.needs_review == (word == "finish"));
  }
}

TEST_CASE("an LR table may be a list of each state's entries, or a dictionary") {
  const Assignment exercise = table_assignment("S -> a S | b", Method::slr);
  const std::string_view answer = GENERATE(
      as<std::string_view>(),
      "State 0: a -> s2, b -> s3, S -> 1\nState 1: $ -> acc\nState 2: a -> s2, b -> s3, S -> 4\nState 3: $ -> "
      "r2\nState 4: $ -> r1\n",
      "state 0\n a shift 2\n b shift 3\n S goto 1\nstate 1\n $ accept\nstate 2\n a shift 2\n b shift 3\n S goto "
      "4\nstate 3\n S -> b .\n $ reduce S -> b\nstate 4\n $ r1\n",
      "ACTION = {\n 0: {'a': 's2', 'b': 's3'}, 1: {'$': 'acc'},\n 2: {'a': 's2', 'b': 's3'},\n 3: {'$': 'r2'}, # 3\n "
      "4: "
      "{'$': 'r1'}}\nGOTO = {0: {'S': 1}, 2: {'S': 4}}\n",
      "t = {(0, 'a'): ('s', 2), (0, 'b'): ('s', 3), (0, 'S'): 1, (1, '$'): ('acc', None),\n (2, 'a'): 's2', (2, 'b'): "
      "'s3', (2, 'S'): 4,\n (3, '$'): ('r', 'S -> b'), (4, '$'): 'r1'}\n",
      R"([{"a": "s2", "b": "s3", "S": 1}, {"$": "acc"}, {"a": "s2", "b": "s3", "S": 4}, {"$": "r2"}, {"$": "r1"}])");
  check_right(exercise, answer);
  const Report wrong = mark_text(exercise, edited(answer, {{"r1", "r2"}}));
  INFO(answer << shown(wrong));
  CHECK(summary(wrong.tasks[0]) == std::vector<std::string>{"4 $ wrong"});
  CHECK_FALSE(wrong.needs_review);
  CHECK(mark_text(exercise, replace_all(answer, "S", "Q")).needs_review);
}

TEST_CASE("a student's list of rules may run on in a line, or leave out repeated heads") {
  const std::string list = GENERATE("Rules: (1) S -> x (2) S -> (S)", "1. S -> x 2. S -> (S)", "S -> x (1) | (S) (2)",
                                    "(1) S -> x\n(2)    | (S)", "S -> x  // r1\nS -> (S)  // r2");
  check_right(table_assignment(nested, Method::slr),
              list + "\n\n" + edited(nested_table, {{"3,,r2,,r2", "3,,r1,,r1"}, {"5,,r1,,r1", "5,,r2,,r2"}}));
}

TEST_CASE("a last state that only accepts costs nothing") {
  const Assignment exercise = table_assignment(nested, Method::slr);
  check_right(exercise, edited(nested_table, {{"acc", "s6"}}) + "6,,,,acc,\n");
  check_right(exercise, edited(nested_table, {{",S\n", ",S,S'\n"}, {",1\n", ",1,6\n"}, {"acc", "r0"}}) + "6,,,,acc,\n");
  // Not where the wrong state leads to it.
  CHECK(mark_text(exercise, edited(nested_table, {{"4,,s5,,", "4,,s5,,s6"}}) + "6,,,,acc,\n").score < 10);
}

TEST_CASE("a goto in a wrong column is not taken for a last state") {
  const Report report = mark_text(table_assignment(nested, Method::slr), edited(nested_table, {{"s3,,1", "s3,1,"}}));
  REQUIRE(report.tasks[0].findings.size() == 2);
  for (const Finding& finding : report.tasks[0].findings) CHECK(finding.row == "0");
}

TEST_CASE("a column may be headed by a short name for its nonterminal") {
  const Report report = mark_text(table_assignment("sum -> oneTerm\noneTerm -> x", Method::slr),
                                  "q,x,$,T,S\n0,s3,,2,1\n1,,acc,,\n2,,r1,,\n3,,r1,,\n");
  CHECK(summary(report.tasks[0]) == std::vector<std::string>{"3 $ wrong"});
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("an unknown word for reducing goes to review") {
  const Report report = mark_text(table_assignment(nested, Method::slr), replace_all(nested_table, ",r", ",p"));
  CHECK_THAT(join(review_reasons(report), "\n"), Has("'s2' and 'p2' were both read as shifts"));
}

TEST_CASE("a clean table with one mistake needs no review, whatever its dress") {
  const std::string table = edited(nested_table, {{"5,,r1", "5,,r2"}});
  const std::string answer = GENERATE_COPY(
      "From,(,),x,S\n0,2,,3,1\n2,2,,3,4\n4,,5,,\n\nThe table:\n" + table,
      edited(table, {{",$,S", ",$ (end),S (goto),note"}, {"acc,", "acc,,accept here"}}),
      replace_all(replace_all(table, ",", " & "), "\n", " \\\\\n"),
      std::string("0: ( s2, x s3, S 1\n1: $ acc\n2: ( s2, x s3, S 4\n3: ), $ -> r2\n4: ) s5\n5: ) r2, $ r1\n"),
      std::string("ACTION[0,(]=s2  ACTION[0,x]=s3  GOTO(0,S)=1\nACTION[1,$]=acc\nACTION[2,(]=s2, ACTION[2,x]=s3, "
                  "GOTO[2,S]=4\nACTION[3,)]=ACTION[3,$]=r2\nACTION[4,)]=s5\nACTION[5,)]=r2\nACTION[5,$]=r1\n"));
  const Report report = mark_text(table_assignment(nested, Method::slr), answer);
  INFO(answer << shown(report));
  CHECK(summary(report.tasks[0]) == std::vector<std::string>{"5 ) wrong"});
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("ragged columns are not closed up") {
  // Closed up, every entry would suit a column of ACTION, and nearly all would be wrong.
  const Report report = mark_text(table_assignment(nested, Method::slr),
                                  "q    (    )    x    $    S\n"
                                  "0        s2    s3           s1\n"
                                  "1                   acc\n"
                                  "2      s2        s3         s4\n"
                                  "3         r2         r2\n"
                                  "4         s5\n"
                                  "5             r1    r1\n");
  INFO(shown(report));
  CHECK(report.score > 7);
  CHECK(report.needs_review);
}

TEST_CASE("a comma that is a terminal need not be quoted in a CSV header") {
  check_right(table_assignment("L -> L , a | a", Method::slr),
              "state,a,,,$,L\n0,s2,,,1\n1,,s3,acc,\n2,,r2,r2,\n3,s4,,,\n4,,r1,r1,\n");
}

TEST_CASE("an unreadable cell costs itself alone, is shown as written, and goes to review") {
  const Report report = mark_text(table_assignment(expressions, Method::slr), edited(dragon_table, {{"7,s5", "7,S%"}}));
  REQUIRE(summary(report.tasks[0]) == std::vector<std::string>{"7 id unreadable"});
  CHECK(report.tasks[0].findings[0].wrote == "S%");
  CHECK(report.score == 9.78);
  CHECK(report.needs_review);
}

TEST_CASE("a guess about a table goes to review where it may have cost marks") {
  const Assignment exercise = table_assignment(expressions, Method::slr);
  const auto reasons = [&](const std::string& answer) {
    return join(review_reasons(mark_text(exercise, answer)), "\n");
  };
  const std::string renamed = edited(dragon_table, {{"state,id", "state,num"}});
  CHECK(reasons(renamed).empty());
  CHECK_THAT(reasons(edited(renamed, {{"acc", ""}})), Has("The column headed 'num' was taken for id"));
  CHECK_THAT(reasons(edited(renamed, {{",+,", ",plus,"}})), Has("'plus' is no symbol of the grammar"));
  CHECK_THAT(reasons(edited(dragon_table, {{"\n11,", "\n10,"}})), Has("Two rows are called 10"));
  CHECK_THAT(reasons(edited(dragon_table, {{",,,,9,3", ",,,9,3"}})),
             Has("Row 6 has more or fewer cells than the header"));
  std::string squeezed = replace_all(dragon_table, ",", " ");
  while (contains(squeezed, "  ")) squeezed = replace_all(squeezed, "  ", " ");
  CHECK_FALSE(reasons(squeezed).empty());
  CHECK(mark_text(table_assignment(nested, Method::slr),
                  "s ( ) x $ S\n0 s2 s3 1\n1 acc\n2 s2 s3 4\n3 r2 r2\n4 s5\n5 r1 r1\n")
            .needs_review);
  CHECK_THAT(reasons(edited(dragon_table, {{"r1", "R6"}, {"r2", "R5"}, {"r5", "R2"}, {"r6", "R1"}})),
             Has("another numbering of the rules"));
  CHECK_THAT(reasons("I did not get this far."), Has("could not be read as an answer"));
  CHECK_THAT(shown(mark_text(table_assignment(expressions, Method::slr), "I did not get this far.")),
             Has("No LR table was found"));
}

}  // namespace parsemark::testing
