tasks:
  - {id: one, kind: first_follow, grammar: "S -> B C\nB -> b\nC -> c"}
  - {id: table, kind: lr_table, method: slr, grammar: "S -> B C\nB -> b\nC -> c"}
  - {id: two, kind: first_follow, grammar: "A -> B C\nB -> u\nC -> v"}
  - {id: three, kind: first_follow, grammar: "A -> C B\nB -> x\nC -> y"}
  - {id: items, kind: lr_items, method: lr0, grammar: "T -> r T | z"}
