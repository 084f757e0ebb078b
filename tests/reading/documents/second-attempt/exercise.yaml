grammar: S -> ( S ) | n
tasks:
  - {id: 4.2.1, kind: first_follow}
  - {id: 4.2.2, kind: derivation, input: ( n )}
