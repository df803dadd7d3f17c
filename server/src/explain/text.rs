//! Sizes, tables and traces for a terminal.

use std::io::{self, Write};

use anstyle::Style;
use scanner_core::internals::spec::ModeId;
use unicode_width::UnicodeWidthStr;

use super::automaton::Automaton;
use super::sizes::products;
use super::table::{MOST_LISTED, Table, cell, start_mark};
use super::trace::Token;
use super::verdict::Narrator;
use super::wording::{Sentence, code};
use super::wording::{counted, visible};
use super::{Sizes, Stage, Study, Trace};
use crate::display::theme::Tint;

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
/// A wider table is written as a list of edges.
const WIDEST_GRID: usize = 120;
/// A table with more states is shown only on request.
const MOST_UNASKED: usize = 30;
/// The most NFA states that one step lists.
const MOST_IN_STEP: usize = 16;

type Row = Vec<String>;

pub fn summary(out: &mut impl Write, study: &Study, modes: &[ModeId]) -> io::Result<()> {
    writeln!(out, "{BOLD}{}{BOLD:#}: {}\n", visible(study.title), study.extent())?;
    let stages = products(study).into_iter().map(|it| vec![it.stage.to_owned(), it.size, it.time]);
    columns(out, "", &["stage", "size", "time"], stages.collect())?;
    writeln!(out)?;
    let row = |&mode: &ModeId| {
        let Sizes { rules, nfa_states, dfa_states, min_states, .. } = Sizes::of(study, mode);
        let numbers = [rules, nfa_states, dfa_states, min_states].map(|number| number.to_string());
        std::iter::once(study.mode_name(mode)).chain(numbers).collect()
    };
    columns(out, "", &["mode", "rules", "NFA", "DFA", "minimal"], modes.iter().map(row).collect())
}

/// Whether the tables are short enough to show unasked.
pub fn is_small(study: &Study, modes: &[ModeId], stage: Stage) -> bool {
    let add = |sum: usize, &mode| Some(sum + study.automaton(mode, stage).count()).filter(|&sum| sum <= MOST_UNASKED);
    modes.iter().try_fold(0, add).is_some()
}

pub fn tables(out: &mut impl Write, study: &Study, modes: &[ModeId], stage: Stage) -> io::Result<()> {
    for (index, &mode) in modes.iter().enumerate() {
        let automaton = study.automaton(mode, stage);
        let (gap, size) = (if index > 0 { "\n" } else { "" }, counted(automaton.count(), "state", "states"));
        writeln!(out, "{gap}{BOLD}{} of {}{BOLD:#}: {size}", stage.title(), study.mode_name(mode))?;
        match grid(automaton) {
            _ if automaton.count() == 0 => {}
            Some((heads, rows)) => columns(out, "", &heads, rows)?,
            None => list(out, automaton)?,
        }
    }
    Ok(())
}

fn name(automaton: Automaton, state: usize) -> String {
    format!("{:1} {}", start_mark(automaton, state), automaton.stage.name_of(state))
}

fn grid(automaton: Automaton) -> Option<(Row, Vec<Row>)> {
    let states: Vec<usize> = (0..automaton.count()).collect();
    let table = Table::new(automaton, &states, WIDEST_GRID / 4)?;
    let row = |&state: &usize| {
        let cells = table.columns.iter().map(|column| cell(automaton, &column[state]));
        let notes = [automaton.study.caption(automaton.accepts(state)), automaton.origin(state, MOST_LISTED)];
        std::iter::once(name(automaton, state)).chain(cells).chain(notes).collect()
    };
    let origin = automaton.stage.earlier().map(|earlier| format!("{} states", earlier.title())).unwrap_or_default();
    let heads = [vec!["  state".to_owned()], table.heads.clone(), vec!["accepts".to_owned(), origin]].concat();
    let rows: Vec<Row> = states.iter().map(row).collect();
    let width: usize = widths(&heads, &rows).iter().rev().skip(1).map(|width| width + 2).sum();
    (width <= WIDEST_GRID).then_some((heads, rows))
}

fn list(out: &mut impl Write, automaton: Automaton) -> io::Result<()> {
    for state in 0..automaton.count() {
        let caption = automaton.study.caption(automaton.accepts(state));
        let accepts = if caption.is_empty() { caption } else { format!("  accepts {caption}") };
        let origin = automaton.origin(state, MOST_LISTED);
        let origin = if origin.is_empty() { origin } else { format!("  {DIM}{origin}{DIM:#}") };
        writeln!(out, "{BOLD}{}{BOLD:#}{accepts}{origin}", name(automaton, state))?;
        for edge in automaton.edges(state) {
            writeln!(out, "      {} → {}", automaton.label(&edge), automaton.stage.name_of(edge.to))?;
        }
    }
    Ok(())
}

pub fn trace(out: &mut impl Write, study: &Study, trace: &Trace) -> io::Result<()> {
    let narrator = Narrator { study, trace };
    for token in &trace.tokens {
        let (kind, modifiers) = (token.found.kind(), token.found.modifiers());
        let (tint, span) = (Tint::of(kind, modifiers).style().bold(), token.found.start..token.found.end);
        let (name, text) = (narrator.name(token), narrator.text(span.clone()));
        let mode = narrator.stack(&token.before);
        let mode = narrator.variables(&token.before).iter().fold(mode, |all, variable| all + ", " + variable);
        let text = Sentence(code(&text)).plain();
        writeln!(out, "{tint}{name} {text}{tint:#}  {DIM}bytes {span:?}, mode {mode}{DIM:#}")?;
        if !token.steps.is_empty() {
            let heads = ["read", "DFA", "minimal", "accepts", "last accepted", "NFA states"];
            columns(out, "    ", &heads, step_rows(narrator, token))?;
        }
        narrator.verdict(token).iter().try_for_each(|sentence| writeln!(out, "  {}", sentence.plain()))?;
        writeln!(out)?;
    }
    narrator.ending().iter().try_for_each(|sentence| writeln!(out, "{}", sentence.plain()))
}

fn step_rows(narrator: Narrator, token: &Token) -> Vec<Row> {
    let mut accepted = String::new();
    let mut rows = Vec::new();
    for step in &token.steps {
        if step.winner.is_some() {
            accepted = narrator.text(token.found.start..step.span.end);
        }
        let state = |stage: Stage, state: Option<usize>| state.map_or("dead".to_owned(), |state| stage.name_of(state));
        rows.push(vec![
            narrator.text(step.span.clone()),
            state(Stage::Dfa, step.dfa),
            state(Stage::Min, step.min),
            narrator.study.caption(step.winner.as_slice()),
            accepted.clone(),
            Stage::Nfa.set_of(&token.nfa_states(narrator.study, step), MOST_IN_STEP),
        ]);
    }
    rows
}

fn widths(heads: &[impl AsRef<str>], rows: &[Row]) -> Vec<usize> {
    let widest =
        |(index, head): (usize, &str)| rows.iter().map(|row| row[index].width()).fold(head.width(), usize::max);
    heads.iter().map(AsRef::as_ref).enumerate().map(widest).collect()
}

fn columns(out: &mut impl Write, indent: &str, heads: &[impl AsRef<str>], rows: Vec<Row>) -> io::Result<()> {
    let widths = widths(heads, &rows);
    let line = |cells: Vec<&str>| {
        let padded =
            cells.iter().zip(&widths).map(|(cell, width)| format!("{cell}{}", " ".repeat(width - cell.width())));
        padded.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    writeln!(out, "{indent}{DIM}{}{DIM:#}", line(heads.iter().map(AsRef::as_ref).collect()))?;
    rows.iter().try_for_each(|row| writeln!(out, "{indent}{}", line(row.iter().map(String::as_str).collect())))
}
