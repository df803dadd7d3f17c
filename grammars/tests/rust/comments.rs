  /// Outer.
//^^^^^^^^^^ comment.documentation
  //! Inner.
//^^^^^^^^^^ comment.documentation
  /* a /* nested */ still */ code /**/ code /***/ code /** doc /* in */ */ code
//^^^^^^^^^^^^^^^^^^^^^^^^^^ comment
//                           ^^^^ variable
//                                ^^^^ comment
//                                     ^^^^ variable
//                                          ^^^^^ comment
//                                                ^^^^ variable
//                                                     ^^^^^^^^^^^^^^^^^^^ comment.documentation
//                                                                         ^^^^ variable
  /* a /* b */
//^^ error "never closed"
  fn hidden() {}
//^^^^^^^^^^^^^^ comment
