use super::{compile, errors, scan, warnings};

#[test]
fn certain_errors_take_the_message_of_their_call() {
    for (action, message) in [
        (r#"yyerror("stray character");"#, "stray character"),
        (r#"lex_error(loc, _("bad '%s' at line %d\n"), yytext, yylineno);"#, "bad `?`"),
        (r#"fprintf(stderr, "Error: line %d: illegal character %c.\n", line, *yytext);"#, "illegal character `?`"),
        (r#"std::cerr << "unknown token " << yytext << std::endl;"#, "unknown token `?`"),
        (r#"throw yy::parser::syntax_error(loc, "no such sign: " + std::string(yytext));"#, "no such sign: `?`"),
        (r#"{ yylval.error_msg = "lone mark"; return (ERROR); }"#, "lone mark"),
        (r#"{ puts("giving up"); exit(1); }"#, "giving up"),
        (r#"if (verbose) driver.error("one"); else driver.error("two");"#, "two"),
        (r#"fprintf(stderr, "\033[1;31mError: stray %s\x1b[0m\e[K\n", yytext);"#, "stray `?`"),
        (r#"printf("Erro: caractere inválido %s na linha %d\n", yytext, n);"#, "caractere inválido `?`"),
        (r#"printf("词法错误 %s", yytext);"#, "词法错误 `?`"),
        (r#"{ fprintf(stderr, "tuntematon merkki %s", yytext); return MUU; }"#, "tuntematon merkki `?`"),
        (r#"cerr << "tuntematon merkki " << yytext;"#, "tuntematon merkki `?`"),
        ("printf(\"tuntematon merkki %s\", yytext);\na return A;", "tuntematon merkki `?`"),
        ("return token::INVALID_CHARACTER;", "`?` is not valid here"),
        ("refuse(yytext);\n%%\nvoid refuse(char *s) { fatal(\"no %s here\", s); }", "no `?` here"),
    ] {
        assert_eq!(errors(&compile(&format!("%%\n. {action}\n")), "?"), [format!("0:{message}")], "{action}");
    }
}

#[test]
fn doubtful_errors_are_not_reported() {
    for rule in [
        r#"[a-z]+ { if (!lookup(yytext)) yyerror("undeclared"); return ID; }"#,
        r#"[a-z]+ { if (!extensions) yyerror("not allowed"); return ID; }"#,
        r#"[a-z]+ { if (++count > 0) yyerror("too many"); }"#,
        r#"[a-z]+ { try { parse(yytext); } catch (...) { error("bad"); } }"#,
        r#"[a-z]+ { report_error(LEVEL_WARNING, "old"); clear_error(); warn("error"); }"#,
        "[a-z]+ return ERROR_HANDLER_NAME;",
        "[a-z]+ return is_bad() ? 0 : ID;\n%%\nint is_bad() { if (in.error()) n++; return in.fail(); }",
        "error return ERROR;",
        r#". printf("character %s\n", yytext);"#,
        r#". { fprintf(stderr, "token %s\n", yytext); return *yytext; }"#,
        r#". fprintf(stderr, "warning: skipped %s\n", yytext);"#,
        r#"error printf("keyword error\n");"#,
    ] {
        assert_eq!(errors(&compile(&format!("%%\n{rule}\n")), "error"), [""; 0], "{rule}");
    }
}

#[test]
fn the_end_of_input_is_reported_at_the_opener() {
    let grammar = compile(
        r#"%x S
%%
\"       BEGIN(S);
<S>\"    BEGIN(INITIAL);
<<EOF>>  { if (YY_START == S) yyerror("open string"); yyterminate(); }
"/*"     { int c, star = 0;
           while ((c = input()) != EOF) { if (star && c == '/') break; star = c == '*'; }
           if (c == EOF) yyerror("open comment"); }
"#,
    );
    assert_eq!(errors(&grammar, " \"a"), ["1:open string"]);
    assert_eq!(errors(&grammar, "/**/ /* a * b *"), ["5:open comment"]);
    assert_eq!(errors(&grammar, "\"\" /***/"), [""; 0]);
}

#[test]
fn token_names_come_through_macros_and_helpers() {
    let grammar = compile(
        "%{\n#define FIRST 258\n#define KEY(name) return T_##name\nstatic int count(int t) { n++; return t; }\n%}\n%%\n\
         a return FIRST;\nb KEY(SECOND);\nc return count(THIRD);\nd return yy::parser::make_FOURTH(loc);\n\
         e RETURN_TOKEN(FIFTH);\nf return wrap(yytext, Kind::Sixth);\n; return *yytext;\n",
    );
    let names: Vec<_> = grammar.tokens("abcdef;").map(|token| token.name).collect();
    assert_eq!(names, ["FIRST", "T_SECOND", "THIRD", "FOURTH", "FIFTH", "Sixth", "';'"]);
}

#[test]
fn keywords_come_from_comparisons_and_tables() {
    let compares = "%%\n[a-z]+ { if (strcmp(yytext, \"if\") == 0) return IF; return ID; }\n";
    let table = "%{\nstatic struct { char *word; int code; } words[] = {{\"if\", IF}, {0, 0}};\n%}\n%%\n\
                 [a-z]+ { for (int i = 0; words[i].word; i++) if (!strcmp(words[i].word, yytext)) return words[i].code;\n\
                 return ID; }\n";
    for text in [compares, table] {
        assert_eq!(scan(&compile(text), "if iff i"), "keyword:if variable:iff variable:i");
    }
}

#[test]
fn each_rule_that_is_not_understood_gets_one_warning() {
    for action in [
        "if (is_type(yytext)) BEGIN(A);",
        "BEGIN(next_state());",
        "yyless(strcspn(yytext, \".\"));",
        "unput('x');",
        "for (i = 0; i < n; i++) yy_push_state(A);",
        "{ BEGIN(A); REJECT; }",
        "set_state(driver, A);",
        "goto elsewhere;",
        "{ size += yyleng; if (size > 9) BEGIN(A); }",
        "auto f = [&] { BEGIN(A); };",
    ] {
        let grammar = compile(&format!("%x A\n%%\n0 BEGIN(A);\n<INITIAL,A>[a-z.]+ {action}\n"));
        assert_eq!(warnings(&grammar), ["4:unread-action"], "{action}");
        assert!(grammar.warnings()[0].message.ends_with("a rule for `<INITIAL,A>[a-z.]+`"));
    }
    assert_eq!(warnings(&compile("%x A\n%%\n  BEGIN(A);\n<A>a ;\n")), ["3:unread-action"]);
}

#[test]
fn code_that_does_not_steer_needs_no_understanding() {
    let action = "{ auto f = [&](int x) { return x; }; for (char *p = yytext; *p; p++) if (*p == '\\n') line++;\n\
                  if (lookup(yytext)) { BEGIN(A); count++; } else BEGIN(A); }";
    let grammar = compile(&format!("%x A\n%%\n[a-z]+ {action}\n<A>1 return N;\n"));
    assert_eq!((warnings(&grammar), scan(&grammar, "a1")), (vec![], "variable:a number:1".to_owned()));
}

#[test]
fn a_scanner_that_cannot_get_on_still_ends() {
    let grammar = compile("%x A\n%%\na { BEGIN(A); yyless(0); }\n<A>a { BEGIN(0); yyless(0); }\nb yy_pop_state();\n");
    assert_eq!(errors(&grammar, "bba").len(), 1);
}

#[test]
fn the_guess_is_that_a_foreign_question_says_no_and_that_nothing_is_read_on() {
    for action in [
        "{ if (in_pattern()) return ID; BEGIN(A); }",
        "{ if (is_special(yytext)) { while (input() != ';'); return ID; } BEGIN(A); }",
    ] {
        let grammar = compile(&format!("%x A\n%%\n[a-z]+ {action}\n<A>1 return N;\n"));
        assert_eq!(warnings(&grammar), ["3:unread-action"], "{action}");
        assert_eq!(scan(&grammar, "a1"), "variable:a number:1", "{action}");
    }
}

#[test]
fn a_field_that_is_returned_names_no_token() {
    assert_eq!(scan(&compile("%%\n[a-z]+ return lookup(yytext)->token_type;\n"), "main"), "variable:main");
}

#[test]
fn one_cause_gets_one_warning() {
    let rules: String = (0..20).map(|n| format!("k{n} BEGIN(next_state());\n")).collect();
    let grammar = compile(&format!("%%\n{rules}x yyless(count());\n"));
    assert_eq!(warnings(&grammar), ["2:unread-action", "22:unread-action"]);
    assert!(grammar.warnings()[0].message.contains("(so too on lines 3, 4, 5, 6, 7, 8, 9, 10 and 11 more)"));
}

#[test]
fn a_start_condition_that_is_set_once_at_the_start_is_known() {
    let grammar =
        compile("%x B\n%{\n#define YY_USER_INIT lexer->home = B\n%}\n%%\na BEGIN(lexer->home);\n<B>1 return N;\n");
    assert_eq!((warnings(&grammar), scan(&grammar, "a1")), (vec![], "keyword:a number:1".to_owned()));
}

#[test]
fn the_name_of_a_start_condition_is_no_cast() {
    let grammar = compile("%x after_t\n%%\na BEGIN(after_t);\n<after_t>1 return N;\n");
    assert_eq!((warnings(&grammar), scan(&grammar, "a1")), (vec![], "keyword:a number:1".to_owned()));
}

#[test]
fn a_stack_of_the_file_s_own_is_taken_to_work_as_flex_s() {
    for (save, restore) in [
        ("modes.push(YY_START)", "BEGIN(modes.top()); modes.pop()"),
        ("saved[depth++] = YY_START", "BEGIN(saved[--depth])"),
        ("list_push(list, TO_POINTER(YY_START))", "BEGIN(TO_INT(list_pop(list)))"),
    ] {
        let grammar = compile(&format!(
            "%x IN\n%%\n<*>\"(\" {{ {save}; BEGIN(IN); return 1; }}\n<IN>\")\" {{ {restore}; return 2; }}\n<IN>1 return N;\n"
        ));
        assert_eq!(warnings(&grammar), ["4:unread-action"], "{save}");
        assert_eq!((errors(&grammar, "(()1)").len(), errors(&grammar, "(())1").len()), (0, 1), "{save}");
    }
}

#[test]
fn a_start_condition_that_the_parser_enters_gets_a_warning() {
    for function in ["void want(void) { BEGIN(RAW); }", "void want(int mode) { yy_push_state(mode); }"] {
        let grammar = compile(&format!("%x RAW\n%%\n<RAW>a BEGIN(0);\n%%\nvoid reset() {{ BEGIN(0); }}\n{function}\n"));
        assert_eq!(warnings(&grammar), ["1:parser-mode"]);
        assert!(grammar.warnings()[0].message.contains("`RAW` by calling `want`"));
    }
    assert_eq!(warnings(&compile("%x RAW\n%%\na want();\n%%\nvoid want(void) { BEGIN(RAW); }\n")), [""; 0]);
}

#[test]
fn a_statement_before_the_rules_is_no_function() {
    for code in
        ["switch (wanted) { case 1: BEGIN(RAW); }", "if (wanted()) { BEGIN(RAW); }", "while (x) { BEGIN(RAW); }"]
    {
        let grammar = compile(&format!("%x RAW\n%%\n  {code}\n<RAW>a BEGIN(0);\n"));
        let [warning] = grammar.warnings() else { panic!("{code}: {:?}", warnings(&grammar)) };
        assert!(["before the rules", "calling `yylex`"].iter().any(|it| warning.message.contains(it)), "{code}");
    }
}

#[test]
fn keywords_in_another_file_get_a_warning() {
    for action in ["return code_of(yytext);", "{ entry *e = find(yytext); return e ? e->token : NAME; }"] {
        assert_eq!(warnings(&compile(&format!("%%\n[a-z]+ {action}\n"))), ["2:unread-keywords"]);
        let spelled: String =
            "if else while for do case break goto".split(' ').map(|it| format!("{it} return K;\n")).collect();
        assert_eq!(warnings(&compile(&format!("%%\n{spelled}[a-z]+ {action}\n"))), [""; 0]);
    }
}
