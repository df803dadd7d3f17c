//! The scan loop alone, in this process, on one thread.

use std::hint::black_box;

use anyhow::{Context, Result, ensure};
use bench::{C, Json};
use logos::Logos;
use scanner_core::Grammar;

use crate::Setting;
use crate::measure::{heading, megabytes, race};

/// How every contestant delivers a token.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
struct Token {
    rule: u32,
    end: u32,
}

unsafe extern "C" {
    fn re2c_c(text: *const u8, tokens: *mut Token) -> usize;
    fn re2c_json(text: *const u8, tokens: *mut Token) -> usize;
    fn flex_c(text: *mut u8, length: usize, tokens: *mut Token) -> usize;
    fn flex_json(text: *mut u8, length: usize, tokens: *mut Token) -> usize;
}

fn by_lexlight(grammar: &Grammar, text: &str, tokens: &mut Vec<Token>) {
    let mut scanner = grammar.scan(text);
    while let Some(batch) = scanner.next_batch() {
        tokens.extend(
            batch
                .matches()
                .map(|it| Token { rule: it.rule_index().map_or(u32::MAX, |rule| rule as u32), end: it.end as u32 }),
        );
    }
}

fn by_logos<'a, T: Logos<'a, Source = str, Extras = ()>>(
    text: &'a str,
    number: impl Fn(T) -> u32,
    tokens: &mut Vec<Token>,
) {
    let mut lexer = T::lexer(text);
    while let Some(token) = lexer.next() {
        tokens.push(Token { rule: token.map_or(u32::MAX, &number), end: lexer.span().end as u32 });
    }
}

pub fn beside_generated_scanners(setting: &Setting) -> Result<()> {
    heading(&["Input", "MB", "lexlight MB/s", "logos", "re2c -b", "flex -Cf", "× the faster of logos and re2c"]);
    for input in ["sqlite3.c", "indented.json", "minified.json", "numbers.json"] {
        let (text, is_c) = (setting.read(input)?, input.ends_with(".c"));
        ensure!(!text.contains('\0'), "{input} holds a NUL");
        let grammar = Grammar::compile(
            input,
            if is_c { include_str!("../rules/c.lexl") } else { include_str!("../rules/json.lexl") },
        )?;
        let mut terminated = [text.as_bytes(), b"\0\0"].concat();
        let mut outputs: [Vec<Token>; 4] = std::array::from_fn(|_| Vec::with_capacity(text.len()));
        let seconds = race::<4>(15, |contestant| {
            let tokens = &mut outputs[contestant];
            tokens.clear();
            let (start, length, out) = (terminated.as_mut_ptr(), terminated.len(), tokens.as_mut_ptr());
            match (contestant, is_c) {
                (0, _) => by_lexlight(&grammar, &text, tokens),
                (1, true) => by_logos(&text, |token: C| token as u32, tokens),
                (1, false) => by_logos(&text, |token: Json| token as u32, tokens),
                // SAFETY: the text ends with NULs, and there is room for a token for each of its bytes.
                (2, _) => unsafe { tokens.set_len(if is_c { re2c_c(start, out) } else { re2c_json(start, out) }) },
                _ => unsafe {
                    tokens.set_len(if is_c { flex_c(start, length, out) } else { flex_json(start, length, out) })
                },
            }
            Ok(())
        })?;
        ensure!(outputs.iter().all(|tokens| *tokens == outputs[0]), "the scanners disagree on {input}");
        let size = megabytes(text.len());
        let [ours, logos, re2c, flex] = seconds.map(|seconds| size / seconds);
        println!(
            "| {input} | {size:.1} | {ours:.0} | {logos:.0} | {re2c:.0} | {flex:.0} | **{:.2}** |",
            ours / logos.max(re2c)
        );
    }
    Ok(())
}

/// Each contestant sums what it is given, so that nothing is stored and nothing is optimized away.
pub fn through_each_interface(setting: &Setting) -> Result<()> {
    let text = setting.read("sqlite3.c")?;
    let grammar = Grammar::compile("c.lexl", include_str!("../rules/c.lexl"))?;
    let seconds = race::<3>(15, |contestant| {
        let mut sum = 0;
        match contestant {
            0 => {
                for (token, span) in C::lexer(&text).spanned() {
                    sum += token.map_or(0, |kind| kind as usize) + span.start + span.end;
                }
            }
            1 => {
                for found in grammar.matches(&text) {
                    sum += found.kind() as usize + found.start + found.end;
                }
            }
            _ => {
                for token in grammar.tokens(&text) {
                    sum += token.kind as usize + token.span.end + token.row + token.column;
                }
            }
        }
        black_box(sum);
        Ok(())
    })?;
    heading(&["Interface", "MB/s", "× logos"]);
    let names =
        ["logos: kind and span", "`Grammar::matches`: kind and span", "`Grammar::tokens`: rows and symbols too"];
    for (name, own) in names.iter().zip(seconds) {
        println!("| {name} | {:.0} | **{:.2}** |", megabytes(text.len()) / own, seconds[0] / own);
    }
    Ok(())
}

pub fn built_in(name: &str) -> Result<Grammar> {
    Grammar::built_in(name).with_context(|| format!("there is no built-in language `{name}`"))
}

/// Each file of `languages/` is named for its grammar, and perhaps after a hyphen for its sort.
pub fn every_language(setting: &Setting) -> Result<()> {
    heading(&["Grammar and text", "MB", "MB/s", "× C on sqlite3.c"]);
    let (c, sqlite) = (built_in("c")?, setting.read("sqlite3.c")?);
    let mut names = std::fs::read_dir(setting.inputs.join("languages"))?
        .map(|it| Ok(it?.file_name().display().to_string()))
        .collect::<Result<Vec<_>>>()?;
    names.sort();
    let mut tokens = Vec::new();
    for name in names {
        let (grammar, text) =
            (built_in(name.split('-').next().unwrap_or(""))?, setting.read(&format!("languages/{name}"))?);
        let contestants = [(&grammar, &text), (&c, &sqlite)];
        let [own, of_c] = race(9, |index| {
            tokens.clear();
            by_lexlight(contestants[index].0, contestants[index].1, black_box(&mut tokens));
            Ok(())
        })?;
        let (size, speed) = (megabytes(text.len()), megabytes(text.len()) / own);
        println!("| {name} | {size:.1} | {speed:.0} | {:.2} |", speed / (megabytes(sqlite.len()) / of_c));
    }
    Ok(())
}
