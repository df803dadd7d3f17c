x = f"{a(
#     ^ error "never closed"
y = 1
#   ^ number
