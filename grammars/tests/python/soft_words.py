if a: pass
  match(point):
# ^^^^^ keyword
    case(0, 0): pass
    case(1, 1):
#   ^^^^ keyword
    case -1:
#   ^^^^ keyword
if match(line) or case["a"]:
#  ^^^^^ function
#                 ^^^^ variable
    case = 𐥀𲎰
#   ^^^^ variable
#          ^^ variable
