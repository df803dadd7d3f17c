int a; /* first * / int b; /* second */ int c; /** doc (/* x */ d;
//                  ^^^^^ comment
//                         ^^ warning "missing"
//                                      ^^^ type
//                                                 ^^^ comment.documentation
//                                                      ^^ warning
//                                                              ^ variable
int a; /* src/*.c and "/*" and dir/*/ b; /* /*/ c;
//                                    ^ variable
//                                              ^ variable
