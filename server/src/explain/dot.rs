//! Graphviz's DOT: one graph, with a box for each mode if there are several.

use std::io::{self, Write};

use scanner_core::internals::spec::ModeId;

use super::automaton::Automaton;
use super::wording::visible;
use super::{Stage, Study};

/// The most states of the stage before that one node lists.
const MOST_LISTED: usize = 8;

pub fn write(out: &mut impl Write, study: &Study, modes: &[ModeId], stage: Stage) -> io::Result<()> {
    let title = quoted(&[&format!("{} of {}", stage.title(), visible(study.title))]);
    writeln!(out, "digraph automaton {{")?;
    writeln!(out, r#"  graph [rankdir=LR, labelloc=t, fontname="sans-serif", label={title}];"#)?;
    let shape = if stage == Stage::Nfa { "shape=circle" } else { "shape=box, style=rounded" };
    writeln!(out, r#"  node [{shape}, fontname="sans-serif", fontsize=11];"#)?;
    writeln!(out, r#"  edge [fontname="monospace", fontsize=11, arrowsize=0.7];"#)?;
    for &mode in modes {
        if study.program.spec.modes.len() == 1 {
            write_mode(out, study.automaton(mode, stage), "  ")?;
        } else {
            writeln!(out, "  subgraph cluster_{} {{", mode.index())?;
            writeln!(out, "    graph [color=gray, label={}];", quoted(&[&study.mode_name(mode)]))?;
            write_mode(out, study.automaton(mode, stage), "    ")?;
            writeln!(out, "  }}")?;
        }
    }
    writeln!(out, "}}")
}

fn write_mode(out: &mut impl Write, automaton: Automaton, indent: &str) -> io::Result<()> {
    let mode = automaton.mode.index();
    for (state, anchored) in automaton.starts() {
        let label = if anchored { "line start" } else { "start" };
        writeln!(out, r#"{indent}start{mode}_{state} [shape=none, label="{label}"];"#)?;
        writeln!(out, "{indent}start{mode}_{state} -> s{mode}_{state};")?;
    }
    for state in 0..automaton.count() {
        let caption = automaton.study.caption(automaton.accepts(state));
        let label = quoted(&[&automaton.stage.name_of(state), &automaton.origin(state, MOST_LISTED), &caption]);
        let ring = if caption.is_empty() { "" } else { ", peripheries=2" };
        writeln!(out, "{indent}s{mode}_{state} [label={label}{ring}];")?;
    }
    for state in 0..automaton.count() {
        for edge in automaton.edges(state) {
            let style = if edge.classes.is_none() { ", style=dashed" } else { "" };
            let label = quoted(&[&automaton.label(&edge)]);
            writeln!(out, "{indent}s{mode}_{state} -> s{mode}_{} [label={label}{style}];", edge.to)?;
        }
    }
    Ok(())
}

/// Lines of visible text as one label. Graphviz reads escapes such as `\N`, and HTML entities too.
fn quoted(lines: &[&str]) -> String {
    let escape = |line: &&str| line.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.iter().filter(|line| !line.is_empty()).map(escape).collect::<Vec<_>>().join(r"\n"))
}
