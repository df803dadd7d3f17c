//! Writes the rules that a rule names into it, until only the calls of rules that hold themselves are left.

use super::characters::Class;
use super::guesses;
use super::load::Lexer;
use super::syntax::Element;
use super::tree::{Forest, Tree, nothing};
use crate::limits;
use crate::spec::pattern::{CharSet, Dialect, Node, Pattern};
use crate::spec::{Mistake, Place, did_you_mean};

pub struct Resolver<'a> {
    lexer: &'a Lexer,
    /// By rule, its tree, if that calls nothing and so is the same wherever it is used.
    settled: Vec<Option<Tree>>,
    /// The rules being written, from the outermost.
    open: Vec<Open>,
    callees: Vec<Tree>,
    depth: usize,
    /// Work that may still be done for the grammar.
    budget: usize,
}

struct Open {
    rule: usize,
    /// Its number as a callee, once it has met itself.
    callee: Option<usize>,
}

/// Where an element stands.
#[derive(Clone, Copy)]
struct Within<'a> {
    rule: &'a Place,
    caseless: bool,
    /// The open rules from this one on may have taken no text yet.
    fresh: usize,
}

pub fn too_large(rule: &Place) -> Mistake {
    let message = format!(
        "this rule takes the grammar past {} NFA states; the rules that it names are written out in full",
        limits::NFA_STATES
    );
    rule.error("too-large", message)
}

pub fn too_deep(rule: &Place) -> Mistake {
    rule.error("too-large", format!("with the rules that it names, this one nests more than {} deep", limits::NESTING))
}

impl<'a> Resolver<'a> {
    pub fn new(lexer: &'a Lexer) -> Resolver<'a> {
        let settled = vec![None; lexer.rules.len()];
        Resolver { lexer, settled, open: Vec::new(), callees: Vec::new(), depth: 0, budget: 8 * limits::NFA_STATES }
    }

    pub fn forest(&mut self, rule: usize) -> Result<Forest, Mistake> {
        self.open.clear();
        self.callees.clear();
        self.depth = 0;
        let root = self.rule(rule, 0)?;
        let mut site = 0;
        let callees = self.callees.iter().map(|callee| callee.with_sites(&mut site)).collect();
        Ok(Forest { root: root.with_sites(&mut site), callees })
    }

    fn charge(&mut self, work: usize, rule: &Place) -> Result<(), Mistake> {
        self.budget = self.budget.checked_sub(work).ok_or_else(|| too_large(rule))?;
        Ok(())
    }

    fn rule(&mut self, index: usize, fresh: usize) -> Result<Tree, Mistake> {
        let rule = &self.lexer.rules[index];
        let tree = match self.settled[index].clone() {
            Some(tree) => tree,
            None => {
                let caseless = rule.options.caseless.unwrap_or(self.lexer.caseless);
                self.open.push(Open { rule: index, callee: None });
                let body = self.alternatives(&rule.alternatives, Within { rule: &rule.name, caseless, fresh })?;
                let tree = match self.open.pop().and_then(|open| open.callee) {
                    Some(callee) => self.close(body, callee, &rule.name)?,
                    None => body,
                };
                self.settled[index] = tree.calls().is_empty().then(|| tree.clone());
                tree
            }
        };
        // Patterns are shared, but the rest of a tree is walked at each use.
        if tree.pattern().is_none() {
            self.charge(tree.size, &rule.name)?;
        }
        Ok(tree)
    }

    /// What stands for a rule that has met itself: its body, if loops can say it, or else a call.
    fn close(&mut self, body: Tree, callee: usize, name: &Place) -> Result<Tree, Mistake> {
        let body = body.without_tail_calls(callee);
        let work = self.callees.iter().fold(body.size, |sum, tree| sum.saturating_add(tree.size));
        self.charge(work, name)?;
        if !self.callees.iter().chain([&body]).flat_map(Tree::calls).any(|call| call.callee == callee) {
            return Ok(body);
        }
        let call = Tree::call(callee, body.can_be_empty);
        self.callees[callee] = body;
        Ok(call)
    }

    fn reference(&mut self, name: &Place, within: Within) -> Result<Tree, Mistake> {
        let Some(&index) = self.lexer.indexes.get(name.text()) else {
            let hint = did_you_mean(name.text(), self.lexer.rules.iter().map(|rule| rule.name.text()));
            return Err(name.error("unknown-definition", format!("there is no lexer rule `{}`{hint}", name.text())));
        };
        match self.open.iter().position(|open| open.rule == index) {
            None => self.rule(index, within.fresh),
            Some(level) if level >= within.fresh => {
                let message =
                    format!("`{}` can come here before it has taken any text, which ANTLR refuses", name.text());
                Err(name.error("left-recursion", message))
            }
            Some(level) => {
                let callee = *self.open[level].callee.get_or_insert_with(|| {
                    self.callees.push(Tree::empty());
                    self.callees.len() - 1
                });
                Ok(Tree::call(callee, false))
            }
        }
    }

    fn alternatives(&mut self, alternatives: &[Vec<Element>], within: Within) -> Result<Tree, Mistake> {
        let mut choices = Vec::new();
        for elements in alternatives {
            let (mut parts, mut within) = (Vec::new(), within);
            for element in elements {
                let part = self.element(element, within)?;
                if !part.can_be_empty {
                    within.fresh = self.open.len();
                }
                parts.push(part);
            }
            choices.push(Tree::sequence(parts));
        }
        self.charge(alternatives.len(), within.rule)?;
        let tree = Tree::choice(choices);
        match tree {
            Tree { size, .. } if size > limits::NFA_STATES => Err(too_large(within.rule)),
            Tree { depth, .. } if depth > 2 * limits::NESTING => Err(too_deep(within.rule)),
            _ => Ok(tree),
        }
    }

    fn element(&mut self, element: &Element, within: Within) -> Result<Tree, Mistake> {
        self.charge(1, within.rule)?;
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(too_deep(within.rule));
        }
        let tree = match element {
            Element::Reference(name) => self.reference(name, within),
            Element::Block(alternatives) => self.alternatives(alternatives, within),
            Element::Repeat(inner, how) => self.element(inner, within).map(|inner| inner.repeat(*how)),
            Element::Not(place, inner) => self.negated(place, inner, within),
            Element::Literal(literal) => self.literal(&literal.symbols, within),
            Element::Class(class) => self.set(class.members(within.caseless), within).map(Tree::plain),
            Element::EndOfInput => Ok(Tree::end_of_input()),
            Element::Code(code) if guesses::fails(code) => Ok(Tree::plain(nothing())),
            Element::Code(_) => Ok(Tree::empty()),
        };
        self.depth -= 1;
        tree
    }

    fn set(&mut self, set: CharSet, within: Within) -> Result<Pattern, Mistake> {
        self.charge(set.ranges().len(), within.rule)?;
        Ok(Pattern::set(set))
    }

    fn literal(&mut self, symbols: &[u32], within: Within) -> Result<Tree, Mistake> {
        if symbols.len() > limits::NFA_STATES {
            return Err(too_large(within.rule));
        }
        let sets = symbols.iter().map(|&it| self.set(Class::of_range(it, it).members(within.caseless), within));
        Ok(Tree::plain(Pattern::sequence(sets.collect::<Result<_, _>>()?)))
    }

    fn negated(&mut self, place: &Place, inner: &Element, within: Within) -> Result<Tree, Mistake> {
        let inner = self.element(inner, within)?;
        let mut ranges = Vec::new();
        if !inner.pattern().is_some_and(|pattern| add_single_characters(pattern, &mut ranges)) {
            return Err(place.error("syntax", "`~` takes a set, one character, or a choice of those"));
        }
        self.charge(inner.size + ranges.len(), within.rule)?;
        Ok(Tree::plain(Pattern::set(CharSet::from_ranges(ranges).complement(Dialect::Antlr))))
    }
}

/// Says whether `pattern` is a choice of single characters, and not too many.
fn add_single_characters(pattern: &Pattern, ranges: &mut Vec<(u32, u32)>) -> bool {
    match pattern.node() {
        Node::Set(set) => {
            ranges.extend(set.ranges());
            ranges.len() <= limits::CLASS_RANGES
        }
        Node::Choice(parts) => parts.iter().all(|part| add_single_characters(part, ranges)),
        _ => false,
    }
}
