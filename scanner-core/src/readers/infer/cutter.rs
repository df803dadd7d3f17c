//! Cutting a pattern down to some of the strings that it matches.

use super::shape::{ABSENT, Position};
use crate::spec::pattern::{CharSet, Node, Pattern};

/// Cuts patterns down, within a budget of nodes for the whole file.
pub struct Cutter {
    pub budget: usize,
}

pub struct OverBudget;

impl Cutter {
    /// Pays for the automaton of `pattern`.
    pub fn charge(&mut self, pattern: &Pattern) -> Result<(), OverBudget> {
        self.budget = self.budget.checked_sub(pattern.size()).ok_or(OverBudget)?;
        Ok(())
    }

    /// The matches of `pattern` that have one of `bytes` at `position`, if there are any.
    pub fn restrict(
        &mut self,
        pattern: &Pattern,
        at: Position,
        bytes: &CharSet,
    ) -> Result<Option<Pattern>, OverBudget> {
        let mut choices = Vec::new();
        if pattern.shortest() == 0 && bytes.contains(ABSENT) {
            choices.push(Pattern::empty());
        }
        for (edge, rest) in self.peel(pattern, at.from_end)? {
            let (edge, rest) = match at.index.checked_sub(1) {
                None => (edge.intersection(bytes), Some(rest)),
                Some(index) => (edge, self.restrict(&rest, Position { index, ..at }, bytes)?),
            };
            if let Some(rest) = rest.filter(|_| !edge.is_empty()) {
                choices.push(self.join(Pattern::set(edge), &[rest], at.from_end)?);
            }
        }
        Ok((!choices.is_empty()).then(|| Pattern::choice(choices)))
    }

    /// The matches of `pattern` that are made of `symbols` alone.
    pub fn confine(&mut self, pattern: &Pattern, symbols: &CharSet) -> Result<Pattern, OverBudget> {
        pattern.map_sets(&mut self.budget, &|set| Pattern::set(set.intersection(symbols))).ok_or(OverBudget)
    }

    /// The matches of `pattern` but for the empty one.
    pub fn non_empty(&mut self, pattern: &Pattern) -> Result<Option<Pattern>, OverBudget> {
        match pattern.node() {
            _ if pattern.shortest() > 0 => Ok(Some(pattern.clone())),
            Node::Repeat { inner, max, .. } if inner.shortest() > 0 && *max != Some(0) => {
                Ok(Some(inner.clone().repeat(1, *max)))
            }
            _ => self.restrict(pattern, Position::FIRST, &CharSet::from_ranges([(0, ABSENT - 1)])),
        }
    }

    /// `edge`, with `rest` on its inner side.
    fn join(&mut self, edge: Pattern, rest: &[Pattern], from_end: bool) -> Result<Pattern, OverBudget> {
        self.budget = self.budget.checked_sub(rest.len() + 1).ok_or(OverBudget)?;
        let mut parts = if from_end { [rest, &[edge]].concat() } else { [&[edge], rest].concat() };
        parts.retain(|part| part.fixed_length() != Some(0));
        let joined = Pattern::sequence(parts);
        if joined.depth() > 4 * crate::limits::NESTING { Err(OverBudget) } else { Ok(joined) }
    }

    /// The ways to take one byte off an end of `pattern`, each with what is left.
    fn peel(&mut self, pattern: &Pattern, from_end: bool) -> Result<Vec<(CharSet, Pattern)>, OverBudget> {
        self.budget = self.budget.checked_sub(1).ok_or(OverBudget)?;
        let mut ways: Vec<(CharSet, Pattern)> = Vec::new();
        let mut add = |cutter: &mut Cutter, part: &Pattern, others: &[Pattern]| {
            for (edge, rest) in cutter.peel(part, from_end)? {
                let rest = cutter.join(rest, others, from_end)?;
                match ways.last_mut() {
                    Some(last) if [&last.1, &rest].iter().all(|it| it.fixed_length() == Some(0)) => {
                        last.0 = last.0.union(&edge);
                    }
                    _ => ways.push((edge, rest)),
                }
            }
            Ok(())
        };
        match pattern.node() {
            Node::Set(set) => return Ok(vec![(set.clone(), Pattern::empty())]),
            Node::Repeat { max: Some(0), .. } => {}
            Node::Repeat { inner, max: Some(1), .. } => add(self, inner, &[])?,
            Node::Repeat { inner, min, max } => {
                add(self, inner, &[inner.clone().repeat(min.saturating_sub(1), max.map(|max| max - 1))])?;
            }
            Node::Sequence(parts) => {
                let mut parts = &parts[..];
                while let Some((part, others)) = if from_end { parts.split_last() } else { parts.split_first() } {
                    add(self, part, others)?;
                    parts = if part.shortest() == 0 { others } else { &[] };
                }
            }
            node => node.parts().iter().try_for_each(|part| add(self, part, &[]))?,
        }
        Ok(ways)
    }
}
