@java.lang.Deprecated public non-sealed class Größe permits Other {
// <- decorator
// ^^^^^^^^^^^^^^^^^^ decorator
//                    ^^^^^^ keyword
//                           ^^^^^^^^^^ keyword
//                                      ^^^^^ keyword
//                                            ^^^^^ type
//                                                  ^^^^^^^ keyword
  @interface Note {} record Pair(int record, long $var) {}
//^^^^^^^^^^ keyword
//                   ^^^^^^ keyword
//                               ^^^ type.defaultLibrary
//                                   ^^^^^^ variable
//                                                ^^^^ variable
  void run() { var x = new Pair(MAX_SIZE >>>= a.b.c(T.class, null)); # }
//     ^^^ function
//             ^^^ keyword
//                         ^^^^ type
//                              ^^^^^^^^ variable.readonly
//                                       ^^^^ operator
//                                              ^ property
//                                                ^ method
//                                                    ^^^^^ keyword
//                                                           ^^^^ keyword
//                                                                   ^ error
  /** Doc {@code "\\u"}. */ /**/ code /// Markdown.
//^^^^^^^^^^^^^^^^^^^^^^^^^ comment.documentation
//                          ^^^^ comment
//                               ^^^^ variable
//                                    ^^^^^^^^^^^^^ comment.documentation
  /* open
//^^ error "never closed"
  int hidden;
//^^^^^^^^^^^ comment
