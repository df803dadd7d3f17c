//! Files that have the name or the look of a flex file, but are for another tool.
//!
//! A flex file must never be taken for one, so each format needs two signs of its own.

pub const LISP: &str = "Lisp code";

/// What the text is, if it is in one of these formats.
pub fn recognize(text: &str) -> Option<&'static str> {
    let lines: Vec<&str> = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
    let sections: Vec<&[&str]> = lines.splitn(3, |line| line.starts_with("%%")).collect();
    match sections[..] {
        [code, options, rules] if is_jflex(code, options, rules) => Some("a JFlex or JLex specification"),
        [code, options, rules] if is_ml_lex(code, options, rules) => Some("an ml-lex specification"),
        [_, rules] if is_lrlex(rules) => Some("an lrlex file"),
        [all] if is_ocamllex(all) => Some("an ocamllex file"),
        [all]
            if has(all, |line| line.starts_with("; ModuleID") || line.starts_with("define ") && line.contains('@')) =>
        {
            Some("LLVM assembly")
        }
        [all] if is_lisp(all) => Some(LISP),
        _ => None,
    }
}

fn has(lines: &[&str], test: impl Fn(&str) -> bool) -> bool {
    lines.iter().any(|line| test(line.trim()))
}

fn two_of<const N: usize>(signs: [bool; N]) -> bool {
    signs.into_iter().filter(|&sign| sign).count() >= 2
}

/// Whether the line is one of the `%` options, and not a flex rule for that word with its action.
fn is_option(line: &str, names: &str) -> bool {
    let first = line.split_whitespace().next().and_then(|word| word.strip_prefix('%'));
    first.is_some_and(|first| names.split(' ').any(|name| name == first)) && !line.contains([';', '{', '|', '('])
}

/// Where flex has its rules, these have options and definitions; where flex has C, they have their rules.
fn is_jflex(code: &[&str], options: &[&str], rules: &[&str]) -> bool {
    let calls = |call: &str| has(rules, |line| line.contains(call));
    let is_java = |line: &str| (line.starts_with("package ") || line.starts_with("import java")) && line.ends_with(';');
    let is_definition = |line: &str| line.split_whitespace().nth(1) == Some("=");
    two_of([
        has(code, is_java),
        has(options, |line| is_option(line, "class public implements extends function")),
        has(options, |line| is_option(line, "unicode cup byaccj standalone int integer line column char full 8bit")),
        has(options, |line| is_option(line, "type state xstate")),
        has(options, is_definition) && has(rules, |line| line.starts_with('{') && line.matches('{').count() > 1),
        calls("yybegin(") || calls("<YYINITIAL>"),
        calls("yytext()"),
        calls("System.out.") || calls("new Symbol(") || calls("new Yytoken("),
    ])
}

fn is_ml_lex(code: &[&str], options: &[&str], rules: &[&str]) -> bool {
    let has_arrow = |line: &str| line.split_once("=>").is_some_and(|(_, action)| action.trim_start().starts_with('('));
    has(rules, has_arrow)
        && (has(code, |line| ["fun ", "val ", "type ", "structure "].iter().any(|word| line.starts_with(word)))
            || has(options, |line| line.starts_with("%structure") || line.starts_with("%header"))
            || has(rules, |line| {
                ["lex()", "continue()", "YYBEGIN"].iter().any(|call| line.contains(call)) && has_arrow(line)
            }))
}

/// Every action is a quoted name or a bare `;`.
fn is_lrlex(rules: &[&str]) -> bool {
    fn action(line: &str) -> &str {
        line.trim().rsplit_once([' ', '\t']).map_or("", |(_, action)| action)
    }
    let is_name = |line: &str| {
        ['"', '\'']
            .iter()
            .any(|&quote| action(line).len() > 2 && action(line).starts_with(quote) && action(line).ends_with(quote))
    };
    let is_rule = |line: &&str| {
        line.split_whitespace().count() <= 3
            && (is_name(line) || action(line).ends_with(';') && !action(line).contains(char::is_lowercase))
    };
    let rules = || rules.iter().filter(|line| !line.starts_with("//"));
    let is_lexl = |line: &&str| line.split_whitespace().nth(1).is_some_and(|word| word.starts_with(char::is_lowercase));
    rules().any(|line| is_name(line)) && rules().all(is_rule) && !rules().any(is_lexl)
}

fn is_ocamllex(lines: &[&str]) -> bool {
    has(lines, |line| line.starts_with("rule ") && line.contains('='))
        && has(lines, |line| line.split([' ', '\t', '=']).any(|word| word == "parse" || word == "shortest"))
}

fn is_lisp(lines: &[&str]) -> bool {
    let is_comment = |line: &&&str| line.trim_start().starts_with([';', '#']);
    let starts_with_form = lines.iter().find(|line| !is_comment(line)).is_some_and(|line| line.starts_with('('));
    let opens_form = |line: &str| line.strip_prefix('(').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    (starts_with_form || lines.first().is_some_and(|line| line.starts_with(';') || line.starts_with("#|")))
        && has(lines, opens_form)
}

#[cfg(all(test, feature = "flex"))]
mod tests {
    use crate::Grammar;

    #[test]
    fn a_file_for_another_tool_is_called_what_it_is() {
        for (name, text, what) in [
            ("a.flex", "%%\n%class Words\n%unicode\n%%\n[a-z]+ { return 1; }\n", "JFlex"),
            ("a.lex", "import java.io.*;\n%%\nD=[0-9]\n%%\n{D}+ { return number(yytext()); }\n", "JFlex"),
            ("a.jflex", "/* Words. */\r\n%%\r\n%standalone\r\n%%\r\n. { System.out.print(1); }\r\n", "JFlex"),
            ("a.lex", "fun eof () = END\n%%\nd=[0-9];\n%%\n{d}+ => (NUMBER yytext);\n", "ml-lex"),
            ("a.lex", "%%\n%s NOTE;\n%%\n\" \" => (continue());\n", "ml-lex"),
            ("a.mll", "{ open Parser }\nrule next = parse\n  | ['0'-'9']+ { INT }\n", "ocamllex"),
            ("a.l", "(* Words. *)\nrule next =\n  parse eof { EOF }\n", "ocamllex"),
            ("a.l", "%%\n[0-9]+ \"INT\"\n\\+ '+'\n[\\t ]+ ;\n", "lrlex"),
            ("a.l", ";;; Lists.\n(defun second (x)\n  (car (cdr x)))\n", "Lisp"),
            ("a.l", "# Lists.\n(de second (X) (cadr X))\n", "Lisp"),
            ("a.ll", "; ModuleID = 'a'\ndefine i32 @main() {\n}\n", "LLVM"),
        ] {
            let error = Grammar::compile(name, text).expect_err(text).to_string();
            assert!(error.starts_with(&format!("{name}:1:1: error: this is ")), "{error}");
            assert!(error.contains(what) && error.contains("not read") && !error.contains('\n'), "{error}");
        }
    }

    #[test]
    fn a_flex_file_for_those_languages_is_still_read() {
        for text in [
            "%%\n%class return CLASS;\n%type { return TYPE; }\n%line |\n%unicode RETURN(U)\n%%\nint x;\n",
            "%%\n\"=>\" return ARROW;\n%%\n/* fn x => (x) */\n",
            "rule [a-z]+=\n%%\nparse return PARSE;\n{rule} ;\n",
            "%%\n(a|b) ;\n\\\" ;\n",
            "%%\n[a-z]+ ECHO;\n%%\n/* Not yytext(), as in Java. */\n",
        ] {
            assert!(Grammar::compile("a.l", text).is_ok(), "{text}");
        }
        assert!(Grammar::compile("-", "%%\n\\? error \"what\"\n").is_ok());
    }
}
