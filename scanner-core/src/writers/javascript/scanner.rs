//! Puts the module and its type declarations together.

use std::fmt::Write;

use super::data::{literal, object};
use crate::spec::{Kind, Source};
use crate::writers::tables::{LIMITS, Tables};
use crate::writers::text::banner;
use crate::writers::{GenerateOptions, Generated};

/// Each imports only those before it, and the tables.
const RUNTIME: [&str; 10] = [
    include_str!("runtime/input.js"),
    include_str!("runtime/split.js"),
    include_str!("runtime/context.js"),
    include_str!("runtime/match.js"),
    include_str!("runtime/wording.js"),
    include_str!("runtime/scan.js"),
    include_str!("runtime/value.js"),
    include_str!("runtime/token.js"),
    include_str!("runtime/haste.js"),
    include_str!("runtime/scanner.js"),
];

pub fn write(source: &Source, tables: &Tables, options: &GenerateOptions) -> Generated {
    let banner = format!("// {}\n", banner(&source.name));
    let mut sections = vec![banner.clone(), joinable(include_str!("runtime/unpack.js")), data(tables)];
    sections.extend(RUNTIME.map(joinable));
    sections.push("export { Scanner, TOO_LARGE, isSameContext };\n".into());
    sections.extend(options.main.then(|| joinable(include_str!("runtime/main.js"))));
    let interface: String = include_str!("runtime/interface.d.ts")
        .split_inclusive('\n')
        .filter(|line| !line.contains("./names.js"))
        .collect();
    Generated {
        code: sections.join("\n"),
        declarations: Some(format!("{banner}\n{}{interface}", unions(tables))),
        warnings: Vec::new(),
    }
}

/// A module without what it takes from the others or gives them.
fn joinable(module: &str) -> String {
    let is_import =
        |line: &&str| (line.starts_with("import ") || line.starts_with("/** @import ")) && line.contains("\"./");
    let lines = module.lines().filter(|line| !is_import(line));
    let text: String = lines.map(|line| line.strip_prefix("export ").unwrap_or(line).to_owned() + "\n").collect();
    text.replace("\n\n\n", "\n\n").replace("\n\n\n", "\n\n")
}

fn data(tables: &Tables) -> String {
    let spec = &tables.own().spec;
    let mut text = String::from("// ---- The tables ----\n\n");
    for (name, limit) in LIMITS {
        let _ = writeln!(text, "const {name} = {limit};");
    }
    for (constant, names) in [("MODES", &spec.modes), ("VARIABLES", &spec.variables)] {
        let _ = writeln!(text, "const {constant} = [{}];", names.iter().map(literal).collect::<Vec<_>>().join(", "));
    }
    text + &format!("\nconst tables = {};\n", object(&tables.record(), &tables.names))
}

/// The grammar's own words as types, so that a misspelt one does not compile.
fn unions(tables: &Tables) -> String {
    let spec = &tables.own().spec;
    let union = |name: &str, words: Vec<&str>| {
        let members: String = words.iter().map(|word| format!("\n  | {}", literal(word))).collect();
        format!("export type {name} ={};\n", if words.is_empty() { " never" } else { &members })
    };
    let unions = [
        union("Name", tables.names.iter().map(|name| name.text.as_str()).collect()),
        union("Kind", Kind::ALL.iter().map(|kind| kind.name()).collect()),
        union("Mode", spec.modes.iter().collect()),
        union("Variable", spec.variables.iter().collect()),
    ];
    unions.join("\n")
}
