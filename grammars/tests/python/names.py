@functools.cache
# ^^^^^^^^^^^^^^ decorator
class Shape(Base):
# ^^^ keyword
#     ^^^^^ class.declaration
#           ^^^^ variable
    @property
#   ^^^^^^^^^ decorator
    async def área(self, n: int) -> None:
#   ^^^^^ keyword
#             ^^^^ function.declaration
#                  ^^^^ variable.defaultLibrary
#                           ^^^ type.defaultLibrary
#                                ^^ operator
#                                   ^^^^ keyword
        return(a@b, len(self.type), self.list(), MAX_SIZE, ...) # it's "done
#       ^^^^^^ keyword
#               ^ operator
#                   ^^^ function
#                            ^^^^ property
#                                        ^^^^ method
#                                                ^^^^^^^^ variable.readonly
#                                                          ^^^ punctuation
#                                                               ^^^^^^^^^^^^ comment
from .import x
#     ^^^^^^ keyword
match point:
# ^^^ keyword
    case [x, y] if match in cases: pass
#   ^^^^ keyword
#                  ^^^^^ variable
    case -1: match = match(case - 1)
#   ^^^^ keyword
#            ^^^^^ variable
#                    ^^^^^ function
#                          ^^^^ variable
type Pair[T] = type(x)
# ^^ keyword
#              ^^^^ type.defaultLibrary
for case in \
#   ^^^^ variable
    cases: pass
#   ^^^^^ variable
