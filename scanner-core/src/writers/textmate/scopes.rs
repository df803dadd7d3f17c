//! The scope of each kind. They are those that VS Code falls back on for semantic tokens, so both give one colour.

use crate::spec::{Action, Kind};

/// Scopes with spaces between, or nothing for text that editors leave plain.
pub fn scope(action: &Action, is_line_comment: bool) -> &str {
    if let Some(own) = &action.own_kind {
        return &own.scope;
    }
    let has = |modifier| action.modifiers.names().any(|name| name == modifier);
    let (is_built_in, is_constant) = (has("defaultLibrary"), has("readonly"));
    match action.kind {
        Kind::Namespace => "entity.name.namespace",
        Kind::Type if is_built_in => "support.type",
        Kind::Type => "entity.name.type",
        Kind::Class | Kind::Interface if is_built_in => "support.class",
        Kind::Class => "entity.name.type.class",
        Kind::Enum => "entity.name.type.enum",
        Kind::Interface => "entity.name.type.interface",
        Kind::Struct => "entity.name.type.struct",
        Kind::TypeParameter => "entity.name.type.parameter",
        Kind::Parameter => "variable.parameter",
        Kind::Variable if is_built_in && is_constant => "support.constant",
        Kind::Variable if is_built_in => "support.variable",
        Kind::Variable if is_constant => "variable.other.constant",
        Kind::Variable => "variable.other.readwrite",
        Kind::Property if is_built_in && is_constant => "support.constant.property",
        Kind::Property if is_built_in => "support.variable.property",
        Kind::Property if is_constant => "variable.other.constant.property",
        Kind::Property => "variable.other.property",
        Kind::EnumMember => "variable.other.enummember",
        Kind::Event => "variable.other.event",
        Kind::Function if is_built_in => "support.function",
        Kind::Function => "entity.name.function",
        Kind::Method if is_built_in => "support.function.member",
        Kind::Method => "entity.name.function.member",
        Kind::Macro => "entity.name.function.preprocessor",
        Kind::Keyword => "keyword.control",
        Kind::Modifier => "storage.modifier",
        Kind::Comment => match (is_line_comment, has("documentation")) {
            (true, true) => "comment.line.documentation",
            (true, false) => "comment.line",
            (false, true) => "comment.block.documentation",
            (false, false) => "comment.block",
        },
        Kind::String => "string.quoted",
        Kind::Number => "constant.numeric",
        Kind::Regexp => "string.regexp",
        Kind::Operator => "keyword.operator",
        Kind::Decorator => "entity.name.function.decorator",
        // Only the first tells an editor that the cursor is still in a string.
        Kind::Escape => "string.quoted constant.character.escape",
        Kind::Punctuation => "punctuation",
        Kind::Error | Kind::Skip => "",
    }
}

/// The root scope of a language's grammar.
pub fn of_language(name: &str) -> String {
    format!("source.{}", word(name))
}

/// White space would part a scope in two, and most other marks mean something in selectors.
pub fn word(name: &str) -> String {
    name.chars().map(|c| if c.is_ascii_alphanumeric() || c == '_' { c.to_ascii_lowercase() } else { '-' }).collect()
}

pub const EMBEDDED: &str = "meta.embedded";

/// Whether editors take text of this scope for a string or a comment.
pub fn is_prose(scope: &str) -> bool {
    scope.starts_with("string.") || scope.starts_with("comment.")
}
