use std::sync::Arc;

use super::{errors, scan, warnings};
use crate::readers::Imports;
use crate::spec::Source;
use crate::{Grammar, GrammarError};

const SCANNER: &str = r#"%s INNER
%x RAW
letter [a-z\200-\377]
%%
if           return IF;
{letter}+    { if (is_raw(yytext)) BEGIN(RAW); return NAME; }
[0-9]+       return COUNT;
"("          BEGIN(INNER);
"<"          BEGIN(RAW);
<RAW>">"     BEGIN(INITIAL);
<RAW>[0-9]   ;
"//".*       ;
"'"          { int c; while ((c = input()) > 0 && c != '\'') {} return SYMBOL; }
\?           return ERROR;
"#;

struct Files;

impl Imports for Files {
    fn read(&mut self, _: &Source, name: &str) -> Result<Arc<Source>, String> {
        let lexl = "%%\n[a-zé]+ variable as NAME\n[0-9]+ number\n\" \" skip\n";
        Ok(Source::new(name, if name.ends_with(".l") { SCANNER } else { lexl }))
    }
}

fn load(text: &str) -> Result<Grammar, GrammarError> {
    Grammar::load(&Source::new("own.lexl", text), &mut Files)
}

fn importing(rest: &str) -> Grammar {
    load(&format!("%import \"scanner.l\"\n{rest}\n")).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn an_import_alone_is_the_flex_file() {
    let grammar = importing("");
    assert_eq!(scan(&grammar, "if é 1"), "keyword:if variable:é number:1");
    assert_eq!(warnings(&grammar), ["6:unread-action"]);
    assert_eq!(grammar.program().spec.header.line_comment.as_deref(), Some("//"));
}

#[test]
fn kinds_are_set_by_name_and_by_mode() {
    let grammar = importing("%kind enumMember COUNT SYMBOL\n%kind operator ERROR\n%kind comment <RAW>");
    assert_eq!(scan(&grammar, "1'a'?"), "enumMember:1 enumMember:' enumMember:a enumMember:' operator:?");
    assert_eq!(scan(&grammar, "<1!>"), "comment:< comment:1 comment:! comment:>");
    assert_eq!(errors(&grammar, "?<!>"), [""; 0]);
    assert_eq!(scan(&importing("%kind type <INNER>"), "1(1"), "number:1 punctuation:( type:1");
}

#[test]
fn keywords_and_caseless_reach_the_flex_rules() {
    assert_eq!(scan(&importing("%keywords do"), "do done"), "keyword:do variable:done");
    assert_eq!(scan(&importing("%keywords do\n%caseless"), "IF Do Done"), "keyword:IF keyword:Do variable:Done");
}

#[test]
fn overrides_apply_to_lexl_imports_too() {
    let grammar =
        load("%import \"base.lexl\"\n%kind type NAME\n%keywords né 12\n%%\n[A-Z]+ variable as NAME\n").unwrap();
    assert_eq!(scan(&grammar, "né née A 12"), "keyword:né type:née variable:A number:12");
    assert_eq!(warnings(&grammar), ["3:unused-keyword"]);
}

#[test]
fn a_replacement_takes_the_place_of_the_rule_and_ends_its_warning() {
    let grammar = importing("%%\n{letter}+ function");
    assert_eq!(scan(&grammar, "if é(x"), "keyword:if function:é punctuation:( function:x");
    assert_eq!(warnings(&grammar), [""; 0]);
    assert_eq!(warnings(&importing("%%\n<INNER>{letter}+ function")), ["6:unread-action"]);
}

#[test]
fn added_rules_read_characters_and_use_the_modes_and_definitions_of_the_flex_file() {
    let grammar = importing("%%\n@{letter}+ decorator\n\\p{Greek}+ type\n<RAW>[^>0-9] string\n!\\n macro begin RAW");
    assert_eq!(scan(&grammar, "(@né λ"), "punctuation:( decorator:@né type:λ");
    assert_eq!(scan(&grammar, "!\r\n€"), "macro:!\r\n string:€");
}

#[test]
fn mistakes_in_overrides_are_named() {
    assert!(importing("%kind type COUNTS").warnings()[0].message.ends_with("did you mean `COUNT`?"));
    let error = |text| load(text).unwrap_err().to_string();
    assert!(error("%import \"a.l\"\n%kind type <RAWS>").contains("2:13: error: there is no mode `RAWS`"));
    assert!(error("%import \"a.l\"\n%import \"b.l\"").contains("2:9: error: a grammar can import only one flex file"));
}

#[test]
fn a_scanner_for_latin_1_takes_whole_characters() {
    let scanner = "%%\n'.' return CHARACTER;\n[a-z\\340-\\366]+ return NAME;\n\"→\" return ARROW;\n. return ERROR;\n";
    let mut files = |_: &Source, name: &str| Ok(Source::new(name, scanner));
    let grammar = Grammar::load(&Source::new("own.lexl", "%import \"scanner.l\"\n%latin1\n"), &mut files).unwrap();
    assert_eq!(scan(&grammar, "'é''€'café→Ø"), "string:'é' string:'€' variable:café operator:→ error:Ø");
}
