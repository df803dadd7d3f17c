//! Generates and compiles the peers that are written in C.

use std::error::Error;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn run(command: &mut Command) -> Result<()> {
    if command.status()?.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}

/// A flex file with the patterns of a `.lexl` file, which flex reads as they are.
fn flex_file(language: &str) -> Result<String> {
    let lexl = fs::read_to_string(format!("rules/{language}.lexl"))?;
    let patterns = lexl.lines().skip(2).filter_map(|line| Some(line.rsplit_once(' ')?.0));
    let rule = |(number, pattern)| format!("{pattern} *next++ = (struct token){{{number}, yytext + yyleng - text}};\n");
    let rules: String = patterns.enumerate().map(rule).collect();
    Ok(format!(
        r#"%option noyywrap nounput noinput 8bit prefix="{language}_"
%{{
#include "token.h"
static struct token *next;
static char *text;
%}}
%%
{rules}%%
size_t flex_{language}(char *start, size_t length, struct token *tokens) {{
  text = start, next = tokens;
  YY_BUFFER_STATE buffer = yy_scan_buffer(text, length);
  yylex();
  yy_delete_buffer(buffer);
  return next - tokens;
}}
"#
    ))
}

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut build = cc::Build::new();
    run(Command::new("re2c").args(["-b", "rules/peers.re", "-o"]).arg(out.join("re2c.c")))?;
    build.file(out.join("re2c.c"));
    for language in ["c", "json"] {
        let (source, generated) = (out.join(format!("{language}.l")), out.join(format!("{language}.c")));
        fs::write(&source, flex_file(language)?)?;
        run(Command::new("flex").args(["-Cf", "-o"]).args([&generated, &source]))?;
        build.file(generated);
    }
    build.include("rules").opt_level(3).warnings(false).compile("peers");
    println!("cargo::rerun-if-changed=rules");
    Ok(())
}
