//! The part of the page for one mode: a card for each automaton, and one for the rules.

use std::fmt::{self, Write};

use scanner_core::internals::spec::ModeId;

use super::diagram::Diagram;
use super::excerpt::Excerpt;
use crate::display::escape::html;
use crate::display::theme::Tint;
use crate::explain::automaton::Automaton;
use crate::explain::table::{MOST_LISTED, Table, cell, start_mark};
use crate::explain::wording::{counted, visible};
use crate::explain::{Stage, Study};

/// A table with more rows shows only the states that are drawn.
const MOST_ROWS: usize = 120;
const MOST_COLUMNS: usize = 120;
const MOST_RULES: usize = 400;

/// `excerpts` go by stage.
pub fn write(out: &mut String, study: &Study, mode: ModeId, excerpts: &[Excerpt; 3], is_first: bool) -> fmt::Result {
    writeln!(out, r#"<section class="mode" data-mode="{}"{}>"#, mode.index(), if is_first { "" } else { " hidden" })?;
    for (stage, excerpt) in Stage::ALL.into_iter().zip(excerpts) {
        write_card(out, study.automaton(mode, stage), excerpt)?;
    }
    write_rules(out, study, mode)?;
    writeln!(out, "</section>")
}

fn write_card(out: &mut String, automaton: Automaton, excerpt: &Excerpt) -> fmt::Result {
    let (key, about) = match automaton.stage {
        Stage::Nfa => ("nfa", "Thompson’s construction: many states at once; ε reads nothing."),
        Stage::Dfa => ("dfa", "Subset construction: each state is a set of NFA states."),
        Stage::Min => ("min", "Hopcroft’s algorithm: states that act alike become one."),
    };
    let diagram = (!excerpt.states.is_empty()).then(|| Diagram::new(automaton, excerpt));
    let (title, size) = (automaton.stage.title(), counted(automaton.count(), "state", "states"));
    let width = diagram.as_ref().map_or(0.0, |diagram| diagram.width);
    writeln!(
        out,
        r#"<article class="card" data-stage="{key}" style="--width:{width:.0}px"><header>
<h2>{title} <small>{size}</small></h2><output></output>
<button data-toggle="as-table" aria-pressed="false">Table</button>
<button data-toggle="enlarged" aria-pressed="false">Enlarge</button></header>
<p class="about">{about}</p><div class="view drawing" tabindex="0">"#
    )?;
    match diagram {
        Some(diagram) => diagram.write(out)?,
        None => writeln!(out, r#"<p class="note">Nothing can match in this mode.</p>"#)?,
    }
    writeln!(out, r#"</div><div class="view rows" tabindex="0">"#)?;
    write_table(out, automaton, excerpt)?;
    writeln!(out, "</div>")?;
    if !excerpt.is_whole {
        let (drawn, mode) = (excerpt.states.len(), html(&automaton.study.mode_name(automaton.mode)));
        writeln!(
            out,
            r#"<p class="note"><b>An excerpt:</b> {drawn} of {size} are drawn, with only some of their edges. For all, use
<code>--mode {mode} --stage {key}</code> with <code>--format dot</code> or <code>table</code>.</p>"#
        )?;
    }
    writeln!(out, "</article>")
}

fn write_table(out: &mut String, automaton: Automaton, excerpt: &Excerpt) -> fmt::Result {
    let states = if automaton.count() <= MOST_ROWS { (0..automaton.count()).collect() } else { excerpt.states.clone() };
    let Some(table) = Table::new(automaton, &states, MOST_COLUMNS) else {
        return writeln!(out, r#"<p class="note">This table is too wide; use <code>--format table</code>.</p>"#);
    };
    write!(out, "<table><thead><tr><th>state")?;
    table.heads.iter().try_for_each(|head| write!(out, "<th>{}", html(head)))?;
    let origin = automaton.stage.earlier().map(|earlier| format!("{} states", earlier.title())).unwrap_or_default();
    writeln!(out, r#"<th class="words">accepts<th class="words">{origin}<tbody>"#)?;
    for (row, &state) in states.iter().enumerate() {
        let (mark, name) = (start_mark(automaton, state), automaton.stage.name_of(state));
        write!(out, r#"<tr data-state="{state}"><th>{mark} {name}"#)?;
        for targets in table.columns.iter().map(|column| &column[row]) {
            write!(out, "<td>{}", if targets.is_empty() { String::new() } else { cell(automaton, targets) })?;
        }
        let caption = html(&automaton.study.caption(automaton.accepts(state)));
        writeln!(out, r#"<td class="words">{caption}<td class="words">{}"#, automaton.origin(state, MOST_LISTED))?;
    }
    writeln!(out, "</table>")
}

fn write_rules(out: &mut String, study: &Study, mode: ModeId) -> fmt::Result {
    let count = study.rules_of(mode).count();
    writeln!(
        out,
        r#"<article class="card rules"><header><h2>Rules <small>{count}</small></h2></header>
<p class="about">The longest match wins; of equal ones, the earlier rule.</p><div class="view" tabindex="0"><table>
<thead><tr><th>line<th class="words short">token<th class="words">pattern<tbody>"#
    )?;
    for id in study.rules_of(mode).take(MOST_RULES) {
        let rule = study.program.spec.rule(id);
        let [line, pattern, name] =
            [study.line(id), study.pattern(id).unwrap_or_else(|| "(default)".into()), visible(rule.name())]
                .map(|it| html(&it));
        let tint = Tint::of(rule.action.kind, rule.action.modifiers).class();
        write!(out, r#"<tr data-rule="{}"><th>{line}<td class="words {tint}">{name}"#, id.index())?;
        writeln!(out, r#"<td class="words">{pattern}"#)?;
    }
    writeln!(out, "</table></div>")?;
    if count > MOST_RULES {
        writeln!(out, r#"<p class="note">The first {MOST_RULES} are listed.</p>"#)?;
    }
    writeln!(out, "</article>")
}
