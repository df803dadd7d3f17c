//! What a token is, in the words that editors use for colouring.

use std::fmt;

macro_rules! kinds {
    ($($variant:ident $name:literal)*) => {
        /// The kind of a token: LSP's standard token types, and four of our own.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Kind {
            /// Every kind, in the order of declaration.
            pub const ALL: &[Kind] = &[$(Kind::$variant),*];

            /// The word for this kind in a grammar.
            #[inline]
            pub fn name(self) -> &'static str {
                match self {
                    $(Kind::$variant => $name,)*
                }
            }
        }
    };
}

kinds! {
    Namespace "namespace" Type "type" Class "class" Enum "enum" Interface "interface"
    Struct "struct" TypeParameter "typeParameter" Parameter "parameter" Variable "variable"
    Property "property" EnumMember "enumMember" Event "event" Function "function" Method "method"
    Macro "macro" Keyword "keyword" Modifier "modifier" Comment "comment" String "string"
    Number "number" Regexp "regexp" Operator "operator" Decorator "decorator"
    Escape "escape" Punctuation "punctuation" Error "error" Skip "skip"
}

impl Kind {
    /// The kind that a grammar calls `name`.
    pub fn from_name(name: &str) -> Option<Kind> {
        Kind::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    /// Whether tokens of this kind name something, and so belong in a symbol table.
    #[inline]
    pub fn is_name(self) -> bool {
        self <= Kind::Macro
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A set of LSP's standard token modifiers, such as `documentation`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Modifiers(u16);

impl Modifiers {
    /// The name of every modifier.
    pub const NAMES: &[&str] = &[
        "declaration",
        "definition",
        "readonly",
        "static",
        "deprecated",
        "abstract",
        "async",
        "modification",
        "documentation",
        "defaultLibrary",
    ];

    /// This set and the modifier called `name`, if there is one.
    pub fn with(self, name: &str) -> Option<Modifiers> {
        let bit = Self::NAMES.iter().position(|known| *known == name)?;
        Some(Modifiers(self.0 | 1 << bit))
    }

    /// The set as a mask: bit `n` stands for `NAMES[n]`.
    pub fn bits(self) -> u32 {
        self.0.into()
    }

    /// The names of the modifiers in the set.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let present = move |(bit, name): (usize, &&'static str)| (self.0 >> bit & 1 == 1).then_some(*name);
        Self::NAMES.iter().enumerate().filter_map(present)
    }
}

/// A kind that a grammar declares, as in `%kind heading = keyword markup.heading`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct OwnKind {
    /// The word for it in the grammar.
    pub name: String,
    /// The standard kind to fall back on.
    pub kind: Kind,
    /// The modifiers that go with that.
    pub modifiers: Modifiers,
    /// Its TextMate scope: words of ASCII letters, digits, `_` and `-`, with dots between.
    pub scope: String,
}
