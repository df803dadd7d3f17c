row = f"head {table["column"] + extra} foot"
#     ^^^^^^^ string
#            ^ punctuation
#             ^^^^^ variable
#                   ^^^^^^^^ string
#                               ^^^^^ variable
#                                     ^^^^^^ string
after = 12
# ^^^ variable
#       ^^ number
deep = t"{f"{f'{1}a'}b"}c", f"{{text}}{ {1: 2}[1] }}}"
#               ^ number
#                 ^^ string
#                    ^^ string
#                       ^^ string
#                             ^^ escape
#                               ^^^^ string
#                                   ^^ escape
#                                        ^ number
#                                           ^ number
#                                                  ^^ escape
formats = f"{x!r:'>#{width}.2f} {x:=5} {(x:=5)} {x!=y} {x=} {x[1:2]}"
#             ^^ operator
#               ^ punctuation
#                ^^^ string
#                    ^^^^^ variable
#                          ^^^ string
#                                  ^^ string
#                                         ^^ operator
#                                           ^ number
#                                                 ^^ operator
#                                                        ^ operator
#                                                                ^ number
braces = f"{x:{{1}.pop()}{{} end"
#               ^ number
#                        ^^ escape
#                           ^^^^^ string
slashes = f"\N{DIGIT ONE} \{x}", rf"\N{x}\"", Tr'''{y:'^9}''a'''
#           ^^^^^^^^^^^^^ escape
#                           ^ variable
#                                   ^^ string
#                                      ^ variable
#                                        ^^^ string
#                                                   ^ variable
#                                                     ^^^ string
#                                                         ^^^^^^ string
lines = f"{x # a } comment"
#            ^^^^^^^^^^^^^^ comment
  + 1} end"
#   ^ number
#     ^^^^^ string
