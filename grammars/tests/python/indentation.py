class A:
    def f(a,
      b):
#     ^ !error
        x = [
  1,
# ^ !error
        ] + \
2
        """
   text
        """
   # a comment may stand anywhere
        if a:
            pass

    @property
#   ^^^^^^^^^ decorator
    def g():
            pass
        bad = 1
#       ^ error "indented like no block"
        same = 2
#       ^^^^ !error
    good = 3
#   ^^^^ !error
