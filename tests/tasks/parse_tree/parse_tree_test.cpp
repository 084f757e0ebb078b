#include "notation/trees/tree_text.hpp"
#include "parsing/earley.hpp"
#include "tasks/derivation/parses.hpp"

namespace parsemark::testing {
namespace {

Assignment tree_task(std::string_view input = "id + id", std::string_view more = "") {
  return parse_task(expressions, "kind: parse_tree", input, more);
}

}  // namespace

TEST_CASE("parse_tree: solutions and blanks round-trip on random grammars") {
  Random random(4);
  for (int round = 0; round < 90; ++round) {
    const std::string plain = random_grammar(random);
    const std::string text = round % 3 == 0 ? plain : with_awkward_terminals(plain, random);
    const Grammar grammar = bnf(text);
    check_round_trips(parse_task(text, "kind: parse_tree", spell(grammar, random_sentence(grammar, random, 12))));
  }
}

TEST_CASE("parse_tree: TikZ children stand in the order in which they are drawn") {
  const Assignment task = parse_task("S -> a b c", "kind: parse_tree", "a b c");
  const auto picture = [](std::string_view a, std::string_view c) {
    return fill(
        "\\begin{{tikzpicture}}[node distance=2cm]\n\\node (s) {{S}};\n\\node (b) [below of=s] {{b}};\n"
        "\\node (c) {} {{c}};\n\\node (a) {} {{a}};\n\\draw (s) -- (c) (s) -- (a) (s) -- (b);\n\\end{{tikzpicture}}\n",
        c, a);
  };
  for (const auto& [left, right] :
       std::vector<std::pair<std::string, std::string>>{{"[left of=b]", "[right of = b]"},
                                                        {"[below left=of s]", "[below right=1cm and 5mm of s]"},
                                                        {"at (-1.5,-2)", "at (.5, -2)"},
                                                        {"[below of=s, xshift=-8mm]", "[right of=b, xshift=-1.5cm]"}}) {
    check_fully_right(task, picture(left, right));
    const Report mirrored = mark_text(task, picture(right, left));
    CHECK((mirrored.score == 0 && !mirrored.needs_review));
  }
}

TEST_CASE("parse_tree: children that a graph does not order take the order that is right") {
  check_fully_right(tree_task(), "digraph { E1 -> T2; E1 -> \"+\"; E1 -> E2; E2 -> T1 -> F1 -> id1; T2 -> F2 -> id2 }");
  // Only the input tells the two operands apart.
  const Assignment postfix = parse_task("S -> S S + | a | b", "kind: parse_tree", "a b +");
  check_fully_right(postfix, "digraph { S0 -> \"+\"; S0 -> S1; S0 -> S2; S1 -> b; S2 -> a }");
  const Report unordered = mark_text(postfix, "digraph { S0 -> \"+\"; S0 -> S1; S0 -> S2; S1 -> a1; S2 -> a2 }");
  CHECK((unordered.score < unordered.max_score && unordered.needs_review));
  const Report ordered = mark_text(postfix, "digraph { S0 -> S1; S0 -> S2; S0 -> \"+\"; S1 -> a1; S2 -> a2 }");
  CHECK((ordered.score < ordered.max_score && !ordered.needs_review));
}

TEST_CASE("parse_tree: one spoilt node is found") {
  Random random(5);
  for (int round = 0; round < 100; ++round) {
    const std::string text = random_grammar(random) + "\nZ -> z";
    const Grammar grammar = bnf(text);
    const Symbols sentence = random_sentence(grammar, random);
    ParseTree tree = tree_of(grammar, *EarleyChart(grammar, sentence, EarleyChart::Scope::from_start).derivation(),
                             DerivationOrder::leftmost);
    const std::size_t node = random.below(tree.nodes.size());
    if (!tree.nodes[node].rule) continue;
    tree.nodes[node].children.push_back(tree.nodes.size());
    tree.nodes.push_back({*grammar.find("z")});
    const std::string answer = join(bracketed_lines(grammar, tree), "\n");
    INFO(text << "\n" << answer);
    const TaskResult result = check_text(parse_task(text, "kind: parse_tree", spell(grammar, sentence)), answer);
    REQUIRE(result.findings.size() == 1);
    CHECK(result.findings[0].wrote.starts_with(grammar.name(tree.nodes[node].symbol)));
    CHECK(result.findings[0].wrote.ends_with("z"));
  }
}

TEST_CASE("parse_tree: layouts") {
  const Assignment task = tree_task("x + y", "tokens: {id: '[a-z]'}");
  for (const std::string_view answer : {
           "E(E(T(F(id))) + T(F(id)))",
           "E(E(T(F(x)))+T(F(y)))",
           "The tree (as asked) is E[E[T[F[id]]], +, T[F[id]]].",
           "E -> E + T\n  E -> T\n    T -> F\n      F -> id\n  T:\n    F -- y",
           "E{E{T{F{id}}} '+' T{F{id}}}",
           "E(E(T(F(id(x)))) + T(F(id(y))))",
           "(E (E (T (F id))) + (T (F id)))",
           "(E\n  (E (T (F (id x))))\n  (+)\n  (T (F (id y))))",
           "[E' [E [E [T [F [id]]]] [+] [T [F [id]]]]]",
           "E -> E + T | T\nF -> ( E ) | id\n\n[E [E [T [F id]]] + [T [F id]]]",
           "E(E(T(F(id))) + T(F(id",
           "\\section{Tree}\n\\Tree [.E [.E [.T [.F id ] ] ] + [.T [.F id ] ] ]",
           "\\begin{forest}\n[E\n [E [T [F [\\textbf{id}]]]]\n [{$+$}]\n [T [F [id]]]\n]\n\\end{forest}",
           "My tree\nE\n  E\n    T\n      F\n        id\n  +\n  T\n    F\n      id\nThat is all.",
           "E\n\tE\n\t\tT\n\t\t\tF\n\t\t\t\tid: x\n\t+\n\tT\n\t\tF\n\t\t\tid (y)",
           "E\n├── E\n│   └── T\n│       └── F\n│           └── id\n├── +\n└── T\n    └── F\n        └── id",
           "E\n|-- E\n|   `-- T\n|       `-- F\n|           `-- x\n|\n+-- +\n`-- T\n    `-- F\n        `-- y",
           "- E\n  - E\n    - T\n      - F\n        - id\n  - +\n  - T\n    - F\n      - id",
           "E,,,,\n,E,,,\n,,T,,\n,,,F,\n,,,,id\n,+,,,\n,T,,,\n,,F,,\n,,,id,",
           "    E\n  / | \\\n E  +  T\n |     |\n T     F\n |     |\n F     id\n |\n id",
           "digraph { a [label=E]; b [label=E]; p [label=\"+\"]; a -> b; a -> p; a -> T2; b -> T1 -> F1 -> id; T2 -> "
           "F2 -> id }",
           "```mermaid\ngraph TD\nE1 --> E2\nE1 --> P[\"+\"]\nE1 --> T2\nE2 --> T1\nT1 --> F1\nF1 --> i1[id]\nT2 --> "
           "F2\nF2 --> i2[id]\n```",
           "index info parent sibling\n1 E 0 0\n2 E 1 0\n3 + 1 2\n4 T 1 3\n5 T 2 0\n6 F 5 0\n7 id 6 0\n8 F 4 0\n9 id 8 "
           "0",
           "0,E,-1,-1\n1,E,0,2\n2,+,0,3\n3,T,0,-1\n4,T,1,-1\n5,F,4,-1\n6,id,5,-1\n7,F,3,-1\n8,id,7,-1",
           "|Nr|Sibling|Father|Info|\n|-|-|-|-|\n|1|-|-|E|\n|2|-|1|T|\n|3|4|1|E|\n|4|2|1|+|\n|5|-|3|T|\n|6|-|5|F|\n|7|-"
           "|6|id|\n|8|-|2|F|\n|9|-|8|id|",
       }) {
    check_fully_right(task, answer);
  }
}

TEST_CASE("parse_tree: drawings, outlines and tables as people make them") {
  const Assignment task = tree_task();
  for (const std::string_view answer : {
           "   ___E___\n  /   |   \\\n E    +    T\n |         |\n T         F\n |         |\n F       ID y\n |\nid x",
           "Tree: E\n   ┌──┼──┐\n   E  +  T  <- the sum\n   │     │\n   T     F\n   │     │\n   F     │\n   │     │\n"
           "   id    id\n   │     │\n   x     y",
           "    E\n\n  / | \\\n\n E  +  T\n\n |     |\n\n T     F\n\n |     |\n\n F     id\n\n |\n\n id",
           "    E\n  / | \\\n E  |  T\n |  |  |\n T  |  F\n |  |  |\n F  |  |\n |  |  |\n id +  id\n------\n E",
           "```\n      E\n    / | \\\n   E  +  \\\n   |      T\n   T      |\n   |      F\n   F      |\n   |      id\n  "
           " id\n```",
           "E ─┬─ E ── T ── F ── id\n   ├─ +\n   └─ T ── F ── id",
           "E\n├── E → T → F → id\n├── +\n└── T   # the right operand\n    └── F\n        └── id (y)",
           "1 E\n 1.1 E\n  1.1.1 T\n   1.1.1.1 F\n    1.1.1.1.1 id\n 1.2 +\n 1.3 T\n  1.3.1 F\n   1.3.1.1 id",
           "[E [E [T [F [id x]]]] + [T [F [id y]]]]",
           "nr,info,parent,sibling,note\n1,E,0,0,the root\n2,E,1,0,\n3,+,1,2,sign\nnr,info,parent,sibling,note\n"
           "4,T,1,3,\n5,T,2,0,\n6,F,5,0,\n7,id,6,0,leaf\n8,F,4,0,\n9,id,8,0,leaf",
       }) {
    check_fully_right(task, answer);
  }
  check_fully_right(parse_task("S -> a S | ε", "kind: parse_tree", "a"),
                    "digraph { S -> a; S -> x; x [label=\"S(ε)\"] }");
}

TEST_CASE("parse_tree: a wrong drawing goes to review only where it is unclear") {
  const Assignment task = tree_task();
  check_mistakes(task, "    E\n  / | \\\n E  +  T\n |     |\n T     id\n |\n F\n |\n id", {"7 - wrong"});
  // A branch passes a row of labels.
  CHECK(mark_text(task, "    E\n  / | \\\n E  +  T\n |     |\n T     |\n |     |\n id    F\n       |\n       id")
            .needs_review);
}

TEST_CASE("parse_tree: brackets and commas as terminals, and ε") {
  const Assignment lists = parse_task("S -> ( L ) | a\nL -> L , S | S", "kind: parse_tree", "( a , a )");
  for (const std::string_view answer :
       {"S(( L(L(S(a)) , S(a)) ))", "S('(', L(L(S(a)), ',', S(a)), ')')", "(S ( (L (L (S a)) , (S a)) ))",
        "[S [(] [L [L [S [a]]] [{,}] [S [a]]] [)]]", "S((, L(L(S(a)), ,, S(a)), ))"}) {
    check_fully_right(lists, answer);
  }
  const Assignment nested = parse_task("S -> [ S ] S | ε", "kind: parse_tree", "[ ]");
  for (const std::string_view answer : {"[S [ [S ε] ] [S ε]]", "S([ S() ] S(epsilon))", "S\n [\n S\n ]\n S\n  ε"})
    check_fully_right(nested, answer);
}

TEST_CASE("parse_tree: each mistake costs once") {
  const Assignment task = tree_task();
  const TaskResult relabelled = check_mistakes(task, "E(E(F(F(id))) + T(F(id)))", {"3 - wrong"});
  CHECK(relabelled.score == 8.33);
  CHECK(relabelled.findings[0].expected == "T");
  const Figure& figure = relabelled.reading.figures.at(0);
  CHECK_FALSE(figure.reveals);
  CHECK(figure.node_marks[2] == Figure::Mark::wrong);
  CHECK(check_mistakes(task, "E(E(T(F(id))) * T(F(id)))", {"1 - wrong"}).score == 8.33);
  CHECK(check_mistakes(task, "E(E(T(id)) + T(F(id)))", {"3 - wrong"}).score == 8);
  CHECK(check_mistakes(task, "E(E(T(F(id))) + T(F))", {"8 - missing"}).score == 8.33);
  CHECK(check_mistakes(task, "E(E(T(F(id)) +) T(F(id)))", {"1 - wrong"}).causes.size() == 1);
  check_mistakes(task, "T(E(T(F(id))) + T(F(id)))", {"1 - wrong"});
  check_mistakes(tree_task("id + id * id"), "E(E(T(F(id))) + T(F(id)))", {"7 - wrong"});
  check_mistakes(task, "1 E 0 0\n2 E 1 0\n3 + 1 2\n4 T 1 2\n5 T 2 0\n6 F 5 0\n7 id 6 0\n8 F 4 0\n9 id 8 0",
                 {"4 sibling wrong"});
  CHECK(check_mistakes(task, "E(id + id)", {"1 - wrong"}).score == 0);
}

TEST_CASE("parse_tree: the sibling column keeps to one side") {
  const Assignment task = parse_task("S -> A b\nA -> a c", "kind: parse_tree", "a c b");
  CHECK(check_text(task, "1 S 0 0\n2 A 1 0\n3 b 1 2\n4 a 2 5\n5 c 2 0").status == Status::incorrect);
}

TEST_CASE("parse_tree: what is not understood goes to review") {
  const Assignment task = tree_task();
  for (const std::string_view answer :
       {"E(E(T(G(id))) + T(F(id)))", "E(E(T(F(id)))) + T(F(id)))", "See the drawing."}) {
    INFO(answer);
    CHECK(mark_text(task, answer).needs_review);
  }
}

TEST_CASE("parse_tree: attempts that earn different marks go to review") {
  CHECK(mark_text(tree_task(), "E(E(T(F(id))) + T(F(id)))\n\nE(E(T(id)) + T(F(id)))").needs_review);
}

TEST_CASE("parse_tree: the tree of another sentence is no second attempt") {
  check_fully_right(tree_task(), "E(E(T(F(id))) + T(F(id)))\n\nFor a product:\n\nE(T(T(F(id)) * F(id)))");
}

TEST_CASE("parse_tree: hints give no rule away") {
  const std::string report = shown(mark_text(tree_task("id + id", "rubric: practice"), "E(E(id) + T)"));
  INFO(report);
  CHECK_FALSE(contains(report, "E → T"));
  CHECK_FALSE(contains(report, "T → F"));
}

TEST_CASE("parse_tree: a deep tree") {
  const Assignment task =
      parse_task("S -> a S b | c", "kind: parse_tree", std::string(1'500, 'a') + "c" + std::string(1'500, 'b'));
  const std::string solution = solution_text(task);
  CHECK(check_text(task, solution).status == Status::correct);
  CHECK(check_text(task, replace_all(solution, "[S c]", "[S b]")).findings.size() == 1);
}

}  // namespace parsemark::testing
