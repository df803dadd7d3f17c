x = "one \
  two", r'three \
# ^^^^ string
  four' # note
# ^^^^^ string
#       ^^^^^^ comment
y = "open
#   ^ error "never closed"
@wraps
# ^^^^ decorator
match y:
# ^^^ keyword
