grammar: |
  S -> A A
  A -> p | q
tasks:
  - {id: q1.1, kind: derivation, input: p q}
  - {id: q1.2, kind: derivation, input: p q, order: rightmost}
  - {id: q2, kind: classify, classes: [ll1]}
