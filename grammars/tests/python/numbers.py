ints = 0, 00, 0_0, 1_000, 0x_fF, 0o17, 0B1, 0xe+1
#      ^ number
#         ^^ number
#             ^^^ number
#                  ^^^^^ number
#                         ^^^^^ number
#                                ^^^^ number
#                                      ^^^ number
#                                           ^^^ number
#                                              ^ operator
floats = 1., .5, 09.5, 1.e-1_0, 077e1, 09j, 1..real
#        ^^ number
#            ^^ number
#                ^^^^ number
#                      ^^^^^^^ number
#                               ^^^^^ number
#                                      ^^^ number
#                                           ^^ number
#                                              ^^^^ property
touching = 1if 2.else-3, [0x1for x], 1or.5
#          ^ number
#           ^^ keyword
#              ^^ number
#                ^^^^ keyword
#                         ^^^^ number
#                             ^^ keyword
#                                    ^ number
#                                     ^^ keyword
#                                       ^^ number
bad = 0777, 1__0, 1_, 0x, 0b102, 1e+, 10L, 1.2.3, 4
#     ^^^^ error "leading zero"
#           ^^^^ error "not a valid number"
#                 ^^ error
#                     ^^ error
#                         ^^^^^ error
#                                ^^^ error
#                                     ^^^ error
#                                          ^^^^^ error
#                                                 ^ number
