//! A rule's action: a kind, then clauses.

use super::file::File;
use super::kinds::parse_kind;
use super::words::{at_item_end, eat_word, name, text, word};
use crate::limits;
use crate::readers::pattern::Cursor;
use crate::spec::{
    Action, Comparison, Condition, Effect, Embed, Kind, Measure, Mistake, ModeId, Operand, Place, Report, Severity,
    Target, Test, ValueForm, VariableId, did_you_mean,
};

/// The words that start a clause.
pub const CLAUSES: &[&str] = &[
    "begin", "push", "pop", "queue", "dequeue", "set", "when", "error", "warning", "unclosed", "code", "fix", "as",
    "value", "take", "embed", "dialect",
];
/// The action that takes an imported rule away.
pub const REMOVE: &str = "remove";

pub(super) fn parse(cursor: &mut Cursor, file: &mut File) -> Result<Action, Mistake> {
    let first = word(cursor);
    let action = parse_kind(&first, &file.known_kinds).map_err(|mistake| match first.text() {
        clause if CLAUSES.contains(&clause) => {
            first.error("unknown-kind", format!("an action starts with a kind, as in `skip {clause}`"))
        }
        arrow if arrow.starts_with("->") => {
            first.error("unknown-kind", "an action is a kind with no arrow before it, as in `[ ]+ skip`")
        }
        code if code.starts_with('{') || code == "return" => first.error(
            "unknown-kind",
            "an action is a kind, such as `keyword`, not C code; a flex file's name ends in `.l`",
        ),
        rest if rest.starts_with(|c: char| !c.is_alphabetic() && c != '_') => first.error(
            "unknown-kind",
            r#"a kind must come here, since white space ends a pattern; write `a|b` without spaces, and " " for a space"#,
        ),
        _ => mistake,
    })?;
    let mut parser = ActionParser { cursor, file, action, code: None, fix: None };
    if parser.action.kind == Kind::Error {
        parser.action.report = text(parser.cursor)?.map(Report::error);
    }
    while !at_item_end(parser.cursor) {
        parser.clause()?;
    }
    parser.finish()
}

struct ActionParser<'p, 'a> {
    cursor: &'p mut Cursor<'a>,
    file: &'p mut File,
    action: Action,
    code: Option<(Place, String)>,
    fix: Option<(Place, String)>,
}

impl ActionParser<'_, '_> {
    fn clause(&mut self) -> Result<(), Mistake> {
        let clause = word(self.cursor);
        if self.action.effects.len() + self.action.conditions.len() + self.action.tests.len() >= limits::EFFECTS {
            return Err(clause.error("too-large", format!("an action may have at most {} clauses", limits::EFFECTS)));
        }
        let effect = match clause.text() {
            "begin" => Effect::Begin(Target::Mode(self.mode()?)),
            "push" => Effect::Push(Target::Mode(self.mode()?)),
            "pop" => Effect::Pop,
            "queue" => Effect::Queue(self.mode()?),
            "dequeue" => Effect::Dequeue,
            "set" => {
                let variable = self.variable()?;
                self.operator(|symbol| (symbol == "=").then_some(()), "`=`, as in `set depth = depth + 1`")?;
                Effect::Set(variable, self.operand()?)
            }
            _ => return self.attribute(clause),
        };
        self.action.effects.push(effect);
        Ok(())
    }

    /// A clause that is no effect.
    fn attribute(&mut self, clause: Place) -> Result<(), Mistake> {
        let repeated = match clause.text() {
            "when" => {
                self.condition()?;
                false
            }
            "take" => {
                let count = self.operand()?;
                self.action.take.replace(count).is_some()
            }
            "dialect" => {
                let dialect = self.text("the dialect's name")?;
                self.action.dialect.replace(dialect).is_some()
            }
            "embed" => {
                let guest = self.guest()?;
                self.action.quotes = eat_word(self.cursor, "quoted") || guest == Embed::Named;
                self.action.embed.replace(guest).is_some()
            }
            verb @ ("error" | "warning" | "unclosed") => {
                let severity = if verb == "warning" { Severity::Warning } else { Severity::Error };
                let report =
                    Report { severity, at_opener: verb == "unclosed", ..Report::error(self.text("a message")?) };
                self.action.report.replace(report).is_some()
            }
            "code" => {
                let code = name(self.cursor, "a code, such as `bad-escape`")?.text().to_owned();
                self.code.replace((clause.clone(), code)).is_some()
            }
            "fix" => {
                let fix = self.text("the replacement")?;
                self.fix.replace((clause.clone(), fix)).is_some()
            }
            "as" => {
                let name = self.token_name()?;
                self.action.name.replace(name).is_some()
            }
            "value" => {
                let form = self.value_form()?;
                self.action.value.replace(form).is_some()
            }
            other => {
                let hint = did_you_mean(other, CLAUSES.iter().copied());
                return Err(clause.error("unknown-clause", format!("`{other}` starts no clause of an action{hint}")));
            }
        };
        if repeated { Err(clause.error("syntax", "this action already has such a clause")) } else { Ok(()) }
    }

    fn finish(mut self) -> Result<Action, Mistake> {
        if self.action.kind == Kind::Error {
            self.action.report.get_or_insert_with(|| Report::error("{text} is not valid here"));
        }
        match (&mut self.action.report, self.code, self.fix) {
            (Some(Report { at_opener: true, .. }), _, Some((clause, _))) => {
                return Err(clause.error("syntax", "`fix` replaces the match, so it goes with `error` or `warning`"));
            }
            (Some(report), code, fix) => {
                report.code = code.map(|(_, code)| code);
                report.fix = fix.map(|(_, fix)| fix);
            }
            (None, Some((clause, _)), _) | (None, _, Some((clause, _))) => {
                return Err(clause.error("syntax", "this needs an `error` or `warning` in the same action"));
            }
            (None, None, None) => {}
        }
        Ok(self.action)
    }

    fn text(&mut self, what: &str) -> Result<String, Mistake> {
        text(self.cursor)?.ok_or_else(|| self.cursor.error(format!("expected {what} in double quotes")))
    }

    /// A name, or a character in single quotes, as yacc writes it. The quotes are a part of the name.
    fn token_name(&mut self) -> Result<String, Mistake> {
        self.cursor.blanks();
        let start = self.cursor.at;
        if !self.cursor.eat("'") {
            return Ok(name(self.cursor, "the token's name")?.text().to_owned());
        }
        if self.cursor.sees("'") || self.cursor.symbol().is_err() || !self.cursor.eat("'") {
            return Err(self.cursor.error_from(start, "single quotes hold one character, as in `as '+'`"));
        }
        Ok(self.cursor.place_from(start).text().to_owned())
    }

    fn guest(&mut self) -> Result<Embed, Mistake> {
        self.cursor.blanks();
        if self.cursor.eat("@language") {
            return Ok(Embed::Named);
        }
        self.file.action_guests.push(name(self.cursor, "`@language`, or a name from `%import LANGUAGE as NAME`")?);
        let mode =
            self.cursor.eat(".").then(|| name(self.cursor, "the mode in which that language starts")).transpose()?;
        Ok(Embed::Guest { index: self.file.action_guests.len() - 1, mode })
    }

    fn condition(&mut self) -> Result<(), Mistake> {
        self.cursor.blanks();
        let left = if self.cursor.sees("@") { self.operand()? } else { Operand::Variable(self.variable()?, 0) };
        let comparison = self.operator(Comparison::from_symbol, "a comparison, as in `when depth > 0`")?;
        let right = self.operand()?;
        match left {
            Operand::Variable(variable, _) if right.measure().is_none() => {
                self.action.conditions.push(Condition { variable, comparison, operand: right });
            }
            _ => self.action.tests.push(Test { left, comparison, right }),
        }
        Ok(())
    }

    fn mode(&mut self) -> Result<ModeId, Mistake> {
        self.file.action_modes.push(name(self.cursor, "a mode's name")?);
        Ok(ModeId::new(self.file.action_modes.len() - 1))
    }

    fn variable(&mut self) -> Result<VariableId, Mistake> {
        let name = name(self.cursor, "a variable's name")?;
        if name.text().contains('-') {
            return Err(name.error("syntax", "a variable's name has no `-`; to subtract, put spaces around it"));
        }
        Ok(VariableId::new(self.file.action_variables.intern(name.text(), Some(&name))))
    }

    fn operator<T>(&mut self, meaning: fn(&str) -> Option<T>, what: &str) -> Result<T, Mistake> {
        self.cursor.blanks();
        let start = self.cursor.clone();
        meaning(self.cursor.take_while(|byte| b"=!<>".contains(&byte)))
            .ok_or_else(|| start.error(format!("expected {what}")))
    }

    fn operand(&mut self) -> Result<Operand, Mistake> {
        if let Some(number) = self.number()? {
            return Ok(Operand::Number(number));
        }
        if let Some(measure) = self.measure()? {
            let variable = self.eat_plus_before_term().then(|| self.variable()).transpose()?;
            return Ok(Operand::Measure(measure, variable, self.number()?.unwrap_or(0)));
        }
        let variable = self.variable()?;
        if !self.eat_plus_before_term() {
            return Ok(Operand::Variable(variable, self.number()?.unwrap_or(0)));
        }
        let measure =
            self.measure()?.ok_or_else(|| self.cursor.error("expected a number, or a measure such as `@length`"))?;
        Ok(Operand::Measure(measure, Some(variable), self.number()?.unwrap_or(0)))
    }

    /// Takes a `+` that no number follows.
    fn eat_plus_before_term(&mut self) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.blanks();
        let is_plus = ahead.eat("+");
        ahead.blanks();
        let is_wanted = is_plus && !ahead.peek().is_some_and(|byte| byte.is_ascii_digit());
        if is_wanted {
            *self.cursor = ahead;
        }
        is_wanted
    }

    /// Takes a measure, if one is next.
    fn measure(&mut self) -> Result<Option<Measure>, Mistake> {
        let start = self.cursor.at;
        if !self.cursor.eat("@") {
            return Ok(None);
        }
        self.cursor.take_while(|byte| byte.is_ascii_alphabetic());
        let written = self.cursor.place_from(start);
        let found = Measure::ALL.into_iter().find(|measure| measure.name() == written.text());
        found.map(Some).ok_or_else(|| written.error("syntax", "the measures are `@length`, `@column` and `@value`"))
    }

    /// Takes a number with an optional sign, if one is next.
    fn number(&mut self) -> Result<Option<i32>, Mistake> {
        self.cursor.blanks();
        if !matches!(self.cursor.peek(), Some(b'+' | b'-' | b'0'..=b'9')) {
            return Ok(None);
        }
        let start = self.cursor.at;
        let sign = if !self.cursor.eat("+") && self.cursor.eat("-") { -1 } else { 1 };
        self.cursor.blanks();
        match self.cursor.take_while(|byte| byte.is_ascii_digit()).parse::<i32>() {
            Ok(number) => Ok(Some(sign * number)),
            Err(_) => Err(self.cursor.error_from(start, "expected a whole number below 2,147,483,648")),
        }
    }

    fn value_form(&mut self) -> Result<ValueForm, Mistake> {
        if let Some(literal) = text(self.cursor)? {
            return Ok(ValueForm::Literal(literal));
        }
        let form = word(self.cursor);
        let radix = self.number()?.map(i32::cast_unsigned);
        Ok(match (form.text(), radix) {
            ("int", None | Some(2..=36)) => ValueForm::Int(radix.unwrap_or(10)),
            ("float", None | Some(10 | 16)) => ValueForm::Float(radix.unwrap_or(10)),
            ("char", Some(radix @ 2..=36)) => ValueForm::Char(radix),
            ("byte", Some(radix @ 2..=36)) => ValueForm::Byte(radix),
            ("text", None) => ValueForm::Text,
            ("escaped", None) => ValueForm::Escaped,
            _ => {
                let message = "a value is `int`, `int RADIX`, `float`, `float 16`, `text`, `escaped`, `char RADIX`, \
                               `byte RADIX` or quoted text, with a radix from 2 to 36";
                return Err(form.error("syntax", message));
            }
        })
    }
}
