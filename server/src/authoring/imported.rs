//! What the author of an importing grammar needs to know of the rules that it imports.

use scanner_core::internals::samples::samples;
use scanner_core::internals::spec::{Effect, ModeId, Rule, Target};
use scanner_core::{Grammar, Kind};

const MOST_EXAMPLES: usize = 500;

/// Texts that one rule matches.
pub struct Example {
    pub kind: Kind,
    pub texts: Vec<String>,
}

/// Examples in plain ASCII, for the rules that make a whole token where scanning starts.
pub fn examples(grammar: &Grammar) -> impl Iterator<Item = Example> {
    let spec = &grammar.program().spec;
    let is_whole_token = |rule: &&Rule| {
        rule.modes.contains(&spec.start)
            && rule.action.effects.is_empty()
            && !matches!(rule.action.kind, Kind::Skip | Kind::Error)
    };
    spec.rules.iter().filter(is_whole_token).take(MOST_EXAMPLES).filter_map(|rule| {
        let tokens = samples(rule.pattern.as_ref()?, spec.dialect, 3).into_iter().rev().map(|sample| sample.token);
        let plain = tokens.filter(|token| token.iter().all(|symbol| (0x20..0x7F).contains(symbol)));
        let texts = plain.map(|token| token.into_iter().filter_map(char::from_u32).collect()).collect();
        Some(Example { kind: rule.action.kind, texts })
    })
}

pub struct Mode {
    pub name: String,
    /// Whether a rule of another mode enters it.
    pub is_entered: bool,
    pub can_be_left: bool,
}

/// The modes that a rule can name, but for the one in which scanning starts.
pub fn other_modes(grammar: &Grammar) -> Vec<Mode> {
    let spec = &grammar.program().spec;
    let (mut is_entered, mut can_be_left) = (vec![false; spec.modes.len()], vec![false; spec.modes.len()]);
    for rule in &spec.rules {
        for effect in &rule.action.effects {
            let target = match *effect {
                Effect::Begin(Target::Mode(mode)) | Effect::Push(Target::Mode(mode)) | Effect::Queue(mode) => {
                    Some(mode)
                }
                _ => None,
            };
            for mode in rule.modes.iter().filter(|&&mode| Some(mode) != target) {
                can_be_left[mode.index()] |= matches!(effect, Effect::Begin(_) | Effect::Pop);
                if let Some(target) = target {
                    is_entered[target.index()] = true;
                }
            }
        }
    }
    let is_other =
        |mode: &ModeId| ![ModeId::INITIAL, spec.start].contains(mode) && !spec.synthesized_modes.contains(mode);
    let describe = |mode: ModeId| Mode {
        name: spec.mode_name(mode).to_owned(),
        is_entered: is_entered[mode.index()],
        can_be_left: can_be_left[mode.index()],
    };
    spec.mode_ids().filter(is_other).map(describe).collect()
}
