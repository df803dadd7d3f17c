//! Embedding, captures, own kinds, measures and closers, each on the case that it was made for.

use scanner_core::{Grammar, Kind, Language, Source};

use crate::grammar;
use crate::random::{self, for_seeds};

/// Each token's name and text.
fn tokens(grammar: &Grammar, text: &str) -> String {
    let tokens: Vec<String> = grammar.tokens(text).map(|token| format!("{}:{}", token.name, token.text)).collect();
    tokens.join(" ")
}

fn errors(grammar: &Grammar, text: &str) -> Vec<usize> {
    let mut tokens = grammar.tokens(text);
    tokens.by_ref().for_each(drop);
    tokens.take_diagnostics().iter().map(|diagnostic| diagnostic.span.start).collect()
}

#[test]
fn a_guest_cannot_swallow_its_closer_and_two_guests_stay_apart() {
    let grammar = grammar(
        r#"%import javascript as js
        %import python as py
        %%
        "<js>"          keyword as OPEN push js
        "<py>"          keyword as OPEN push py
        <js,py>"</>"    keyword as CLOSE pop
        <js>(?else)     skip embed js
        <py>(?else)     skip embed py"#,
    );
    let kinds = |text| grammar.tokens(text).map(|token| token.kind.name()).collect::<Vec<_>>().join(" ");
    assert_eq!(
        kinds("<js>x // 2</><py>x // 2</>"),
        "keyword variable comment keyword keyword variable operator number keyword"
    );
    assert_eq!(errors(&grammar, "<js>/* a</><js>b</>"), [4]);
}

const FENCES: &str = r#"%%
    "```"(?<language>[a-z]*)\n   keyword as FENCE push fence
    <fence>^"```"                keyword as FENCE pop
    <fence>(?else)               string as RAW embed @language"#;

#[test]
fn a_text_names_its_guest_which_then_reports_nothing() {
    let grammar = grammar(FENCES);
    assert!(grammar.embeds_by_name());
    assert_eq!(grammar.tokens("```js\n1\n```").nth(1).map(|token| token.kind), Some(Kind::Number));
    assert_eq!(tokens(&grammar, "```nothing\n1\n```"), "FENCE:```nothing\n RAW:1\n FENCE:```");
    assert_eq!(errors(&grammar, "```c\n\"open ` \u{a7}\n```"), [0; 0]);
    assert!(grammar.tokens("```c\n`\n```").all(|token| token.kind != Kind::Error));
}

#[test]
fn ones_own_languages_come_first_may_be_flex_and_load_only_when_named() {
    let own = Language::new(["C"], || Grammar::compile("c.l", "%%\n[0-9]+ return MINE;\n\\n ;\n").ok());
    let unused = Language::new(["other"], || panic!("no text names it"));
    let grammar = grammar(FENCES).with_languages([own, unused]);
    assert_eq!(tokens(&grammar, "```c\n1\n```"), "FENCE:```c\n MINE:1 FENCE:```");
}

#[test]
fn a_language_that_embeds_itself_ends() {
    let endless = grammar("%%\n(?<language>a) keyword\n(?else) string embed @language\n");
    let inner = grammar("%%\n^\"\"/. skip begin in\n<in>(?else) string embed @language\n");
    assert_eq!(tokens(&endless.with_languages([Language::new(["a"], || Some(inner))]), "ab"), "keyword:a string:b");
    let mut files = |_: &Source, path: &str| Ok(Source::new(path, "%import \"a.lexl\" as a\n"));
    let error = Grammar::load(&Source::new("a.lexl", "%import \"a.lexl\" as a\n"), &mut files).unwrap_err();
    assert!(error.to_string().contains("cycle"), "{error}");
}

#[test]
fn captures_and_own_kinds() {
    let grammar = grammar(
        "%kind key = property.readonly support.type.property-name\n%%\n\
         (?<key>[a-z]+)\" \"*(?<operator:EQUALS>=)(\" \"*(?<number>[0-9]+)|(?<string>.+))? skip\n\\n skip",
    );
    assert_eq!(tokens(&grammar, "a = 1\nb=1x\nc="), "key:a EQUALS:= number:1 key:b EQUALS:= string:1x key:c EQUALS:=");
    let key = grammar.tokens("a=").next().unwrap();
    assert_eq!((key.kind, key.modifiers.names().next()), (Kind::Property, Some("readonly")));
    assert_eq!(key.own_kind.map(|own| &*own.scope), Some("support.type.property-name"));
}

#[test]
fn an_importer_removes_rules_and_uses_inherited_kinds() {
    let base = "%kind title = keyword markup.heading\n%%\n<*>if keyword\n[a-z]+ variable\n[0-9] number as DIGIT\n";
    let load =
        |text| Grammar::load(&Source::new("own.lexl", text), &mut |_: &Source, path: &str| Ok(Source::new(path, base)));
    let grammar = load("%import \"base.lexl\"\n%kind title DIGIT\n%%\nif remove\n# title\n").unwrap();
    assert_eq!(tokens(&grammar, "if#1"), "variable:if title:# DIGIT:1");
    assert_eq!(grammar.tokens("1").next().unwrap().own_kind.map(|own| &*own.name), Some("title"));
    assert_eq!(grammar.warnings(), []);
    assert_eq!(load("%import \"base.lexl\"\n%%\nfi remove\n").unwrap().warnings()[0].code, "nothing-removed");
}

#[test]
fn measures_count_characters_and_take_stops_at_the_end() {
    let grammar = grammar(
        "%%\n(?<value>[0-9]+)H string take @value\n[^ \\n] keyword when @column == 6\n[^ \\n] variable\n[ \\n] skip",
    );
    assert_eq!(tokens(&grammar, "2Hé\r\nx 9Hab"), "string:2Hé\r\n variable:x string:9Hab");
    assert_eq!(tokens(&grammar, "\u{feff}é    12\r     3"), "variable:é keyword:1 variable:2 keyword:3");
}

#[test]
fn a_mirrored_delimiter_closes_brackets() {
    let grammar = grammar(
        r"%%
        q(?<delimiter>[{(/]+)           keyword push quoted
        <quoted>{
          (?mirror:\k<delimiter>)       keyword pop
          \k<delimiter>                 string push quoted
          (?else)                       string
        }",
    );
    assert_eq!(
        tokens(&grammar, "q/a/q{(b)})}"),
        "keyword:q/ string:a keyword:/ keyword:q{( string:b keyword:)} error:)}"
    );
    assert_eq!(tokens(&grammar, "q{a{b}}"), "keyword:q{ string:a string:{ string:b keyword:} keyword:}");
}

#[test]
fn until_ends_where_a_search_first_finds_the_closer() {
    for_seeds(300, |random| {
        let word =
            |random: &mut fastrand::Rng| (0..random.usize(1..6)).map(|_| random.char('a'..='c')).collect::<String>();
        let closers = [word(random), word(random)];
        let grammar = grammar(&format!("%%\nx(?until:{}) comment\n", closers.join("|")));
        let text = format!("x{}", random::text(random, 60));
        let expected = closers.iter().filter_map(|closer| Some(text.find(closer)? + closer.len())).min();
        let first = grammar.tokens(&text).next().filter(|token| token.kind == Kind::Comment);
        assert_eq!(first.map(|token| token.span.end), expected, "{closers:?} in {text:?}");
    });
}

#[test]
fn what_format_1_read_as_plain_text_it_still_does() {
    let grammar = grammar("%start keyword\n%local type\n\\k<closer> string\n");
    assert_eq!(tokens(&grammar, "%start%localk<closer>"), "keyword:%start type:%local string:k<closer>");
    let counted = crate::grammar("a variable set length = length + 1 when length < 1\n");
    assert_eq!(tokens(&counted, "aa"), "variable:a error:a");
}
