echo 'a\' "b\"\d $x$ '" $'c\'\n\q' $"d" $$'e\' end
#    ^^^^ string
#           ^^ escape
#             ^^ string
#                ^^ variable
#                  ^^^^ string
#                          ^^^^ escape
#                              ^^^ string
#                                  ^^^^ string
#                                       ^^ variable
#                                         ^^^^ string
#                                              ^^^ parameter
echo "${a:-"b }" #c} d" ${e#'}'} ${f/\}/(} ${g:1:2} ${!h[@]} ${#} end
#        ^^ operator
#          ^^^^^ string
#                ^^ parameter
#                    ^^ string
#                           ^^^ string
#                                              ^ number
#                                                            ^^^^ variable
#                                                                 ^^^ parameter
echo "${a:-it's}" 'b' end
#                 ^^^ string
#                     ^^^ parameter
echo `date # it's` "`printf "%s" \"it's\"` text" end
#     ^^^^ function
#          ^^^^^^ comment
#                    ^^^^^^ function
#                           ^^^^ string
#                                ^^^^^^^^ string
#                                          ^^^^^ string
#                                                ^^^ parameter
echo `echo \\" \`pwd\` "a\\"b"` 'c' end
#                               ^^^ string
#                                   ^^^ parameter
