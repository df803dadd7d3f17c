//! Statements and declarations.

use super::builtins::steers_scanner;
use super::expression::{LONGEST_TYPE, Parser, cast, template_length};
use super::token::Token;
use super::tree::{Arm, Declaration, Expression, Statement};

/// Parses statements up to the end of `tokens`.
pub fn parse_block(tokens: &[Token]) -> Statement {
    Statement::Block(Parser::new(tokens).statements())
}

impl Parser<'_> {
    fn statements(&mut self) -> Vec<Statement> {
        std::iter::from_fn(|| (!self.rest.is_empty()).then(|| self.statement())).collect()
    }

    fn statement(&mut self) -> Statement {
        let start = self.rest;
        self.nested(Self::try_statement).unwrap_or_else(|| {
            // Going on from where parsing failed keeps the time linear.
            let read = start.len() - self.rest.len();
            self.rest = start;
            while let Some(last) = self.take_group().last() {
                if start.len() - self.rest.len() >= read && (last.is(";") || last.is("}")) {
                    break;
                }
            }
            Statement::Unparsed(
                start[..start.len() - self.rest.len()].iter().filter_map(Token::word).cloned().collect(),
            )
        })
    }

    fn braced(&mut self) -> Option<Vec<Statement>> {
        self.sees("{").then_some(())?;
        let [_, inside @ .., _] = self.take_group() else { return None };
        Some(Parser { rest: inside, depth: self.depth }.statements())
    }

    fn try_statement(&mut self) -> Option<Statement> {
        let [first, rest @ ..] = self.rest else { return Some(Statement::NOTHING) };
        if first.is("{") {
            return self.braced().map(Statement::Block);
        }
        let before = std::mem::replace(&mut self.rest, rest);
        let simple = match first.word().map_or("", |word| word) {
            "if" => return self.if_chain(),
            "switch" => return Some(Statement::Switch(self.condition()?, self.braced()?)),
            "for" => return self.for_loop(),
            "while" => {
                let (condition, body) = (self.condition()?, Box::new(self.statement()));
                return Some(Statement::Loop { condition, step: Expression::NOTHING, body, tests_first: true });
            }
            "do" => {
                let body = Box::new(self.statement());
                self.expect("while")?;
                Statement::Loop { condition: self.condition()?, step: Expression::NOTHING, body, tests_first: false }
            }
            "try" => {
                let body = self.braced()?;
                while self.eat("catch") {
                    self.take_group();
                    self.take_group();
                }
                return Some(Statement::Block(body));
            }
            "case" => {
                let value = self.assignment()?;
                return self.expect(":").map(|()| Statement::Case(Some(value)));
            }
            "default" => return self.expect(":").map(|()| Statement::Case(None)),
            "break" | "YY_BREAK" => Statement::Break,
            "continue" => Statement::Continue,
            "goto" => Statement::Goto(self.word()?),
            "return" => Statement::Return(self.optional(";")?),
            label if !label.is_empty() && self.eat(":") => return Some(Statement::Label(label.into())),
            _ => {
                self.rest = before;
                self.simple()?
            }
        };
        // A macro from a header may bring its own semicolon.
        let ends = self.eat(";") || self.rest.first().is_none_or(|next| next.word().is_some());
        ends.then_some(simple)
    }

    fn if_chain(&mut self) -> Option<Statement> {
        let mut arms = Vec::new();
        loop {
            arms.push(Arm { condition: self.condition()?, body: self.statement() });
            if !self.eat("else") {
                return Some(Statement::If(arms, Box::new(Statement::NOTHING)));
            }
            if !self.eat("if") {
                return Some(Statement::If(arms, Box::new(self.statement())));
            }
        }
    }

    fn optional(&mut self, closer: &str) -> Option<Expression> {
        if self.sees(closer) || self.rest.is_empty() { Some(Expression::NOTHING) } else { self.expression() }
    }

    fn condition(&mut self) -> Option<Expression> {
        self.expect("(")?;
        let condition = match self.type_length().filter(|&length| self.rest[length + 1].is("=")) {
            Some(length) => {
                self.take(length);
                self.expression()?
            }
            None => self.expression()?,
        };
        self.expect(")").map(|()| condition)
    }

    fn for_loop(&mut self) -> Option<Statement> {
        self.expect("(")?;
        let first = self.simple()?;
        let condition = if self.eat(":") {
            Expression::Other(vec![self.expression()?])
        } else {
            self.expect(";")?;
            let condition = if self.sees(";") { Expression::Number(1) } else { self.expression()? };
            self.expect(";")?;
            condition
        };
        let step = self.optional(")")?;
        self.expect(")")?;
        let body = Box::new(self.statement());
        Some(Statement::Block(vec![first, Statement::Loop { condition, step, body, tests_first: true }]))
    }

    /// A declaration or an expression.
    pub(super) fn simple(&mut self) -> Option<Statement> {
        let Some(length) = self.type_length() else { return self.optional(";").map(Statement::Expression) };
        let words = self.take(length);
        let has = |word| words.iter().any(|token| token.is(word));
        let mut declarations = Vec::new();
        loop {
            while self.eat("*") || self.eat("&") {}
            let name = self.word()?;
            let is_array = self.sees("[");
            while self.sees("[") {
                self.take_group();
            }
            let value = if self.eat("=") || self.sees("{") {
                Some(cast(words, self.assignment()?))
            } else if self.sees("(") {
                let mut arguments = Parser { rest: self.take_group().get(1..)?, depth: self.depth }.list(")");
                Some(arguments.as_mut().filter(|it| it.len() == 1).and_then(Vec::pop).unwrap_or(Expression::NOTHING))
            } else {
                is_array.then_some(Expression::NOTHING)
            };
            let (is_static, is_const, is_extern) = (has("static"), has("const") || has("constexpr"), has("extern"));
            declarations.push(Declaration { name, value, is_static, is_const, is_extern });
            if !self.eat(",") {
                return Some(Statement::Declare(declarations));
            }
        }
    }

    /// If a declaration is next, the number of tokens before its first name.
    fn type_length(&self) -> Option<usize> {
        let first = self.rest.first()?.word()?;
        let mut at = 1;
        while at < LONGEST_TYPE && !matches!(&**first, "BEGIN" | "throw" | "delete" | "ECHO") {
            at += match &self.rest[at..] {
                [Token::Word(_), Token::Symbol("=" | ";" | "," | "[" | "(" | "{" | ":"), ..] => {
                    return Some(at).filter(|_| !self.rest[at].word().is_some_and(|it| is_no_variable(it)));
                }
                [Token::Word(word), ..] if is_no_variable(word) => return None,
                [Token::Word(_) | Token::Symbol("*" | "&"), ..] => 1,
                rest => template_length(rest)?,
            };
        }
        None
    }
}

/// Words that show the one before them to be a macro without its semicolon, and not a type.
fn is_no_variable(word: &str) -> bool {
    starts_statement(word) || word != "input" && steers_scanner(word)
}

pub fn starts_statement(word: &str) -> bool {
    matches!(word, "return" | "if" | "while" | "for" | "switch")
}
