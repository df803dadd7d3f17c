//! What the `%option` lines ask for. Each is followed, makes no difference, or is refused.

use crate::readers::flex::syntax::OptionWord;
use crate::spec::{Mistake, Place, did_you_mean};
use crate::writers::c::syntax::is_word_character;

/// The skeleton has a macro for each, such as `LX_OPTION_NEVER_INTERACTIVE`.
const SWITCHES: [&str; 10] = [
    "always-interactive",
    "array",
    "input",
    "main",
    "never-interactive",
    "reject",
    "stack",
    "unistd",
    "yylineno",
    "yywrap",
];
/// Followed here, or by the reader.
const OTHERS_FOLLOWED: &str = "case-insensitive case-sensitive caseful caseless default header-file lex-compat line \
    outfile pointer posix-compat prefix";
/// They choose flex's tables or reports, or leave out functions that do no harm.
const HARMLESS: &str = "7bit 8bit align ansi-definitions ansi-prototypes backup batch ecs fast full interactive \
    meta-ecs perf-report stdout unput verbose warn yymore yy_pop_state yy_push_state yy_top_state yy_scan_buffer \
    yy_scan_bytes yy_scan_string yyget_column yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc \
    yyget_lval yyget_out yyget_text yyset_column yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval \
    yyset_out";
const REFUSED: &str =
    "bison-bridge bison-locations c++ debug extra-type read reentrant stdinit tables-file tables-verify yyclass";
/// Refused after `no`.
const NEEDED: &str = "yyalloc yyfree yyrealloc";

pub struct Options {
    /// Those that are on, among the words that are followed.
    on: Vec<&'static str>,
    /// Whether `%option noreject` says that the word means something else.
    pub never_rejects: bool,
    pub prefix: String,
}

impl Options {
    pub fn read(words: &[OptionWord], mistakes: &mut Vec<Mistake>) -> Options {
        let mut options =
            Options { on: vec!["input", "line", "unistd", "yywrap"], never_rejects: false, prefix: "yy".into() };
        mistakes.extend(words.iter().filter_map(|word| options.take(word).err()).take(crate::limits::MISTAKES));
        options
    }

    pub fn has(&self, name: &str) -> bool {
        self.on.contains(&name)
    }

    pub fn set(&mut self, name: &'static str, is_on: bool) {
        self.on.retain(|other| *other != name);
        self.on.extend(is_on.then_some(name));
    }

    /// The definitions of the skeleton's switches.
    pub fn macros(&self) -> String {
        let define = |name: &str| {
            format!("#define LX_OPTION_{} {}\n", name.to_ascii_uppercase().replace('-', "_"), u8::from(self.has(name)))
        };
        SWITCHES.map(define).concat()
    }

    fn take(&mut self, OptionWord { name: place, value }: &OptionWord) -> Result<(), Mistake> {
        let written = place.text().to_ascii_lowercase();
        let name = written.trim_start_matches("no");
        let is_on = (written.len() - name.len()).is_multiple_of(4);
        let is_in = |list: &str| list.split(' ').any(|known| known == name);
        if is_in(if is_on { REFUSED } else { NEEDED }) {
            let message = format!(
                "`%option {written}` is not supported, and the scanner would differ without it; take it out, or build \
                 this file with flex"
            );
            return Err(place.error("unsupported-option", message));
        }
        let followed = SWITCHES.into_iter().chain(OTHERS_FOLLOWED.split(' '));
        if let Some(name) = followed.clone().find(|known| *known == name) {
            return self.follow(name, is_on, place, value.as_ref());
        }
        if [HARMLESS, REFUSED, NEEDED].into_iter().any(is_in) {
            return Ok(());
        }
        let known: Vec<String> =
            followed.chain(HARMLESS.split(' ')).flat_map(|known| [known.to_owned(), format!("no{known}")]).collect();
        let hint = did_you_mean(&written, known.iter().map(String::as_str));
        Err(place.error("unknown-option", format!("flex has no option `{}`{hint}", place.text())))
    }

    fn follow(&mut self, name: &'static str, is_on: bool, place: &Place, value: Option<&Place>) -> Result<(), Mistake> {
        self.set(name, is_on);
        match name {
            "pointer" => self.set("array", !is_on),
            "reject" => self.never_rejects = !is_on,
            "main" if is_on => self.set("yywrap", false),
            "lex-compat" if is_on => {
                self.set("array", true);
                self.set("yylineno", true);
            }
            "prefix" => {
                let prefix = value.map(Place::text).filter(|prefix| is_identifier(prefix));
                let message = "a prefix is the start of a C name, in quotes: `prefix=\"calc\"`";
                self.prefix = prefix.ok_or_else(|| value.unwrap_or(place).error("syntax", message))?.to_owned();
            }
            "outfile" | "header-file" => {
                let flag = if name == "outfile" { "-o" } else { "--header" };
                let message = format!("`%option {name}` is not followed: only `{flag} FILE` names that file");
                return Err(place.warning("ignored-option", message));
            }
            _ => {}
        }
        Ok(())
    }
}

pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit()) && text.chars().all(is_word_character)
}
