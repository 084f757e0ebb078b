grammar: |
  S -> a B
  B -> b B | c
tasks:
  - {id: 1, kind: first_follow}
  - {id: 2, kind: ll1_table}
