//! One page that needs no network: the diagrams, the tables, and a trace to step through.
//!
//! An editor may keep the page alive: it puts a newer page's `main` in place of the old one, drops the advice
//! of the class `flag`, which is for the command line, and sends the document the event `replaced`.

mod attribute;
mod diagram;
mod excerpt;
mod mode;
mod player;

use std::fmt::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};
use scanner_core::internals::spec::ModeId;

use super::example::example;
use super::sizes::products;
use super::verdict::Narrator;
use super::wording::{counted, visible};
use super::{Stage, Study, Trace};
use crate::display::escape::html;
use crate::display::theme;
use excerpt::{Excerpt, Visit};
use player::Player;

const STYLE: &str = concat!(include_str!("page.css"), include_str!("player.css"), include_str!("diagram.css"));

const MOST_STEPS: usize = 4_000;
const MOST_MODES: usize = 40;
/// What laying out may cost, in the units of [`Excerpt::cost`]: for one diagram at most, and for the
/// page, after which each diagram gets only the least.
const DIAGRAM_BUDGET: usize = 300;
const PAGE_BUDGET: usize = 1_500;
const LEAST_BUDGET: usize = 60;

/// The page for `modes` and any others that the trace of `text` enters. With no text, it traces an example.
pub fn page(study: &Study, modes: &[ModeId], text: Option<&str>) -> String {
    let mut out = String::new();
    // Writing to a string cannot fail.
    let _ = write_page(&mut out, study, modes, text);
    out
}

fn write_page(out: &mut String, study: &Study, modes: &[ModeId], text: Option<&str>) -> fmt::Result {
    let example = (text.is_none() && modes.contains(&study.program.spec.start)).then(|| example(study));
    let trace = text.or(example.as_deref().filter(|it| !it.is_empty())).map(|it| Trace::new(study, it, MOST_STEPS));
    let traced = trace.iter().flat_map(|trace| &trace.tokens).map(|token| token.before.mode);
    let mut seen = FxHashSet::default();
    let mut shown: Vec<ModeId> = traced.chain(modes.iter().copied()).filter(|&mode| seen.insert(mode)).collect();
    let left_out = shown.split_off(shown.len().min(MOST_MODES)).len();
    let excerpts = choose_excerpts(study, &shown, trace.as_ref());
    shown.sort_unstable();

    write_header(out, study)?;
    if let Some(trace) = &trace {
        Player { narrator: Narrator { study, trace }, excerpts: &excerpts }.write(out, text.is_none())?;
    }
    if study.program.spec.modes.len() > 1 {
        write_tabs(out, study, &shown, left_out)?;
    }
    for (index, &id) in shown.iter().enumerate() {
        mode::write(out, study, id, &excerpts[&id], index == 0)?;
    }
    writeln!(out, "</main>\n<script>\n{}</script>\n</html>", include_str!("page.js"))
}

fn choose_excerpts(study: &Study, modes: &[ModeId], trace: Option<&Trace>) -> FxHashMap<ModeId, [Excerpt; 3]> {
    let mut left = PAGE_BUDGET;
    let mut choose = |mode, stage| {
        let visits = trace.map(|trace| visits(study, trace, mode, stage)).unwrap_or_default();
        let excerpt = Excerpt::new(study.automaton(mode, stage), &visits, left.clamp(LEAST_BUDGET, DIAGRAM_BUDGET));
        left = left.saturating_sub(excerpt.cost);
        excerpt
    };
    modes.iter().map(|&mode| (mode, Stage::ALL.map(|stage| choose(mode, stage)))).collect()
}

/// Where a trace goes. The NFA is in hundreds of states at once, so only a few of the winner's count there.
fn visits(study: &Study, trace: &Trace, mode: ModeId, stage: Stage) -> Vec<Visit> {
    const MOST_AT_ONCE: usize = 3;
    let nfa = study.automaton(mode, Stage::Nfa);
    let mut visits = Vec::new();
    for token in trace.tokens.iter().filter(|token| token.before.mode == mode) {
        let is_winners = |&state: &usize| token.rule.is_none_or(|rule| nfa.owner(state) == Some(rule));
        for (before, step) in token.steps.iter().zip(token.steps.iter().skip(1)) {
            match stage {
                Stage::Nfa => {
                    let mut states: Vec<usize> = token.nfa_states(study, step).into_iter().filter(is_winners).collect();
                    states.sort_by_key(|&state| nfa.accepts(state).is_empty());
                    visits.extend(states.into_iter().take(MOST_AT_ONCE).map(|state| (None, state)));
                }
                Stage::Dfa => visits.extend(step.dfa.map(|state| (before.dfa, state))),
                Stage::Min => visits.extend(step.min.map(|state| (before.min, state))),
            }
        }
    }
    visits
}

fn write_header(out: &mut String, study: &Study) -> fmt::Result {
    let (title, extent) = (html(&visible(study.title)), study.extent());
    let colours = theme::page_style_sheet();
    writeln!(
        out,
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The automata of {title}</title>
<style>
{colours}{STYLE}</style>
<body>
<main>
<header class="top"><div><h1>{title}</h1><p>{extent}</p></div><ol class="stages">"#
    )?;
    for product in products(study) {
        writeln!(out, "<li><span>{}</span><b>{}</b><span>{}</span></li>", product.stage, product.size, product.time)?;
    }
    writeln!(out, "</ol></header>")
}

fn write_tabs(out: &mut String, study: &Study, modes: &[ModeId], left_out: usize) -> fmt::Result {
    writeln!(out, r#"<nav aria-label="Modes"><span>Mode</span>"#)?;
    for (index, &mode) in modes.iter().enumerate() {
        let name = html(&study.mode_name(mode));
        writeln!(out, r#"<button data-mode="{}" aria-pressed="{}">{name}</button>"#, mode.index(), index == 0)?;
    }
    if left_out > 0 {
        let left_out = counted(left_out, "is left out", "are left out");
        writeln!(out, r#"<span>{left_out}<span class="flag">; name one with --mode</span></span>"#)?;
    }
    writeln!(out, "</nav>")
}
