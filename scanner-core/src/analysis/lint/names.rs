//! Definitions that nothing uses, and variables that nothing sets.

use rustc_hash::FxHashMap;

use super::subject::Subject;
use crate::limits;
use crate::spec::{Effect, Mistake, did_you_mean};

/// The flex reader reports its own, since it expands definitions as text.
pub fn unused_definitions(subject: &Subject) -> Vec<Mistake> {
    let mut unused = FxHashMap::default();
    for definition in subject.files.iter().flat_map(|file| &file.definitions) {
        unused.entry(definition.name.text()).or_insert(definition);
    }
    let rules = subject.files.iter().flat_map(|file| &file.rules);
    let mut uses: Vec<_> = rules.flat_map(|rule| &rule.pattern.references).collect();
    while let Some(name) = uses.pop() {
        let body = unused.remove(name.text()).and_then(|definition| definition.body.as_ref());
        uses.extend(body.iter().flat_map(|body| &body.references));
    }

    let names = |own| {
        let all = subject.files.iter().flat_map(|file| &file.definitions).map(|definition| &definition.name);
        all.filter(move |name| subject.owns(name) == own)
    };
    let warnings = names(true).filter(|name| unused.contains_key(name.text())).map(|name| {
        // It may have been meant to replace an imported one.
        let hint = did_you_mean(name.text(), names(false).map(|name| name.text()));
        name.warning("unused-definition", format!("no rule uses `{}`{hint}", name.text()))
    });
    warnings.take(limits::MISTAKES).collect()
}

/// The variables of a flex file are left alone: the rest of its program may set them.
pub fn unset_variables(subject: &Subject) -> Vec<Mistake> {
    let spec = &subject.program.spec;
    let mut is_set = vec![false; spec.variables.len()];
    let effects = spec.rules.iter().flat_map(|rule| &rule.action.effects);
    let assigned =
        effects.filter_map(|effect| if let Effect::Set(variable, _) = effect { Some(variable) } else { None });
    for variable in assigned.chain(spec.initial_values.iter().map(|(variable, _)| variable)) {
        is_set[variable.index()] = true;
    }
    let warnings = (0..is_set.len()).filter(|&index| !is_set[index]).filter_map(|index| {
        let place = spec.variables.place(index).filter(|place| subject.owns(place) && subject.own_flex().is_none())?;
        let name = spec.variables.name(index);
        let hint = did_you_mean(name, spec.variables.iter().zip(&is_set).filter(|it| *it.1).map(|it| it.0));
        Some(place.warning("unset-variable", format!("no rule sets `{name}`, so it is always 0{hint}")))
    });
    warnings.collect()
}
