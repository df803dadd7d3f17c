//! From trees to patterns, which can neither call nor read the end of input.
//!
//! A recursive rule is written into itself as often as a small DFA allows. To that depth it is an ordinary
//! pattern, and exact. A token that nests deeper is seen coming by a rule that takes no text, and is then taken
//! in pieces, with a mode for each thing that can be left to match. For `C: '/*' (C | .)*? '*/'` these are
//! "all of `C`" and "`(C | .)*? '*/'`". In both, the text before a further `/*` leads to the second and pushes
//! the first, and the text up to `*/` pops.

use super::resolve::{too_deep, too_large};
use super::tree::{Branch, Call, Forest, Tree, nothing, repeat};
use crate::automata::{Alphabet, Nfa, Subsets};
use crate::limits;
use crate::readers::infer::shape::{Position, Shape};
use crate::spec::pattern::{CharSet, Dialect, END_OF_INPUT, Node, Pattern, RulePattern, Stop};
use crate::spec::{Action, Kind, Mistake, ModeId, Origin, Place, Rule, Spec};

/// A number of calls, one inside another, that is written out if the pattern and its DFA stay this small.
#[derive(Clone, Copy)]
struct Depth {
    calls: usize,
    most_nodes: usize,
    most_states: usize,
}

/// In the order in which they are tried. The first are worth more, since texts reach them more often.
const DEPTHS: [Depth; 5] = [
    Depth { calls: 1, most_nodes: 50_000, most_states: 4_000 },
    Depth { calls: 2, most_nodes: 20_000, most_states: 4_000 },
    Depth { calls: 3, most_nodes: 10_000, most_states: 1_000 },
    Depth { calls: 5, most_nodes: 5_000, most_states: 500 },
    Depth { calls: 8, most_nodes: 5_000, most_states: 250 },
];
/// Characters by which the start of a call is known.
const LEAD: usize = 3;

/// Which of a tree's matches a pattern is for.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// Those that end within the text.
    Whole,
    /// Those that read the end of input, without that.
    AtEnd,
    /// The text up to a call that is too deep, with the start of that call.
    Overflow,
    /// The text before the call at a site.
    Before(usize),
    /// Roughly all, to infer a kind from.
    Sketch,
    /// The same with any text for a call.
    Outline,
}

/// The patterns of a tree that is matched to its end.
pub struct Ends {
    pub whole: Option<RulePattern>,
    pub at_end: Option<RulePattern>,
}

/// One mode for the tokens that nest too deep.
pub struct Level {
    pub ends: Ends,
    pub descents: Vec<Descent>,
}

/// The text before a call. The numbers are those of levels.
pub struct Descent {
    pub pattern: RulePattern,
    pub callee: usize,
    pub afterwards: usize,
}

pub struct Unrolled {
    pub ends: Ends,
    /// Takes no text, before a token that nests too deep. That is then scanned from the first of the levels.
    pub overflow: Option<RulePattern>,
    pub levels: Vec<Level>,
}

/// Any character, or the end of input: what follows a match of no text.
pub fn anything() -> Pattern {
    Pattern::set(CharSet::all(Dialect::Antlr).union(&CharSet::of(END_OF_INPUT)))
}

fn stop(how: Stop) -> Pattern {
    Pattern::new(Node::Stop(how))
}

/// Writes the patterns of one rule.
pub struct Writer<'a> {
    forest: &'a Forest,
    rule: &'a Place,
    /// By callee, a few characters with which all its matches start.
    leads: Vec<Pattern>,
    is_lazy: bool,
    /// Nodes that may still be made for the grammar.
    budget: &'a mut usize,
}

#[derive(Clone, Copy)]
struct Task {
    goal: Goal,
    /// Calls that may still be written out, one inside another.
    calls: usize,
    /// Whether the match can end after this tree.
    can_end: bool,
}

impl<'a> Writer<'a> {
    pub fn new(forest: &'a Forest, rule: &'a Place, budget: &'a mut usize) -> Writer<'a> {
        let mut is_lazy = |branch: &Branch| match branch {
            Branch::Plain(pattern) => pattern.is_ordered(),
            Branch::Repeat(_, how) => how.is_lazy,
            _ => false,
        };
        let is_lazy = forest.callees.iter().chain([&forest.root]).any(|tree| tree.any(&mut is_lazy));
        Writer { forest, rule, leads: Vec::new(), is_lazy, budget }
    }

    /// A pattern with no [`Stop`] that looks like the rule.
    pub fn sketch(&mut self) -> Result<Pattern, Mistake> {
        let calls = usize::from(self.is_small(self.root(), DEPTHS[0]));
        Ok(self.pattern(self.root(), Goal::Sketch, calls)?.unwrap_or_else(nothing))
    }

    /// The rule's own tree: for a rule that holds itself, its body.
    fn root(&self) -> &'a Tree {
        let Forest { root, callees } = self.forest;
        if let Branch::Call(call) = &*root.branch { &callees[call.callee] } else { root }
    }

    /// Whether the pattern would be neither too large nor too deep.
    fn is_small(&self, tree: &Tree, Depth { calls, most_nodes, .. }: Depth) -> bool {
        let callees = &self.forest.callees;
        let callees_of: Vec<Vec<Call>> = callees.iter().map(Tree::calls).collect();
        let with = |tree: &Tree, calls: &[Call], sizes: &[usize]| {
            calls.iter().fold(tree.size, |size, call| size.saturating_add(sizes[call.callee]))
        };
        let mut sizes = vec![0; callees.len()];
        for _ in 0..calls {
            sizes = callees.iter().zip(&callees_of).map(|(tree, calls)| with(tree, calls, &sizes)).collect();
        }
        let depth = tree.depth + calls * callees.iter().map(|callee| callee.depth).max().unwrap_or(0);
        with(tree, &tree.calls(), &sizes) <= most_nodes && depth <= 2 * limits::NESTING
    }

    pub fn unroll(&mut self) -> Result<Unrolled, Mistake> {
        let root = self.root();
        if root.calls().is_empty() {
            return Ok(Unrolled { ends: self.ends(root, 0)?, overflow: None, levels: Vec::new() });
        }
        self.leads = self.forest.callees.iter().map(|callee| self.lead(callee)).collect::<Result<_, _>>()?;
        let mut calls = 0;
        for depth in DEPTHS {
            if !self.is_small(root, depth) || !self.has_small_dfa(root, depth)? {
                break;
            }
            calls = depth.calls;
        }
        let overflow = self.pattern(root, Goal::Overflow, calls)?;
        let overflow = overflow.map(|tail| RulePattern { tail: Some(tail), ..Pattern::empty().into() });
        Ok(Unrolled { ends: self.ends(root, calls)?, overflow, levels: self.levels()? })
    }

    fn lead(&mut self, callee: &Tree) -> Result<Pattern, Mistake> {
        let callees = &self.forest.callees;
        self.charge(callees.iter().fold(0usize, |sum, tree| sum.saturating_add(tree.size)))?;
        let calls = usize::from(self.is_small(callee, DEPTHS[0]));
        let outline = self.pattern(callee, Goal::Outline, calls)?.unwrap_or_else(nothing);
        if callee.can_be_empty || outline.shortest() == 0 {
            return Ok(anything());
        }
        let shape = Shape::new(&outline);
        let positions = (0..outline.shortest().min(LEAD)).map(|index| Position { from_end: false, index });
        Ok(Pattern::sequence(positions.map(|position| Pattern::set(shape.at(position))).collect()))
    }

    fn has_small_dfa(&mut self, tree: &Tree, Depth { calls, most_states, .. }: Depth) -> Result<bool, Mistake> {
        let mut spec = Spec::new(Dialect::Antlr);
        spec.rules.push(Rule {
            place: self.rule.clone(),
            modes: vec![ModeId::INITIAL],
            pattern: self.pattern(tree, Goal::Whole, calls)?.map(RulePattern::from),
            action: Action::new(Kind::Skip),
            origin: Origin::Written,
        });
        let nfa = Nfa::new(&spec)?;
        let Ok(alphabet) = Alphabet::new(&nfa, Dialect::Antlr) else { return Ok(false) };
        let trial = Subsets::try_within(&spec, &nfa, &alphabet, most_states);
        let ranges: usize = nfa.sets.iter().map(|set| set.ranges().len()).sum();
        self.charge(trial.steps / 64 + ranges)?;
        Ok(trial.fits)
    }

    /// First the root, then each callee, then what follows each site.
    fn levels(&mut self) -> Result<Vec<Level>, Mistake> {
        let Forest { root, callees } = self.forest;
        let mut trees: Vec<Tree> = [self.root()].into_iter().chain(callees).cloned().collect();
        let first_site = trees.len();
        for tree in callees.iter().chain([root]) {
            for call in tree.calls() {
                self.charge(tree.size)?;
                trees.push(Tree::sequence(tree.after(call.site).unwrap_or_default()));
            }
        }
        // Only those that can be reached become levels, numbered as they are met.
        let (mut met, mut levels) = (vec![0], Vec::new());
        while let Some(tree) = met.get(levels.len()).map(|&index| &trees[index]) {
            let mut calls = tree.calls();
            calls.sort_by_key(|call| call.site);
            calls.dedup();
            let mut descents = Vec::new();
            for Call { callee, site } in calls {
                let Some(head) = self.pattern(tree, Goal::Before(site), 0)? else { continue };
                let pattern = RulePattern { tail: Some(self.leads[callee].clone()), ..head.into() };
                let [callee, afterwards] = [1 + callee, first_site + site].map(|index| {
                    met.iter().position(|&known| known == index).unwrap_or_else(|| {
                        met.push(index);
                        met.len() - 1
                    })
                });
                descents.push(Descent { pattern, callee, afterwards });
            }
            levels.push(Level { ends: self.ends(tree, 0)?, descents });
            if met.len() > limits::MODES {
                return Err(too_deep(self.rule));
            }
        }
        Ok(levels)
    }

    fn ends(&mut self, tree: &Tree, calls: usize) -> Result<Ends, Mistake> {
        let whole = self.pattern(tree, Goal::Whole, calls)?.map(RulePattern::from);
        let mut is_end = |branch: &Branch| matches!(branch, Branch::EndOfInput);
        let callees = self.forest.callees.iter().filter(|_| calls > 0);
        if !callees.chain([tree]).any(|tree| tree.any(&mut is_end)) {
            return Ok(Ends { whole, at_end: None });
        }
        let tail = Some(Pattern::set(CharSet::of(END_OF_INPUT)));
        let at_end = self.pattern(tree, Goal::AtEnd, calls)?.map(|head| RulePattern { tail, ..head.into() });
        Ok(Ends { whole, at_end })
    }

    fn charge(&mut self, nodes: usize) -> Result<(), Mistake> {
        *self.budget = self.budget.checked_sub(nodes).ok_or_else(|| too_large(self.rule))?;
        Ok(())
    }

    /// `None` if nothing matches.
    fn pattern(&mut self, tree: &Tree, goal: Goal, calls: usize) -> Result<Option<Pattern>, Mistake> {
        let Some(pattern) = self.write(tree, Task { goal, calls, can_end: true })? else { return Ok(None) };
        Ok(Some(match goal {
            Goal::Whole | Goal::Sketch | Goal::Outline => pattern,
            Goal::AtEnd | Goal::Overflow | Goal::Before(_) => Pattern::sequence(vec![pattern, stop(Stop::Fail)]),
        }))
    }

    fn write(&mut self, tree: &Tree, task: Task) -> Result<Option<Pattern>, Mistake> {
        self.charge(tree.pattern().map_or(1, Pattern::size))?;
        Ok(match &*tree.branch {
            Branch::Plain(pattern) => Some(pattern.clone()),
            Branch::Sequence(parts) => self.sequence(parts, task)?,
            Branch::Choice(parts) => {
                let mut choices = Vec::new();
                for part in parts {
                    choices.extend(self.write(part, task)?);
                }
                (!choices.is_empty()).then(|| Pattern::choice(choices))
            }
            Branch::Repeat(inner, how) => match self.write(inner, task)? {
                Some(inner) => Some(repeat(inner, *how)),
                // Having met a lazy repetition counts, even one that cannot go round.
                None if how.is_lazy => Some(repeat(nothing(), *how)),
                None => how.is_optional.then(Pattern::empty),
            },
            Branch::EndOfInput => match task.goal {
                Goal::AtEnd if task.can_end => Some(stop(Stop::Match)),
                Goal::Sketch | Goal::Outline => Some(Pattern::empty()),
                _ => None,
            },
            Branch::Call(call) if task.calls > 0 => {
                self.write(&self.forest.callees[call.callee], Task { calls: task.calls - 1, ..task })?
            }
            Branch::Call(call) => self.too_deep_a_call(*call, task.goal),
        })
    }

    fn sequence(&mut self, parts: &[Tree], task: Task) -> Result<Option<Pattern>, Mistake> {
        let last_needed = parts.iter().rposition(|part| !part.can_be_empty).unwrap_or(0);
        let mut written: Vec<Pattern> = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            match self.write(part, Task { can_end: task.can_end && index >= last_needed, ..task })? {
                Some(pattern) => written.push(pattern),
                // A way to match may stop before it gets here.
                None if task.goal != Goal::Sketch && written.iter().any(Pattern::is_ordered) => written.push(nothing()),
                None => return Ok(None),
            }
        }
        Ok(Some(Pattern::sequence(written)))
    }

    fn too_deep_a_call(&self, call: Call, goal: Goal) -> Option<Pattern> {
        let after_lead = |how| Pattern::sequence(vec![self.leads[call.callee].clone(), stop(how)]);
        match goal {
            Goal::Sketch => None,
            Goal::Outline => Some(anything().repeat(0, None)),
            Goal::Overflow => Some(after_lead(Stop::Match)),
            Goal::Before(site) if site == call.site => Some(stop(Stop::Match)),
            // The lazy ways that take the call's start for plain text must not go on, and end the token early.
            _ => self.is_lazy.then(|| after_lead(Stop::Fail)),
        }
    }
}
