grammar: |
  S -> a B
  B -> b B | c
tasks:
  - {id: 1.1, kind: first_follow}
  - {id: 1.2, kind: derivation, input: a b c}
