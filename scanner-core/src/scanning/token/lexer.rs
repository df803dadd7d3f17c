//! The tokens that a parser wants. The scanners that are generated in C and JavaScript give the same.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Deref, Range};

use super::pieces::{Mark, Piece, Pieces};
use super::role::{END_OF_INPUT, Role};
use super::value::{Text, number};
use super::{Located, Position, SymbolTable, Token, is_symbol};
use crate::automata::program::Program;
use crate::scanning::context::Context;
use crate::scanning::machine::Runtime;
use crate::scanning::split::Splitter;
use crate::spec::{Effect, Kind, ModeId, Modifiers, Names, Operand, Severity, Target, VariableId, did_you_mean};

/// A token for a parser, with its errors. It dereferences to its [`Token`], for the text, row, value and so on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lexeme<'a, Name = &'a str> {
    /// The token's name. A generated lexer has an enum for it.
    pub name: Name,
    /// The token. One with an error has no value.
    pub token: Token<'a>,
    /// Its errors and warnings, and the warnings of the comments before it.
    pub diagnostics: Vec<Located>,
}

impl<'a, Name> Lexeme<'a, Name> {
    /// Its first error.
    pub fn error(&self) -> Option<&Located> {
        self.diagnostics.iter().find(|it| is_error(it))
    }

    /// The same token under a name of another type.
    pub fn with_name<Other>(self, name: Other) -> Lexeme<'a, Other> {
        Lexeme { name, token: self.token, diagnostics: self.diagnostics }
    }
}

impl<'a, Name> Deref for Lexeme<'a, Name> {
    type Target = Token<'a>;

    fn deref(&self) -> &Token<'a> {
        &self.token
    }
}

/// The grammar has no mode or variable of some name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName(String);

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for UnknownName {}

/// A scan that a parser drives; see [`Grammar::lexer`](crate::Grammar::lexer). As an iterator it gives the tokens
/// of [`Lexer::next_token`], without the end.
///
/// Changes of the mode or of a variable act right after the last token that was taken. A token that was only peeked
/// at is scanned again.
pub struct Lexer<'a> {
    program: &'a Program,
    text: &'a str,
    pieces: Pieces<'a>,
    splitter: Splitter,
    peeked: Option<Lexeme<'a>>,
    before_peek: Option<Mark>,
    symbols: SymbolTable,
}

impl<'a> Lexer<'a> {
    /// The name of the token after the last.
    pub const END_OF_INPUT: &'static str = END_OF_INPUT;

    pub(crate) fn new(runtime: &'a Runtime, text: &'a str) -> Lexer<'a> {
        Lexer {
            program: &runtime.machine.program,
            text,
            pieces: Pieces::new(runtime, text),
            splitter: Splitter::default(),
            peeked: None,
            before_peek: None,
            symbols: SymbolTable::default(),
        }
    }

    /// Takes the next token. After the last comes [`Lexer::END_OF_INPUT`], as often as is asked.
    pub fn next_token(&mut self) -> Lexeme<'a> {
        let lexeme = self.peeked.take().unwrap_or_else(|| self.assemble(false));
        self.before_peek = None;
        if lexeme.symbol.is_some() {
            self.symbols.enter(&lexeme.text, lexeme.span.clone(), true);
        }
        lexeme
    }

    /// The token that [`Lexer::next_token`] will give.
    pub fn peek(&mut self) -> &Lexeme<'a> {
        let lexeme = self.peeked.take().unwrap_or_else(|| self.assemble(true));
        self.peeked.insert(lexeme)
    }

    /// The names among the tokens that were taken, with all their places.
    pub fn symbols(&self) -> &SymbolTable {
        &self.symbols
    }

    /// The name of the current mode.
    pub fn mode(&self) -> &'a str {
        self.program.spec.mode_name(self.context().mode())
    }

    /// Replaces the current mode.
    pub fn begin(&mut self, mode: &str) -> Result<(), UnknownName> {
        self.intervene(Effect::Begin(self.target(mode)?));
        Ok(())
    }

    /// Enters a mode.
    pub fn push(&mut self, mode: &str) -> Result<(), UnknownName> {
        self.intervene(Effect::Push(self.target(mode)?));
        Ok(())
    }

    /// Returns to the mode before, if there is one.
    pub fn pop(&mut self) {
        self.intervene(Effect::Pop);
    }

    /// Changes a variable.
    pub fn set(&mut self, variable: &str, value: i32) -> Result<(), UnknownName> {
        let variable = VariableId::new(index_of(&self.program.spec.variables, variable, "variable")?);
        self.intervene(Effect::Set(variable, Operand::Number(value)));
        Ok(())
    }

    /// The value of a variable.
    pub fn get(&self, variable: &str) -> Result<i32, UnknownName> {
        Ok(self.context().variables()[index_of(&self.program.spec.variables, variable, "variable")?])
    }

    fn context(&self) -> &Context {
        self.before_peek.as_ref().map_or(self.pieces.context(), Mark::context)
    }

    fn target(&self, mode: &str) -> Result<Target, UnknownName> {
        Ok(Target::Mode(ModeId::new(index_of(&self.program.spec.modes, mode, "mode")?)))
    }

    fn intervene(&mut self, effect: Effect) {
        if let Some(mark) = self.before_peek.take() {
            self.pieces.return_to(mark);
            self.peeked = None;
        }
        self.pieces.apply(effect);
    }

    fn assemble(&mut self, is_peek: bool) -> Lexeme<'a> {
        let mut diagnostics = Vec::new();
        let mut token = loop {
            if is_peek && self.before_peek.is_none() && diagnostics.is_empty() {
                self.before_peek = self.pieces.mark();
            }
            let Some(mut piece) = self.pieces.take() else {
                let end = self.pieces.offset;
                break self.token(END_OF_INPUT, Kind::Skip, end..end, self.pieces.position);
            };
            let has_error = piece.diagnostics.iter().any(is_error);
            diagnostics.append(&mut piece.diagnostics);
            match piece.role {
                _ if is_dropped(&piece) && !has_error => {}
                _ if is_dropped(&piece) => break self.token("error", Kind::Error, piece.found.span(), piece.start),
                Role::Text => break self.join_text(piece, &mut diagnostics),
                _ => {
                    let form = piece.action.and_then(|action| action.value.as_ref());
                    let value = form.and_then(|form| number(form, self.value_part(&piece)));
                    break Token { value, ..self.token_like(&piece, piece.found.span(), piece.start) };
                }
            }
        };
        token.value.take_if(|_| diagnostics.iter().any(is_error));
        let number = || self.symbols.find(&token.text).unwrap_or(self.symbols.symbols().len());
        token.symbol = is_symbol(token.kind, token.text.as_bytes()).then(number);
        Lexeme { name: token.name, token, diagnostics }
    }

    /// Makes one token of a piece of text and those that go on from it. The last with a name names it.
    fn join_text(&mut self, first: Piece<'a>, diagnostics: &mut Vec<Located>) -> Token<'a> {
        let (mut span, start) = (first.found.span(), first.start);
        let mut text = self.decoded(Text::default(), &first);
        let (mut naming, mut last) = (first.clone(), first);
        while last.is_in_text && self.pieces.front().is_some_and(|next| goes_on(&last, next)) {
            let Some(piece) = self.pieces.take() else { break };
            last = piece;
            diagnostics.append(&mut last.diagnostics);
            if is_dropped(&last) && last.action.is_none_or(|action| action.value.is_none()) {
                continue;
            }
            if last.role == Role::Text && is_named(&last) {
                naming = last.clone();
            }
            span.end = last.found.end;
            text = text.and_then(|text| self.decoded(text, &last));
        }
        Token { value: text.and_then(Text::finish), ..self.token_like(&naming, span, start) }
    }

    /// `text` with the value of one more piece, if that has one.
    fn decoded(&mut self, mut text: Text, piece: &Piece<'a>) -> Option<Text> {
        text.append(piece.action?.value.as_ref()?, self.value_part(piece))?;
        Some(text)
    }

    fn value_part(&mut self, Piece { found, action, .. }: &Piece<'a>) -> &'a [u8] {
        let program = found.program();
        // With `take`, the token is more than the pattern matched.
        let part = found
            .rule()
            .and_then(|rule| program.rule(rule).value)
            .filter(|_| action.is_some_and(|it| it.take.is_none()));
        self.splitter.marked(program, part, &self.text.as_bytes()[found.span()])
    }

    fn token_like(&self, Piece { found, action, .. }: &Piece<'a>, span: Range<usize>, start: Position) -> Token<'a> {
        let name = if action.is_some() { found.name() } else { Kind::Error.name() };
        let token = self.token(name, found.kind(), span, start);
        Token { modifiers: found.modifiers(), own_kind: found.own_kind(), rule_line: found.rule_line(), ..token }
    }

    fn token(&self, name: &'a str, kind: Kind, span: Range<usize>, start: Position) -> Token<'a> {
        let lossy = || String::from_utf8_lossy(&self.text.as_bytes()[span.clone()]);
        Token {
            name,
            kind,
            modifiers: Modifiers::default(),
            own_kind: None,
            row: start.row,
            column: start.column,
            text: self.text.get(span.clone()).map_or_else(lossy, Cow::Borrowed),
            span,
            rule_line: 0,
            value: None,
            symbol: None,
        }
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        Some(self.next_token()).filter(|lexeme| lexeme.name != END_OF_INPUT)
    }
}

fn index_of(names: &Names, name: &str, what: &str) -> Result<usize, UnknownName> {
    let unknown = || UnknownName(format!("the grammar has no {what} `{name}`{}", did_you_mean(name, names.iter())));
    names.find(name).ok_or_else(unknown)
}

fn is_error(located: &Located) -> bool {
    located.diagnostic.severity == Severity::Error
}

fn is_named(piece: &Piece) -> bool {
    piece.action.is_some_and(|action| action.name.is_some())
}

/// A match that takes no text is a token only if it has a name.
fn is_dropped(piece: &Piece) -> bool {
    piece.role == Role::Dropped || piece.found.is_empty() && !is_named(piece)
}

/// Whether `next` belongs to the string that `last` has left open. Skipped text does, unless `last` has a name.
fn goes_on(last: &Piece, next: &Piece) -> bool {
    match next.role {
        Role::Token => is_dropped(next),
        Role::Dropped => next.found.is_empty() || !is_named(last),
        Role::Text | Role::Error => true,
    }
}
