//! What tells one colour from another.

use scanner_core::{Kind, Match, Modifiers};

/// The names that a [`Style`]'s numbers stand for.
pub struct Legend {
    pub types: Vec<&'static str>,
    pub modifiers: Vec<&'static str>,
}

/// No theme knows a type `escape`, so an escape is a string with a modifier, which keeps a colour in every editor.
pub fn legend() -> Legend {
    Legend {
        types: Kind::ALL.iter().filter(|&&kind| kind < Kind::Escape).map(|kind| kind.name()).collect(),
        modifiers: Modifiers::NAMES.iter().copied().chain(["escape"]).collect(),
    }
}

/// A token type and its modifiers, by the legend; or an index into a table of the caller's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style(pub u16);

impl Style {
    /// For text that gets no colour.
    pub const NONE: Style = Style(u16::MAX);
    const TYPE_BITS: u32 = 5;

    #[inline]
    pub fn by_legend(found: Match) -> Style {
        let modifiers = found.modifiers().bits();
        let (kind, modifiers) = match found.kind() {
            Kind::Escape => (Kind::String, modifiers | 1 << Modifiers::NAMES.len()),
            kind if kind > Kind::Escape => return Style::NONE,
            kind => (kind, modifiers),
        };
        Style(kind as u16 | (modifiers << Self::TYPE_BITS) as u16)
    }

    pub fn token_type(self) -> u32 {
        u32::from(self.0) & ((1 << Self::TYPE_BITS) - 1)
    }

    pub fn modifiers(self) -> u32 {
        u32::from(self.0) >> Self::TYPE_BITS
    }
}
