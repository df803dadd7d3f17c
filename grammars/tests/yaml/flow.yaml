map: {a: 1, "b":2, c:d, e: [x y, {f: g}], # note
#     ^^ !string
#        ^ number
#           ^^^ property
#               ^ number
#                  ^^^ string
#                           ^^^ string
#                                 ^ property
#                                         ^^^^^^ comment
  long: one
# ^^^^ property
    "two, last: *a }
#   ^^^^ string
#         ^^^^ property
#               ^^ anchor
plain: a, b [c]
#      ^^^^^^^^ string
