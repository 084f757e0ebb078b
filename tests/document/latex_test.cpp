#include "document/reading.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

TEST_CASE("latex: a whole document") {
  const Document document = read_document("a.tex", R"(\documentclass{article}
\newcommand{\shift}[1]{s$_{#1}$}
\def\eof{\$}
\newcommand\red[2][r]{\textcolor{red}{#1#2}}
\begin{document}
\section*{Table} % a & b
\begin{table}[h!]\centering
\begin{tabular}{@{}l*{3}{c}@{}}\toprule
\multirow{2}{*}{State} & \multicolumn{2}{c}{ACTION} & GOTO \\ \cmidrule(lr){2-3}
 & a & \eof & S \\[2pt] \midrule
% 9 & 9 & 9 & 9 \\
\rowcolor[gray]{.9} 0 & \shift{12} & \makecell{\red{1}\\\red[s]{2}} & 1 \tabularnewline
1 & & $\%$
\end{tabular}
\end{table}
\input{/etc/passwd} \includegraphics[width=3cm]{dfa.pdf}
\end{document}
ignored)");
  REQUIRE(document.blocks.size() == 4);
  CHECK(drawn(document.blocks[0]) == "§Table");
  CHECK(drawn(document.blocks[1]) == "State¦ACTION¦^¦GOTO\n^¦a¦$¦S\n0¦s12¦r1⏎s2¦1\n1¦¦%");
  CHECK(document.blocks[1].table.rows[2][0].line == 12);
  REQUIRE(unread_in(document).size() == 2);
  CHECK_THAT(describe(unread_in(document)[0]),
             Has("a.tex:16: the file '/etc/passwd' that this one includes was not opened"));
}

TEST_CASE("latex: the relatives of tabular") {
  const auto [name, arguments] = GENERATE(table<std::string, std::string>({{"tabular", "[t]{|c|p{2cm}|}"},
                                                                           {"tabular*", "{\\textwidth}{cc}"},
                                                                           {"tabularx", "{\\linewidth}{XX}"},
                                                                           {"longtable", "[c]{ll}"},
                                                                           {"tabu", " to \\linewidth {XX}"},
                                                                           {"tblr", "{hlines, colspec={cc}}"},
                                                                           {"array", "{c|c}"},
                                                                           {"pmatrix", ""}}));
  CHECK(reading_of("\\begin{" + name + "}" + arguments + "\n& a\\\\\\hline\n0 & s1\\\\\n\\end{" + name + "}") ==
        "¦a\n0¦s1");
}

TEST_CASE("latex: tables within tables") {
  CHECK(reading_of(
            R"(\begin{tabular}{cc}0 & \begin{tabular}{@{}l@{}}$A\to a$\\$A\to b$\end{tabular}\\1&$\end{tabular})") ==
        "0¦A→ a⏎A→ b\n1¦$");
  CHECK(
      reading_of(
          R"(\begin{tabular}{cc}\begin{tabular}{cc}a&b\\\hline\end{tabular}&\begin{tabular}{cc}c&d\end{tabular}\end{tabular})") ==
      "a¦b\n==\nc¦d");
  CHECK(reading_of(R"(\begin{longtable}{cc}a&b\\\endfirsthead a&b\\\endhead more&\\\endfoot 0&1\end{longtable})") ==
        "a¦b\n0¦1");
  CHECK(reading_of(R"(\resizebox{\textwidth}{!}{\begin{tabular}{cc}a&b\end{tabular}})") == "a¦b");
}

TEST_CASE("latex: lines, lists and verbatim text") {
  CHECK(reading_of("\\begin{align*}\n[A &\\to b] && x\\\\\n[B &\\to\n c]\n\\end{align*}") == "[A → b]   x\n[B → c]");
  CHECK(reading_of("\\begin{enumerate}\\setcounter{enumi}{-1}\n\\item $S'\\to S$\n\\item x\n\\begin{itemize}\\item "
                   "y\\end{itemize}\n"
                   "\\item[I0:] z\\end{enumerate}") == "0. S'→ S\n1. x\n  y\nI0: z");
  CHECK(reading_of("\\begin{verbatim}\n  a   %\n0 $s1$\n\\end{verbatim}\n\\verb|%$| b") == "  a   %\n0 $s1$\n==\n%$ b");
  CHECK(reading_of("\\noindent FIRST(A) = \\{a,\n b\\}\n\nnext") == "FIRST(A) = {a, b}\n\nnext");
}

TEST_CASE("latex: escaped text-mode lines keep every character and their indentation") {
  CHECK(reading_of("\\noindent\nE\\\\\n~~{[}a] -{}- \\$ \\# \\% \\& \\_ \\{ \\}\\\\\n"
                   "~~~~\\textbackslash{}\\textasciitilde{}\\textasciicircum{}\\textbar{}\\textless{}\\textgreater{}"
                   "\\textquotesingle{}\\textquotedbl{} $\\to$ $\\cdot$ $\\varepsilon$\\par\n") ==
        "E\n  [a] -- $ # % & _ { }\n    \\~^|<>'\" → · ε");
  CHECK(reading_of("## tree\nE\\\\\n~~T\\\\\n~~~~\\$\\par") == "§tree\nE\n  T\n    $");
}

TEST_CASE("latex: trees are passed on") {
  CHECK(reading_of("\\begin{forest}\n[E [$\\epsilon$] [{,}]]\n\\end{forest}") == "[E [ε] [{,}]]");
  CHECK(reading_of("\\Tree [.E [.T id ]\n + ]") == "\\Tree [.E [.T id ]\n + ]");
  CHECK(
      reading_of(
          R"(\begin{tikzpicture}\node {E} child {node {$T$} child {node {id}}} child {node {+}};\end{tikzpicture})") ==
      "E\n  T\n    id\n  +");
}

TEST_CASE("latex: a TikZ automaton is a graph") {
  CHECK(reading_of(R"(\begin{tikzpicture}[->, every node/.style={draw}]
\node[state, initial] (i0) at (0,0) {$I_0$ \\ $S\to\cdot a$};
\node (i1) [right=of i0] {\begin{tabular}{l}$S\to a\cdot$\end{tabular}};
\path (i0) edge[bend left] node[above] {$($} (i1) edge[loop above] node {b} ()
      (i1) edge["c"] (i0);
\draw (i1.east) -- ++(1,0) |- (i1.north) node[midway] {d};
\end{tikzpicture})") == "i0[I0⏎S→· a] i1[S→ a·] i0-(->i1 i0-b->i0 i1-c->i0 i1-d->i1");
}

TEST_CASE("latex: trees side by side in a table, with children on lines of their own") {
  CHECK(reading_of(R"(\begin{tabular}{cc}\begin{tikzpicture}\node {A} % root
child
{ node {b} edge from parent node {1} };\end{tikzpicture} & \Tree [.A c ] \end{tabular})") ==
        "A\n  b\n==\n\\Tree [.A c ]");
}

TEST_CASE("latex: macros of a preamble that was not handed in") {
  CHECK(reading_of(
            R"(\begin{tabular}{cc}\thickhline & a\\ \hline\myrule $\first{A}$ & $A \ra \eps$\\\myrule\end{tabular})") ==
        "¦a\nFIRST(A)¦A → ε");
}

TEST_CASE("latex: a rule's number over an arrow is dropped, and a symbol stays") {
  CHECK(reading_of(R"($A \overset{(2)}{\to} b$, $A \xrightarrow{lm} b$, $I_0 \stackrel{(}{\to} I_1$)") ==
        "A → b, A → b, I0 --(--> I1");
}
