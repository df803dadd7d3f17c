//! A rule with the rules that it names written into it. What a pattern can say is a pattern already, so the
//! tree of most rules is one leaf.

use std::rc::Rc;

use super::syntax::Repetition;
use crate::spec::pattern::{CharSet, Node, Pattern};

#[derive(Clone)]
pub struct Tree {
    pub branch: Rc<Branch>,
    /// Whether it can match without taking a character.
    pub can_be_empty: bool,
    /// The nodes and the levels, with those of the patterns in it.
    pub size: usize,
    pub depth: usize,
}

pub enum Branch {
    Plain(Pattern),
    Sequence(Vec<Tree>),
    Choice(Vec<Tree>),
    Repeat(Tree, Repetition),
    EndOfInput,
    Call(Call),
}

/// A use of a rule that holds itself.
#[derive(Clone, Copy, PartialEq)]
pub struct Call {
    /// An index into [`Forest::callees`].
    pub callee: usize,
    /// Tells this use from the others; 0 until [`Tree::with_sites`].
    pub site: usize,
}

/// A rule's tree, with those of the recursive rules that it calls.
#[derive(Clone)]
pub struct Forest {
    pub root: Tree,
    pub callees: Vec<Tree>,
}

/// The pattern that no text matches.
pub fn nothing() -> Pattern {
    Pattern::set(CharSet::default())
}

pub fn repeat(inner: Pattern, how: Repetition) -> Pattern {
    let greedy = inner.repeat(usize::from(!how.is_optional), (!how.is_unbounded).then_some(1));
    if how.is_lazy { Pattern::new(Node::Lazy(greedy)) } else { greedy }
}

/// A tree, divided by whether a match ends with a certain call.
#[derive(Default)]
struct Endings {
    /// The matches that do, without the call.
    looping: Option<Tree>,
    others: Option<Tree>,
}

impl Tree {
    fn new(branch: Branch, can_be_empty: bool) -> Tree {
        let parts = branch.parts();
        let size = parts.iter().fold(1usize, |sum, part| sum.saturating_add(part.size));
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Tree { branch: Rc::new(branch), can_be_empty, size, depth }
    }

    pub fn plain(pattern: Pattern) -> Tree {
        let (can_be_empty, size, depth) = (pattern.shortest() == 0, pattern.size(), pattern.depth());
        Tree { branch: Rc::new(Branch::Plain(pattern)), can_be_empty, size, depth }
    }

    pub fn empty() -> Tree {
        Tree::plain(Pattern::empty())
    }

    pub fn end_of_input() -> Tree {
        Tree::new(Branch::EndOfInput, true)
    }

    pub fn call(callee: usize, can_be_empty: bool) -> Tree {
        Tree::new(Branch::Call(Call { callee, site: 0 }), can_be_empty)
    }

    pub fn sequence(parts: Vec<Tree>) -> Tree {
        let can_be_empty = parts.iter().all(|part| part.can_be_empty);
        Tree::of_parts(parts, Pattern::sequence, Branch::Sequence, can_be_empty)
    }

    /// Of one part or more.
    pub fn choice(parts: Vec<Tree>) -> Tree {
        let can_be_empty = parts.iter().any(|part| part.can_be_empty);
        Tree::of_parts(parts, Pattern::choice, Branch::Choice, can_be_empty)
    }

    fn of_parts(
        parts: Vec<Tree>,
        as_pattern: fn(Vec<Pattern>) -> Pattern,
        as_branch: fn(Vec<Tree>) -> Branch,
        can_be_empty: bool,
    ) -> Tree {
        if let [only] = &parts[..] {
            return only.clone();
        }
        match parts.iter().map(|part| part.pattern().cloned()).collect() {
            Some(patterns) => Tree::plain(as_pattern(patterns)),
            None => Tree::new(as_branch(parts), can_be_empty),
        }
    }

    pub fn repeat(self, how: Repetition) -> Tree {
        let can_be_empty = self.can_be_empty || how.is_optional;
        match self.pattern() {
            Some(pattern) => Tree::plain(repeat(pattern.clone(), how)),
            None => Tree::new(Branch::Repeat(self, how), can_be_empty),
        }
    }

    pub fn pattern(&self) -> Option<&Pattern> {
        if let Branch::Plain(pattern) = &*self.branch { Some(pattern) } else { None }
    }

    /// Whether `test` holds of any branch.
    pub fn any(&self, test: &mut impl FnMut(&Branch) -> bool) -> bool {
        test(&self.branch) || self.branch.parts().iter().any(|part| part.any(test))
    }

    pub fn calls(&self) -> Vec<Call> {
        let mut calls = Vec::new();
        self.any(&mut |branch| {
            if let Branch::Call(call) = branch {
                calls.push(*call);
            }
            false
        });
        calls
    }

    /// The body of `callee`, with the calls to itself that come last made a loop: `'a' R | 'b'` is `'a'* 'b'`.
    pub fn without_tail_calls(self, callee: usize) -> Tree {
        let Endings { looping: Some(looping), others } = self.endings(callee) else { return self };
        let star = Repetition { is_optional: true, is_unbounded: true, is_lazy: false };
        Tree::sequence(vec![looping.repeat(star), others.unwrap_or_else(|| Tree::plain(nothing()))])
    }

    fn endings(&self, callee: usize) -> Endings {
        let any_of = |trees: Vec<Tree>| (!trees.is_empty()).then(|| Tree::choice(trees));
        let endings = match &*self.branch {
            Branch::Call(call) if call.callee == callee => Endings { looping: Some(Tree::empty()), others: None },
            Branch::Sequence(parts) => parts.split_last().map_or_else(Endings::default, |(last, before)| {
                let Endings { looping, others } = last.endings(callee);
                let join = |end| Tree::sequence([before, &[end]].concat());
                Endings { looping: looping.map(join), others: others.map(join) }
            }),
            Branch::Choice(parts) => {
                let (mut looping, mut others) = (Vec::new(), Vec::new());
                for endings in parts.iter().map(|part| part.endings(callee)) {
                    looping.extend(endings.looping);
                    others.extend(endings.others);
                }
                Endings { looping: any_of(looping), others: any_of(others) }
            }
            Branch::Repeat(inner, how) if !how.is_unbounded => {
                let Endings { looping, others } = inner.endings(callee);
                Endings { looping, others: Some(others.map_or_else(Tree::empty, |others| others.repeat(*how))) }
            }
            _ => Endings::default(),
        };
        if endings.looping.is_some() { endings } else { Endings { looping: None, others: Some(self.clone()) } }
    }

    /// The same tree, with its calls numbered from `next` on.
    pub fn with_sites(&self, next: &mut usize) -> Tree {
        let mut all = |parts: &[Tree]| parts.iter().map(|part| part.with_sites(next)).collect();
        let branch = match &*self.branch {
            Branch::Plain(_) | Branch::EndOfInput => return self.clone(),
            Branch::Sequence(parts) => Branch::Sequence(all(parts)),
            Branch::Choice(parts) => Branch::Choice(all(parts)),
            Branch::Repeat(inner, how) => Branch::Repeat(inner.with_sites(next), *how),
            Branch::Call(call) => {
                *next += 1;
                Branch::Call(Call { site: *next - 1, ..*call })
            }
        };
        Tree::new(branch, self.can_be_empty)
    }

    /// What is left to match once the call at `site` has returned, if that call is in this tree.
    pub fn after(&self, site: usize) -> Option<Vec<Tree>> {
        match &*self.branch {
            Branch::Plain(_) | Branch::EndOfInput => None,
            Branch::Call(call) => (call.site == site).then(Vec::new),
            Branch::Choice(parts) => parts.iter().find_map(|part| part.after(site)),
            Branch::Sequence(parts) => {
                let (index, rest) = parts.iter().enumerate().find_map(|(at, part)| Some((at, part.after(site)?)))?;
                Some([&rest, &parts[index + 1..]].concat())
            }
            Branch::Repeat(inner, how) => {
                let mut rest = inner.after(site)?;
                rest.extend(how.is_unbounded.then(|| inner.clone().repeat(Repetition { is_optional: true, ..*how })));
                Some(rest)
            }
        }
    }
}

impl Branch {
    fn parts(&self) -> &[Tree] {
        match self {
            Branch::Sequence(parts) | Branch::Choice(parts) => parts,
            Branch::Repeat(inner, _) => std::slice::from_ref(inner),
            Branch::Plain(_) | Branch::EndOfInput | Branch::Call(_) => &[],
        }
    }
}
