//! The bounds that keep an untrusted grammar or text from exhausting time, memory or the stack.
//! `docs/limits.md` explains them to users.

/// Bytes in one grammar file.
pub const GRAMMAR_BYTES: usize = 4 << 20;
/// Files that one grammar imports, directly or not.
pub const IMPORTS: usize = 32;
/// Languages that one grammar imports under a name, directly or not.
pub const GUESTS: usize = 12;
/// Marks in one pattern, and the rules that those in its choices may make of it.
pub const MARKS: usize = 64;
/// The size of the closer in `(?until:…)`, and the states of the automaton that looks for it.
pub const CLOSER_SIZE: usize = 400;
pub const CLOSER_STATES: usize = 64;
/// Kinds that one file declares.
pub const OWN_KINDS: usize = 256;
/// Mistakes reported for one grammar.
pub const MISTAKES: usize = 200;
/// Groups, repetitions and definitions inside one another.
pub const NESTING: usize = 250;
/// Ranges that the character classes of a grammar hold together.
pub const CLASS_RANGES: usize = 4_000_000;
pub const MODES: usize = 1_000;
pub const RULES: usize = 50_000;
/// Pairs of a rule and a mode that it applies in.
pub const RULES_IN_MODES: usize = 1_000_000;
pub const VARIABLES: usize = 256;
/// Distinct conditions, and rules that test a measure; their truth is one `u128`.
pub const CONDITIONS: usize = 128;
/// Effects in one action.
pub const EFFECTS: usize = 64;
/// Rules with `\k<delimiter>`, and the size of each: they are tried one by one.
pub const DELIMITER_RULES: usize = 64;
pub const DELIMITER_RULE_SIZE: usize = 1_000;
pub const NFA_STATES: usize = 1_000_000;
/// Classes of characters that the grammar tells apart.
pub const CLASSES: usize = 4_096;
pub const DFA_STATES: usize = 200_000;
/// States times classes.
pub const DFA_CELLS: usize = 12_000_000;
/// Steps that building the alphabet, or the subset construction, may take.
pub const CONSTRUCTION_STEPS: usize = 150_000_000;
/// NFA states that the DFA's states stand for, summed.
pub const SUBSET_MEMBERS: usize = 20_000_000;

/// Bytes of a flex file's patterns, with their definitions written out.
pub const FLEX_PATTERN_BYTES: usize = 1 << 20;
/// Tokens of a flex file's C code, with its macros expanded.
pub const FLEX_CODE_TOKENS: usize = 1_000_000;
/// Statements, expressions, calls and macros inside one another in that code. All of them fit a stack of 1 MB.
pub const FLEX_CODE_NESTING: usize = 100;
/// Steps that following one flex action may take, and all of a file's.
pub const FLEX_ACTION_STEPS: usize = 200_000;
pub const FLEX_FILE_STEPS: usize = 4_000_000;

/// Bytes of a delimiter that count.
pub const DELIMITER_BYTES: usize = 1_024;
/// Bytes that a rule may match on each side of `\k<delimiter>`.
pub const DELIMITER_SIDE: usize = 128;
/// Modes waiting in line.
pub const QUEUE: usize = 256;
/// Matches in a row that take no text and close nothing.
pub const STALLS: usize = 32;
/// Bytes that one match may look at; the input is taken to end there.
pub const MATCH_BYTES: usize = 1 << 30;
/// Bytes of a string constant's value.
pub const VALUE_BYTES: usize = 1 << 20;
/// Characters of a line that `@column` counts, and bytes of a token that `@length` and `@value` read.
pub const MEASURED: usize = 1_024;
/// Languages embedded in one another.
pub const GUEST_DEPTH: usize = 8;
/// Bytes and problems of a text in which a slip is looked for.
pub const SLIP_TEXT: usize = 16 << 20;
pub const SLIP_PROBLEMS: usize = 20_000;
/// Bytes that the search for a slip may scan: so many for each of the text, and so many besides.
pub const SLIP_SCANS: usize = 12;
pub const SLIP_BYTES: usize = 6 << 20;

/// Steps that the automata of a TextMate export may take, and the states of each.
pub const TEXTMATE_STEPS: usize = 1_000_000_000;
pub const TEXTMATE_DFA_STATES: usize = 10_000;
/// Classes of characters that an export of a flex file tells apart.
pub const TEXTMATE_CLASSES: usize = 512;
/// Bytes of one exported pattern, and its groups inside one another.
pub const TEXTMATE_PATTERN_BYTES: usize = 100_000;
pub const TEXTMATE_NESTING: usize = 100;
/// Bytes of all its patterns, and of those for one guest of a guest.
pub const TEXTMATE_BYTES: usize = 16 << 20;
pub const TEXTMATE_INNER_BYTES: usize = 200 << 10;
/// Texts of one delimiter that an export follows one by one.
pub const TEXTMATE_DELIMITERS: usize = 16;
/// Columns that it tells apart for `@column`.
pub const TEXTMATE_COLUMNS: i32 = 133;
/// How far it follows a variable past the largest number that the grammar compares it with.
pub const TEXTMATE_COUNT: i32 = 3;
/// Its combinations of modes and variables, the moves of each, its frames, and the languages that it embeds.
pub const TEXTMATE_STATES: usize = 2_000;
pub const TEXTMATE_MOVES: usize = 2_000;
pub const TEXTMATE_FRAMES: usize = 5_000;
pub const TEXTMATE_GUESTS: usize = 32;
