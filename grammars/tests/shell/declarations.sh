f() { local -r first second=2 third; echo first; export PATH; }
#           ^^ parameter
#              ^^^^^ variable
#                    ^^^^^^ variable
#                             ^^^^^ variable
#                                         ^^^^^ parameter
#                                                       ^^^^ variable
