kind="pre $(case $1 in z) inner_cmd "deep text";; esac) post"
#     ^^^ string
#           ^^^^ keyword
#                         ^^^^^^^^^ function
#                                   ^^^^^^^^^^^ string
#                                                 ^^^^ keyword
#                                                       ^^^^^ string
outer_cmd # real remark
# ^^^^^^^ function
#           ^^^^^^^^^^^ comment
x="$(echo case a in b) text"
#         ^^^^ parameter
#                      ^^^^^ string
x="$(case $1
in # it's a comment
# <- keyword
#    ^^^^ comment
  (a|esac) first ;&
#    ^^^^ parameter
#          ^^^^^ function
  @(b|c d)|"e"#f) case $2 in *) second; esac ;;# it's
#             ^^ parameter
#                               ^^^^^^ function
#                                              ^^^^^^ comment
  if) (third)
# ^^ parameter
#      ^^^^^ function
esac) text"
#     ^^^^^ string
