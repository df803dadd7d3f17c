//! Parses a `.g4` file. Lexer rules are read in full; of parser rules, only the tokens that they name.

use std::sync::Arc;

use super::characters::{Class, Decoder, backwards};
use super::cursor::Cursor;
use super::syntax::{Code, Command, Element, File, Literal, Options, ParserRule, Repetition, Rule, Sort};
use crate::limits;
use crate::spec::{Mistake, Place, Source};

pub fn parse(source: &Arc<Source>, decoder: &mut Decoder, mistakes: &mut Vec<Mistake>) -> File {
    let mut parser = Parser { cursor: Cursor::new(source), decoder, file: File::default(), code: Vec::new() };
    if let Err(mistake) = parser.heading() {
        mistakes.push(mistake);
        return parser.file;
    }
    while parser.cursor.peek().is_some() && mistakes.len() < limits::MISTAKES {
        if let Err(mistake) = parser.item() {
            let is_final = mistake.code == "too-large";
            mistakes.push(mistake);
            if is_final {
                break;
            }
            parser.recover();
        }
    }
    parser.file
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    decoder: &'a mut Decoder,
    file: File,
    /// That of the rule being read.
    code: Vec<Code>,
}

fn names_token(name: &Place) -> bool {
    name.text().starts_with(char::is_uppercase)
}

impl Parser<'_> {
    fn heading(&mut self) -> Result<(), Mistake> {
        if self.cursor.eat_word("lexer") {
            self.file.sort = Sort::Lexer;
        } else if self.cursor.eat_word("parser") {
            self.file.sort = Sort::Parser;
        }
        if !self.cursor.eat_word("grammar") {
            return Err(self.cursor.expected("`grammar NAME;`, with which an ANTLR 4 grammar starts"));
        }
        self.file.name = Some(self.cursor.name("the grammar's name")?);
        self.cursor.expect(";")
    }

    /// Goes on after the next `;`.
    fn recover(&mut self) {
        while self.cursor.peek().is_some() && !self.cursor.eat(";") {
            // What else is wrong before the `;` may only follow from the first mistake.
            let _ = match self.cursor.peek() {
                Some('\'') => self.cursor.quoted(b'\'', "literal").ok(),
                Some('[') => self.cursor.quoted(b']', "set").ok(),
                Some('{') => self.cursor.code(b'}').ok(),
                _ => {
                    self.cursor.pass_character();
                    None
                }
            };
        }
    }

    fn item(&mut self) -> Result<(), Mistake> {
        if self.cursor.eat_section("options") {
            self.file.options = self.options()?;
        } else if self.cursor.eat_section("tokens") {
            let names = self.names("}")?;
            self.file.declared.extend(names);
        } else if self.cursor.eat_section("channels") {
            self.names("}")?;
        } else if self.cursor.eat_word("import") {
            let names = self.names(";")?;
            self.file.imports.extend(names);
        } else if self.cursor.eat_word("mode") {
            self.file.modes.push(self.cursor.name("the mode's name")?);
            self.cursor.expect(";")?;
        } else if self.cursor.eat("@") {
            while self.cursor.word().is_some() && self.cursor.eat("::") {}
            self.block_of_code()?;
        } else {
            let is_fragment = self.cursor.eat_word("fragment");
            let name = self.cursor.name("a rule")?;
            if names_token(&name) { self.lexer_rule(name, is_fragment)? } else { self.parser_rule(name)? }
        }
        Ok(())
    }

    fn block_of_code(&mut self) -> Result<Place, Mistake> {
        if self.cursor.peek() == Some('{') { self.cursor.code(b'}') } else { Err(self.cursor.expected("`{`")) }
    }

    /// A list with commas, up to `closer`. Of `label = Name`, the name counts.
    fn names(&mut self, closer: &str) -> Result<Vec<Place>, Mistake> {
        let mut names = Vec::new();
        while !self.cursor.eat(closer) {
            let name = self.cursor.name("a name")?;
            names.push(if self.cursor.eat("=") { self.cursor.name("a name")? } else { name });
            if !self.cursor.eat(",") {
                self.cursor.expect(closer)?;
                break;
            }
        }
        Ok(names)
    }

    /// What follows `options {`.
    fn options(&mut self) -> Result<Options, Mistake> {
        let mut options = Options { are_given: true, ..Options::default() };
        while !self.cursor.eat("}") {
            let name = self.cursor.name("an option or `}`")?;
            self.cursor.expect("=")?;
            let value = self.option_value()?;
            self.cursor.expect(";")?;
            match name.text() {
                "caseInsensitive" => options.caseless = Some(value.text() == "true"),
                "tokenVocab" => options.vocabulary = Some(value),
                "superClass" => options.super_class = Some(value),
                _ => {}
            }
        }
        Ok(options)
    }

    /// Without its quotes, if it has any.
    fn option_value(&mut self) -> Result<Place, Mistake> {
        match self.cursor.peek() {
            Some('{') => self.cursor.code(b'}'),
            Some(quote @ ('\'' | '"')) => {
                let Place { source, span } = self.cursor.quoted(quote as u8, "literal")?;
                Ok(Place::new(&source, span.start + 1..span.end - 1))
            }
            _ => {
                let first = self.cursor.name("a value")?;
                while self.cursor.eat(".") && self.cursor.word().is_some() {}
                Ok(self.cursor.since(&first))
            }
        }
    }

    /// Passes over `<assoc=right>` and the like.
    fn element_options(&mut self) -> Result<(), Mistake> {
        if self.cursor.eat("<") {
            while !self.cursor.eat(">") {
                self.option_value()?;
                if self.cursor.eat("=") {
                    self.option_value()?;
                }
                self.cursor.eat(",");
            }
        }
        Ok(())
    }

    fn literal(&mut self) -> Result<Literal, Mistake> {
        let place = self.cursor.quoted(b'\'', "literal")?;
        Ok(Literal { symbols: self.decoder.literal(&place)?, place })
    }

    fn parser_rule(&mut self, name: Place) -> Result<(), Mistake> {
        if self.file.sort == Sort::Lexer {
            return Err(name.error("syntax", "the names of a lexer's rules start with a capital letter"));
        }
        let mut rule = ParserRule { name, literals: Vec::new(), tokens: Vec::new() };
        let (mut in_body, mut depth) = (false, 0usize);
        while !(in_body && self.cursor.eat(";")) {
            if self.cursor.eat_section("options") {
                self.options()?;
                continue;
            }
            match self.cursor.peek() {
                None | Some(';') => return Err(self.cursor.expected(if in_body { "`;`" } else { "`:`" })),
                Some(':') if in_body && depth == 0 => return Err(no_semicolon(&rule.name)),
                Some('\'') => rule.literals.push(self.literal()?),
                Some('<') => self.element_options()?,
                Some(opener @ ('{' | '[')) => {
                    self.cursor.code(if opener == '{' { b'}' } else { b']' })?;
                }
                Some(other) => match self.cursor.word() {
                    Some(word) => rule.tokens.extend(names_token(&word).then_some(word)),
                    None => {
                        in_body |= other == ':';
                        depth = (depth + usize::from(other == '(')).saturating_sub(usize::from(other == ')'));
                        self.cursor.pass_character();
                    }
                },
            }
        }
        self.file.parser_rules.push(rule);
        while self.cursor.eat_word("catch") || self.cursor.eat_word("finally") {
            if self.cursor.peek() == Some('[') {
                self.cursor.code(b']')?;
            }
            self.block_of_code()?;
        }
        Ok(())
    }

    fn lexer_rule(&mut self, name: Place, is_fragment: bool) -> Result<(), Mistake> {
        if self.file.sort == Sort::Parser {
            return Err(name.error("syntax", "a parser grammar cannot have a lexer rule"));
        }
        self.code.clear();
        let options = if self.cursor.eat_section("options") { self.options()? } else { Options::default() };
        self.cursor.expect(":")?;
        let first = self.cursor.here();
        let alternatives = self.alternatives(0)?;
        let body = self.cursor.since(&first);
        let arrow = self.cursor.here();
        let commands = if self.cursor.eat("->") { self.commands()? } else { Vec::new() };
        if !commands.is_empty() && (alternatives.len() > 1 || self.cursor.peek() == Some('|')) {
            let message = "a rule with commands has one alternative; put these in parentheses, with the commands last";
            return Err(arrow.error("syntax", message));
        }
        if self.cursor.peek() == Some(':') {
            return Err(no_semicolon(&name));
        }
        self.cursor.expect(";")?;
        let (mode, code) = (self.file.modes.last().cloned(), std::mem::take(&mut self.code));
        self.file.rules.push(Rule { name, mode, is_fragment, options, body, alternatives, commands, code });
        Ok(())
    }

    fn commands(&mut self) -> Result<Vec<Command>, Mistake> {
        let mut commands = Vec::new();
        loop {
            let mut command = Command { name: self.cursor.name("a command, such as `skip`")?, argument: None };
            if self.cursor.eat("(") {
                command.argument = Some(self.cursor.name("a name or a number")?);
                self.cursor.expect(")")?;
            }
            commands.push(command);
            if !self.cursor.eat(",") {
                return Ok(commands);
            }
        }
    }

    fn alternatives(&mut self, depth: usize) -> Result<Vec<Vec<Element>>, Mistake> {
        let mut alternatives = Vec::new();
        loop {
            let mut elements = Vec::new();
            self.element_options()?;
            while !matches!(self.cursor.peek(), None | Some('|' | ')' | ';' | '-' | ':')) {
                let atom = self.atom(depth)?;
                self.element_options()?;
                elements.push(self.repeated(atom));
            }
            alternatives.push(elements);
            if !self.cursor.eat("|") {
                return Ok(alternatives);
            }
        }
    }

    fn repeated(&mut self, atom: Element) -> Element {
        let Some(operator @ ('?' | '*' | '+')) = self.cursor.peek() else { return atom };
        self.cursor.pass_character();
        let is_lazy = self.cursor.eat("?");
        let repetition = Repetition { is_optional: operator != '+', is_unbounded: operator != '?', is_lazy };
        Element::Repeat(Box::new(atom), repetition)
    }

    fn atom(&mut self, depth: usize) -> Result<Element, Mistake> {
        let first = self.cursor.here();
        if depth >= limits::NESTING {
            return Err(first.error("too-large", format!("this rule nests more than {} deep", limits::NESTING)));
        }
        if self.cursor.eat("(") {
            if self.cursor.eat_section("options") {
                self.options()?;
            }
            self.cursor.eat(":");
            let alternatives = self.alternatives(depth + 1)?;
            self.cursor.expect(")")?;
            return Ok(Element::Block(alternatives));
        }
        if self.cursor.eat("~") {
            let inner = self.atom(depth + 1)?;
            return Ok(Element::Not(self.cursor.since(&first), Box::new(inner)));
        }
        match self.cursor.word() {
            // A label, which older versions allowed.
            Some(_) if self.cursor.eat("=") || self.cursor.eat("+=") => self.atom(depth + 1),
            Some(name) if name.text() == "EOF" => Ok(Element::EndOfInput),
            Some(name) => Ok(Element::Reference(name)),
            None => self.leaf(),
        }
    }

    fn leaf(&mut self) -> Result<Element, Mistake> {
        match self.cursor.peek() {
            Some('\'') => self.literal_or_range(),
            Some('[') => Ok(Element::Class(self.decoder.class(&self.cursor.quoted(b']', "set")?)?)),
            Some('.') => {
                self.cursor.pass_character();
                Ok(Element::Class(Class::wildcard()))
            }
            Some('{') => {
                let code = Code { place: self.cursor.code(b'}')?, is_predicate: self.cursor.eat("?") };
                self.code.push(code.clone());
                Ok(Element::Code(code))
            }
            _ => Err(self.cursor.expected("a literal in single quotes, a set, a rule's name or `;`")),
        }
    }

    fn literal_or_range(&mut self) -> Result<Element, Mistake> {
        let first = self.literal()?;
        if !self.cursor.eat("..") {
            return Ok(Element::Literal(first));
        }
        if self.cursor.peek() != Some('\'') {
            return Err(self.cursor.expected("the literal that ends the range"));
        }
        let last = self.literal()?;
        let range = self.cursor.since(&first.place);
        match (&first.symbols[..], &last.symbols[..]) {
            (&[first], &[last]) if first <= last => Ok(Element::Class(Class::of_range(first, last))),
            ([_], [_]) => Err(backwards(&range)),
            _ => Err(range.error("syntax", "each end of a range is one character")),
        }
    }
}

fn no_semicolon(rule: &Place) -> Mistake {
    rule.error("syntax", "this rule has no `;` before the next one starts")
}
