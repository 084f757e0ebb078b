#set enum(numbering: "1.a)", full: true)
#let f(x, y: 1) = [*#x* $y_#y$]
= A <sec:a>
+ $S ->^(1) a dot bold(b) \ mat(a, "b"; c, d)$ // c
  - #f("a\u{3b5}") `r` #image("t.png")
#table(columns: (auto,) * 2, table.header[a][b], table.cell(rowspan: 2)[\$], ..((1, 2), (3,)).flatten().map(x => f(x)))
#problem(2)[#{ enum[a]; sym.arrow.r }]
