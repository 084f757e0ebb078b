#include "tasks/classify/reading.hpp"

#include "base/text.hpp"
#include "support/catch.hpp"

namespace parsemark::testing {
namespace {

using classify_task::GrammarClass;
using Readings = std::vector<std::pair<std::string_view, std::string_view>>;

std::vector<Candidate> verdicts_in(std::string_view text, const std::vector<GrammarClass>& asked) {
  Document document = read_document("answer.md", text);
  number_lines(document.blocks, 0);
  return classify_task::read_classes(asked, document.blocks);
}

/// Each candidate as y, n or - for each class asked, then ? for a doubt, or ~ for working.
void check_verdicts(const std::vector<GrammarClass>& asked, const Readings& cases) {
  for (const auto& [text, expected] : cases) {
    INFO(text);
    const auto shown = [&](const Candidate& candidate) {
      std::string word;
      for (const GrammarClass about : asked) {
        const auto& stance = std::any_cast<const classify_task::ClassAnswer&>(candidate.value).stances[index_of(about)];
        word += !stance ? '-' : stance->yes ? 'y' : 'n';
      }
      return word + (candidate.guesses.empty() ? "" : "?") +
             (candidate.standing == Candidate::Standing::working ? "~" : "");
    };
    CHECK(join(verdicts_in(text, asked), " ", shown) == expected);
  }
}

void check_all_ll1(std::string_view expected, std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) check_verdicts({GrammarClass::ll1}, {{text, expected}});
}

}  // namespace

TEST_CASE("classify: a sentence says yes") {
  check_all_ll1("y", {"Yes, it is.",
                      "b) Yes.",
                      "Answer: yes",
                      "Y",
                      "Is it LL(1)? It is.",
                      "Yes it is, as the table shows.",
                      "No cell holds two rules, so it is LL(1).",
                      "Having no conflicts the grammar is LL(1).",
                      "Since every cell has at most one rule the grammar is LL(1).",
                      "All sets are disjoint => LL(1)",
                      "It is not ambiguous and it is LL(1).",
                      "Yes, LL(1).",
                      "It is a valid LL(1) grammar.",
                      "An LL(1) grammar.",
                      "G — LL(1) grammar",
                      "The grammar satisfies the LL(1) condition.",
                      "It is easy to show that G is in LL(1).",
                      "We filled in all of the cells of the table and found that the given grammar\nis LL(1).",
                      "It is LL(1), because if we see a, only one rule applies.",
                      "It is LL(1): no cell has a conflict.",
                      "Die Mengen sind disjunkt, also LL(1)-Grammatik",
                      "Da es keine Konflikte gibt, ist die Grammatik LL(1).",
                      "No hay conflictos, por lo tanto es LL(1).",
                      "Não há conflitos, logo a gramática é LL(1).",
                      "Senza conflitti G è di classe LL(1).",
                      "Il n'y a pas de conflit, donc elle est LL(1).",
                      "Gramatica este de tip LL(1).",
                      "Конфликтов нет, значит грамматика является LL(1).",
                      "Отже, граматика є LL(1).",
                      "Gramatyka jest typu LL(1).",
                      "Çakışma yok, bu gramer LL(1)'dir.",
                      "این گرامر LL(1) است.",
                      "表中没有冲突，所以该文法是LL(1)文法。",
                      "衝突がないので、この文法はLL(1)である。",
                      "충돌이 없으므로 이 문법은 LL(1) 문법이다.",
                      "De grammatica is dus LL(1).",
                      "Η γραμματική είναι LL(1).",
                      "EVET",
                      "네, 맞습니다.",
                      "はい。"});
}

TEST_CASE("classify: a sentence says no") {
  check_all_ll1("n", {"No, it isn't.",
                      "NO,two rules start with a",
                      "It fails to be LL(1).",
                      "Not LL(1).",
                      "No there are two rules in a cell",
                      "It does not belong to LL(1).",
                      "It cannot be LL(1).",
                      "Left recursion makes it non-LL(1).",
                      "The grammar is incompatible.",
                      "The grammar is not LL(k).",
                      "The grammar is LL(1): false",
                      "No, it is ambiguous.",
                      "The grammar cannot be parsed by an LL(1) parser.",
                      "Is it ambiguous? No.\n\nIs it LL(1)? No.",
                      "It is LL(2), but not LL(1).",
                      "G ∉ LL(1)",
                      "A gramática é incompatível por ter prefixos comuns.",
                      "Das ist keine LL(1)-Grammatik.",
                      "LL(1) ist sie nicht.",
                      "No es LL(1).",
                      "LL(1)-грамматикой не является.",
                      "Граматика не є LL(1).",
                      "Gramatyka nie jest LL(1).",
                      "BU GRAMER LL(1) DEĞİLDİR.",
                      "گرامر LL(1) نیست.",
                      "این گرامر مبهم است.",
                      "该文法不是LL(1)的",
                      "该文法是二义的。",
                      "この文法はLL(1)文法ではない。",
                      "이 문법은 LL(1)이 아니다.",
                      "Gramatika není LL(1).",
                      "A nyelvtan nem LL(1).",
                      "Kielioppi ei ole LL(1).",
                      "Grammatiken är inte LL(1).",
                      "Grammatikken er ikke LL(1)."});
}

TEST_CASE("classify: questions, conditions, definitions and tables are no verdicts") {
  check_all_ll1("", {"Is the grammar LL(1)?",
                     "Is the grammar LL(1)",
                     "Show that the grammar is LL(1).",
                     "Explain why it is not LL(1).",
                     "A grammar is LL(1) if no cell holds two rules.",
                     "A grammar without conflicts is LL(1).",
                     "No left-recursive grammar is LL(1).",
                     "If there is no conflict, then it is LL(1).",
                     "To be LL(1), it must have disjoint sets.",
                     "I do not think that it is LL(1).",
                     "It would be LL(1) after factoring.",
                     "Here is the LL(1) table.",
                     "It is LL(1) as long as the sets are disjoint.",
                     "Rewrite it so that it is LL(1).",
                     "We look for one that is LL(1).",
                     "It is wrong to say that it is LL(1).",
                     "The following grammar is not LL(1).",
                     "将文法改写为LL(1)文法",
                     "This is the LL(1) predictive table.",
                     "Here is an LL(1) grammar:",
                     "## LL(1) grammar",
                     "The string cannot be parsed by the LL(1) parser.",
                     "Is it ambiguous?\nNo.",
                     "No, it is not ambiguous.",
                     "No conflicts were looked for.",
                     "LL(1) table:\n\n| | a |\n|-|-|\n| N | a |\n| T | |\n| F | 1 |",
                     "LL(1)\nT -> a\nN -> b",
                     "LL(1): T, F and N need factoring",
                     "Nullable:\n\n| A | yes |\n|-|-|\n| B | no |",
                     "Da die Tabelle fehlt, geht es nicht.",
                     "Não há conflito no LL(1).",
                     "No estado 2 há duas regras.",
                     "Non so come fare.",
                     "Yes, it is ambiguous.",
                     "No la hice.",
                     "Si no hay conflictos, entonces es LL(1).",
                     "判断该文法是否是LL(1)文法",
                     "对该文法构造LL(1)分析表",
                     "LL(1)であることを示せ。",
                     "LL(1)であるとは言えない。",
                     "آیا این گرامر LL(1) است",
                     "Докажем, что грамматика является LL(1)."});
}

TEST_CASE("classify: the verb may follow the classes") {
  check_verdicts({GrammarClass::lr0, GrammarClass::slr}, {{"LR(0)ではないがSLR(1)である。", "ny"},
                                                          {"LR(0)でもSLR(1)でもない。", "nn"},
                                                          {"LR(0)는 아니지만 SLR(1)이다.", "ny"},
                                                          {"Gramer SLR(1)'dir ama LR(0) değildir.", "ny"},
                                                          {"گرامر LR(0) و SLR(1) نیست.", "nn"},
                                                          {"Sie ist weder LR(0) noch SLR(1).", "nn"}});
}

TEST_CASE("classify: each grammar's verdicts, and each attempt, are a candidate") {
  check_verdicts({GrammarClass::ll1, GrammarClass::slr},
                 {{"It is LL(1).\n\nx\n\ny\n\nz\n\nSo it is not SLR.", "yn"},
                  {"G1 is LL(1) and SLR.\nG2 is not LL(1), but it is SLR.", "yy ny"},
                  {"LL(1): no\nSLR: no\n\nAgain:\n\nLL(1): no\nSLR: yes", "nn ny"},
                  {"LL(1): no\nIt is not LL(1), as both rules start with a.\nSLR: yes\nIt is SLR.", "ny"},
                  {"It is SLR but not LL(1).\n\nx\n\ny\n\nSo it is SLR.", "ny"},
                  {"It is SLR but not LL(1).\n\nx\n\ny\n\nIt is SLR.", "ny -y~"},
                  {"So it is LL(1) and SLR.\n\nx\n\ny\n\nSo it is LL(1) and SLR.", "yy yy"},
                  {"LL(1): no\nSLR: no\n\nx\n\nSorry, it is SLR.", "nn ny?"},
                  {"| | LL(1) | SLR |\n|-|-|-|\n| G1 | ✓ | ✓ |\n| G2 | ✗ | ✓ |", "yy ny"},
                  {"| Class | Yes | No |\n|-|-|-|\n| LL(1) | | x |\n| SLR | x | |", "ny"}});
  check_verdicts({GrammarClass::ll1}, {{"It is not LL(1). The factored grammar is LL(1).", "n y"},
                                       {"It is LL(1).\n\nx\n\ny\n\nThe grammar is ambiguous.", "y n~"},
                                       {"a) It is LL(1).\nb) It is LL(1).", "y y"}});
}

TEST_CASE("classify: a verdict fits better for naming its class, and uses its own lines") {
  const std::vector asked{GrammarClass::slr};
  const auto named = verdicts_in("FIRST(S) = {a}\nIt is LL(1).\nIt is SLR.\nS -> a", asked);
  REQUIRE(named.size() == 1);
  CHECK(named[0].fit == 1);
  CHECK(named[0].used.positions() == std::vector{3});
  CHECK(verdicts_in("Yes, it is.", asked).at(0).fit == 0.6);
  CHECK(verdicts_in("It is LL(1).", asked).empty());
  CHECK(verdicts_in("SLR(1):", asked).at(0).standing == Candidate::Standing::blank);
}

}  // namespace parsemark::testing
