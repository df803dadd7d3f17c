flags=$(( base << width ))
#              ^^ operator
#                 ^^^^^ variable
report_it # real remark
# ^^^^^^^ function
#           ^^^^^^^^^^^ comment
printf 'quoted bit'
# ^^^^ function.defaultLibrary
#      ^^^^^^^^^^^^ string
(( a = (16#fF << 0x1f) + 10#$n + ${high}08 + $# )) && next
#       ^^^^^ number
#                ^^^^ number
#                        ^^^ number
#                                       ^^ !number
#                                            ^^ variable
#                                                     ^^^^ function
for ((i = 0; i<<1; i++)) do list[i<<1]=$[1<<2] run; done
#         ^ number
#                        ^^ keyword
#                           ^^^^ variable
#                                 ^^ operator
#                                              ^^^ function
#                                                   ^^^^ keyword
echo $((cd 2x; ls) | wc) $(( 08 + 1x + seen[09] )) ${seen[1x]}
#       ^^ function
#                    ^^ function
#                            ^^ error "octal"
#                                 ^^ error "malformed"
((echo 08) || (echo 'b'))
# ^^^^ function
#                   ^^^ string
