//! A `yylex` for a bison parser: the parts of `runtime/bison.c` that depend on the parser's declarations.

use std::fmt::Write;
use std::sync::Arc;

use super::parser_file::ParserFile;
use super::syntax::{is_word_character, with_parts};
use crate::scanning::token::Role;
use crate::spec::{Kind, Mistake, Place, Rule, Source, did_you_mean};
use crate::writers::tables::{Name, Tables};
use crate::writers::text::file_name;

pub struct Yylex {
    pub code: String,
    /// For the header.
    pub declarations: String,
    pub warnings: Vec<Mistake>,
}

/// `prefix` is the scanner's.
pub fn yylex(source: &Arc<Source>, tables: &Tables, prefix: &str) -> Result<Yylex, Vec<Mistake>> {
    let file = ParserFile::read(source).map_err(|mistake| vec![mistake])?;
    let mut writer = Writer { source, file, prefix, warnings: Vec::new() };
    let spec = &tables.own().spec;
    let wanted: Vec<&Rule> = (spec.rules.iter())
        .filter(|rule| {
            rule.pattern.is_some() && matches!(Role::of(&rule.action, spec.dialect), Role::Token | Role::Text)
        })
        .collect();
    let mut cases = String::new();
    for name in tables.names.iter().filter(|name| name.is_for_parser && name.number != 0) {
        let rules: Vec<&Rule> = wanted.iter().copied().filter(|rule| rule.name() == name.text).collect();
        cases += &writer.case(name, &rules);
    }
    let (settings, declarations) = writer.settings().map_err(|mistake| vec![mistake])?;
    let code = with_parts(include_str!("runtime/bison.c"), &[("parser.h", &settings), ("cases.h", &cases)]);
    Ok(Yylex { code, declarations, warnings: writer.warnings })
}

struct Writer<'a> {
    source: &'a Arc<Source>,
    file: ParserFile<'a>,
    prefix: &'a str,
    warnings: Vec<Mistake>,
}

impl Writer<'_> {
    fn setting(&self, name: &str) -> Option<&str> {
        self.file.settings.get(name).copied()
    }

    /// The macros that say how the parser calls `yylex`, and the declarations that its user needs.
    fn settings(&self) -> Result<(String, String), Mistake> {
        let file_name = file_name(&self.source.name);
        let default_header = format!("{}.tab.h", file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem));
        let header = self.setting("header").unwrap_or(&default_header);
        if header.contains(|c: char| c.is_control() || "\"?\\".contains(c)) {
            let message = "C cannot include a header of this name; give another with `%header \"NAME\"`";
            return Err(Place::new(self.source, 0..0).error("bison", message));
        }
        let types = self.setting("api.prefix").unwrap_or("yy").to_ascii_uppercase();
        let yy = self.setting("name-prefix").or(self.setting("api.prefix")).unwrap_or("yy");
        let is_pure = self.setting("api.pure").is_some_and(|value| value != "false");

        let mut parameters = Vec::new();
        let mut text = format!("#include \"{header}\"\n");
        let mut define = |name: &str, value: &str| _ = writeln!(text, "#define LX_{name} {value}");
        for (macro_name, type_name, name) in [("YYLVAL", "STYPE", "lval"), ("YYLLOC", "LTYPE", "lloc")] {
            if name == "lval" || self.file.has_locations {
                define(macro_name, &if is_pure { format!("(*yy{name}_pointer)") } else { format!("{yy}{name}") });
                parameters.extend(is_pure.then(|| format!("{types}{type_name} *yy{name}_pointer")));
            }
        }
        parameters.extend(self.file.parameters.iter().map(|&parameter| parameter.replace(['\n', '\r'], " ")));
        let names =
            parameters.iter().filter_map(|it| it.rsplit(|c| !is_word_character(c)).find(|word| !word.is_empty()));
        define("YYUNUSED", &names.map(|name| format!("(void){name}; ")).collect::<String>());
        define(
            "YYLEX",
            &format!("{yy}lex({})", if parameters.is_empty() { "void".into() } else { parameters.join(", ") }),
        );

        let scanner_type = format!("{}_scanner", self.prefix);
        let given = self.file.parameters.iter().find(|parameter| parameter.contains(&scanner_type));
        match given.and_then(|parameter| parameter.rsplit(|c| !is_word_character(c)).next()) {
            Some(name) => {
                define("YYSCANNER", name);
                Ok((text, String::new()))
            }
            None => {
                define("YYIN", &format!("{yy}in"));
                let declarations = format!(
                    "\n/* `{yy}lex` takes tokens from this scanner. If that is NULL or has ended, it opens one on `{yy}in`. */\n\
                     extern struct lx_scanner *lx_yyscanner;\nextern FILE *{yy}in;\n"
                );
                Ok((text, declarations))
            }
        }
    }

    /// The `case` that fills in the value of the tokens with one name, and gives bison's number for them.
    fn case(&mut self, name: &Name, rules: &[&Rule]) -> String {
        let Some(first) = rules.first() else { return String::new() };
        let is_declared = self.file.tokens.iter().any(|(token, _)| *token == name.text);
        let number = if name.is_character() {
            name.number.to_string()
        } else if is_declared && name.text == name.identifier {
            format!("{}{}", self.setting("api.token.prefix").unwrap_or_default(), name.text)
        } else {
            if Kind::from_name(&name.text).is_none() {
                let hint = did_you_mean(&name.text, self.file.tokens.iter().map(|(token, _)| *token));
                let message =
                    format!("{} declares no token `{}`, so it is a syntax error{hint}", self.source.name, name.text);
                self.warnings.push(first.place.warning("unknown-token", message));
            }
            return String::new();
        };
        format!("  case LX_TOKEN_{}: {}return {number};\n", name.identifier, self.store(name, rules))
    }

    /// The statement that fills in a value, as the type that the parser declares for it asks.
    fn store(&mut self, name: &Name, rules: &[&Rule]) -> String {
        let tag = self.file.tags.get(name.text.as_str()).copied();
        let has_value = rules.iter().any(|rule| rule.action.value.is_some() || rule.action.kind.is_name());
        let (field, value_type) = match (tag, self.setting("api.value.type")) {
            (Some(tag), Some("union")) if name.is_character() => (format!("*({tag} *)&LX_YYLVAL"), tag),
            (Some(tag), Some("union")) => {
                (format!("LX_YYLVAL.{}{}", self.setting("api.token.prefix").unwrap_or_default(), name.text), tag)
            }
            (Some(tag), _) => (format!("LX_YYLVAL.{tag}"), self.file.members.get(tag).map_or("", String::as_str)),
            (None, whole) if has_value && self.file.tags.is_empty() && self.file.members.is_empty() => (
                "LX_YYLVAL".to_owned(),
                whole.filter(|&it| it != "union").unwrap_or(if whole.is_some() { "" } else { "int" }),
            ),
            (None, _) => return String::new(),
        };
        let words: Vec<&str> = value_type.split(|c| !is_word_character(c)).filter(|word| !word.is_empty()).collect();
        let is_integer = |word: &&str| {
            ["char", "short", "int", "long", "signed", "unsigned", "size_t"].contains(word)
                || word.trim_start_matches('u').starts_with("int") && word.ends_with("_t")
        };
        let store = match value_type.matches('*').count() {
            1 if words.contains(&"char") => format!("{field} = lx_copy_text(token); "),
            1 if words.contains(&format!("{}_symbol", self.prefix).as_str()) => {
                format!("{field} = lx_symbol_of(scanner, token); ")
            }
            0 if has_value && (words.contains(&"double") || words.contains(&"float")) => {
                format!("{field} = ({value_type})lx_real_of(scanner, token); ")
            }
            0 if has_value && !words.is_empty() && words.iter().all(is_integer) => {
                format!("LX_STORE_INTEGER({field}, {value_type}); ")
            }
            _ => String::new(),
        };
        if let Some(tag) = tag.filter(|_| store.is_empty()) {
            let message = format!(
                "the parser expects `<{tag}>` with `{}`, which stays unset: `yylex` fills in numbers for rules with \
                 `value`, `char *`, and `{}_symbol *`",
                name.text, self.prefix
            );
            self.warnings.push(rules[0].place.warning("unset-value", message));
        }
        store
    }
}
