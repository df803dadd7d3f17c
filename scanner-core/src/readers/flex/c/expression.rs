//! Expressions, by precedence climbing. Without declarations to go by, casts are told by their shape.

use super::token::{Token, group_length, shortened};
use super::tree::{Expression, Name};
use crate::limits;

pub struct Parser<'a> {
    pub(super) rest: &'a [Token],
    /// Bounds the depth of the tree, so each link of a chain counts too.
    pub(super) depth: usize,
}

/// From the loosest to the tightest.
const OPERATORS: &[&[&str]] = &[
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
/// The most tokens that are looked at to recognize a type.
pub(super) const LONGEST_TYPE: usize = 24;

pub(super) fn is_type_word(word: &str) -> bool {
    matches!(word, "char" | "int" | "unsigned" | "signed" | "long" | "short" | "void" | "bool" | "float" | "double")
        || word.ends_with("_t")
}

pub(super) fn is_unsigned_byte(words: &[Token]) -> bool {
    let has = |text| words.iter().any(|token| token.is(text));
    (has("unsigned") && has("char") || has("uint8_t") || has("uchar") || has("u_char")) && !has("*")
}

/// The length of the `<…>` of a template that `tokens` start with.
pub(super) fn template_length(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate().take(LONGEST_TYPE) {
        match token {
            Token::Symbol("<") => depth += 1,
            Token::Symbol(closers @ (">" | ">>")) if depth >= closers.len() => depth -= closers.len(),
            Token::Word(_) | Token::Number(_) | Token::Symbol("," | "*" | "&") if depth > 0 => {}
            _ => return None,
        }
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

fn binary(operator: &'static str, left: Expression, right: Expression) -> Expression {
    Expression::Binary(operator, Box::new([left, right]))
}

/// The shallowest tree for a chain such as `a || b || c`, whose grouping makes no difference.
fn balanced(operator: &'static str, mut operands: Vec<Expression>) -> Expression {
    if operands.len() < 2 {
        return operands.pop().unwrap_or(Expression::NOTHING);
    }
    let right = operands.split_off(operands.len() / 2);
    binary(operator, balanced(operator, operands), balanced(operator, right))
}

pub(super) fn cast(to: &[Token], value: Expression) -> Expression {
    if is_unsigned_byte(to) { Expression::Unary("unsigned", Box::new(value)) } else { value }
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token]) -> Self {
        Parser { rest: tokens, depth: 0 }
    }

    pub(super) fn sees(&self, text: &str) -> bool {
        self.rest.first().is_some_and(|token| token.is(text))
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.sees(text) && !self.take(1).is_empty()
    }

    pub(super) fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    pub(super) fn take(&mut self, count: usize) -> &'a [Token] {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.rest = rest;
        taken
    }

    pub(super) fn take_group(&mut self) -> &'a [Token] {
        self.take(group_length(self.rest))
    }

    pub(super) fn word(&mut self) -> Option<Name> {
        let word = self.rest.first()?.word()?.clone();
        self.take(1);
        Some(word)
    }

    fn deepen(&mut self) -> Option<()> {
        self.depth += 1;
        (self.depth <= limits::FLEX_CODE_NESTING).then_some(())
    }

    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let depth = self.depth;
        let parsed = self.deepen().and_then(|()| parse(self));
        self.depth = depth;
        parsed
    }

    pub fn whole_expression(&mut self) -> Option<Expression> {
        self.expression().filter(|_| self.rest.is_empty())
    }

    pub fn expression(&mut self) -> Option<Expression> {
        let first = self.assignment()?;
        if self.eat(",") { Some(binary(",", first, self.nested(Self::expression)?)) } else { Some(first) }
    }

    pub(super) fn assignment(&mut self) -> Option<Expression> {
        let left = self.nested(|parser| parser.operation(0))?;
        if self.eat("?") {
            let then = self.nested(Self::expression)?;
            self.expect(":")?;
            return Some(Expression::Choice(Box::new([left, then, self.nested(Self::assignment)?])));
        }
        let Some(Token::Symbol(symbol)) = self.rest.first() else { return Some(left) };
        let Some(operator) = symbol.strip_suffix('=') else { return Some(left) };
        self.take(1);
        let parts = Box::new([left, self.nested(Self::assignment)?]);
        Some(Expression::Assign(Some(operator).filter(|operator| !operator.is_empty()), parts))
    }

    fn operation(&mut self, loosest: usize) -> Option<Expression> {
        let mut left = self.unary()?;
        while let Some(Token::Symbol(operator)) = self.rest.first()
            && let Some(level) = OPERATORS.iter().position(|level| level.contains(operator)).filter(|&it| it >= loosest)
        {
            self.take(1);
            self.deepen()?;
            let mut operands = vec![left, self.nested(|parser| parser.operation(level + 1))?];
            while matches!(*operator, "||" | "&&") && self.eat(operator) {
                operands.push(self.nested(|parser| parser.operation(level + 1))?);
            }
            self.depth += operands.len().ilog2() as usize - 1;
            left = balanced(operator, operands);
        }
        Some(left)
    }

    fn unary(&mut self) -> Option<Expression> {
        if let Some(length) = self.cast_length() {
            let to = self.take(length);
            return Some(cast(to, self.nested(Self::unary)?));
        }
        let prefix = match self.rest.first()? {
            Token::Symbol(operator @ ("!" | "~" | "-" | "+" | "*" | "&" | "++" | "--")) => operator,
            token => match ["BEGIN", "throw", "new", "delete", "sizeof"].into_iter().find(|word| token.is(word)) {
                Some(word) => word,
                None => return self.postfix(),
            },
        };
        self.take(1);
        if prefix == "sizeof" && self.sees("(") {
            self.take_group();
            return Some(Expression::NOTHING);
        }
        let operand = self.nested(|parser| if prefix == "BEGIN" { parser.operation(8) } else { parser.unary() })?;
        Some(match prefix {
            "+" | "new" => operand,
            "-" => binary("-", Expression::Number(0), operand),
            "++" | "--" => Expression::Assign(Some(&prefix[1..]), Box::new([operand, Expression::Number(1)])),
            "BEGIN" | "throw" | "delete" | "sizeof" => Expression::Call(prefix.into(), vec![operand]),
            _ => Expression::Unary(prefix, Box::new(operand)),
        })
    }

    fn cast_length(&self) -> Option<usize> {
        let [Token::Symbol("("), rest @ ..] = self.rest else { return None };
        let words = rest.iter().take(LONGEST_TYPE).take_while(|token| token.word().is_some()).count();
        let stars = rest[words..].iter().take(LONGEST_TYPE).take_while(|token| token.is("*") || token.is("&")).count();
        let [Token::Symbol(")"), next, ..] = &rest[words + stars..] else { return None };
        let first = rest[0].word().filter(|first| !matches!(&***first, "BEGIN" | "sizeof" | "new"))?;
        if matches!(next, Token::Symbol(";" | "," | ")")) {
            return None;
        }
        let before_operand = !matches!(next, Token::Symbol(symbol) if !matches!(*symbol, "(" | "!" | "~"));
        (words + stars > 1 || is_type_word(first) || before_operand).then_some(words + stars + 2)
    }

    fn postfix(&mut self) -> Option<Expression> {
        let mut left = self.primary()?;
        loop {
            let is_named = matches!(left, Expression::Name(_) | Expression::Member(..));
            let is_call = |&length: &usize| is_named && self.rest.get(length).is_some_and(|next| next.is("("));
            let types = self.take(template_length(self.rest).filter(is_call).unwrap_or(0));
            left = if self.eat("(") {
                let mut arguments = self.list(")")?;
                match left {
                    Expression::Name(name) if name.ends_with("_cast") || is_type_word(&name) => {
                        cast(types, arguments.pop().unwrap_or(Expression::NOTHING))
                    }
                    Expression::Name(name) => Expression::Call(name, arguments),
                    Expression::Member(object, name) if matches!(&*name, "c_str" | "str") => *object,
                    Expression::Member(object, name) if matches!(*object, Expression::Call(..)) => {
                        binary(",", *object, Expression::Call(name, arguments))
                    }
                    // `in.input()` is not flex's, but `this->yyinput()` is.
                    Expression::Member(_, name) if matches!(&*name, "input" | "unput") => Expression::Other(arguments),
                    Expression::Member(_, name) => Expression::Call(name, arguments),
                    _ => Expression::Other(arguments),
                }
            } else if is_named && self.eat("{") {
                Expression::Other(self.list("}")?)
            } else if self.eat("[") {
                let index = self.nested(Self::expression)?;
                self.expect("]")?;
                Expression::Unary("*", Box::new(binary("+", left, index)))
            } else if self.eat(".") || self.eat("->") {
                Expression::Member(Box::new(left), self.word()?)
            } else if self.eat("++") {
                Expression::Step(Box::new(left), 1)
            } else if self.eat("--") {
                Expression::Step(Box::new(left), -1)
            } else {
                return Some(left);
            };
            self.deepen()?;
        }
    }

    /// What follows an opening bracket.
    pub(super) fn list(&mut self, closer: &str) -> Option<Vec<Expression>> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            if self.eat(".") {
                self.word()?;
                self.expect("=")?;
            }
            items.push(self.nested(Self::assignment)?);
            if !self.sees(closer) {
                self.expect(",")?;
            }
        }
        Some(items)
    }

    fn primary(&mut self) -> Option<Expression> {
        Some(match self.take(1).first()? {
            Token::Number(number) => Expression::Number(*number),
            Token::Word(name) => Expression::Name(name.clone()),
            Token::Other => Expression::NOTHING,
            Token::Text(first) => {
                let mut text = first.clone();
                while let [Token::Text(more), ..] | [Token::Word(_), Token::Text(more), ..] = self.rest {
                    text = shortened(&format!("{text}{more}"));
                    self.word();
                    self.take(1);
                }
                Expression::Text(text)
            }
            Token::Symbol("{") => Expression::Other(self.list("}")?),
            Token::Symbol("(") => {
                let inner = self.nested(Self::expression)?;
                self.expect(")")?;
                inner
            }
            _ => return None,
        })
    }
}
