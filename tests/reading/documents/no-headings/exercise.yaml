tasks:
  - {id: sets-one, kind: first_follow, grammar: "S -> a S | b"}
  - {id: table-one, kind: lr_table, method: slr, grammar: "S -> a S | b"}
  - {id: sets-two, kind: first_follow, grammar: "S -> S a | b"}
  - {id: table-two, kind: lr_table, method: slr, grammar: "S -> S a | b"}
