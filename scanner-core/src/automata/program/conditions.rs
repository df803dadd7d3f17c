//! Where each condition matters, so that a scan need not heed the others.

use super::{CompiledRule, Shortcut, Truths};
use crate::spec::{Condition, Operand, Spec};

/// By variable, the indexes of the conditions that read it.
pub(super) fn readers(conditions: &[Condition], variables: usize) -> Vec<Vec<usize>> {
    let mut readers = vec![Vec::new(); variables];
    for (index, condition) in conditions.iter().enumerate() {
        readers[condition.variable.index()].push(index);
        if let Operand::Variable(other, _) = condition.operand {
            readers[other.index()].push(index);
        }
    }
    readers
}

/// By mode, the conditions of its rules, and of those of the modes that mere switches lead to from it.
pub(super) fn consulted(spec: &Spec, rules: &[CompiledRule]) -> Vec<Truths> {
    let mut consulted = vec![0; spec.modes.len()];
    let mut sources = vec![Vec::new(); spec.modes.len()];
    for (rule, compiled) in spec.rules.iter().zip(rules) {
        for mode in &rule.modes {
            consulted[mode.index()] |= compiled.requires;
            if let Shortcut::Switch(target) = compiled.shortcut {
                sources[target.index()].push(mode.index());
            }
        }
    }
    let mut changed: Vec<usize> = (0..consulted.len()).collect();
    while let Some(target) = changed.pop() {
        for &source in &sources[target] {
            if consulted[target] & !consulted[source] != 0 {
                consulted[source] |= consulted[target];
                changed.push(source);
            }
        }
    }
    consulted
}
