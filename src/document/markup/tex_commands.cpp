#include "document/markup/tex_commands.hpp"

#include <unordered_map>

#include "base/text.hpp"

namespace parsemark {
namespace {

using CommandTable = std::unordered_map<std::string_view, TexCommand>;

/// Each entry is a text and the commands that stand for it.
constexpr std::string_view tex_symbols =
    "→ to rightarrow longrightarrow rarr textrightarrow mapsto longmapsto hookrightarrow shortrightarrow\n"
    "⇒ Rightarrow Longrightarrow implies rArr Rarr\n← leftarrow gets longleftarrow textleftarrow\n"
    "⇐ Leftarrow Longleftarrow impliedby\n↔ leftrightarrow\n⇔ Leftrightarrow iff\n↑ uparrow\n↓ downarrow\n"
    "· cdot cdotp centerdot textperiodcentered sdot\n• bullet textbullet bull\n. ldotp\n∘ circ\n"
    "… ldots dots cdots textellipsis dotsc dotsb vdots\n"
    "ε epsilon varepsilon textepsilon Epsilon upepsilon upvarepsilon\nλ lambda textlambda uplambda\nΛ Lambda\n"
    "α alpha\nβ beta\nγ gamma\nδ delta\nζ zeta\nη eta\nθ theta vartheta\nι iota\nκ kappa\nμ mu\nν nu\nξ xi\n"
    "π pi\nρ rho\nσ sigma\nτ tau\nυ upsilon\nφ phi varphi\nχ chi\nψ psi\nω omega\nΓ Gamma\nΔ Delta\nΘ Theta\n"
    "Ξ Xi\nΠ Pi\nΣ Sigma\nΦ Phi\nΨ Psi\nΩ Omega\n"
    "⊥ bot perp\n⊤ top\n⊢ vdash\n⊣ dashv\n⊨ models vDash\n$ textdollar dollar mathdollar\n# sharp texthash\n"
    "* star ast textasteriskcentered\n× times texttimes\n÷ div\n± pm\n⊕ oplus\n⊗ otimes\n- textminus textendash "
    "textemdash\n∪ cup bigcup\n∩ cap\n∅ emptyset varnothing empty O\n∈ in\n∉ notin\n∋ ni owns\n⊂ subset\n⊆ subseteq\n"
    "⊃ supset\n⊇ supseteq\n\\ setminus backslash textbackslash smallsetminus\n| mid vert textbar lvert rvert\n"
    "|| Vert parallel\n< lt textless\n> gt textgreater\n≤ le leq leqslant\n≥ ge geq geqslant\n≠ ne neq\n≡ equiv\n"
    "≈ approx\n~ sim textasciitilde texttildelow\n^ textasciicircum\n` textasciigrave\n∧ wedge land\n∨ vee lor\n"
    "¬ neg lnot\n∀ forall\n∃ exists\n∞ infty\n' prime textquotesingle textquoteright textquoteleft lq rq\n"
    "\" textquotedbl textquotedblleft textquotedblright\n{ lbrace textbraceleft\n} rbrace textbraceright\n"
    "[ lbrack\n] rbrack\n( lparen\n) rparen\n_ textunderscore\n: colon\n:= coloneqq coloneq\n::= Coloneqq\n"
    "& And\n✓ checkmark\n□ square Box\n■ blacksquare\n◇ diamond\n△ triangle\n▷ triangleright rhd\n"
    "◁ triangleleft lhd\n† dagger dag\n/ slash\nß ss\n§ S\nLaTeX LaTeX\nTeX TeX\n| alt\n"
    // What these mean in nearly every preamble, for a file that is handed in without its own.
    "ε eps veps emptystring emptyword\n→ ra rar arr arrow produces\n⇒ Ra Rar derives yields\n$ eof EOF";

void add_commands(CommandTable& table, std::string_view names, TexCommand command) {
  for (const std::string_view name : split_words(names)) table.emplace(name, command);
}

void add_invisible_commands(CommandTable& table) {
  const auto add = [&](std::string_view skipped, std::string_view names, std::string_view text = "") {
    add_commands(table, names, {TexCommand::Kind::symbol, skipped, text});
  };
  add("", "space enspace thinspace medspace thickspace nobreakspace enskip", " ");
  add("", "quad hfill", "  ");
  add("", "qquad", "    ");
  add("*{", "hspace mspace", " ");
  add("=", "hskip kern mkern", " ");
  add("", "newline linebreak par cr tabularnewline", "\n");
  add("[{", "nodepart", "\n");
  add("",
      "bf it tt rm sf sc em sl cal bfseries itshape ttfamily rmfamily sffamily scshape upshape mdseries normalfont "
      "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge displaystyle textstyle scriptstyle "
      "centering raggedright raggedleft arraybackslash noindent indent big Big bigg Bigg bigl bigr Bigl Bigr biggl "
      "biggr bigm middle limits nolimits nonumber notag hline hdashline hrule hrulefill vline endhead endfirsthead "
      "endfoot endlastfoot newpage clearpage pagebreak nopagebreak smallskip medskip bigskip vfill maketitle relax "
      "protect strut mathstrut selectfont boldmath xspace allowbreak negthinspace leavevmode tableofcontents null "
      "begingroup endgroup makeatletter makeatother tightlist ignorespaces unskip hfil qed item sloppy nobreak "
      "appendix frenchspacing onehalfspacing singlespacing doublespacing columnbreak FloatBarrier endgraf today "
      "labelsep printanswers onecolumn twocolumn justifying qedhere");
  add(")[", "toprule midrule bottomrule addlinespace");
  add("=", "vskip parindent parskip tabcolsep arraycolsep");
  add("*{", "vspace tag");
  add("[{",
      "color rowcolor cellcolor columncolor arrayrulecolor label cline cdashline hhline noalign phantom hphantom "
      "vphantom pagestyle thispagestyle usepackage documentclass usetikzlibrary tikzset lstset captionsetup Xhline "
      "footnote cite ref eqref linespread author date SetRow geometry sout cancel bcancel xcancel st includegraphics "
      "hypertarget pagenumbering setstretch lhead chead rhead lfoot cfoot rfoot fancyhead fancyfoot hypersetup "
      "graphicspath bibliography bibliographystyle selectlanguage theoremstyle setmainfont needspace index");
  add("[({", "cmidrule SetCell");
  add("[{{", "setlength addtolength setcounter fontsize rule extramarks markboth newcolumntype");
  add("[{{{", "addcontentsline definecolor rowcolors specialrule");
}

CommandTable make_command_table() {
  using Kind = TexCommand::Kind;
  CommandTable table;
  for (const std::string_view entry : split(tex_symbols, '\n')) {
    const std::size_t space = entry.find(' ');
    add_commands(table, entry.substr(space), {Kind::symbol, "", entry.substr(0, space)});
  }
  add_invisible_commands(table);
  add_commands(
      table,
      "mathbf mathit mathrm mathtt mathsf mathcal mathbb mathfrak mathscr mathnormal boldsymbol bm pmb bold "
      "mathop mathbin mathrel mathord mathpunct mathopen mathclose boxed underline overline bar vec "
      "underbrace overbrace smash substack mathclap centerline uline hl red blue green lr rl LR RL term terminal nt "
      "nonterm nonterminal tok token kw keyword code pandocbounded passthrough NormalTok",
      {Kind::wrapper});
  add_commands(table, "operatorname", {Kind::wrapper, "*"});
  add_commands(table, "textcolor colorbox rotatebox scalebox href multirowcell adjustbox", {Kind::wrapper, "[{["});
  add_commands(table, "fcolorbox resizebox multicolumn", {Kind::wrapper, "*{{"});
  add_commands(table, "multirow", {Kind::wrapper, "[{[{["});
  add_commands(table, "makecell thead shortstack makebox framebox caption title", {Kind::wrapper, "*[["});
  add_commands(table, "parbox raisebox pbox", {Kind::wrapper, "[[[{"});
  add_commands(table,
               "text textbf textit texttt textrm textsf textsc textsl textup textmd textnormal emph mbox hbox fbox "
               "textsubscript textsuperscript url",
               {Kind::text_mode});
  add_commands(table,
               "langle rangle textlangle textrangle left right begin end verb lstinline xrightarrow xlongrightarrow "
               "xRightarrow overset stackrel underset diagbox backslashbox slashbox frac dfrac ensuremath hat widehat "
               "tilde dot not char symbol textcircled texorpdfstring tikz circled xLongrightarrow first follow First "
               "Follow FIRST FOLLOW",
               {Kind::special});
  return table;
}

}  // namespace

const TexCommand* find_tex_command(std::string_view name) {
  static const CommandTable table = make_command_table();
  const auto found = table.find(name);
  return found == table.end() ? nullptr : &found->second;
}

}  // namespace parsemark
