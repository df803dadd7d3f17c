int a; /**/ b /*/ still */ c /* /* flat **/ d;
//                              ^^ warning "inside a comment"
//     ^^^^ comment
//          ^ variable
//            ^^^^^^^^^^^^ comment
//                         ^ variable
//                           ^^^^^^^^^^^^^^ comment
//                                          ^ variable
  /** Documented. */ /*! Too. */ /// And this.
//^^^^^^^^^^^^^^^^^^ comment.documentation
//                   ^^^^^^^^^^^ comment.documentation
//                               ^^^^^^^^^^^^^ comment.documentation
  /****\ banner \****/ e // it's "fine
//^^^^^^^^^^^^^^^^^^^^ comment
//                     ^ variable
//                       ^^^^^^^^^^^^^ comment
int f; /* open
//     ^^ error "never closed"
  int g;
//^^^^^^ comment
