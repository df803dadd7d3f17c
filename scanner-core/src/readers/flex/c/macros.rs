//! The preprocessor: conditionals, and the macros that the file itself defines.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::builtins::steers_scanner;
use super::expression::Parser;
use super::token::{Token, group_length, shortened, split_arguments, tokenize};
use super::tree::Name;
use crate::limits;
use crate::readers::flex::words;
use crate::spec::{Mistake, Place};

#[derive(Default)]
pub struct Preprocessor {
    macros: FxHashMap<Name, Rc<Macro>>,
    /// The open `#if`s.
    branches: Vec<Branch>,
    /// The macros being expanded.
    open: Vec<Name>,
    depth: usize,
    /// Tokens handled so far.
    work: usize,
}

struct Macro {
    parameters: Option<Vec<Name>>,
    body: Vec<Token>,
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// Left out, but a later one may be taken.
    Waiting,
    Done,
}

struct TooLarge;

impl Preprocessor {
    /// The tokens of `code`, with what came before it defined.
    pub fn run(&mut self, code: &Place) -> Result<Vec<Token>, Mistake> {
        self.run_text(code.text(), code)
    }

    /// The same for code that flex adds at `place`.
    pub fn run_text(&mut self, code: &str, place: &Place) -> Result<Vec<Token>, Mistake> {
        let mut output = Vec::new();
        let tokens = tokenize(code, true);
        let is_directive = |token: &Token| matches!(token, Token::Directive(_));
        let done = tokens.chunk_by(|a, b| !is_directive(a) && !is_directive(b)).try_for_each(|chunk| match chunk {
            _ if self.spend(chunk.len()).is_err() => Err(TooLarge),
            [Token::Directive(line)] => self.directive(line),
            _ if self.is_active() => self.expand(chunk, &mut output),
            _ => Ok(()),
        });
        let message = || {
            format!("with its macros expanded, the code has over {} tokens or nests too deep", limits::FLEX_CODE_TOKENS)
        };
        done.map(|()| output).map_err(|TooLarge| place.error("too-large", message()))
    }

    /// The macros that stand for a number. They stay unexpanded, since most are the names of tokens.
    pub fn constants(&self) -> impl Iterator<Item = (Name, i32)> {
        self.macros.iter().filter_map(|(name, found)| Some((name.clone(), found.constant()?)))
    }

    fn is_active(&self) -> bool {
        self.branches.last().is_none_or(|&branch| branch == Branch::Taken)
    }

    fn directive(&mut self, line: &str) -> Result<(), TooLarge> {
        let tokens = tokenize(line, false);
        let [Token::Word(verb), rest @ ..] = &tokens[..] else { return Ok(()) };
        let name = rest.first().and_then(Token::word);
        let branch = |taken: bool| if taken { Branch::Taken } else { Branch::Waiting };
        let opened = match &**verb {
            "if" | "ifdef" | "ifndef" if !self.is_active() => Some(Branch::Done),
            "if" => Some(branch(self.holds(rest)?)),
            "ifdef" | "ifndef" => Some(branch(name.is_some_and(|name| self.is_defined(name)) == (&**verb == "ifdef"))),
            "elif" | "else" => match self.branches.pop() {
                Some(Branch::Waiting) => Some(branch(&**verb == "else" || self.holds(rest)?)),
                other => other.map(|_| Branch::Done),
            },
            "endif" => self.branches.pop().and(None),
            _ => None,
        };
        self.branches.extend(opened);
        match (&**verb, name.filter(|_| self.is_active())) {
            ("undef", Some(name)) => {
                self.macros.remove(name);
            }
            ("define", Some(name)) => {
                let after_name =
                    line.split_once("define").and_then(|(_, rest)| rest.trim_start().strip_prefix(&**name));
                let has_parameters = after_name.is_some_and(|rest| rest.starts_with('('));
                self.macros.insert(name.clone(), Rc::new(Macro::new(&rest[1..], has_parameters)));
            }
            _ => {}
        }
        Ok(())
    }

    fn is_defined(&self, name: &str) -> bool {
        self.macros.contains_key(name) || matches!(name, "FLEX_SCANNER" | "__STDC__")
    }

    fn holds(&mut self, condition: &[Token]) -> Result<bool, TooLarge> {
        let (mut resolved, mut expanded, mut asked) = (Vec::new(), Vec::new(), false);
        for token in condition {
            match token.word() {
                Some(word) if &**word == "defined" => asked = true,
                Some(word) if std::mem::take(&mut asked) => resolved.push(Token::Number(self.is_defined(word).into())),
                _ => resolved.push(token.clone()),
            }
        }
        self.expand(&resolved, &mut expanded)?;
        let value_of = |name: &str| self.macros.get(name).and_then(|found| found.constant()).or(Some(0));
        Ok(Parser::new(&expanded).expression().and_then(|it| it.constant(&value_of)).is_some_and(|value| value != 0))
    }

    fn spend(&mut self, tokens: usize) -> Result<(), TooLarge> {
        self.work += tokens;
        if self.work > limits::FLEX_CODE_TOKENS || self.depth > limits::FLEX_CODE_NESTING {
            Err(TooLarge)
        } else {
            Ok(())
        }
    }

    fn expand(&mut self, mut tokens: &[Token], output: &mut Vec<Token>) -> Result<(), TooLarge> {
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            let found = token.word().and_then(|name| Some((name, self.macros.get(name)?.clone())));
            let is_called = |found: &Macro| found.parameters.is_none() || rest.first().is_some_and(|next| next.is("("));
            let Some((name, found)) = found.filter(|(name, found)| is_called(found) && !self.open.contains(name))
            else {
                output.push(token.clone());
                continue;
            };
            self.spend(found.body.len() + 1)?;
            if found.says_less_than(name) {
                output.push(token.clone());
                continue;
            }
            let length = if found.parameters.is_some() { group_length(rest) } else { 0 };
            tokens = &rest[length..];
            self.depth += 1;
            self.spend(length)?;
            let body = self.substitute(&found, rest.get(1..length.saturating_sub(1)).unwrap_or(&[]))?;
            self.open.push(name.clone());
            self.expand(&body, output)?;
            self.open.pop();
            self.depth -= 1;
        }
        Ok(())
    }

    fn substitute(&mut self, called: &Macro, arguments: &[Token]) -> Result<Vec<Token>, TooLarge> {
        let parameters = called.parameters.as_deref().unwrap_or(&[]);
        let listed: Vec<&[Token]> = split_arguments(arguments).collect();
        let mut body = Vec::new();
        for (at, token) in called.body.iter().enumerate().filter(|(_, token)| !token.is("#") && !token.is("##")) {
            let argument = parameters.iter().position(|name| token.is(name)).map(|index| {
                let before: usize = listed.iter().take(index).map(|argument| argument.len() + 1).sum();
                let found = if token.is("__VA_ARGS__") { arguments.get(before..) } else { listed.get(index).copied() };
                found.unwrap_or(&[])
            });
            let follows = |symbol| at > 0 && called.body[at - 1].is(symbol);
            let is_pasted = follows("##") || called.body.get(at + 1).is_some_and(|next| next.is("##"));
            let start = body.len();
            match argument {
                None => body.push(token.clone()),
                Some(argument) if follows("#") => {
                    body.push(Token::Text(argument.first().and_then(Token::word).cloned().unwrap_or_default()));
                }
                Some(argument) if is_pasted => body.extend_from_slice(argument),
                Some(argument) => self.expand(argument, &mut body)?,
            }
            self.spend(body.len() - start + parameters.len())?;
            if follows("##")
                && let Some([Token::Word(left), Token::Word(right)]) = body.get(start.wrapping_sub(1)..start + 1)
            {
                let word = format!("{left}{right}");

                body.splice(start - 1..=start, [Token::Word(shortened(&word))]);
            }
        }
        Ok(body)
    }
}

impl Macro {
    fn new(tokens: &[Token], has_parameters: bool) -> Macro {
        let (head, body) = tokens.split_at(if has_parameters { group_length(tokens) } else { 0 });
        let name = |token: &Token| if token.is("...") { Some("__VA_ARGS__".into()) } else { token.word().cloned() };
        Macro { parameters: has_parameters.then(|| head.iter().filter_map(name).collect()), body: body.to_vec() }
    }

    fn constant(&self) -> Option<i32> {
        let is_plain = self.parameters.is_none() && self.body.len() <= 8;
        is_plain.then(|| Parser::new(&self.body).whole_expression()?.constant(&|_| None))?
    }

    /// Whether the name tells more than the body would, as `IF` and `LEX_ERROR(…)` do.
    fn says_less_than(&self, name: &str) -> bool {
        let steers = || self.body.iter().filter_map(Token::word).any(|word| steers_scanner(word) || &**word == "if");
        self.constant().is_some() || self.parameters.is_some() && words::names_error_function(name) && !steers()
    }
}
