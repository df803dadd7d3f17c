//! Random grammars with names, values and strings of several pieces, and texts full of constants and slips.

use fastrand::Rng;
use scanner_core::Grammar;

const RULES: &str = r#"
[ \t]+                       skip
\n                           skip as NEWLINE
^""/" "+[^ \n]               skip as INDENT push indented
#.*                          comment
#!.*                         comment warning "{text} is odd" fix ""
"/*"                         comment push note
"/*"(?until:"*/")            comment as NOTE
[a-zé]+                      variable as NAME
[a-z]+"!"                    error "no {text} here, `{text}`"
"<="|"<=>?"                  operator when n < 1
"<=>"                        operator as SHIP when n > 0
\+                           operator as '+' set n = n + 1
-?[0-9][0-9_]*               number as INTEGER value int
0x(?<value>[0-9a-f]*)u?      number as HEX value int 16
-?[0-9_]*\.[0-9]*(e-?[0-9]*)?  number as REAL value float
0x[0-9a-f.]+p-?[0-9]+        number value float 16
'(?<value>[^'\n]*)'          string as CHARACTER value escaped
(?<value>[0-9])H             string take @value value text
q(?<delimiter>[(<é]+)        string push quoted value ""
\"                           string push text value ""
\"                           string as TEXT begin text
\}                           string pop value ""
[“”\u{2260}]                 error "stray"
<text>[^"\\\n$]+             string value text
<text>\\[0-7a-zU\\"\n]       escape value escaped
<text>\\u(?<value>[0-9a-f]{4})    escape value char 16
<text>\\x(?<value>[0-9a-f]+)      escape value byte 16
<text>\\u\{[0-9a-f]*\}?      escape value escaped
<text>\\\n                   skip
<text>\\                     escape error "bad escape"
<text>"${"                   string push INITIAL as HEAD value ""
<text>\$[a-z]*               variable
<text>\"                     string pop as STRING value ""
<text>""$                    skip pop unclosed "never closed"
<quoted>(?mirror:\k<delimiter>)   string pop value "!"
<quoted>(?else)              string value text
<note>"*/"                   comment pop
<note>(?else)                comment
<indented>" "+               skip pop
"#;

const PIECES: &str = "\"|\"|\"|'|'| | |\n|\r\n|\r|\t|a|if|é|0|7|12|3H|-|_|.|.5|e|e400|e-330|0x|ff|u|p3|p-1074|+|<|<=|>|!|#|/*|*/|q(<|>)|qé|\
    9007199254740993|9223372036854775808|18446744073709551616|170141183460469231731687303715884105728|\\|\\n|\\t|\\\"|\\xc3|\\xa9|\\101|\
    \\777|\\ud83d|\\ude80|\\u00e9|\\u{1f680}|\\u{d800|\\U|${|$|}|“|”|\u{a0}|\u{200b}|；|\u{2260}|\u{202e}|\u{301}|\0|\x01|`|$&|🚀";

pub fn grammar(random: &mut Rng) -> Grammar {
    let rules: Vec<&str> = RULES.lines().filter(|_| random.u8(..8) > 0).collect();
    let always = "<text,quoted,note,indented><<EOF>> error \"open\"\n\"=\" operator set n = 0";
    let text = format!("%%\n{}\n{always}\n", rules.join("\n"));
    Grammar::compile("constants.lexl", &text).unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}

pub fn text(random: &mut Rng, pieces: usize) -> String {
    let all: Vec<&str> = PIECES.split('|').collect();
    (0..pieces).map(|_| all[random.usize(..all.len())]).collect()
}
