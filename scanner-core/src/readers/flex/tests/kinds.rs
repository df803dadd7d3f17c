use super::{compile, scan};

#[test]
fn kinds_come_from_the_strings_and_then_the_name() {
    for (rule, text, kind) in [
        ("int return INT;", "int", "keyword"),
        ("\"string\" return STRING;", "string", "keyword"),
        ("[Cc][Ll][Aa][Ss][Ss] return CLASS;", "Class", "keyword"),
        ("t(?i:rue) return BOOL_CONST;", "true", "keyword"),
        ("u?int(8|16|32|64) return TYPE;", "int8", "keyword"),
        ("end[ \\t]+if return END_IF;", "end if", "keyword"),
        ("(\" \"|\\t)*re(g(ex?)?)?(\" \"|\\t)+ go();", "reg ", "keyword"),
        ("\"%\"left return LEFT;", "%left", "keyword"),
        ("[a-zA-Z_][a-zA-Z0-9_]* return T;", "a1", "variable"),
        ("[a-z][a-z0-9]* return STRING;", "a1", "variable"),
        ("[a-z] return LETTER;", "a", "variable"),
        ("[A-Z][a-z]* return TYPEID;", "Int", "type"),
        ("\\$[a-z]+ return T;", "$a", "variable"),
        ("[0-9]+ return T;", "12", "number"),
        ("0 return ZERO;", "0", "number"),
        ("0[bB][01]+ return T;", "0b1", "number"),
        ("0[xX][[:xdigit:]]+ printf(\"hex\");", "0xf", "number"),
        ("-?[0-9]*\\.[0-9]+(e[0-9]+)? return T;", ".5", "number"),
        ("\\$[0-9a-f]+ return T;", "$ff", "number"),
        ("L?\\\"(\\\\.|[^\"\\\\])*\\\" return T;", "\"a\"", "string"),
        ("'[^']' return CONSTANT;", "'a'", "string"),
        ("'[a-z]' return T;", "'a'", "string"),
        ("\"//\".* ;", "//a", "comment"),
        ("\"--\"[^\\n]* return COMMENT;", "--a", "comment"),
        ("\"/*\"([^*]|\\*+[^*/])*\\*+\\/ {}", "/**/", "comment"),
        ("'.* ;", "'a", "comment"),
        ("REM.* ;", "REM a", "comment"),
        ("^#[ ]*include.* ;", "#include a", "macro"),
        ("\\/[^/\\n]+\\/ return T;", "/a/", "regexp"),
        ("\":=\" return ASSIGN;", ":=", "operator"),
        ("[-+;] return yytext[0];", "+", "operator"),
        ("[-+;] return yytext[0];", ";", "punctuation"),
        ("and|&& return AND;", "&&", "operator"),
        ("and|&& return AND;", "and", "keyword"),
        ("[a-z][a-z0-9_./-]* return STRING;", "a.b", "variable"),
        ("[A-Z.]+ return TEXT;", "AB", "variable"),
        ("[^ \\n{}]+ return PATH;", "a/b", "variable"),
        ("[a-z]+ return TYPE;", "a", "variable"),
        ("[A-Z]+ return is_type(yytext) ? TYPE_NAME : NAME;", "A", "variable"),
        ("[a-z0-9]+ return WORD;", "12", "number"),
        ("[a-z0-9]+ return WORD;", "12a", "variable"),
        ("[0-9]+ return NOMBRE_DE_VARIABLE;", "12", "number"),
        ("[0-9]*.[0-9]+ return T;", "0.5", "number"),
        ("[0-9]+(.[0-9]+)?(e[0-9]+)? return T;", "0.5", "number"),
        ("\"(*\"[^*]*\"*)\" return TEXT;", "(*a*)", "comment"),
        ("while([ \\n]|#.*\\n)* return T;", "while", "keyword"),
        ("\"+\"([ \\n]|#.*\\n)* return T;", "+", "operator"),
        ("(#.*)?\\n return END_OF_LINE;", "#a\n", "comment"),
        ("(#.*)?\\n return END_OF_LINE;", "\n", "punctuation"),
        ("если return T;", "если", "keyword"),
        ("如果 return T;", "如果", "keyword"),
        ("[\\x80-\\xff]+ return T;", "имя", "variable"),
        ("≤ return T;", "≤", "operator"),
        ("\"<?>\" return ILLEGAL;", "<?>", "operator"),
        ("\"<?>\" return ILLEGAL;\n. return ILLEGAL;", "<?>", "error"),
        ("\"*/\" return UNMATCHED_COMMENT;", "*/", "error"),
        ("[@$] return ILLEGAL;", "@", "error"),
        (". return TK_ERRO;", "@", "error"),
        (". return UNBEKANNT;", "@", "error"),
        ("\\n return NEWLINE;", "\n", "punctuation"),
    ] {
        assert_eq!(scan(&compile(&format!("%%\n{rule}\n")), text), format!("{kind}:{text}"), "{rule}");
    }
}

#[test]
fn a_start_condition_gives_its_kind_by_its_name_or_its_opener() {
    let grammar = compile(
        r#"%x inRemark A B
%s CODE
%%
@          BEGIN(inRemark);
"(*"       BEGIN(A);
\"         yy_push_state(B);
<inRemark,A>!  BEGIN(INITIAL);
<B>\\n     ;
<B>"${"    yy_push_state(CODE);
<CODE>"}"  yy_pop_state();
<B>\"      { yy_pop_state(); return TEXT; }
<*>if      return IF;
"#,
    );
    assert_eq!(scan(&grammar, "@if!(*if!"), "comment:@ comment:if comment:! comment:(* comment:if comment:!");
    let expected = r#"string:" string:if escape:\n punctuation:${ keyword:if punctuation:} string:""#;
    assert_eq!(scan(&grammar, r#""if\n${if}""#), expected);
}

#[test]
fn what_a_start_condition_matches_outweighs_its_name() {
    let grammar = compile(
        r#"%x NAMESTR LITERAL UWAGA
%%
@                 { BEGIN(NAMESTR); return AT; }
<NAMESTR>[a-z]+   return NAME;
<NAMESTR>[0-9]+   return NUMBER;
<NAMESTR>;        { BEGIN(0); return END; }
"/*"              BEGIN(LITERAL);
"<<<"             BEGIN(UWAGA);
<LITERAL,UWAGA>!  BEGIN(0);
<LITERAL,UWAGA>.  ;
"#,
    );
    assert_eq!(scan(&grammar, "@a1;"), "operator:@ variable:a number:1 punctuation:;");
    assert_eq!(scan(&grammar, "/*a!<<<a!"), "comment:/* comment:a comment:! comment:<<< comment:a comment:!");
}

#[test]
fn a_start_condition_that_follows_every_token_holds_code() {
    let grammar = compile(
        r#"%{
#define YY_USER_ACTION if (YY_START == INITIAL) BEGIN(BODY);
%}
%s BODY
%%
"//".*  ;
[a-z]+  return NAME;
<*>" "  ;
"#,
    );
    assert_eq!(scan(&grammar, "a b//c"), "variable:a variable:b comment://c");
}
