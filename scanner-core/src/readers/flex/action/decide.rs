//! From paths to cases. Paths that part at a test which the scanner cannot make end up in one case, and
//! must agree on how they steer it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::state::{AT_END, Answer, Outcome, Path, Paths, Read, Test};
use super::value::Doubt;
use crate::limits;
use crate::spec::pattern::CharSet;
use crate::spec::{Effect, Keep, ModeId, Operand, Target, VariableId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    pub guard: Vec<Answer>,
    pub outcome: Outcome,
}

/// A state of the automaton that stands for an action's calls of `input()`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reader {
    pub edges: Vec<Edge>,
    /// The error at the end of the text, if there is one.
    pub at_end: Option<Option<String>>,
}

/// What a reader does on some bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub bytes: CharSet,
    pub cases: Vec<Case>,
}

/// How unlikely a path is on valid text. The earlier fields weigh more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    changes_a_default: bool,
    is_error: bool,
    doubt: Doubt,
    stops: bool,
}

impl Rank {
    fn of(path: &Path) -> Rank {
        Rank {
            changes_a_default: path.doubt == Doubt::Declared,
            is_error: path.outcome.error.is_some(),
            doubt: path.doubt.max(Doubt::Guessed),
            stops: path.stops,
        }
    }
}

pub(super) struct Decider {
    /// The variables that bear on what is matched.
    pub relevant: FxHashSet<VariableId>,
    /// Whether the rule at hand is only for other modes than `INITIAL`.
    pub is_inner: bool,
    pub fuel: usize,
}

fn variables(test: &Test) -> impl Iterator<Item = VariableId> {
    let condition = if let Test::Variable(condition) = test { Some(condition) } else { None };
    condition.into_iter().flat_map(|it| std::iter::once(it.variable).chain(source(it.operand)))
}

fn source(operand: Operand) -> Option<VariableId> {
    if let Operand::Variable(variable, _) = operand { Some(variable) } else { None }
}

fn by_origin(paths: &[Path]) -> FxHashMap<Option<Read>, Vec<&Path>> {
    let mut groups: FxHashMap<_, Vec<&Path>> = FxHashMap::default();
    for path in paths {
        groups.entry(path.origin).or_default().push(path);
    }
    groups
}

impl Decider {
    /// Adds the variables that make these paths steer differently, or that feed one that does.
    pub fn find_relevant(&mut self, paths: &Paths) {
        self.fuel = self.fuel.saturating_sub(paths.paths.len());
        for effect in paths.paths.iter().flat_map(|path| &path.outcome.effects) {
            self.relevant.extend(match *effect {
                Effect::Begin(Target::Saved(variable)) | Effect::Push(Target::Saved(variable)) => Some(variable),
                Effect::Set(variable, operand) if self.relevant.contains(&variable) => source(operand),
                _ => None,
            });
        }
        for (origin, mut group) in by_origin(&paths.paths) {
            // A count that only leads to an error may be reset by code that is not seen here.
            group.retain(|path| !path.stops && (path.outcome.error.is_none() || path.outcome.moves().next().is_some()));
            let has_variables =
                group.iter().flat_map(|path| &path.tests).any(|answer| variables(&answer.test).next().is_some());
            if has_variables && origin.is_none_or(|read| read.class < paths.classes.len()) {
                let cases = self.split(&group, &mut Vec::new(), true);
                self.relevant
                    .extend(cases.iter().flat_map(|case| &case.guard).flat_map(|answer| variables(&answer.test)));
            }
        }
    }

    /// The cases of the match itself, and the fewest readers that do what its `input()` calls do.
    pub fn decide(&mut self, mut paths: Paths) -> (Vec<Case>, Vec<Reader>) {
        let groups = by_origin(&paths.paths);
        let group = |reader, class| groups.get(&Some(Read { reader, class })).map_or(&[][..], Vec::as_slice);
        let mut readers = Vec::new();
        for reader in 0..paths.readers {
            let classes = paths.classes.iter().enumerate();
            let edges = classes
                .map(|(class, bytes)| Edge { bytes: bytes.clone(), cases: self.cases(group(reader, class)) })
                .collect();
            let ends = (0..AT_END.len()).map(|end| group(reader, paths.classes.len() + end));
            readers.push(Reader { edges, at_end: ends.filter_map(|paths| self.agree(paths)?.error).max() });
        }
        let (mut readers, numbers) = self.minimize(&readers);
        readers.iter_mut().for_each(Reader::join_edges);
        paths.paths.retain(|path| path.origin.is_none());
        paths.paths.iter_mut().for_each(|path| path.outcome.next = path.outcome.next.map(|next| numbers[next]));
        (self.cases(&paths.paths.iter().collect::<Vec<_>>()), readers)
    }

    /// Moore's refinement: the distinct readers, and the number of each old one among them.
    fn minimize(&mut self, readers: &[Reader]) -> (Vec<Reader>, Vec<usize>) {
        let (mut numbers, mut count) = (vec![0; readers.len()], 1);
        loop {
            let (mut distinct, mut indexes, mut refined) = (Vec::new(), FxHashMap::default(), Vec::new());
            for reader in readers {
                self.fuel = self.fuel.saturating_sub(reader.edges.len());
                let mut renamed = reader.clone();
                let cases = renamed.edges.iter_mut().flat_map(|edge| &mut edge.cases);
                cases.for_each(|case| case.outcome.next = case.outcome.next.map(|next| numbers[next]));
                refined.push(*indexes.entry(renamed.clone()).or_insert_with(|| {
                    distinct.push(renamed);
                    distinct.len() - 1
                }));
            }
            if distinct.len() <= count || self.fuel == 0 {
                return (distinct, refined);
            }
            (numbers, count) = (refined, distinct.len());
        }
    }

    fn cases(&mut self, paths: &[&Path]) -> Vec<Case> {
        let cases = self.split(paths, &mut Vec::new(), false);
        let outcome = Outcome { puzzle: Some("it never ends"), ..Outcome::default() };
        if cases.is_empty() { vec![Case { guard: Vec::new(), outcome }] } else { cases }
    }

    /// A decision tree, without the tests that make no difference. To find the relevant variables, it
    /// tests them all and compares only how paths steer.
    fn split<'p>(&mut self, paths: &[&'p Path], asked: &mut Vec<&'p Test>, is_search: bool) -> Vec<Case> {
        self.fuel = self.fuel.saturating_sub(paths.iter().map(|path| 1 + path.tests.len() / 8).sum());
        let can_ask = |test: &&Test| is_search || variables(test).all(|variable| self.relevant.contains(&variable));
        let mut tests = paths.iter().flat_map(|path| &path.tests).map(|answer| &answer.test).filter(can_ask);
        let next =
            tests.find(|test| !asked.contains(test)).filter(|_| self.fuel > 0 && asked.len() < 2 * limits::NESTING);
        let Some(test) = next else {
            let outcome = self.agree(paths).map(|outcome| if is_search { self.steering(&outcome) } else { outcome });
            return outcome.map(|outcome| Case { guard: Vec::new(), outcome }).into_iter().collect();
        };
        asked.push(test);
        let [yes, no] = [true, false].map(|holds| {
            let fits = |path: &&&Path| !path.tests.iter().any(|known| known.holds != holds && known.test == *test);
            self.split(&paths.iter().filter(fits).copied().collect::<Vec<_>>(), asked, is_search)
        });
        asked.pop();
        if yes.is_empty() || no.is_empty() || yes == no {
            return if yes.is_empty() { no } else { yes };
        }
        let mut cases = Vec::new();
        for (side, holds) in [(yes, true), (no, false)] {
            self.fuel = self.fuel.saturating_sub(side.len());
            cases.extend(side.into_iter().map(|mut case| {
                case.guard.insert(0, Answer { test: test.clone(), holds });
                case
            }));
        }
        cases
    }

    /// The part of an outcome that changes what is matched.
    fn steering(&self, outcome: &Outcome) -> Outcome {
        let matters =
            |effect: &&Effect| !matches!(effect, Effect::Set(variable, _) if !self.relevant.contains(variable));
        let effects = outcome.effects.iter().filter(matters).copied().collect();
        Outcome { effects, keep: outcome.keep, next: outcome.next, rejects: outcome.rejects, ..Outcome::default() }
    }

    /// One outcome for paths that the scanner cannot tell apart. It takes the text to be valid and flags
    /// to have their defaults, and is an error only if every path is.
    fn agree(&self, paths: &[&Path]) -> Option<Outcome> {
        let best = paths.iter().map(|path| Rank::of(path)).min()?;
        let candidates = || paths.iter().filter(|path| Rank::of(path) == best);
        let likely = || candidates().map(|path| &path.outcome);
        // If they disagree, it does least harm to get back to `INITIAL`, and then to stay there.
        let chosen = candidates().min_by_key(|Path { outcome, doubt, origin, .. }| {
            let leaves = |it: &Effect| {
                matches!(it, Effect::Pop | Effect::Begin(Target::Mode(ModeId::INITIAL) | Target::Saved(_)))
            };
            let stalls = outcome.rejects || outcome.keep != Keep::All;
            (
                *doubt,
                !outcome.moves().any(leaves),
                origin.is_none() && outcome.next.is_some(),
                outcome.puzzle.is_some(),
                stalls,
                outcome.moves().next().is_some() != (self.is_inner && outcome.puzzle.is_none()),
                outcome.token.is_none(),
            )
        });
        let chosen = &chosen?.outcome;
        let steering = self.steering(chosen);
        let differs = !best.stops && likely().any(|outcome| self.steering(outcome) != steering);
        let depends = differs.then_some("how it steers the scanner depends on a test that cannot be followed");
        let sets_and_rejects =
            (steering.rejects && !steering.effects.is_empty()).then_some("it sets a variable and then calls REJECT");
        let is_estimated = chosen.estimated.iter().any(|variable| self.relevant.contains(variable));
        let estimates = is_estimated.then_some("it counts by the length of its match");
        Some(Outcome {
            returns: likely().any(|outcome| outcome.returns),
            token: chosen.token.clone(),
            is_ambiguous: likely().any(|outcome| outcome.token.is_some() && outcome.token != chosen.token),
            is_computed: likely().any(|outcome| outcome.is_computed),
            error: chosen.error.clone().filter(|_| paths.iter().all(|path| path.outcome.error.is_some())),
            puzzle: likely().find_map(|outcome| outcome.puzzle).or(depends).or(sets_and_rejects).or(estimates),
            ..steering
        })
    }
}

impl Reader {
    fn join_edges(&mut self) {
        for edge in std::mem::take(&mut self.edges) {
            match self.edges.iter_mut().find(|other| other.cases == edge.cases) {
                Some(joined) => joined.bytes = joined.bytes.union(&edge.bytes),
                None => self.edges.push(edge),
            }
        }
    }
}
