//! The colours of `highlight`.

use anstyle::{AnsiColor, Style};
use scanner_core::{Kind, Match, Modifiers};

/// Kinds that share a colour.
#[derive(Clone, Copy, PartialEq)]
pub enum Tint {
    Plain,
    Keyword,
    Type,
    Function,
    Macro,
    Property,
    Constant,
    String,
    Escape,
    Comment,
    Documentation,
    Error,
    Heading,
    Bold,
    Italic,
    Struck,
    Link,
    Inserted,
    Deleted,
    Changed,
    Tag,
}

/// What the usual TextMate scopes look like. The first that a scope is, or starts with, counts.
const BY_SCOPE: &[(&str, Tint)] = &[
    ("markup.heading", Tint::Heading),
    ("entity.name.section", Tint::Heading),
    ("markup.bold", Tint::Bold),
    ("markup.italic", Tint::Italic),
    ("markup.strikethrough", Tint::Struck),
    ("markup.underline", Tint::Link),
    ("markup.inserted", Tint::Inserted),
    ("markup.deleted", Tint::Deleted),
    ("markup.changed", Tint::Changed),
    ("markup.warning", Tint::Changed),
    ("markup.error", Tint::Error),
    ("invalid", Tint::Error),
    ("markup.quote", Tint::Documentation),
    ("markup.raw", Tint::String),
    ("markup.inline.raw", Tint::String),
    ("markup.list", Tint::Constant),
    ("entity.name.tag", Tint::Tag),
    ("entity.name.label", Tint::Macro),
    ("entity.other.attribute-name", Tint::Property),
    ("constant.character.escape", Tint::Escape),
    ("constant", Tint::Constant),
];

impl Tint {
    /// A kind of the grammar's own goes by its scope if that is a known one, else by its fallback.
    pub fn of_match(found: Match) -> Tint {
        let by_scope = found.own_kind().and_then(|own| Tint::of_scope(&own.scope));
        by_scope.unwrap_or_else(|| Tint::of(found.kind(), found.modifiers()))
    }

    fn of_scope(scope: &str) -> Option<Tint> {
        let is_in =
            |known: &str| scope.strip_prefix(known).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
        BY_SCOPE.iter().find(|(known, _)| is_in(known)).map(|&(_, tint)| tint)
    }

    pub fn of(kind: Kind, modifiers: Modifiers) -> Tint {
        let has = |wanted| modifiers.names().any(|name| name == wanted);
        match kind {
            Kind::Keyword | Kind::Modifier => Tint::Keyword,
            Kind::Namespace
            | Kind::Type
            | Kind::Class
            | Kind::Enum
            | Kind::Interface
            | Kind::Struct
            | Kind::TypeParameter => Tint::Type,
            Kind::Function | Kind::Method | Kind::Event => Tint::Function,
            Kind::Macro | Kind::Decorator => Tint::Macro,
            Kind::Property | Kind::Parameter => Tint::Property,
            Kind::Number | Kind::EnumMember => Tint::Constant,
            Kind::Variable if has("readonly") || has("defaultLibrary") => Tint::Constant,
            Kind::String => Tint::String,
            Kind::Escape | Kind::Regexp => Tint::Escape,
            Kind::Comment if has("documentation") => Tint::Documentation,
            Kind::Comment => Tint::Comment,
            Kind::Error => Tint::Error,
            _ => Tint::Plain,
        }
    }

    /// The terminal's own sixteen colours, which suit its background.
    pub fn style(self) -> Style {
        match self {
            Tint::Plain => Style::new(),
            Tint::Keyword => AnsiColor::Magenta.on_default(),
            Tint::Type => AnsiColor::Cyan.on_default(),
            Tint::Function => AnsiColor::BrightBlue.on_default(),
            Tint::Macro => AnsiColor::BrightMagenta.on_default(),
            Tint::Property => AnsiColor::BrightCyan.on_default(),
            Tint::Constant => AnsiColor::Yellow.on_default(),
            Tint::String => AnsiColor::Green.on_default(),
            Tint::Escape => AnsiColor::BrightYellow.on_default(),
            Tint::Comment => AnsiColor::BrightBlack.on_default(),
            Tint::Documentation => AnsiColor::BrightBlack.on_default().italic(),
            Tint::Error => AnsiColor::BrightRed.on_default(),
            Tint::Heading => AnsiColor::BrightBlue.on_default().bold(),
            Tint::Bold => Style::new().bold(),
            Tint::Italic => Style::new().italic(),
            Tint::Struck => Style::new().strikethrough(),
            Tint::Link => AnsiColor::Cyan.on_default().underline(),
            Tint::Inserted => AnsiColor::BrightGreen.on_default(),
            Tint::Deleted => AnsiColor::Red.on_default(),
            Tint::Changed => AnsiColor::Yellow.on_default(),
            Tint::Tag => AnsiColor::BrightBlue.on_default(),
        }
    }

    /// The classes that the style sheets colour.
    pub fn class(self) -> &'static str {
        match self {
            Tint::Plain => "",
            Tint::Keyword => "keyword",
            Tint::Type => "type",
            Tint::Function => "function",
            Tint::Macro => "macro",
            Tint::Property => "property",
            Tint::Constant => "constant",
            Tint::String => "string",
            Tint::Escape => "escape",
            Tint::Comment => "comment",
            Tint::Documentation => "comment documentation",
            Tint::Error => "error",
            Tint::Heading => "heading",
            Tint::Bold => "bold",
            Tint::Italic => "italic",
            Tint::Struck => "struck",
            Tint::Link => "link",
            Tint::Inserted => "inserted",
            Tint::Deleted => "deleted",
            Tint::Changed => "changed",
            Tint::Tag => "tag",
        }
    }
}

/// The declarations for each class, with a light and a dark colour.
const STYLES: &[(&str, &str)] = &[
    ("keyword", "color: light-dark(#8f2bb3, #d19af0);"),
    ("type", "color: light-dark(#0b7285, #5fd0c5);"),
    ("function", "color: light-dark(#1c54c4, #7ab4ff);"),
    ("macro", "color: light-dark(#b3266f, #f58cc0);"),
    ("property", "color: light-dark(#1769a3, #9bd7f5);"),
    ("constant", "color: light-dark(#a35200, #f0b26b);"),
    ("string", "color: light-dark(#1d7a34, #93d68a);"),
    ("escape", "color: light-dark(#8a6a00, #ecd977);"),
    ("comment", "color: light-dark(#68717c, #8691a0);"),
    ("documentation", "font-style: italic;"),
    ("error", "color: light-dark(#c92a2a, #ff7b72);"),
];
/// The same for classes whose names a page may use for other elements too.
const SPAN_STYLES: &[(&str, &str)] = &[
    ("heading", "color: light-dark(#1c54c4, #7ab4ff); font-weight: bold;"),
    ("bold", "font-weight: bold;"),
    ("italic", "font-style: italic;"),
    ("struck", "text-decoration: line-through;"),
    ("link", "color: light-dark(#0b7285, #5fd0c5); text-decoration: underline;"),
    ("inserted", "color: light-dark(#1d7a34, #93d68a);"),
    ("deleted", "color: light-dark(#c92a2a, #ff7b72);"),
    ("changed", "color: light-dark(#a35200, #f0b26b);"),
    ("tag", "color: light-dark(#1c54c4, #7ab4ff);"),
    ("squiggle", "text-decoration: underline wavy #e5484d; text-decoration-skip-ink: none;"),
];

const GROUND: &str = "color: light-dark(#24292f, #d8dee6); background: light-dark(#fff, #14171c);";

/// What the classes of a fragment start with, so that a site's own `.tag` or `.error` leaves them alone.
pub const FRAGMENT_PREFIX: &str = "ll-";

pub fn page_style_sheet() -> String {
    let ground = format!(":root {{ color-scheme: light dark; {GROUND} }}\n");
    ground + "pre { font: 14px/1.45 ui-monospace, monospace; }\n" + &rules(STYLES, ".") + &rules(SPAN_STYLES, "span.")
}

/// It sets no `color-scheme`, and so is light or dark as the page around it is.
pub fn fragment_style_sheet() -> String {
    format!(
        "pre.lexlight {{ {GROUND} }}\n{}",
        rules(&[STYLES, SPAN_STYLES].concat(), &format!(".lexlight .{FRAGMENT_PREFIX}"))
    )
}

fn rules(styles: &[(&str, &str)], selector: &str) -> String {
    styles.iter().map(|(class, declarations)| format!("{selector}{class} {{ {declarations} }}\n")).collect()
}
