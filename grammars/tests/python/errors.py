open = "no end
#      ^ error "never closed"
after = r'no end\'
# ^^^ variable
#       ^^ error "never closed"
escapes = "\x4 \u12 \U00110000 \N", b"café"
#          ^^^ error "two"
#              ^^^^ error "four"
#                   ^^^^^^^^^^ error "eight"
#                              ^^ error "name"
#                                        ^ error "ASCII"
brace = f"a } b", 1
#           ^ error "single }"
#                 ^ number
field = f"{x"
#         ^ error "never closed"
after = f"{x:>{w}", 2
# ^^^ variable
#                ^ error "} is missing"
#                   ^ number
stray = $a, f"{a}
#       ^ error
#           ^^ error "never closed"
after = """
# ^^^ variable
#       ^^^ error "never closed"
