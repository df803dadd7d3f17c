steps:
  - run: |- # note
#        ^^ operator
#           ^^^^^^ comment

      a: "b # c
#     ^^^^^^^^^ string
        [d
#       ^^ string
     # less deep
#    ^^^^^^^^^^^ comment
    next: >
#   ^^^^ property
    empty: |2
#   ^^^^^ property
        deeper: 1
#       ^^^^^^^^^ string
      margin: 2
#     ^^^^^^^^^ string
  - &a key: |
#      ^^^ property
     text: 1
#    ^^^^^^^ string
    other: 1
#   ^^^^^ property
--- |
top: level
#^^^^^^^^^ string
...
#^^ keyword
