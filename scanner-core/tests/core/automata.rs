//! Each stage of compiling keeps the meaning of the one before.

use std::collections::HashMap;

use scanner_core::internals::automata::{Alphabet, Dfa, Simulation, StateId};
use scanner_core::internals::pattern::Pattern;
use scanner_core::internals::spec::RuleId;

use crate::naive::{Subject, symbols};
use crate::random::{self, for_seeds};

#[test]
fn patterns_nfa_dfa_and_minimal_dfa_accept_alike() {
    for_seeds(300, |random| {
        let (grammar, stages) = random::lexl(random);
        let program = grammar.program();
        let (spec, nfa, alphabet) = (&program.spec, &program.nfa, &program.alphabet);
        for (mode, at_line_start) in spec.mode_ids().flat_map(|mode| [(mode, false), (mode, true)]) {
            let text = random::text(random, 8);
            let symbols = symbols(&text);
            let subject = Subject { text: &text, symbols: &symbols, delimiter: "" };
            let ends_of_rules: Vec<_> = spec
                .rules()
                .filter(|(_, rule)| rule.modes.contains(&mode))
                .filter_map(|(id, rule)| Some((id, rule.pattern.as_ref()?)))
                .filter(|(_, pattern)| at_line_start || !pattern.at_line_start)
                .filter(|(_, pattern)| pattern.head.around_reference().is_none())
                .map(|(id, it)| {
                    (
                        id,
                        subject.ends(
                            &Pattern::sequence([&it.head].into_iter().chain(&it.tail).cloned().collect()),
                            [0].into(),
                        ),
                    )
                })
                .collect();

            let mut simulation = Simulation::default();
            simulation.add(nfa, nfa.starts[mode.index()].get(at_line_start), 0);
            let mut walks =
                [&stages.subsets.dfa, &program.dfa].map(|dfa| (dfa, dfa.starts[mode.index()].get(at_line_start)));
            for (index, &(_, symbol)) in symbols.iter().enumerate() {
                let mut expected: Vec<RuleId> =
                    ends_of_rules.iter().filter(|(_, ends)| ends.contains(&(index + 1))).map(|it| it.0).collect();
                simulation.step(nfa, alphabet, alphabet.class_of(symbol));
                let mut by_nfa: Vec<RuleId> = simulation.accepting(nfa).map(|(rule, _)| rule).collect();
                by_nfa.sort();
                assert_eq!(by_nfa, expected, "{text:?} in\n{}", random::source_of(&grammar));

                let certain = expected.iter().position(|&rule| !spec.rule(rule).action.is_conditional());
                expected.truncate(certain.map_or(usize::MAX, |index| index + 1));
                for (dfa, state) in &mut walks {
                    *state = dfa.next(*state, alphabet.class_of(symbol));
                    assert_eq!(dfa.accepting(*state), expected, "{text:?} in\n{}", random::source_of(&grammar));
                }
            }
        }
    });
}

/// Moore's algorithm: tell states apart by their rules, then by their targets, until nothing changes.
fn naive_minimal_count(dfa: &Dfa, alphabet: &Alphabet) -> usize {
    let states = || (0..dfa.count()).map(StateId::new);
    let (mut blocks, mut count) = (vec![0; dfa.count()], 0);
    loop {
        let mut numbers = HashMap::new();
        let mut number = |state| {
            let targets: Vec<usize> = alphabet.classes().map(|class| blocks[dfa.next(state, class).index()]).collect();
            let next = numbers.len();
            *numbers.entry((dfa.accepting(state), targets)).or_insert(next)
        };
        blocks = states().map(&mut number).collect();
        if std::mem::replace(&mut count, numbers.len()) == count {
            return count;
        }
    }
}

#[test]
fn hopcroft_gives_as_few_states_as_a_naive_minimizer() {
    for_seeds(400, |random| {
        let (grammar, stages) = random::any_grammar(random);
        let program = grammar.program();
        assert_eq!(
            program.dfa.count(),
            naive_minimal_count(&stages.subsets.dfa, &program.alphabet),
            "{}",
            random::source_of(&grammar)
        );
    });
}
