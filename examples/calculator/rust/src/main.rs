//! The calculator in Rust, by recursive descent. A misspelt token name does not compile.

mod lexer {
    include!(concat!(env!("OUT_DIR"), "/lexer.rs"));
}

use std::collections::HashMap;
use std::process::ExitCode;
use std::{env, fs, io};

use lexer::{Lexer, Name, Token};
use scanner_core::Value;

type Result<T> = std::result::Result<T, String>;

struct Calculator<'a> {
    lexer: Lexer<'a>,
    /// By the index of a name in the symbol table.
    values: HashMap<Option<usize>, f64>,
}

fn error_at(token: &Token, message: &str) -> String {
    format!("{}:{}: error: {message}", token.row, token.column)
}

impl<'a> Calculator<'a> {
    /// Takes the next token if it has this name.
    fn accept(&mut self, name: Name) -> Result<Option<Token<'a>>> {
        if let Some(error) = self.lexer.peek().error() {
            return Err(format!("{}:{}: error: {}", error.start.row, error.start.column, error.diagnostic.message));
        }
        Ok((self.lexer.peek().name == name).then(|| self.lexer.next_token()))
    }

    fn skip(&mut self, name: Name) -> Result<bool> {
        Ok(self.accept(name)?.is_some())
    }

    fn expect(&mut self, name: Name) -> Result<Token<'a>> {
        self.accept(name)?.ok_or_else(|| {
            let found = self.lexer.peek();
            error_at(found, &format!("expected {name}, but found {}", found.name))
        })
    }

    fn lines(&mut self) -> Result<()> {
        loop {
            if self.skip(Name::Let)? {
                let name = self.expect(Name::Name)?;
                self.expect(Name::Equals)?;
                let value = self.sum()?;
                self.values.insert(name.symbol, value);
            } else if self.skip(Name::Print)? {
                let mut line = self.item()?;
                while self.skip(Name::Comma)? {
                    line += &self.item()?;
                }
                println!("{line}");
            }
            if !self.skip(Name::Newline)? {
                return self.expect(Name::EndOfInput).map(|_| ());
            }
        }
    }

    fn item(&mut self) -> Result<String> {
        match self.accept(Name::String)?.and_then(|string| string.token.value) {
            Some(Value::Text(text)) => Ok(text),
            _ => Ok(format!("{:.9e}", self.sum()?).parse().unwrap_or(f64::NAN).to_string()),
        }
    }

    fn sum(&mut self) -> Result<f64> {
        let mut value = self.product()?;
        loop {
            if self.skip(Name::Plus)? {
                value += self.product()?;
            } else if self.skip(Name::Minus)? {
                value -= self.product()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn product(&mut self) -> Result<f64> {
        let mut value = self.power()?;
        loop {
            if self.skip(Name::Star)? {
                value *= self.power()?;
            } else if self.skip(Name::Slash)? {
                value /= self.power()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn power(&mut self) -> Result<f64> {
        if self.skip(Name::Minus)? {
            return Ok(-self.power()?);
        }
        let base = self.operand()?;
        Ok(if self.skip(Name::Caret)? { base.powf(self.power()?) } else { base })
    }

    fn operand(&mut self) -> Result<f64> {
        if let Some(name) = self.accept(Name::Name)? {
            return self.values.get(&name.symbol).copied().ok_or_else(|| error_at(&name, "this name has no value"));
        }
        if self.skip(Name::LeftParen)? {
            let value = self.sum()?;
            self.expect(Name::RightParen)?;
            return Ok(value);
        }
        let number = self.expect(Name::Number)?;
        match number.value {
            Some(Value::Float(value)) => Ok(value),
            _ => Err(error_at(&number, "this constant is too large")),
        }
    }
}

fn main() -> ExitCode {
    let text = env::args().nth(1).map_or_else(|| io::read_to_string(io::stdin()), fs::read_to_string);
    let run = |text: String| Calculator { lexer: Lexer::new(&text), values: HashMap::new() }.lines();
    match text.map_err(|error| error.to_string()).and_then(run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
