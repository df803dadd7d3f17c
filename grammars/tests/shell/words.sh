echo a#b $# ${#x} $x#y "a"#b \#c a\ #d $(e)#f # it's
#    ^^^ parameter
#        ^^ variable
#           ^^^^^ variable
#                   ^^ parameter
#                         ^^ parameter
#                            ^^^ parameter
#                                   ^^ parameter
#                                          ^^ parameter
#                                             ^^^^^^ comment
echo a\
#b 'c' \
#  ^^^ string
#d it's
#  ^^^^ comment
(a)#one
#  ^^^^ comment
a;#two
# ^^^^ comment
LANG=C count+=1 sort -k 2 file2 2>&1 <(ls 'x') if
# ^^ variable
#      ^^^^^ variable
#               ^^^^ function
#                       ^ number
#                         ^^^^^ parameter
#                               ^^^ operator
#                                      ^^ function
#                                              ^^ parameter
"$run" case it\'s
#^^^^ variable
#      ^^^^ parameter
#           ^^^^^ parameter
local list=(#one
# ^^^ keyword
#     ^^^^ variable
#           ^^^^ comment
  a#b [1<<2]='x' # it's
# ^^^ parameter
#            ^^^ string
#                ^^^^^^ comment
) other=()
greet() { echo hi; }; function part { :; }; function both () (exit 1)
# ^^^ function.definition
#         ^^^^ function
#                              ^^^^ function.definition
#                                                    ^^^^ function.definition
#                                                             ^^^^ keyword
for x in do done; do if ! y; then z; fi; done
#   ^ variable
#     ^^ keyword
#        ^^^^^^^ !keyword
#                 ^^ keyword
#                    ^^ keyword
#                         ^ function
#                                    ^^ keyword
[[ -n $a && $b =~ ^(x| #y)'z'$ && c < @(d|#e) ]] # it's
# <- keyword
#  ^^ operator
#                 ^^^^^^^^ regexp
#                         ^^^ string
#                            ^ regexp
#                                         ^^ parameter
#                                             ^^ keyword
#                                                ^^^^^^ comment
if [[ -f file]]; then b; fi
#              ^ error "missing"
#                ^^^^ keyword
