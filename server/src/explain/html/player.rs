//! The trace on the page: the input as a tape, and a frame for each moment. The script only shows one
//! frame at a time and lights what its attributes name; it never scans.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;
use scanner_core::internals::spec::ModeId;

use super::attribute::numbers;
use super::excerpt::Excerpt;
use crate::display::escape::html;
use crate::display::theme::Tint;
use crate::explain::Stage;
use crate::explain::trace::{Step, Token};
use crate::explain::verdict::Narrator;
use crate::explain::wording::Sentence;

/// The most NFA states that a card's heading lists.
const MOST_LISTED: usize = 8;

const CONTROLS: &str = r#"<div class="controls">
<button data-go="first" title="To the start (Home)" aria-label="To the start">|◂</button>
<button data-go="back" title="One step back (←)" aria-label="One step back">◂</button>
<button data-go="step" class="main" title="One step on (→)">Step ▸</button>
<button data-go="token" title="To the end of the token (Shift →)">Token ▸▸</button>
<button data-go="play" title="Play or pause (P)" aria-pressed="false">Play</button>
<input type="range" min="0" value="0" aria-label="Step"><span class="count"></span></div>"#;

const EXAMPLE: &str = r#" <small>of an example<span class="flag">; give your own text with --trace</span></small>"#;

const LEGEND: &str = r#"<ul class="legend"><li class="now">being read</li><li class="mark">last accepting point</li>
<li class="back">read again</li></ul>"#;

pub struct Player<'a> {
    pub narrator: Narrator<'a>,
    pub excerpts: &'a FxHashMap<ModeId, [Excerpt; 3]>,
}

impl Player<'_> {
    pub fn write(&self, out: &mut String, is_example: bool) -> fmt::Result {
        let hint = if is_example { EXAMPLE } else { "" };
        writeln!(out, r#"<section class="player card"><header><h2>Trace{hint}</h2>{LEGEND}</header>"#)?;
        self.write_tape(out)?;
        writeln!(out, r#"<div class="console">{CONTROLS}<div class="frames" aria-live="polite">"#)?;
        for token in &self.narrator.trace.tokens {
            for (index, step) in token.steps.iter().enumerate() {
                let mark = token.last_accepting(index + 1).map(|(step, _)| step.span.end);
                open_frame(out, token, if step.min.is_some() { "step" } else { "stop" }, mark, step.span.end)?;
                self.write_states(out, token, step, token.steps[..index].last())?;
                close_frame(out, &[self.narrator.step(token, index)])?;
            }
            let best = token.last_accepting(token.steps.len()).filter(|(_, rule)| token.rule == Some(*rule));
            let alive = token.steps.iter().rfind(|step| step.min.is_some());
            let head = alive.map_or(token.found.end, |step| step.span.end);
            open_frame(out, token, "verdict", best.map(|(step, _)| step.span.end), head)?;
            if let Some((step, _)) = best {
                self.write_states(out, token, step, None)?;
            }
            close_frame(out, &self.narrator.verdict(token))?;
        }
        let end = self.narrator.trace.tokens.last().map_or(0, |token| token.found.end);
        write!(out, r#"<p hidden data-kind="end" data-start="{end}" data-end="{end}" data-head="{end}""#)?;
        close_frame(out, &self.narrator.ending())?;
        writeln!(out, "</div></div></section>")
    }

    fn write_tape(&self, out: &mut String) -> fmt::Result {
        let Narrator { study, trace } = self.narrator;
        let cells = |out: &mut String, mut at: usize, end: usize| {
            while at < end {
                let width = study.program.alphabet.read(trace.text.as_bytes(), at).map_or(1, |(_, width)| width);
                let symbol =
                    if at < trace.text.len() { html(&self.narrator.text(at..at + width)) } else { "EOF".into() };
                write!(out, r#"<b data-start="{at}" data-end="{}">{symbol}</b>"#, at + width)?;
                at += width;
            }
            Ok(())
        };
        write!(out, r#"<div class="tape">"#)?;
        for token in trace.tokens.iter().filter(|token| !token.found.is_empty()) {
            let (kind, modifiers) = (token.found.kind(), token.found.modifiers());
            write!(
                out,
                r#"<span class="token {}" data-end="{}">"#,
                Tint::of(kind, modifiers).class(),
                token.found.end
            )?;
            cells(out, token.found.start, token.found.end)?;
            write!(out, r#"<i title="{0}">{0}</i></span>"#, html(&self.narrator.name(token)))?;
        }
        let done = trace.tokens.last().map_or(0, |token| token.found.end);
        let reach = trace.tokens.iter().filter_map(|token| token.steps.last()).map(|step| step.span.end).max();
        write!(out, r#"<span class="rest">"#)?;
        cells(out, done, if trace.is_cut { reach.unwrap_or(0) } else { trace.text.len() + 1 })?;
        writeln!(out, "</span></div>")
    }

    /// The states after `step`, and those that it left by an edge.
    fn write_states(&self, out: &mut String, token: &Token, step: &Step, previous: Option<&Step>) -> fmt::Result {
        let study = self.narrator.study;
        let nfa = study.automaton(token.before.mode, Stage::Nfa);
        let is_drawn = |state: &usize| self.excerpts.get(&token.before.mode).is_some_and(|[nfa, ..]| nfa.has(*state));
        let reads = |state: &usize| {
            nfa.edges(*state).iter().any(|edge| edge.classes.iter().flatten().any(|&class| Some(class) == step.class))
        };
        let states = token.nfa_states(study, step);
        let before = previous.map(|previous| token.nfa_states(study, previous)).unwrap_or_default();
        let mut moved: Vec<usize> = before.into_iter().filter(is_drawn).filter(reads).collect();
        if step.class.is_none() {
            // Of two starts, the one for the start of a line reaches more rules.
            let dfa_starts = study.automaton(token.before.mode, Stage::Dfa).starts();
            let anchored = dfa_starts.iter().any(|&(start, anchored)| anchored && Some(start) == step.dfa);
            moved.extend(nfa.starts().iter().filter(|start| start.1 == anchored).map(|start| start.0));
        }
        let (lit, set) = (numbers(states.iter().copied().filter(is_drawn)), Stage::Nfa.set_of(&states, MOST_LISTED));
        write!(out, r#" data-nfa="{lit}" data-nfa-from="{}" data-nfa-name="{set}""#, numbers(moved))?;
        let dfas = [
            ("dfa", Stage::Dfa, step.dfa, previous.and_then(|it| it.dfa)),
            ("min", Stage::Min, step.min, previous.and_then(|it| it.min)),
        ];
        for (key, stage, state, from) in dfas {
            let name = state.map_or("dead".to_owned(), |state| stage.name_of(state));
            let (state, from) = (numbers(state), numbers(from));
            write!(out, r#" data-{key}="{state}" data-{key}-from="{from}" data-{key}-name="{name}""#)?;
        }
        let mut alive: Vec<usize> = states.iter().filter_map(|&state| Some(nfa.owner(state)?.index())).collect();
        alive.dedup();
        write!(
            out,
            r#" data-alive="{}" data-winner="{}""#,
            numbers(alive),
            numbers(step.winner.map(|rule| rule.index()))
        )
    }
}

/// `mark` is the last accepting point, and `head` the end of what has been read.
fn open_frame(out: &mut String, token: &Token, kind: &str, mark: Option<usize>, head: usize) -> fmt::Result {
    let (mode, start, end, mark) = (token.before.mode.index(), token.found.start, token.found.end, numbers(mark));
    write!(out, r#"<p hidden data-kind="{kind}" data-mode="{mode}" data-start="{start}" data-end="{end}" "#)?;
    write!(out, r#"data-head="{head}" data-mark="{mark}""#)
}

fn close_frame(out: &mut String, sentences: &[Sentence]) -> fmt::Result {
    writeln!(out, ">{}</p>", sentences.iter().map(Sentence::html).collect::<Vec<_>>().join(" "))
}
