//! Which values of the variables are followed, and which modes need their delimiter.

use std::ops::RangeInclusive;

use crate::limits;
use crate::spec::pattern::Mark;
use crate::spec::{Effect, Operand, Spec, Target};

/// By variable, the values that get states of their own; `None` if it never affects a token, or depends on a measure.
/// Such a variable keeps its first value.
pub fn followed_values(spec: &Spec) -> Vec<Option<RangeInclusive<i32>>> {
    let count = spec.variables.len();
    let (mut matters, mut ranges) = (vec![false; count], vec![0..=0; count]);
    let mut widen = |variable: usize, value: i32| {
        let range = &mut ranges[variable];
        *range = value.min(*range.start())..=value.max(*range.end());
    };
    // Each is a variable and one that it takes its value from, or is compared with.
    let mut links = Vec::new();
    let mut is_measured = vec![false; count];
    spec.initial_values.iter().for_each(|&(variable, value)| widen(variable.index(), value));
    for action in spec.rules.iter().map(|rule| &rule.action) {
        let compared = action.conditions.iter().map(|condition| (condition.variable, condition.operand));
        compared.clone().for_each(|(variable, _)| matters[variable.index()] = true);
        let mut uses: Vec<_> = compared.collect();
        for effect in &action.effects {
            match *effect {
                Effect::Set(variable, operand) => uses.push((variable, operand)),
                Effect::Begin(Target::Saved(variable)) | Effect::Push(Target::Saved(variable)) => {
                    matters[variable.index()] = true;
                }
                _ => {}
            }
        }
        for (variable, operand) in uses {
            match operand {
                Operand::Number(number) => widen(variable.index(), number),
                Operand::Mode => widen(variable.index(), spec.modes.len() as i32),
                Operand::Variable(other, _) => links.push((variable.index(), other.index())),
                Operand::Measure(..) => is_measured[variable.index()] = true,
            }
        }
    }
    for _ in 0..count {
        for &(variable, other) in &links {
            matters[other] |= matters[variable];
            is_measured[variable] |= is_measured[other];
            let (own, theirs) = (&ranges[variable], &ranges[other]);
            ranges[variable] = *own.start().min(theirs.start())..=*own.end().max(theirs.end());
        }
    }
    let with_room = |range: RangeInclusive<i32>| {
        range.start().saturating_sub(1)..=range.end().saturating_add(limits::TEXTMATE_COUNT)
    };
    (0..count).map(|it| (matters[it] && !is_measured[it]).then(|| with_room(ranges[it].clone()))).collect()
}

/// By mode, whether it or a mode that inherits its delimiter refers to that.
pub fn modes_with_references(spec: &Spec) -> Vec<bool> {
    let mut needs = vec![false; spec.modes.len()];
    loop {
        let mut has_changed = false;
        for rule in &spec.rules {
            let Some(pattern) = &rule.pattern else { continue };
            let hands_on = |effect: &Effect| match *effect {
                Effect::Begin(Target::Mode(mode)) | Effect::Push(Target::Mode(mode)) => needs[mode.index()],
                Effect::Begin(_) | Effect::Push(_) => needs.contains(&true),
                _ => false,
            };
            let is_new = pattern.head.around(Mark::Delimiter).is_some();
            if pattern.head.around_reference().is_some() || !is_new && rule.action.effects.iter().any(hands_on) {
                for mode in &rule.modes {
                    has_changed |= !std::mem::replace(&mut needs[mode.index()], true);
                }
            }
        }
        if !has_changed {
            return needs;
        }
    }
}
