/// A token with a [`Name`]. It dereferences to a [`scanner_core::Token`], for its text, row, value and so on.
pub type Token<'a> = scanner_core::Lexeme<'a, Name>;

/// The grammar, which is compiled when it is first needed.
pub fn grammar() -> &'static scanner_core::Grammar {
    static GRAMMAR: std::sync::LazyLock<scanner_core::Grammar> = std::sync::LazyLock::new(|| {
        let mut imports = |from: &scanner_core::Source, path: &str| {
            let import = IMPORTS.iter().find(|import| import.from == from.name && import.path == path);
            import.map(|import| scanner_core::Source::new(import.name, import.text)).ok_or_else(|| format!("no {path}"))
        };
        scanner_core::Grammar::load(&scanner_core::Source::new(FILE_NAME, FILE_TEXT), &mut imports)
            .expect("the grammar compiled when this file was generated")
    });
    &GRAMMAR
}

/// A file that the grammar needs, and how another file names it.
#[allow(dead_code)]
struct Import {
    from: &'static str,
    path: &'static str,
    name: &'static str,
    text: &'static str,
}

/// The tokens that a parser wants. As an iterator it gives those of [`Lexer::next_token`], without the end.
///
/// Changes of the mode or of a variable act right after the last token that was taken. A token that was only peeked
/// at is scanned again.
pub struct Lexer<'a> {
    lexer: scanner_core::Lexer<'a>,
    peeked: Option<Token<'a>>,
}

#[allow(dead_code)]
impl<'a> Lexer<'a> {
    /// Starts to scan `text`.
    pub fn new(text: &'a str) -> Self {
        Lexer { lexer: grammar().lexer(text), peeked: None }
    }

    /// Takes the next token. After the last comes [`Name::EndOfInput`], as often as is asked.
    pub fn next_token(&mut self) -> Token<'a> {
        self.peeked = None;
        Self::typed(self.lexer.next_token())
    }

    /// The token that [`Lexer::next_token`] will give.
    pub fn peek(&mut self) -> &Token<'a> {
        self.peeked.get_or_insert_with(|| Self::typed(self.lexer.peek().clone()))
    }

    /// The names among the tokens that were taken.
    pub fn symbols(&self) -> &scanner_core::SymbolTable {
        self.lexer.symbols()
    }

    /// The current mode.
    pub fn mode(&self) -> Mode {
        Mode::from_name(self.lexer.mode()).expect("every mode has a variant")
    }

    /// Replaces the current mode.
    pub fn begin(&mut self, mode: Mode) {
        self.changed().begin(mode.as_str()).expect("every variant is a mode");
    }

    /// Enters a mode.
    pub fn push(&mut self, mode: Mode) {
        self.changed().push(mode.as_str()).expect("every variant is a mode");
    }

    /// Returns to the mode before, if there is one.
    pub fn pop(&mut self) {
        self.changed().pop();
    }

    /// Changes a variable.
    pub fn set(&mut self, variable: Variable, value: i32) {
        self.changed().set(variable.as_str(), value).expect("every variant is a variable");
    }

    /// The value of a variable.
    pub fn get(&self, variable: Variable) -> i32 {
        self.lexer.get(variable.as_str()).expect("every variant is a variable")
    }

    fn changed(&mut self) -> &mut scanner_core::Lexer<'a> {
        self.peeked = None;
        &mut self.lexer
    }

    fn typed(token: scanner_core::Lexeme<'a>) -> Token<'a> {
        let name = Name::from_name(token.name).unwrap_or(Name::Error);
        token.with_name(name)
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        Some(self.next_token()).filter(|token| token.name != Name::EndOfInput)
    }
}

/// Declares an enum of some of the grammar's words.
macro_rules! words {
    ($(#[$doc:meta])* $enum:ident { $($variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[allow(missing_docs, clippy::enum_variant_names)]
        pub enum $enum {
            $($variant,)*
        }

        #[allow(dead_code)]
        impl $enum {
            /// The word as the grammar spells it.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }

            /// The variant for a word.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($word => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}
