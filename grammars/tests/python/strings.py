short = "it's # text", u'', 'say "a"\n\101\x41\u00e9\U0001F680\N{EM DASH}\d'
#       ^^^^^^^^^^^^^ string
#                      ^^^ string
#                           ^^^^^^^^ string
#                                   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ escape
#                                                                        ^^^ string
raw = r"\"\x", Rb'\\', b"\u12\N\xff", bar"a"
#     ^^^^^^^ string
#              ^^^^^^ string
#                      ^^^^^^^^ string
#                              ^^^^ escape
#                                     ^^^ variable
joined = "one \
#             ^ escape
  two", r'three \
# ^^^^ string
  four', 5
# ^^^^^ string
#        ^ number
long = """a "" ''' \"""
#      ^^^^^^^^^^^^ string
#                  ^^ escape
  b = 1""", ''''a''', r"""\"""", b'''"""''', 6
# ^^^^^^^^ string
#           ^^^^^^^^ string
#                     ^^^^^^^^^ string
#                                ^^^^^^^^^^ string
#                                            ^ number
