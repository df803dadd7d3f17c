//! What a file declares outside its actions: functions, variables and constants.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::Parser;
use super::statement::{parse_block, starts_statement};
use super::token::{Token, split_arguments};
use super::tree::{Declaration, Expression, Name, Statement};

#[derive(Default)]
pub struct Unit {
    pub functions: FxHashMap<Name, Function>,
    pub variables: FxHashMap<Name, Declaration>,
    pub constants: FxHashMap<Name, i32>,
    /// The variables that some function changes.
    pub changed: FxHashSet<Name>,
}

pub struct Function {
    pub parameters: Vec<Name>,
    pub body: Statement,
}

impl Unit {
    /// Adds the declarations in `tokens`.
    pub fn declare(&mut self, tokens: &[Token]) {
        let mut parser = Parser::new(tokens);
        // In the old style, declarations of parameters stand between these and the body.
        let mut signature = None;
        let mut item = tokens;
        while let Some(next) = parser.rest.first() {
            let so_far = &item[..item.len() - parser.rest.len()];
            let is_scope = matches!(so_far, [.., Token::Text(_)]) || so_far.iter().take(2).any(|it| it.is("namespace"));
            let group = if next.is("{") && is_scope { parser.take(1) } else { parser.take_group() };
            match (group, so_far) {
                ([Token::Symbol("("), inside @ .., _], [.., Token::Word(name)]) if !name.starts_with("__") => {
                    signature = Some((name, inside));
                    continue;
                }
                ([Token::Symbol("{"), ..], [.., Token::Symbol("=")]) => continue,
                ([Token::Symbol("{"), inside @ .., _], _) => {
                    let has = |word| so_far.iter().rev().take(3).any(|token| token.is(word));
                    if has("enum") {
                        self.enumerate(inside);
                    } else if has("struct") || has("union") || has("class") {
                        // What follows declares variables of this type; the closing brace stands in for it.
                        self.declare_after_type(&mut parser);
                    } else if let Some((name, parameters)) = signature.take() {
                        self.define(name, parameters, inside);
                    }
                }
                ([Token::Symbol(";")], _) => self.add(Parser::new(&item[..=so_far.len()]).simple()),
                ([Token::Symbol("{" | "}")], _) => {}
                _ => continue,
            }
            item = parser.rest;
        }
    }

    fn declare_after_type(&mut self, parser: &mut Parser) {
        let mut tokens = vec![Token::Word("struct".into())];
        while !parser.rest.is_empty() && !tokens.last().is_some_and(|last| last.is(";")) {
            tokens.extend_from_slice(parser.take_group());
        }
        self.add(Parser::new(&tokens).simple());
    }

    pub fn add(&mut self, statement: Option<Statement>) {
        if let Some(Statement::Declare(declarations)) = statement {
            let defined = declarations.into_iter().filter(|declaration| !declaration.is_extern);
            self.variables.extend(defined.map(|declaration| (declaration.name.clone(), declaration)));
        }
    }

    fn enumerate(&mut self, members: &[Token]) {
        let mut next = Some(0);
        for member in split_arguments(members) {
            if let [_, Token::Symbol("="), value @ ..] = member {
                next = Parser::new(value).whole_expression().and_then(|value| self.evaluate(&value));
            }
            self.constants.extend(member.first().and_then(Token::word).cloned().zip(next));
            next = next.and_then(|value| value.checked_add(1));
        }
    }

    fn define(&mut self, name: &Name, parameters: &[Token], body: &[Token]) {
        let name_of = |parameter: &[Token]| {
            let declared = parameter.iter().take_while(|token| !token.is("=") && !token.is("["));
            declared.filter_map(Token::word).last().cloned().unwrap_or_default()
        };
        let body = parse_block(body);
        body.walk(&mut |expression| {
            if let Some(Expression::Name(name)) = expression.target() {
                self.changed.insert(name.clone());
            }
        });
        // Before the first rule, statements stand among the declarations.
        if !starts_statement(name) {
            let parameters = split_arguments(parameters).map(name_of).collect();
            self.functions.insert(name.clone(), Function { parameters, body });
        }
    }

    pub fn evaluate(&self, expression: &Expression) -> Option<i32> {
        expression.constant(&|name| self.constant(name))
    }

    pub fn constant(&self, name: &str) -> Option<i32> {
        self.constants.get(name).copied().or(match name {
            "false" | "FALSE" | "NULL" | "nullptr" | "YY_NULL" | "EXIT_SUCCESS" => Some(0),
            "true" | "TRUE" | "EXIT_FAILURE" => Some(1),
            "EOF" => Some(-1),
            _ => None,
        })
    }

    /// Every expression of `statements`, and of the functions that they call, directly or not.
    pub fn reached<'a>(&'a self, statements: impl IntoIterator<Item = &'a Statement>) -> Vec<&'a Expression> {
        let (mut reached, mut called, mut done) = (Vec::new(), FxHashSet::default(), 0);
        statements.into_iter().for_each(|statement| statement.walk(&mut |expression| reached.push(expression)));
        while let Some(&expression) = reached.get(done) {
            if let Expression::Call(name, _) = expression
                && let Some(function) = self.functions.get(name).filter(|_| called.insert(name))
            {
                function.body.walk(&mut |expression| reached.push(expression));
            }
            done += 1;
        }
        reached
    }
}
