// Headings, list numbers and pictures, as the program that shows each file would place them.
#include "document/list_labels.hpp"
#include "document/reading.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

std::string latex_outline(const std::string& preamble, const std::string& body) {
  return outline_of("\\documentclass{article}" + preamble + "\n\\begin{document}\n" + body + "\n\\end{document}");
}

}  // namespace

TEST_CASE("outline: numerals") {
  CHECK(spell_number(28, "a") == "bb");
  CHECK(spell_number(49, "I") == "XLIX");
  CHECK(spell_number(12, "一") == "十二");
  CHECK(spell_number(3, "а") == "в");
  CHECK(spell_number(0, "i") == "0");
}

TEST_CASE("outline: Markdown's headings and strong lines") {
  CHECK(outline_of("# Sheet #2\n\nPart one\n========\n\nSets\n----\n\n#### (a)\n**1.** x\n2. *Trees:* y\n*id*id$") ==
        "#Sheet #2\n#Part one\n##Sets\n####(a)\n*1. x\n*2. Trees: y\n*id*id$");
  CHECK(outline_of("**Task 2: ** x\n**(a)**y") == "*Task 2:  x\n*(a)y");
  CHECK(outline_of("state a b\n---------\n0 s1 s2") == "state a b\n---------\n0 s1 s2");
  CHECK(outline_of("1. ```\n   # a\n   ```") == "1.\n`   # a");
}

TEST_CASE("outline: a Markdown list that is numbered all 1") {
  CHECK(outline_of("1. a\n   1. b\n   1. c\n\n   |x|y|\n   |-|-|\n\n1. d\n\nText\n\n1. e\n3. f\n3. g") ==
        "1. a\n   1. b\n   2. c\n▦\n2. d\nText\n1. e\n3. f\n3. g");
}

TEST_CASE("outline: each way to show a picture in Markdown") {
  const std::string picture = GENERATE("![](t.png)", "![tree][t]", "![[my tree.png]]", "[](scan.pdf)", "<img src='t'>");
  CHECK(outline_of("(a) " + picture + "\n(b)\n\n[t]: t.png") == "(a)\n▣\n(b)");
  CHECK(outline_of("a\n<img src='t'\n  alt='b'>\n\n|x|y|\n|-|-|\n|0|![](t.png)|") == "a\n▣\n▦\n▣");
  CHECK(outline_of("E -> ![E] | [E](E)") == "E -> ![E] | [E](E)");
}

TEST_CASE("outline: HTML") {
  CHECK(outline_of("<html><h3>T</h3><p><b>1.</b> a<img src=t>b<ol start=3><li><ol type=a><li>c<li value=4>"
                   "<table><tr><td>x<td><img src=u></table></ol><li><pre>d</pre></ol>"
                   "<ol style='list-style-type: upper-roman' start=4><li>e</ol>") ==
        "###T\n*1. a\n▣\nb\n3.\n  a. c\n  d.\n▦\n▣\n4.\n`d\nIV. e");
}

TEST_CASE("outline: LaTeX's sections") {
  CHECK(latex_outline("", R"(\section{A}\subsection*{B}\setcounter{section}{3}\section{C}\subsection[x]{D}
\paragraph{E} f

\noindent{\bf g} h)") == "#1 A\n##B\n#4 C\n##4.1 D\n####E\nf\n*g h");
  CHECK(latex_outline(R"(\setcounter{secnumdepth}{1})", R"(\section{A}\subsection{B})") == "#1 A\n##B");
  CHECK(latex_outline(R"(\renewcommand{\thesubsection}{(\alph{subsection})}
\titleformat{\section}{\Large}{Task \thesection}{1em}{})",
                      R"(\section{}\subsection{}\subsection{}\section{}\subsection{})") ==
        "#Task 1\n##(a)\n##(b)\n#Task 2\n##(a)");
  CHECK(latex_outline("", "\\hypertarget{a}{%\n\\section*{\\texorpdfstring{$A$}{a}}\\label{a}}\nb") == "#A\nb");
}

TEST_CASE("outline: LaTeX's lists") {
  CHECK(latex_outline("", R"(\begin{enumerate}\item\begin{enumerate}\item a\begin{enumerate}\item b\end{enumerate}
\item

\includegraphics{t}\item[x)] c\item\end{enumerate}\item d\end{enumerate})") ==
        "1.\n  (a) a\n    i. b\n  (b)\n▣\n  x) c\n  (c)\n2. d");
  const auto [options, labels] =
      GENERATE(table<std::string, std::string>({{"[label=\\textbf{\\Alph*)}, start=3]", "*C) x"},
                                                {"[resume]", "2. x"},
                                                {"[(i)]", "(i) x"},
                                                {"[{Part} a:, nosep]", "Part a: x"},
                                                {"\\def\\labelenumi{\\Roman{enumi}.}", "I. x"},
                                                {"\\addtocounter{enumi}{4}", "5. x"}}));
  const std::string plain = "\\begin{enumerate}\\item y\\end{enumerate}";
  CHECK(latex_outline("", plain + "\\begin{enumerate}" + options + "\\item x\\end{enumerate}" + plain) ==
        "1. y\n" + labels + "\n1. y");
}

TEST_CASE("outline: the exam class") {
  CHECK(latex_outline("", R"(\begin{questions}\question[5] a\begin{parts}\part[2] b\part\begin{subparts}\subpart c
\end{subparts}\end{parts}\titledquestion{Sets}\begin{solution}d\end{solution}\end{questions})") ==
        "1. a\n  (a) b\n  (b)\n    i. c\n2. Sets\n*Solution\n  d");
}

TEST_CASE("outline: questions that a template defines") {
  CHECK(
      latex_outline("", R"(\begin{homeworkProblem}a\end{homeworkProblem}\begin{problem}{4.6.2}\subproblem b\end{problem}
\question{7}{Sets}\question c)") == "#Problem 1\na\n#Problem 4.6.2\n##(a)\nb\n#Question 7 Sets\n#Question 8\nc");
  CHECK(latex_outline(R"(\newtheorem{ex}{Übung}[section]\newtheorem{lemma}{Lemma})",
                      R"(\section{A}\begin{ex}[Sets]b\end{ex}\begin{lemma}\end{lemma})") ==
        "#1 A\n##Übung 1.1 (Sets)\nb\n*Lemma 1");
  CHECK(latex_outline(R"(\newcounter{n}\newenvironment{job}[1]{\stepcounter{n}\subsection*{Job \then: #1}}{})",
                      R"(\begin{job}{A}b\end{job}\begin{job}{C}\end{job})") == "##Job 1: A\nb\n##Job 2: C");
}

TEST_CASE("outline: what LaTeX includes or draws") {
  CHECK(outline_of(R"(\input{preamble}\section*{A} b \includepdf[pages=-]{scan} c \lstinputlisting{parser.c}
\[\xymatrix@R=1em{a \ar[r] & b}\]
\begin{pspicture}(1,1)\end{pspicture}
\input{table})") == "#A\nb\n▣\nc\n▣\n▣\n▣");
}
