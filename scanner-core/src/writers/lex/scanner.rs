//! Puts the C file and its header together.

use std::fmt::Write;
use std::sync::Arc;

use super::automaton::Automaton;
use super::cases;
use super::listing::Listing;
use super::options::{Options, is_identifier};
use crate::readers::flex::parser;
use crate::readers::flex::syntax::File;
use crate::spec::{Mistake, Place, Severity, Source};
use crate::writers::c::syntax::{is_word_character, prefix_from};
use crate::writers::c::{data, matcher::matcher};
use crate::writers::tables::Names;
use crate::writers::text::banner;
use crate::writers::{GenerateOptions, Generated};

const RUNTIME: [(&str, &str); 11] = [
    ("this_file.h", include_str!("runtime/this_file.h")),
    ("interface.h", include_str!("runtime/interface.h")),
    ("automaton.c", include_str!("runtime/automaton.c")),
    ("text.c", include_str!("runtime/text.c")),
    ("buffers.c", include_str!("runtime/buffers.c")),
    ("longest.c", include_str!("runtime/longest.c")),
    ("trailing.c", include_str!("runtime/trailing.c")),
    ("match.c", include_str!("runtime/match.c")),
    ("actions.c", include_str!("runtime/actions.c")),
    ("defaults.h", include_str!("runtime/defaults.h")),
    ("hooks.c", include_str!("runtime/hooks.c")),
];

/// The names that the linker sees, in which a prefix takes the place of `yy`.
const EXTERNAL: &str = "yy_create_buffer yy_delete_buffer yy_flex_debug yy_flush_buffer yy_scan_buffer yy_scan_bytes \
    yy_scan_string yy_switch_to_buffer yyget_in yyget_leng yyget_lineno yyget_out yyget_text yyin yyleng yylex \
    yylex_destroy yylineno yyout yypop_buffer_state yypush_buffer_state yyrestart yyset_in yyset_lineno yyset_out \
    yytext yywrap";

pub fn write(source: &Arc<Source>, given: &GenerateOptions) -> Result<Generated, Vec<Mistake>> {
    let mut file = parser::parse(source);
    let mut mistakes = std::mem::take(&mut file.mistakes);
    let mut options = Options::read(&file.option_words, &mut mistakes);
    mistakes.extend((0..file.modes.len()).filter_map(|index| bad_condition(file.modes.place(index)?)));
    if mistakes.iter().any(|mistake| mistake.severity == Severity::Error) {
        return Err(mistakes);
    }
    if let Some(prefix) = &given.prefix {
        options.prefix = if is_identifier(prefix) { prefix.clone() } else { prefix_from(prefix) };
    }
    let rejecting = rejecting(&file, &options);
    options.set("reject", rejecting.contains(&true));
    let automaton = Automaton::new(&file, &rejecting, &Place::new(source, source.start()..source.start()))?;
    mistakes.append(&mut file.warnings);
    mistakes.extend(automaton.unreachable_rules());

    let writer = Writer { file: &file, options: &options, automaton: &automaton };
    let banner = format!("/* {} */\n\n", banner(&source.name));
    let code = writer.fill(&(banner.clone() + include_str!("runtime/skeleton.c")), options.has("line"));
    let header = writer.renamed(&writer.fill(include_str!("runtime/header.h"), false));
    let header = format!("{banner}#ifndef {0}HEADER_H\n#define {0}HEADER_H\n\n{header}\n#endif\n", options.prefix);
    Ok(Generated { code, declarations: Some(header), warnings: mistakes })
}

fn bad_condition(name: &Place) -> Option<Mistake> {
    let message = "a start condition becomes a C macro, so its name cannot hold `-`";
    name.text().contains('-').then(|| name.error("syntax", message))
}

/// For each action, whether it may `REJECT`. Where that word could be in a macro, every action may.
fn rejecting(file: &File, options: &Options) -> Vec<bool> {
    let has_word = |code: &Place| code.text().split(|c| !is_word_character(c)).any(|word| word == "REJECT");
    let all = options.has("reject") || file.preamble.iter().chain(&file.prologue).chain(&file.interludes).any(has_word);
    file.actions.iter().map(|action| !options.never_rejects && (all || has_word(action))).collect()
}

struct Writer<'a> {
    file: &'a File,
    options: &'a Options,
    automaton: &'a Automaton,
}

impl Writer<'_> {
    fn fill(&self, template: &str, marks_lines: bool) -> String {
        let mut listing = Listing::new(marks_lines);
        self.copy(template, &mut listing);
        listing.finish()
    }

    fn copy(&self, template: &str, listing: &mut Listing) {
        for line in template.lines() {
            match line.strip_prefix("#include \"").and_then(|rest| rest.strip_suffix('"')) {
                Some(name) => self.include(name, listing),
                None => listing.ours(line),
            }
        }
    }

    fn include(&self, name: &str, listing: &mut Listing) {
        let File { tops, preamble, prologue, epilogue, modes, .. } = self.file;
        let is_top = |code: &Place| tops.binary_search_by_key(&code.span.start, |top| top.span.start).is_ok();
        match name {
            "top.h" => tops.iter().for_each(|code| listing.users(code)),
            "preamble.h" => preamble.iter().filter(|code| !is_top(code)).for_each(|code| listing.users(code)),
            "prologue.h" => prologue.iter().for_each(|code| listing.users(code)),
            "epilogue.h" => epilogue.iter().for_each(|code| listing.users(code)),
            "cases.h" => cases::write(self.file, listing),
            "conditions.h" => {
                modes.iter().enumerate().for_each(|(index, name)| listing.as_it_is(&format!("#define {name} {index}")));
            }
            "options.h" => {
                listing.ours(&self.facts());
                listing.as_it_is(&self.names());
            }
            "yytext.h" if self.options.has("array") => listing.ours("extern char yytext[];"),
            "yytext.h" => listing.ours("extern char *yytext;"),
            "tables.h" => listing.ours(&data::tables(&self.automaton.record(), &Names::default())),
            "matcher.h" => listing.ours(&matcher(&self.automaton.program)),
            _ => RUNTIME.iter().filter(|(known, _)| *known == name).for_each(|(_, code)| self.copy(code, listing)),
        }
    }

    /// What the skeleton must know of the file.
    fn facts(&self) -> String {
        let Automaton { program, rules, conditions, searches } = self.automaton;
        let mut text = self.options.macros();
        for (name, value) in [
            ("YY_NUM_RULES", *rules),
            ("LX_CONDITIONS", *conditions),
            ("LX_SEARCHES", searches.len()),
            ("LX_HAS_ANCHORS", program.has_anchors.into()),
            ("LX_ALL_ARE_PLAIN", self.automaton.all_are_plain().into()),
        ] {
            let _ = writeln!(text, "#define {name} {value}");
        }
        text + &format!("typedef uint{}_t lx_state;", if program.dfa.count() <= 1 << 16 { 16 } else { 32 })
    }

    /// The macros that rename the interface.
    fn names(&self) -> String {
        let prefix = &self.options.prefix;
        // This file has all that its header declares.
        let mut text = format!("\n#define {prefix}HEADER_H");
        for name in EXTERNAL.split(' ').filter(|_| prefix != "yy") {
            let _ = write!(text, "\n#define {name} {}", self.renamed(name));
        }
        if !self.options.has("yywrap") {
            let _ = write!(text, "\n#define {prefix}wrap() 1");
        }
        text
    }

    fn renamed(&self, code: &str) -> String {
        let rename = |piece: &str| {
            let word = piece.trim_end_matches(|c| !is_word_character(c));
            let is_external = EXTERNAL.split(' ').any(|name| name == word);
            if is_external { piece.replacen("yy", &self.options.prefix, 1) } else { piece.to_owned() }
        };
        code.split_inclusive(|c| !is_word_character(c)).map(rename).collect()
    }
}
