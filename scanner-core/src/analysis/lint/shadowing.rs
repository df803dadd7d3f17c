//! Rules that can never win.
//!
//! A rule wins if some text leads to a state where no earlier rule takes it, and can then go on, or end,
//! without a longer match. Rules with `\k<delimiter>` are outside the DFA: they are neither judged nor
//! counted as rivals.

use rustc_hash::{FxHashMap, FxHashSet};

use super::conditions::Solver;
use super::subject::Subject;
use crate::analysis::samples::{self, Representatives};
use crate::automata::program::Program;
use crate::automata::{ClassId, Dfa, NfaState, StateId};
use crate::limits;
use crate::spec::{Mistake, ModeId, Rule, RuleId, Spec};

/// `entered` says of each mode whether scanning can get there.
pub fn never_winning(subject: &Subject, entered: &[bool]) -> Vec<Mistake> {
    // With `REJECT` the next best rule gets its turn too, and so it does after a predicate that fails.
    if subject.own_flex().is_some_and(|flex| flex.mentions("REJECT")) || subject.is_antlr() && subject.has_unread_code {
        return Vec::new();
    }
    let (program, dfa) = (subject.program, &subject.stages.subsets.dfa);
    let modes: Vec<ModeId> = program.spec.mode_ids().filter(|mode| entered[mode.index()]).collect();
    let representatives = Representatives::new(&program.nfa, &program.alphabet);
    let walk = Walk::new(program, dfa, &modes, &representatives.classes);
    let outbid = always_outbid(program, dfa);

    let mut solver = Solver::new(program);
    let mut wins = vec![false; program.rules.len()];
    let at_states = walk.steps.iter().filter(|step| step.at_end || !outbid[step.state.index()]);
    let at_ends = modes.iter().map(|&mode| program.mode(mode)).flat_map(|it| [&it.end_rules[..], &it.else_rules[..]]);
    for contenders in at_states.map(|step| dfa.accepting(step.state)).chain(at_ends) {
        for (rank, &rule) in contenders.iter().enumerate() {
            let rivals = contenders[..rank].iter().map(|&rival| program.rule(rival).requires);
            wins[rule.index()] = wins[rule.index()] || solver.is_possible(program.rule(rule).requires, rivals);
            if program.rule(rule).requires == 0 {
                break;
            }
        }
    }
    for delimited in program.modes.iter().flat_map(|mode| &mode.delimiter_rules) {
        wins[delimited.rule.index()] = true;
    }

    // One written rule may have become several; it is of use if any of them is.
    let own = || program.spec.rules().filter(|(_, rule)| subject.wrote(rule));
    let mut settled: FxHashSet<_> = own().filter(|(id, _)| wins[id.index()]).map(|it| it.1.place.span.start).collect();
    let in_use = own().filter(|(_, rule)| rule.modes.iter().any(|mode| entered[mode.index()]));
    let losers: Vec<_> =
        in_use.filter(|(_, rule)| settled.insert(rule.place.span.start)).take(limits::MISTAKES).collect();

    let mut judge = Judge { program, dfa, solver: Solver::new(program) };
    let defeats = judge.defeats(subject, &walk, &losers);
    let warning = |&(id, rule): &(RuleId, &Rule)| match defeats.get(&id) {
        _ if !judge.solver.is_possible(program.rule(id).requires, [].into_iter()) => {
            Some(never_wins(rule, "its conditions contradict each other"))
        }
        Some(defeat) => {
            let symbols = walk.path(defeat.step).into_iter().filter_map(|class| representatives.symbol(class));
            Some(defeat.warning(&program.spec, rule, &samples::quote(symbols, program.spec.dialect)))
        }
        None if rule.action.otherwise => Some(never_wins(rule, "each of its modes has an earlier `(?else)`")),
        None if rule.pattern.is_some() => matches_nothing(rule),
        None => {
            let mode = rule.modes.iter().find(|mode| entered[mode.index()])?;
            let rival = program.spec.rule(judge.rival(id, &program.mode(*mode).end_rules)?);
            let related = Some(Box::new((rival.place.clone(), "this rule comes first".to_owned())));
            Some(Mistake { related, ..never_wins(rule, "an earlier rule takes the end of input in each of its modes") })
        }
    };
    losers.iter().filter_map(warning).collect()
}

fn never_wins(rule: &Rule, why: &str) -> Mistake {
    rule.place.warning("unreachable-rule", format!("this rule can never win: {why}"))
}

/// A rule that matches only the empty string is left to another lint.
fn matches_nothing(rule: &Rule) -> Option<Mistake> {
    let hint = if rule.place.text().contains(r"\r") { r", since patterns see every line end as `\n`" } else { "" };
    (!rule.pattern.as_ref().is_some_and(super::rules::matches_empty))
        .then(|| never_wins(rule, &format!("no text matches it{hint}")))
}

/// The states that scanning can reach by reading something, nearest first.
struct Walk {
    steps: Vec<Step>,
}

struct Step {
    state: StateId,
    /// The step before, if any, and the class read since.
    from: (Option<usize>, ClassId),
    /// Reached by the end of input, so that nothing follows.
    at_end: bool,
}

impl Walk {
    /// Of paths that are equally short, it keeps the one that comes first by `classes`.
    fn new(program: &Program, dfa: &Dfa, modes: &[ModeId], classes: &[ClassId]) -> Walk {
        let mut seen = vec![[false; 2]; dfa.count()];
        let mut steps = Vec::new();
        let mut go_on = |state, before, steps: &mut Vec<Step>| {
            for &class in classes {
                let (next, at_end) = (dfa.next(state, class), class == program.alphabet.end_of_input());
                if next != StateId::DEAD && !std::mem::replace(&mut seen[next.index()][usize::from(at_end)], true) {
                    steps.push(Step { state: next, from: (before, class), at_end });
                }
            }
        };
        for start in modes.iter().flat_map(|mode| dfa.starts[mode.index()].both()) {
            go_on(start, None, &mut steps);
        }
        let mut done = 0;
        while let Some(&Step { state, at_end, .. }) = steps.get(done) {
            if !at_end {
                go_on(state, Some(done), &mut steps);
            }
            done += 1;
        }
        Walk { steps }
    }

    fn path(&self, last: usize) -> Vec<ClassId> {
        let back = std::iter::successors(Some(last), |&step| self.steps[step].from.0);
        let mut path: Vec<ClassId> = back.map(|step| self.steps[step].from.1).collect();
        path.reverse();
        path
    }
}

/// By state, whether a longer match is certain whatever follows. That takes trailing context which
/// allows the end of input, so most grammars have no such state.
fn always_outbid(program: &Program, dfa: &Dfa) -> Vec<bool> {
    let end = program.alphabet.end_of_input();
    let is_certain = |state| dfa.accepting(state).last().is_some_and(|&rule| program.rule(rule).requires == 0);
    let states = || (0..dfa.count()).map(StateId::new);
    let mut outbid: Vec<bool> = states().map(|state| is_certain(dfa.next(state, end))).collect();
    // A state escapes if it leads, without a match, to one that does.
    let mut sources: FxHashMap<StateId, Vec<StateId>> = FxHashMap::default();
    for state in states().filter(|state| outbid[state.index()]) {
        for run in dfa.row(state).chunk_by(|a, b| a == b).filter(|run| !is_certain(run[0])) {
            sources.entry(run[0]).or_default().push(state);
        }
    }
    let mut escaping: Vec<StateId> = sources.keys().copied().filter(|state| !outbid[state.index()]).collect();
    while let Some(state) = escaping.pop() {
        let before = sources.remove(&state).unwrap_or_default();
        escaping.extend(before.into_iter().filter(|source| std::mem::take(&mut outbid[source.index()])));
    }
    outbid
}

/// How a rule loses its shortest match.
struct Defeat {
    step: usize,
    rival: RuleId,
    /// The rival's match is longer, not its rule earlier.
    by_length: bool,
    /// Some other match goes to another rule.
    has_other_rivals: bool,
}

impl Defeat {
    fn warning(&self, spec: &Spec, rule: &Rule, example: &str) -> Mistake {
        let rival = &spec.rule(self.rival).place;
        let line = rival.line();
        let other = match rival.source.name == rule.place.source.name {
            true => format!("the rule on line {line}"),
            false => format!("the rule at {rival}"),
        };
        let why = match (self.by_length, self.has_other_rivals) {
            (true, _) => format!("whatever follows {example}, trailing context makes another match longer"),
            (_, true) => format!("other rules take all that it matches; {example} goes to {other}"),
            _ => {
                format!("{other} takes all that it matches, such as {example}; of equal lengths the earlier rule wins")
            }
        };
        let related = Some(Box::new((rival.clone(), format!("this rule takes {example}"))));
        Mistake { related, ..never_wins(rule, &why) }
    }
}

struct Judge<'a> {
    program: &'a Program,
    dfa: &'a Dfa,
    solver: Solver,
}

impl Judge<'_> {
    fn defeats(&mut self, subject: &Subject, walk: &Walk, losers: &[(RuleId, &Rule)]) -> FxHashMap<RuleId, Defeat> {
        let mut defeats: FxHashMap<RuleId, Defeat> = FxHashMap::default();
        let mut open: FxHashSet<RuleId> = losers.iter().map(|(id, _)| *id).collect();
        for (step, &Step { state, .. }) in walk.steps.iter().enumerate() {
            if open.is_empty() {
                break;
            }
            for &member in subject.stages.subsets.members(state) {
                let &NfaState::Accept(rule) = self.program.nfa.state(member) else { continue };
                if !open.contains(&rule) {
                    continue;
                }
                let earlier = self.rival(rule, self.dfa.accepting(state));
                let at_end = self.dfa.next(state, self.program.alphabet.end_of_input());
                let Some(rival) = earlier.or(self.dfa.accepting(at_end).last().copied()) else { continue };
                let first = Defeat { step, rival, by_length: earlier.is_none(), has_other_rivals: false };
                let defeat = defeats.entry(rule).or_insert(first);
                let [this, that] = [rival, defeat.rival].map(|rival| &self.program.spec.rule(rival).place);
                if this != that {
                    defeat.has_other_rivals = true;
                    open.remove(&rule);
                }
            }
        }
        defeats
    }

    /// The first of `contenders` that comes before `rule` and can take part at the same time.
    fn rival(&mut self, rule: RuleId, contenders: &[RuleId]) -> Option<RuleId> {
        let requires = |rule| self.program.rule(rule).requires;
        let mut earlier = contenders.iter().copied().take_while(|&rival| rival < rule);
        earlier.find(|&rival| self.solver.is_possible(requires(rule) | requires(rival), [].into_iter()))
    }
}
