//! Puts the C file and its header together.

use std::fmt::Write;

use super::bison;
use super::data::{self, enumerator};
use super::matcher::matcher;
use super::syntax::{prefix_from, with_parts, with_prefix};
use crate::automata::program::Program;
use crate::spec::{Kind, Mistake, Source};
use crate::writers::tables::{Data, LIMITS, Record, Tables, identifiers};
use crate::writers::text::{banner, file_name};
use crate::writers::{GenerateOptions, Generated};

/// Each uses only those before it.
const RUNTIME: [&str; 13] = [
    include_str!("runtime/form.h"),
    include_str!("runtime/support.c"),
    include_str!("runtime/state.h"),
    include_str!("runtime/input.c"),
    include_str!("runtime/split.c"),
    include_str!("runtime/effects.c"),
    include_str!("runtime/haste.c"),
    include_str!("runtime/match.c"),
    include_str!("runtime/wording.c"),
    include_str!("runtime/step.c"),
    include_str!("runtime/value.c"),
    include_str!("runtime/tokens.c"),
    include_str!("runtime/scanner.c"),
];

pub fn write(source: &Source, tables: &Tables, options: &GenerateOptions) -> Result<Generated, Vec<Mistake>> {
    let language = tables.own().spec.header.name.as_deref().or(file_name(&source.name).split('.').next());
    let prefix = prefix_from(options.prefix.as_deref().or(language).unwrap_or_default());
    let yylex = options.bison.as_ref().map(|parser| bison::yylex(parser, tables, &prefix)).transpose()?;

    let names = names(tables) + yylex.as_ref().map_or("", |yylex| &yylex.declarations);
    let header = with_parts(include_str!("runtime/interface.h"), &[("names.h", &names)]);
    let (sizes, data) = (sizes(tables), data::tables(&with_spellings(tables), &tables.names));
    let parts = [("sizes.h", &*sizes), ("tables.h", &data), ("matcher.h", &matcher(tables.own()))];
    let mut sections = vec![header.clone()];
    sections.extend(RUNTIME.iter().map(|file| with_parts(file, &parts)));
    sections.extend(options.main.then(|| include_str!("runtime/main.c").to_owned()));
    sections.extend(yylex.iter().map(|yylex| yylex.code.clone()));

    let finished = |code: &str| format!("/* {} */\n\n{}", banner(&source.name), with_prefix(code, &prefix));
    Ok(Generated {
        code: finished(&sections.join("\n")),
        declarations: Some(finished(&header)),
        warnings: yylex.map(|yylex| yylex.warnings).unwrap_or_default(),
    })
}

/// The tables, and the words that C's enums stand for.
fn with_spellings(tables: &Tables) -> Record {
    let spellings = (tables.names.iter().enumerate())
        .map(|(index, name)| Record::default().with("name", Data::Name(index)).with("text", name.text.as_str()));
    tables.record().list("names", "spelling", spellings).list("kinds", "text", Kind::ALL.iter().map(|kind| kind.name()))
}

/// The enums of the interface.
fn names(tables: &Tables) -> String {
    let spec = &tables.own().spec;
    let tokens = tables.names.iter().map(|name| format!("LX_TOKEN_{} = {}", name.identifier, name.number));
    let kinds = Kind::ALL.iter().map(|kind| enumerator("kind", kind.name()));
    let modes = identifiers(spec.modes.iter(), |mode| format!("LX_MODE_{mode}"));
    let mut variables = identifiers(spec.variables.iter(), |variable| format!("LX_VARIABLE_{variable}"));
    if variables.is_empty() {
        variables.push("LX_NO_VARIABLE".into());
    }
    let declare =
        |name: &str, items: Vec<String>| format!("typedef enum {name} {{\n  {}\n}} {name};\n", items.join(",\n  "));
    let enums = [
        declare("lx_name", tokens.collect()),
        declare("lx_kind", kinds.collect()),
        declare("lx_mode", modes),
        declare("lx_variable", variables),
    ];
    format!("/* A token whose name is a character in quotes has that character's code. */\n{}", enums.join("\n"))
}

fn sizes(tables: &Tables) -> String {
    let most = |count: fn(&Program) -> usize| tables.programs.iter().map(|program| count(program)).fold(1, usize::max);
    let counts = [("VARIABLES", most(|it| it.spec.variables.len())), ("LOCALS", most(|it| it.spec.locals.len()))];
    let mut text = String::new();
    for (name, size) in LIMITS.into_iter().chain(counts) {
        let _ = writeln!(text, "#define LX_{name} {size}");
    }
    let bits = if most(|it| it.dfa.count()) <= 1 << 16 { 16 } else { 32 };
    text + &format!("typedef uint{bits}_t lx_state;\n")
}
