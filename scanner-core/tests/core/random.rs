//! Seeded random grammars and texts, over few enough characters that they meet often.

use std::fmt::Write;
use std::time::Duration;

use fastrand::Rng;
use scanner_core::internals::program::Stages;
use scanner_core::internals::spec::Source;
use scanner_core::{Grammar, Language};

/// `é` and `è` share their first byte, and only one is ever named in a pattern.
const PIECES: &[&str] =
    &["a", "a", "a", "b", "b", "c", " ", "\n", "\r\n", "\r", "é", "è", "🚀", "\u{202e}", "\u{feff}"];
const MODES: &[&str] = &["INITIAL", "one", "two"];

fn pick<'a>(random: &mut Rng, from: &[&'a str]) -> &'a str {
    from[random.usize(..from.len())]
}

/// Runs `check` on each seed, and names the one that fails. `LEXLIGHT_ROUNDS` multiplies their number.
pub fn for_seeds(count: u64, check: impl Fn(&mut Rng)) {
    struct Seed(u64);
    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    let rounds = std::env::var("LEXLIGHT_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    for seed in 0..count * rounds {
        let _seed = Seed(seed);
        check(&mut Rng::with_seed(seed));
    }
}

fn pattern(random: &mut Rng, depth: usize) -> String {
    if depth == 0 || random.u8(..5) == 0 {
        return pick(
            random,
            &["a", "a", "b", "c", "[ab]", "[^a]", "[^b\\n]", ".", "\\n", "é", "\" \"", "\"ab\"", "[a-c]{-}[b]"],
        )
        .into();
    }
    let (first, second) = (pattern(random, depth - 1), pattern(random, depth - 1));
    match random.u8(..9) {
        0..=3 => format!("{first}{second}"),
        4 => format!("({first}|{second})"),
        _ => format!("({first}){}", pick(random, &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"])),
    }
}

fn whole_pattern(random: &mut Rng) -> String {
    let (head, depth) = (pattern(random, 3), random.usize(..3));
    let anchor = if random.u8(..8) == 0 { "^" } else { "" };
    match random.u8(..10) {
        0 | 1 => format!("{anchor}{head}/{}", pattern(random, depth)),
        2 => format!("{anchor}{head}$"),
        _ => format!("{anchor}{head}"),
    }
}

/// A pattern with captures, and perhaps a marked value.
fn captures(random: &mut Rng) -> String {
    let part = |_| match (pattern(random, 1), random.u8(..7)) {
        (inner, 0..=2) => format!("(?<{}>{inner})", pick(random, &["keyword", "number:N", "title"])),
        (inner, 3) => format!("(a(?<regexp>{inner}))?"),
        (inner, 4) => format!("(?<type>b(?<macro>{inner}))"),
        (inner, _) => inner,
    };
    (0..3).map(part).collect()
}

fn rule(random: &mut Rng) -> String {
    let mode = pick(random, MODES);
    let mut line = pick(random, &["", "", "<*>", "<one>", "<two>", "<INITIAL,two>"]).to_string();
    line += &match random.u8(..32) {
        0 => format!(
            "{}(?<delimiter>{}) string {} {mode}",
            pattern(random, 1),
            pattern(random, 2),
            pick(random, &["push", "queue"])
        ),
        1 => format!(
            "{}{}{} string pop",
            pick(random, &["", "^", "a", "b*"]),
            pick(random, &["\\k<delimiter>", "\\k<delimiter>", "(?mirror:\\k<delimiter>)"]),
            pick(random, &["", "$", "c", "a*/[bc]"])
        ),
        2 => format!("\"\"{} skip", pick(random, &["$", "/b", "/(a|<<EOF>>)", "/ca"])),
        3 => "<<EOF>> error \"open\"".into(),
        4 => "(?else) comment".into(),
        5 | 6 => {
            return line + "(?else) skip embed " + pick(random, &["guest", "guest.one", "guest quoted", "@language"]);
        }
        7 => format!("{}(?<language>{}) keyword", pattern(random, 0), pick(random, &["a", "[ab]", "[abc]?"])),
        8 | 9 => format!("{} variable", captures(random)),
        10 => format!("{}(?<value>{}) number take @length - 1", pattern(random, 1), pattern(random, 1)),
        11 => format!("{}(?until:{}) comment", pattern(random, 0), pick(random, &["a", "ab", "aab|c", "b+\\n"])),
        _ => format!("{} {}", whole_pattern(random), pick(random, &["variable", "string", "skip", "comment"])),
    };
    for _ in 0..random.usize(..3) {
        let (begin, push) = (format!("begin {mode}"), format!("push {mode}"));
        let clauses =
            [&begin, &push, "pop", "pop", "dequeue", "set n = n + 1", "set n = 0", "when n < 2", "when n != 0"];
        write!(line, " {}", pick(random, &clauses)).unwrap();
    }
    if !line.contains("<<EOF>> e") && !line.contains("(?else)") && random.u8(..5) == 0 {
        let tests = [" when @length > n", " when @column == 2", " when n <= @length - 2", " take n"];
        let clause = pick(random, &[&tests[..], &[" set n = @column", " set n = n + @length"]].concat());
        if clause != " take n" || !line.contains("(?<") {
            line += clause;
        }
    }
    if !line.contains("error") && random.u8(..8) == 0 {
        line += pick(random, &[" error \"bad {text}\"", " unclosed \"open\"", " warning \"odd\""]);
    }
    line
}

fn lexl_text(random: &mut Rng, guest: &str) -> String {
    let rules: Vec<String> = (0..random.usize(1..9)).map(|_| rule(random)).collect();
    // With the first ending all text matches, and the lanes get far.
    let last = pick(random, &["<*>.|\\n operator", "<*>c operator"]);
    let header = pick(random, &["", "", "%local n\n", "%start two\n"]);
    let rules = rules.join("\n");
    format!(
        "%import {guest} as guest\n%kind title = keyword markup.heading\n{header}%%\n{rules}\n<one,two>cc keyword\n{last}\n"
    )
}

/// A `.lexl` grammar that may use every feature. Its guest has a guest too, and a text can name a language `a`.
pub fn lexl(random: &mut Rng) -> (Grammar, Stages) {
    let text = lexl_text(random, "\"guest.lexl\"");
    let guest = if text.contains("embed") { lexl_text(random, "\"last.lexl\"") } else { LAST.to_owned() };
    let Some((grammar, stages)) =
        load("random.lexl", &format!("{text}// The guest:\n// {}", guest.replace('\n', "\n// ")), &guest)
    else {
        return lexl(random);
    };
    let named = load("named.lexl", &guest, "").map(|(grammar, _)| grammar);
    (grammar.with_languages([Language::new(["A"], || named)]), stages)
}

const LAST: &str = "%%\n<INITIAL,one>[ab]+ variable\n<one><<EOF>> error \"open\"\n";

/// A flex file, whose rules see bytes.
pub fn flex(random: &mut Rng) -> (Grammar, Stages) {
    let actions =
        ["return A;", ";", "BEGIN(one);", "BEGIN(INITIAL);", "yy_push_state(one);", "yy_pop_state();", "yyless(1);"];
    let rule = |_| {
        format!("{}{} {{ {} }}", pick(random, &["", "<*>", "<one>"]), whole_pattern(random), pick(random, &actions))
    };
    let rules: Vec<String> = (0..6).map(rule).collect();
    load("random.l", &format!("%x one\n%%\n{}\n<one><<EOF>> {{ yyerror(\"open\"); }}\n", rules.join("\n")), "")
        .unwrap_or_else(|| flex(random))
}

pub fn any_grammar(random: &mut Rng) -> (Grammar, Stages) {
    if random.u8(..4) == 0 { flex(random) } else { lexl(random) }
}

/// `None` for one whose DFA would make the naive twins slow.
fn load(name: &str, text: &str, guest: &str) -> Option<(Grammar, Stages)> {
    let mut files = |_: &Source, path: &str| Ok(Source::new(path, if path == "guest.lexl" { guest } else { LAST }));
    let (grammar, stages) = Grammar::with_stages(&Source::new(name, text), &mut files, &Duration::default)
        .unwrap_or_else(|error| panic!("{error}\nin\n{text}"));
    (stages.subsets.dfa.count() < 1_500).then_some((grammar, stages))
}

pub fn source_of(grammar: &Grammar) -> &str {
    &grammar.program().spec.rules[0].place.source.text
}

/// About `pieces` characters, with runs long enough to make a scanner look far ahead.
pub fn text(random: &mut Rng, pieces: usize) -> String {
    let variety = &PIECES[..random.usize(4..=PIECES.len())];
    let mut text = String::new();
    while text.len() < pieces {
        let piece: String = (0..random.usize(1..3)).map(|_| pick(random, variety)).collect();
        text += &piece.repeat(if random.u8(..40) == 0 { random.usize(..=pieces.min(150)) } else { 1 });
    }
    text
}

/// `text` cut at random characters; some chunks are empty.
pub fn chunks<'a>(random: &mut Rng, mut text: &'a str) -> Vec<&'a str> {
    let longest = [2, 9, 5_000][random.usize(..3)];
    let mut chunks = Vec::new();
    while !text.is_empty() {
        let (chunk, rest) = text.split_at(text.ceil_char_boundary(random.usize(..longest)));
        chunks.push(chunk);
        text = rest;
    }
    chunks
}
