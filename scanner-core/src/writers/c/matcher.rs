//! The DFA as code: a label for each state, and a `goto` for each edge.
//!
//! This is only a fast path. It reads bytes up to a NUL, and gives up, with -1, wherever the answer would take more
//! thought: at that NUL, where it would have to back up, where a condition decides, and at a wide character unless
//! all are alike there. The tables then scan that token. For `[a-z]+` as rule 3 it writes:
//!
//! ```c
//! s2:
//!   LX_SKIP_WHILE(lx_sets[0][*cursor] & 1, LX_IN('a', 'z'));
//!   rule = 3; goto stop;
//! ```
//!
//! The includer defines `lx_lines`, `LX_ON_LINE_END(is_new)` and `LX_ON_HIGH_BYTE()`, to count rows and columns.

use std::collections::BTreeMap;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::automata::program::Program;
use crate::automata::{ClassId, StateId};
use crate::spec::RuleId;
use crate::writers::text::filled;

/// The states nearest to the starts that get code. More would take a C compiler too long.
const MOST_STATES: usize = 1_500;
/// A state with more ways out than this gets a `switch`.
const MOST_TESTS: usize = 5;
/// The most comparisons with which a block of bytes is skipped.
const MOST_COMPARISONS: usize = 4;
/// The first byte of the bidirectional controls, of which the scanner must warn.
const BIDI_LEAD: u8 = 0xE2;

/// What the code does with one byte in one state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Go(StateId, Byte),
    /// The match ends before it.
    Stop,
    GiveUp,
}

/// How a byte counts towards rows and columns.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Byte {
    Plain,
    Lf,
    Cr,
    High,
}

type Bytes = [bool; 256];

/// The function `lx_match_quickly`, after the table that it needs.
pub fn matcher(program: &Program) -> String {
    let high_classes = program.alphabet.classes_between(0x80, char::MAX.into());
    let mut coder = Coder { program, high_classes, sets: Vec::new(), order: Vec::new(), labels: FxHashMap::default() };
    let mut entries = String::new();
    for start in program.dfa.starts.iter().flat_map(|starts| starts.both()) {
        if start != StateId::DEAD && !coder.labels.contains_key(&start) && coder.is_coded(start) {
            let _ = writeln!(entries, "  case {0}: goto s{0};", start.index());
        }
    }
    let starts = coder.order.len();
    let mut states = String::new();
    let mut done = 0;
    while let Some(&state) = coder.order.get(done) {
        states += &coder.state(state, done < starts);
        done += 1;
    }
    let mut exits = String::new();
    if states.contains("goto stop_at_ascii;") {
        exits += "stop_at_ascii:\n  if (*cursor >= 0x80) return -1;\n  goto stop;\n";
    }
    if states.contains("goto stop") {
        exits += "stop:\n  if (*cursor == 0) return -1;\n  *at = cursor;\n  return rule;\n";
    }
    format!(
        "{}\n{}/* The rule of the longest match at `*at`, which moves to its end; or -1 if the tables must tell. */\n\
         static inline int lx_match_quickly(uint32_t state, const unsigned char **at, lx_lines *lines) {{\n  \
         const unsigned char *cursor = *at;\n  int rule = -1;\n  (void)cursor, (void)lines;\n  \
         switch (state) {{\n{entries}  default: return rule;\n  }}\n{states}{exits}}}\n",
        include_str!("runtime/skip.h"),
        coder.table_of_sets()
    )
}

struct Coder<'a> {
    program: &'a Program,
    high_classes: Vec<ClassId>,
    sets: Vec<Bytes>,
    /// The states that get code, and their places in that order.
    order: Vec<StateId>,
    labels: FxHashMap<StateId, usize>,
}

impl Coder<'_> {
    /// Whether a state gets code. The first that are asked about do.
    fn is_coded(&mut self, state: StateId) -> bool {
        if self.order.len() < MOST_STATES && !self.labels.contains_key(&state) {
            self.labels.insert(state, self.order.len());
            self.order.push(state);
        }
        self.labels.contains_key(&state)
    }

    /// The one state to which every wide character leads.
    fn after_any_wide(&self, state: StateId) -> Option<StateId> {
        let mut targets = self.high_classes.iter().map(|&class| self.program.dfa.next(state, class));
        let first = targets.next()?;
        targets.all(|target| target == first).then_some(first)
    }

    fn steps(&mut self, state: StateId) -> [Step; 256] {
        let Program { dfa, alphabet, spec, .. } = self.program;
        // The bytes of a character can be taken one by one if they all lead to one state, and round in it.
        let wide = self.after_any_wide(state).filter(|&next| self.after_any_wide(next) == Some(next));
        std::array::from_fn(|byte| {
            let byte = byte as u8;
            let is_symbol = byte < 0x80 || spec.dialect.reads_bytes();
            let next = if is_symbol { Some(dfa.next(state, alphabet.class_of(byte.into()))) } else { wide };
            match (next, byte) {
                (Some(StateId::DEAD), _) | (_, 0) => Step::Stop,
                (None, _) | (_, BIDI_LEAD) => Step::GiveUp,
                (Some(next), _) if !self.is_coded(next) => Step::GiveUp,
                (Some(next), b'\n') => Step::Go(next, Byte::Lf),
                (Some(next), b'\r') => Step::Go(next, Byte::Cr),
                (Some(next), 0x80..) => Step::Go(next, Byte::High),
                (Some(next), _) => Step::Go(next, Byte::Plain),
            }
        })
    }

    /// The rule that wins in a state whatever the conditions. In a start state, nothing may have been read yet.
    fn sure_winner(&self, state: StateId, is_start: bool) -> Option<RuleId> {
        let best = self.program.dfa.accepting(state).first().copied();
        best.filter(|&rule| !is_start && self.program.rule(rule).requires == 0)
    }

    fn state(&mut self, state: StateId, is_start: bool) -> String {
        let winner = self.sure_winner(state, is_start);
        let mut code = format!("s{}:\n", state.index());
        if let Some(rule) = winner.filter(|_| self.program.dfa.row(state).iter().all(|&next| next == StateId::DEAD)) {
            return code + &format!("  *at = cursor; return {};\n", rule.index());
        }
        let steps = self.steps(state);
        let stops_at_ascii = steps[0x80..].iter().all(|&step| step == Step::GiveUp);
        let mut groups: BTreeMap<Step, Vec<u8>> = BTreeMap::new();
        for (byte, step) in (0..=u8::MAX).zip(steps) {
            let is_last_resort =
                step == Step::Stop || step == Step::GiveUp && (winner.is_none() || stops_at_ascii && byte >= 0x80);
            if !is_last_resort {
                groups.entry(step).or_default().push(byte);
            }
        }
        let mut excluded = [false; 256];
        if let Some(bytes) = groups.remove(&Step::Go(state, Byte::Plain)) {
            let _ = writeln!(code, "  {};", skip(&self.test(&bytes, &mut excluded), &bytes));
        }
        code += &self.branches(groups.into_iter().collect(), &mut excluded);
        code + &match winner {
            Some(rule) => {
                format!("  rule = {}; goto stop{};\n", rule.index(), if stops_at_ascii { "_at_ascii" } else { "" })
            }
            None => "  return -1;\n".into(),
        }
    }

    fn branches(&mut self, mut groups: Vec<(Step, Vec<u8>)>, excluded: &mut Bytes) -> String {
        let mut code = String::new();
        if groups.len() <= MOST_TESTS {
            groups.sort_by_key(|(_, bytes)| bytes.len());
            for (step, bytes) in groups {
                let _ = writeln!(code, "  if ({}) {{ {} }}", self.test(&bytes, excluded), self.statement(step));
            }
            return code;
        }
        for (step, bytes) in groups {
            let cases = filled(bytes.iter().map(|&byte| format!("case {}:", character(byte))), "  ");
            let _ = writeln!(
                code,
                "{} {}",
                cases.replace(":,", ": ").replace(" \n", "\n").trim_end(),
                self.statement(step)
            );
        }
        format!("  switch (*cursor) {{\n{code}  default: break;\n  }}\n")
    }

    /// A test for `bytes`. It may also pass for bytes that earlier tests have `excluded`, so that the states of
    /// keywords share the set of names.
    fn test(&mut self, bytes: &[u8], excluded: &mut Bytes) -> String {
        let mut wanted = [false; 256];
        for &byte in bytes {
            wanted[usize::from(byte)] = true;
        }
        let test = if bytes.len() <= 2 {
            bytes.iter().map(|&byte| format!("*cursor == {}", character(byte))).collect::<Vec<_>>().join(" || ")
        } else {
            let serves = |set: &Bytes| (0..256).all(|byte| excluded[byte] || set[byte] == wanted[byte]);
            let index = self.sets.iter().position(serves).unwrap_or_else(|| {
                self.sets.push(std::array::from_fn(|byte| wanted[byte] || excluded[byte]));
                self.sets.len() - 1
            });
            format!("lx_sets[{}][*cursor] & {}", index / 8, 1 << (index % 8))
        };
        for &byte in bytes {
            excluded[usize::from(byte)] = true;
        }
        test
    }

    fn statement(&self, step: Step) -> String {
        let Step::Go(next, byte) = step else { return "return -1;".into() };
        let taken = match (byte, self.program.spec.dialect.joins_line_ends()) {
            (Byte::Plain, _) => "cursor++;",
            (Byte::High, _) => "cursor++; LX_ON_HIGH_BYTE();",
            (Byte::Lf, true) | (Byte::Cr, false) => "cursor++; LX_ON_LINE_END(1);",
            (Byte::Lf, false) => r"cursor++; LX_ON_LINE_END(cursor[-2] != '\r');",
            (Byte::Cr, true) => r"if (!cursor[1]) { return -1; } cursor += 1 + (cursor[1] == '\n'); LX_ON_LINE_END(1);",
        };
        format!("{taken} goto s{};", next.index())
    }

    fn table_of_sets(&self) -> String {
        let row = |sets: &[Bytes]| {
            let bits = |byte: usize| sets.iter().rev().fold(0, |bits, set| bits << 1 | u8::from(set[byte]));
            format!("  {{\n{}  }},\n", filled((0..256).map(bits), "    "))
        };
        let rows: String = self.sets.chunks(8).map(row).collect();
        if rows.is_empty() {
            return rows;
        }
        format!("/* Sets of bytes, eight to a row. */\nstatic const unsigned char lx_sets[][256] = {{\n{rows}}};\n\n")
    }
}

/// The statement that moves over a run of `bytes`, which `test` tells.
fn skip(test: &str, bytes: &[u8]) -> String {
    let (wanted, unwanted): (Vec<u8>, Vec<u8>) = (b' '..0x80).partition(|byte| bytes.contains(byte));
    let ranges = |bytes: &[u8]| -> Vec<String> {
        let comparison = |range: &[u8]| match *range {
            [first, .., last] => format!("LX_IN({}, {})", character(first), character(last)),
            _ => format!("LX_IS({})", character(range[0])),
        };
        bytes.chunk_by(|a, b| a + 1 == *b).map(comparison).collect()
    };
    let (wanted, unwanted) = (ranges(&wanted), ranges(&unwanted));
    if !wanted.is_empty() && unwanted.len() < wanted.len().min(MOST_COMPARISONS + 1) {
        format!("LX_SKIP_UNTIL({test}, {})", [&["LX_UNPRINTABLE".to_owned()], &unwanted[..]].concat().join(" | "))
    } else if (1..=MOST_COMPARISONS).contains(&wanted.len()) {
        format!("LX_SKIP_WHILE({test}, {})", wanted.join(" | "))
    } else {
        format!("while ({test}) cursor++")
    }
}

fn character(byte: u8) -> String {
    if byte.is_ascii_graphic() && !b"'\\".contains(&byte) {
        format!("'{}'", char::from(byte))
    } else {
        byte.to_string()
    }
}
