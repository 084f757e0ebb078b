#include "parsing/earley.hpp"
#include "tasks/derivation/parses.hpp"

namespace parsemark::testing {
namespace {

Assignment sum_derivation(std::string_view order = "leftmost", std::string_view more = "") {
  return parse_task(expressions, fill("kind: derivation, order: {}", order), "id + id", more);
}

constexpr std::string_view leftmost_sum = "E => E + T => T + T => F + T => id + T => id + F => id + id";
constexpr std::string_view rightmost_sum = "E => E + T => E + F => E + id => T + id => F + id => id + id";

}  // namespace

TEST_CASE("derivation: solutions and blanks round-trip on random grammars") {
  Random random(2);
  for (int round = 0; round < 90; ++round) {
    const std::string plain = random_grammar(random);
    const std::string text = round % 3 == 0 ? plain : with_awkward_terminals(plain, random);
    const Grammar grammar = bnf(text);
    const std::string order = random.pick(Lines{"leftmost", "rightmost", "any"});
    check_round_trips(
        parse_task(text, "kind: derivation, order: " + order, spell(grammar, random_sentence(grammar, random, 5))));
  }
}

TEST_CASE("derivation: a list of sentences is no attempt") {
  check_fully_right(parse_task("S -> a S b | c", "kind: derivation", "a a c b b"),
                    "1. c\n2. a c b\n3. a a c b b\n\nThe last of them:\n\nS => a S b => a a S b b => a a c b b\n");
}

TEST_CASE("derivation: a name may have spaces within its angle brackets") {
  check_fully_right(parse_task("<list> -> <item> <list> | <item>\n<item> -> x", "kind: derivation", "x x"),
                    "< list > -> < item > < list >\n -> x < list >\n -> x < item >\n -> x x\n");
}

TEST_CASE("derivation: wide spaces around brackets that group start no remark") {
  check_fully_right(parse_task("S -> a S b | c", "kind: derivation", "a a c b b"),
                    "S => a S b\n  => a  (  aSb  )  b\n  => aa  (  c  )  bb\n");
}

TEST_CASE("derivation: one spoilt form or number is found at its step") {
  Random random(3);
  for (int round = 0; round < 100; ++round) {
    const std::string text = random_grammar(random) + "\nZ -> z";
    const Grammar grammar = bnf(text);
    const Symbols sentence = random_sentence(grammar, random, 5);
    const RuleSequence rules = *EarleyChart(grammar, sentence, EarleyChart::Scope::from_start).derivation();
    if (rules.size() < 3) continue;
    const Assignment task = parse_task(text, "kind: derivation", spell(grammar, sentence));
    const std::size_t step = random.between(1, rules.size() - 1);
    std::vector<Symbols> forms = sentential_forms(grammar, rules, DerivationOrder::leftmost);
    forms[step].push_back(*grammar.find("z"));
    const Lines found{fill("{} - wrong", step)};
    CHECK(check_mistakes(task, join(forms, "\n=> ", [&](const Symbols& form) { return spell(grammar, form); }), found)
              .score > 0);
    RuleSequence listed = rules;
    listed[step - 1] = grammar.rules_of(*grammar.find("Z")).front();
    check_mistakes(task, join(listed, " ", [&](RuleId rule) { return std::to_string(grammar.number(rule)); }), found);
  }
}

TEST_CASE("derivation: gaps that align a form do not start its remark") {
  check_fully_right(parse_task("S -> a S | a S b S | ε", "kind: derivation", "a a b"),
                    "S -> a S   b S  # by S -> a S b S\n"
                    "  -> a a S b S  # by S -> a S\n"
                    "  -> a a   b S  # by S -> ε\n"
                    "  -> a a   b    # by S -> ε\n");
}

TEST_CASE("derivation: a quoted grammar may run on into the question's words") {
  const Assignment task = parse_task("S -> S ( S ) | ε", "kind: derivation", "( )");
  for (const std::string_view question : {"S->S(S)|ε与输入()", "S -> S(S) | ε for the input ()"})
    check_fully_right(task, fill("{}\nS => S(S) => (S) => ()", question));
}

TEST_CASE("derivation: a form is not cut at a slip of the pen") {
  const Assignment task = parse_task("S -> ( L ) | x\nL -> L , S | S", "kind: derivation", "( x , x )");
  const Report report = mark_text(task, "S => (L) => (L,S) => (S,S) => (x.S) => (x,x)");
  CHECK(report.needs_review);
  CHECK(report.tasks[0].findings.at(0).wrote == "(x.S)");
  const Assignment sum = sum_derivation();
  CHECK(mark_text(sum, "E => E + T => T + T => F + T => id. + T => id + F => id + id").needs_review);
}

TEST_CASE("derivation: layouts") {
  const Assignment task = sum_derivation("leftmost", "tokens: {id: '[a-z]'}");
  for (const std::string_view answer : {
           "E⇒E+T⇒T+T⇒F+T⇒id+T⇒id+F⇒id+id",
           "E -> E+T -> T+T -> -> F+T -> id+T -> id+F -> id+id.",
           "Ada Student, 2024\nMy answer is below.\n\nSo we have E ==> E + T ==> T + T ==>\nF + T ==> id + T\n  ==> id "
           "+ F ==> id + id\nDone.",
           "E\nE + T\nT + T\nF + T\nid + T\nid + F\nid + id",
           "1. E\n2. E + T\n3. T + T\n4. F + T\n5. id + T\n6. id + F\n7. id + id",
           "=> E + T\n=> T + T\n=> F + T\n=> id + T\n=> id + F\n=> id + id",
           "E => E + T\nE => T + T\nE => F + T\nE => id + T\nE => id + F\nE => id + id",
           "E -> E + T\nE + T -> T + T\nT + T -> F + T\nF + T -> id + T\nid + T -> id + F\nid + F -> id + id",
           "E =>lm E+T =lm=> T+T ⇒_lm F+T =>L id+T ⇒ lm id+F =>_{lm} id+id",
           "E =(1)=> E+T -2-> T+T ⇒4 F+T =>(6) id+T ⇒^4 id+F --6--> id+id",
           "E => E + T by rule 1\n=> T + T (rule 2)\n=> F + T [4]\n=> id + T  // 6\n=> id + F\t4\n=> id + id, rule 6",
           "E -> E + T   E -> E + T\n-> T + T (E -> T)\n-> F + T using T -> F\n-> id + T [F->id]\n-> id + F, T->F\n-> "
           "id + id",
           "E  (E → E + T)\n⇒ E + T  (E → T)\n⇒ T + T  (T → F)\n⇒ F + T  (F → id)\n⇒ id + T  (T → F)\n⇒ id + F  (F → "
           "id)\n⇒ id + id",
           "E' => E => E + T => T + T => F + T => id1 + T => id1 + F => id1 + id2",
           "<E> => <E> + <T> => <T> + <T> => <F> + <T> => 'id' + <T> => 'id' + <F> => 'id' '+' 'id'",
           "$$\nE \\Rightarrow_{lm} E+T \\underset{lm}{\\Rightarrow} T+T \\Rightarrow F+T \\\\ \\Rightarrow "
           "\\mathbf{id}+T \\Rightarrow id+F \\Rightarrow id+id\n$$",
           "\\begin{align*}\nE &\\Rightarrow E + T && \\text{(1)} \\\\\n&\\Rightarrow T + T \\\\\n&\\Rightarrow F + T "
           "\\\\\n&\\Rightarrow id + T \\\\\n&\\Rightarrow id + F \\\\\n&\\Rightarrow id + id\n\\end{align*}",
           "| Step | Form | Rule "
           "|\n|---|---|---|\n|0|E||\n|1|E+T|E→E+T|\n|2|T+T|E→T|\n|3|F+T|T→F|\n|4|id+T|F→id|\n|5|id+F|T→F|\n|6|id+id|"
           "F→id|",
           "step,rule,form\n1,E->E+T,E+T\n2,E->T,T+T\n3,T->F,F+T\n4,F->id,id+T\n5,T->F,id+F\n6,F->id,id+id",
           "id + id <= id + F <= id + T <= F + T <= T + T <= E + T <= E",
           "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\nid + id\nE -> E + T\n-> T + T -> F + T -> id + T -> id + "
           "F -> id + id",
           "1) E -> E + T\n2) E -> T\n3) T -> T * F\n4) T -> F\n5) F -> ( E )\n6) F -> id\n\n1 2 4 6 4 6",
           "1 2 4 6 4 6",
           "Rules: 1, 2, 4, 6, 4, 6",
           "124646",
           "[E] => [E]+T => _T_+T => {F}+T => id+T => id+F => id+id",
           "E = E+T = T+T = F+T > id+T > id+F = id+id",
           "E =[E->E+T]=> E+T --E→T--> T+T ⇒ F+T ⇒ id+T ⇒ id+F ⇒ id+id。",
           "E\n=> E+T\nNow apply E -> T:\n=> T+T => F+T => id+T => id+F => id+id",
           "E, E+T, T+T, F+T, id+T, id+F, id+id",
           "r1 r2 r4 r6 r4 r6",
           "0\n1\n2\n4\n6\n4\n6",
           "[1,2,4,6,4,6]",
           "1. 1\n2. 2\n3. 4\n4. 6\n5. 4\n6. 6",
           "E1 E2 T2 F2 id + T2 F2 id",
           "1. F -> id\n2. F -> ( E )\n3. T -> F\n4. T -> T * F\n5. E -> T\n6. E -> E + T\nDerivation: 6 5 3 1 3 1",
           "E -> E + T\nE -> T\nT -> F\nF -> id\nT -> F\nF -> id",
           "E→E+T; E→T; T→F; F→id; T→F; F→id",
           "E => E + T => T + T => F +\nT => id + T => id + F => id + id",
       }) {
    check_fully_right(task, answer);
  }
  check_fully_right(task, fill("{}\n\n{}", rightmost_sum, leftmost_sum));
  check_fully_right(task, fill("Leftmost: {}\nRightmost: E => E + T => E + id => id + id", leftmost_sum));
}

TEST_CASE("derivation: what stands around the forms") {
  const Assignment task = sum_derivation();
  for (const std::string_view after : {" = w", "=w.", " ∈ L(G)", " ✓", " =>\n\nThat is all.", "\nHence E =>* id + id."})
    check_fully_right(task, fill("{}{}", leftmost_sum, after));
  for (const std::string_view answer : {
           "   E\n(A) E + T\n(B) T + T\n(D) F + T\n(G) id + T\n(D) id + F\n(G) id + id",
           "E => E + T (A)\n=> T + T [B]\n=D=> F + T\n=>(G) id + T | 6\n=> id + F : T -> F\n=> id + id",
           "E => [E + T] => [T] + T => {F} + T => ID + T => Id + [F] => \"id + id\"",
           "E=E+T=T+T=F+T=id+T=id+F=id+id",
           "1. Apply E -> E + T: E + T\n2. Apply E -> T: T + T\n3. Apply T -> F: F + T\n4. Apply F -> id: id + T\n"
           "5. Apply T -> F: id + F\n6. Apply F -> id: id + id",
           "π = 124646.",
       }) {
    check_fully_right(task, answer);
  }
  check_fully_right(task, fill("Rightmost: {}; leftmost: {}", rightmost_sum, leftmost_sum));
  check_mistakes(task, "E => E + T => ... => id + id", {"2 - wrong"});
  // The next chain is no part of one that was given up.
  CHECK(summary(check_text(task, "E => E + T => T + T\nI got\nno\nfurther\nthan that.\nF => ( E ) => ( T )")) ==
        Lines{"3 - missing"});
}

TEST_CASE("derivation: names in another case, with their lexemes, and in brackets that group") {
  const Assignment calls = parse_task("Args -> Args SEP INT | NAME", "kind: derivation", "NAME SEP INT SEP INT");
  for (const std::string_view answer : {
           "ARGS => ARGS Sep INT 5 => Arg sep INT 31 Sep INT 5 => Name f SEP INT 31 SEP INT 5",
           "Args => (**Args**) SEP INT(5) => (Args SEP INT(31)) SEP INT(5) => NAME(f) SEP INT(31) SEP INT(5) => f, 31, "
           "5",
           "Args => Args SEP INT 5 by rule 1\n=> Args SEP INT 31 SEP INT 5 by rule 1\n=> NAME f SEP INT 31 SEP INT 5",
       }) {
    check_fully_right(calls, answer);
  }
  const Assignment pairs = parse_task("S -> x S y S | ε", "kind: derivation", "x x y y");
  check_fully_right(pairs, "S => xSyS => x(xSyS)yS => x(xΛyS)yS => x (x eps y eps) y S => xxyy");
  check_mistakes(pairs, "S => xSyS => xSy(xSyS) => xSyxSy => xSyxy => xyxy", {"2 - wrong", "3 - wrong", "4 - wrong"});
}

TEST_CASE("derivation: the numbers of lines are no rules") {
  const Assignment task = parse_task("S -> a A\nA -> b B\nB -> c | d", "kind: derivation", "a b c");
  check_fully_right(task, "1 2 3");
  CHECK(check_text(task, "1.  no idea\n2.  none either\n3.  sorry").score == 0);
}

TEST_CASE("derivation: orders, reductions and any tree of an ambiguous input") {
  const Assignment right = sum_derivation("rightmost");
  check_fully_right(right, rightmost_sum);
  check_fully_right(right, "id + id\nF + id\nT + id\nE + id\nE + F\nE + T\nE");
  check_fully_right(right, "1 4 6 2 4 6");
  check_fully_right(right, "6 4 2 6 4 1");
  check_mistakes(right, "id + id => F + id => T + id => E + id", {"- - missing"});
  check_mistakes(right, "id + id => F + id => T + id => E + id => E + F => E + T", {"- - missing"});
  check_mistakes(right, "E + T => E + F => E + id => T + id => F + id => id + id", {"- - missing"});
  const Assignment any = sum_derivation("any");
  check_fully_right(any, "E => E + T => E + F => T + F => T + id => F + id => id + id");
  check_fully_right(any, "1 2 4 4 6 6");
  const Assignment cyclic = parse_task("S -> S S | a | ε", "kind: derivation", "a a");
  check_fully_right(cyclic, "S => SS => aS => aa");
  check_fully_right(cyclic, "S => SS => SSS => εSS => SS => aS => aSS => aaS => aaε = aa");
  CHECK(check_mistakes(cyclic, "S => SS => S => SS => S => SS => S", {"7 - missing"}).score == 0);
}

TEST_CASE("derivation: lexemes and a given start rule") {
  const Assignment task =
      parse_task("P -> S $\nS -> id := V\nV -> num | id", "kind: derivation", "total := 12",
                 "tokens: {id: '[a-z]+', num: '[0-9]+'}\nconventions: {start_rule: given, first_rule: 0}");
  check_round_trips(task);
  for (const std::string_view answer :
       {"P => S $ => total := V $ => total := 12 $", "S => id := V => id := num => total := 12",
        "P => S => id(total) := V => id(total) := num(12)", "0 1 2", "1 2"}) {
    check_fully_right(task, answer);
  }
}

TEST_CASE("derivation: each mistake costs once") {
  const Assignment task = sum_derivation();
  const double one_of_six = 8.33;
  CHECK(check_mistakes(task, "E => E + T => T * T => F + T => id + T => id + F => id + id", {"2 - wrong"}).score ==
        one_of_six);
  CHECK(check_mistakes(task, "E => E + T => T * T => F * T => id * T => id * F => id * id", {"2 - wrong"}).score ==
        one_of_six);
  CHECK(check_mistakes(task, "E => E + T => T * T => F * T => id + T => id + F => id + id", {"2 - wrong"}).score ==
        one_of_six);
  CHECK(check_mistakes(task, "E => E + T => F + T => id + T => id + F => id + id", {"2 - wrong"}).score == one_of_six);
  CHECK(check_mistakes(task, "E => E + T => T + T => F + T => id + T => id + F", {"6 - missing"}).score == one_of_six);
  CHECK(check_mistakes(task, "1 2 6 4 6", {"3 - wrong"}).score == one_of_six);
  CHECK(check_mistakes(task, "1 2 3 6 4 6", {"3 - wrong"}).score == one_of_six);
  check_mistakes(task, "1 2 4 4 6 4 6", {"4 - wrong"});
  check_mistakes(task, "E => E + T => T + T => T + T => F + T => id + T => id + F => id + id", {"3 - extra"});
  check_mistakes(task, "E => E+T (1)\n=> T+T (2)\n=> F+T (3)\n=> id+T (6)\n=> id+F (4)\n=> id+id (6)",
                 {"3 rule wrong"});
  CHECK(cause_summary(check_mistakes(task, rightmost_sum, {"2 - wrong", "3 - wrong"})) == Lines{"wrong_method"});
  CHECK(cause_summary(check_mistakes(task, "0 1 3 5 3 5", {"1 - wrong"})) == Lines{"rule_numbering"});
  check_mistakes(task, fill("Leftmost\n{}\nRightmost\n{}", rightmost_sum, leftmost_sum), {"2 - wrong", "3 - wrong"});
}

TEST_CASE("derivation: guessing and wandering do not pay") {
  const Assignment task = sum_derivation();
  CHECK(check_mistakes(task, "E =>* id + id", {"1 - wrong"}).score == 0);
  const TaskResult dead_end = check_mistakes(task, "E => T => F => id", {"1 - wrong"});
  CHECK(dead_end.score == 3.33);
  CHECK(contains(words(dead_end.findings[0].reason), "no derivation leads"));
  CHECK(check_text(task, "E => T => T*F => T*F*F => T*F*F*F => T*F*F*F*F => T*F*F*F*F*F").score == 0);
  CHECK(check_text(task, expressions).score == 0);
}

TEST_CASE("derivation: what is not understood goes to review") {
  const Assignment task = sum_derivation();
  const Report typo = mark_text(task, "E => E + T => X + T => F + T => id + T => id + F => id + id");
  CHECK(summary(typo.tasks[0]) == Lines{"2 - unreadable"});
  CHECK(typo.needs_review);
  CHECK(mark_text(task, "I drew it on paper.").needs_review);
}

TEST_CASE("derivation: attempts that earn different marks go to review") {
  CHECK(mark_text(sum_derivation(), fill("{}\n\nE => E + T => id + T => id + id", leftmost_sum)).needs_review);
}

TEST_CASE("derivation: what stands beside the answer is no second attempt") {
  const Assignment task = sum_derivation();
  for (const std::string_view other : {"E => E + T => E + id => T + id => F + id => id + id", "The rules: 1 2 4 6 6",
                                       "E => T => T * F => F * F => id * F => id * id", "So E => E + T =>* id + id."}) {
    check_fully_right(task, fill("{}\n\n{}", leftmost_sum, other));
    check_fully_right(task, fill("{}\n\n{}", other, leftmost_sum));
  }
}

TEST_CASE("derivation: each order finds its own, and neither earns from the other or from a tree") {
  const Assignment both = assignment(expressions,
                                     "{id: left, kind: derivation, input: id + id}, "
                                     "{id: right, kind: derivation, order: rightmost, input: id + id}, "
                                     "{id: drawing, kind: parse_tree, input: id + id}");
  const auto scores = [&](std::string_view answer) {
    return join(mark_text(both, answer).tasks, " ", [](const TaskResult& task) { return fill("{}", task.score); });
  };
  CHECK(scores(fill("{}\n\n{}", rightmost_sum, leftmost_sum)) == "10 10 0");
  CHECK(scores(fill("{}, and {}", leftmost_sum, rightmost_sum)) == "10 10 0");
  CHECK(scores("|E|E|\n|-|-|\n|E+T|E+T|\n|T+T|E+F|\n|F+T|E+id|\n|id+T|T+id|\n|id+F|F+id|\n|id+id|id+id|") == "10 10 0");
  CHECK(scores(rightmost_sum) == "0 10 0");
  CHECK(scores("E -> E + T\n  E -> T\n    T -> F\n      F -> id\n  T -> F\n    F -> id") == "0 0 10");
}

TEST_CASE("derivation: hints give no form away") {
  const Assignment task = sum_derivation("leftmost", "rubric: practice");
  for (const std::string_view answer : {"E => E + T => T * T", "E => E + T", "1 6 4", "E => E + T => E + F"}) {
    const std::string report = shown(mark_text(task, answer));
    INFO(report);
    CHECK_FALSE(contains(report, "T + T"));
    CHECK_FALSE(contains(report, "E → T"));
  }
}

TEST_CASE("derivation: a faulty task is refused with its line") {
  CHECK_THROWS_WITH(
      parse_task(expressions, "kind: derivation", "id +"),
      "exercise.yaml:5: the input 'id +' is not a sentence of the grammar. Give one that E derives; only a "
      "trace can be set on an input that is rejected.");
  CHECK_THROWS_AS(parse_task("S -> a S | a", "kind: derivation", std::string(301, 'a')), InputError);
  std::string doubling = "A20 -> ε";
  for (int i = 19; i >= 0; --i) doubling.insert(0, fill("A{0} -> A{1} A{1}\n", i, i + 1));
  CHECK_THROWS_AS(parse_task(doubling, "kind: derivation", "ε"), InputError);
}

}  // namespace parsemark::testing
