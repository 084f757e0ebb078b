grammar: |
  L -> x T
  T -> + x T | ε
tasks:
  - {id: 1(a), kind: first_follow}
  - {id: 1(b), kind: ll1_table}
  - {id: 2(a), kind: lr_items, method: lr0}
  - {id: 2(b), kind: lr_table, method: slr}
