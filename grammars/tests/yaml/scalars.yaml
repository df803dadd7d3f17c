%YAML 1.2
#^^^^^^^^ macro
--- # note
#^^ keyword
#   ^^^^^^ comment
two words: http://host:80/a#b it's # note
#^^^^^^^^ property
#          ^^^^^^^^^^^^^^^^^^^^^^^ string
#                                  ^^^^^^ comment
"a: b" : [~, True, yes, -12, 0x1F, 0o17, 1.5e3, .inf, 1.2.3]
#^^^^^ property
#         ^ keyword
#            ^^^^ keyword
#                  ^^^ string
#                       ^^^ number value -12
#                            ^^^^ number value 31
#                                  ^^^^ number value 15
#                                        ^^^^^ number as FLOAT
#                                               ^^^^ number
#                                                     ^^^^^ string
folded: 42
#       ^^ string
  apples
# ^^^^^^ string

  - "and [pears
# ^^^^^^^^^^^^^ string
command: grep
  'quoted'
  | sort
# ^^^^^^ string
list:
  - one
    - more
#   ^^^^^^ string
  - 2
# ^ punctuation
#   ^ number
quoted: 'it''s
#        ^^ string
#          ^^ escape
  b: # c'
# ^^^^^^^ string
escaped: "\x41\N \
#         ^^^^^^ escape
  end"
# ^^^^ string
base: &base !!map
#     ^^^^^ anchor.declaration
#           ^^^^^ type
  <<: *base
# ^^ property
#     ^^^^^ anchor
? explicit
# ^^^^^^^^ string
: value
# ^^^^^ string
