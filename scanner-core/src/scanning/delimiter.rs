//! Matching the rules with `\k<delimiter>`, which are outside the DFA. Each part may read only a
//! bounded stretch, so trying them at every token keeps the scan linear.

use super::window::{NeedMore, Window};
use crate::automata::program::{DelimiterRule, Program, mirrored};
use crate::automata::{NfaStateId, Simulation};
use crate::limits;

#[derive(Default)]
pub(super) struct DelimiterMatcher {
    simulation: Simulation,
    /// Places reached so far, in order, each with the end of the token on the way there.
    places: Vec<(usize, usize)>,
    spare: Vec<(usize, usize)>,
    /// The end of what the last attempt looked at.
    pub reach: usize,
}

impl DelimiterMatcher {
    /// The end of the longest match at `start`, and the end of its token.
    pub fn longest(
        &mut self,
        program: &Program,
        rule: &DelimiterRule,
        delimiter: &[u8],
        window: Window,
        start: usize,
    ) -> Result<Option<(usize, usize)>, NeedMore> {
        let turned = rule.is_mirrored.then(|| mirrored(delimiter));
        let (text, delimiter) = (window.text, turned.as_deref().unwrap_or(delimiter));
        self.reach = start;
        self.places.clear();
        self.places.push((start, start));
        self.advance(program, rule.before, window)?;
        if let Some(&(last, _)) = self.places.last() {
            self.reach = self.reach.max(last + delimiter.len() + 1);
            if last + delimiter.len() > text.len() && !window.is_last {
                return Err(NeedMore);
            }
        }
        // A delimiter that ends with a CR is not the first half of a CRLF.
        let splits_line_end = |end: usize| delimiter.ends_with(b"\r") && text.get(end) == Some(&b'\n');
        self.places.retain(|&(at, _)| text[at..].starts_with(delimiter) && !splits_line_end(at + delimiter.len()));
        self.places.iter_mut().for_each(|place| place.0 += delimiter.len());
        self.advance(program, rule.after, window)?;
        self.places.iter_mut().for_each(|place| place.1 = place.0);
        self.advance(program, rule.tail, window)?;
        Ok(self.places.last().copied().filter(|&(end, _)| end > start))
    }

    /// Replaces the places by those that `fragment` leads to from them.
    fn advance(&mut self, program: &Program, fragment: NfaStateId, window: Window) -> Result<(), NeedMore> {
        let Program { nfa, alphabet, .. } = program;
        std::mem::swap(&mut self.places, &mut self.spare);
        self.places.clear();
        let (Some(&(mut at, _)), Some(&(last, _))) = (self.spare.first(), self.spare.last()) else { return Ok(()) };
        let mut starts = self.spare.iter().peekable();
        self.simulation.clear();
        loop {
            while let Some(&(_, token_end)) = starts.next_if(|start| start.0 <= at) {
                self.simulation.add(nfa, fragment, token_end);
            }
            self.places.extend(self.simulation.accepting(nfa).map(|(_, token_end)| (at, token_end)));
            if at > window.text.len()
                || at >= last + limits::DELIMITER_SIDE
                || self.simulation.is_empty() && starts.peek().is_none()
            {
                return Ok(());
            }
            let (class, width) = window.read(alphabet, at)?;
            self.simulation.step(nfa, alphabet, class);
            at += width;
            self.reach = self.reach.max(at);
        }
    }
}
