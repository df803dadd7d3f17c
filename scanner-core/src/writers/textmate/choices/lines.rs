//! Matches that reach the end of a line and could go on.
//!
//! TextMate sees one line at a time, so there it must decide. Either the token is taken to go on, and the next line
//! starts in a [`Rest`]: the same rules, from where their automata stand. Or the best match so far is taken.

use std::rc::Rc;

use indexmap::IndexSet;

use super::candidate::{Candidate, Matcher, Outcome, Paint, RestId, Step};
use super::reader::Reader;
use crate::spec::RuleId;
use crate::writers::textmate::languages::{Language, State, Symbol};
use crate::writers::textmate::losses::Loss;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rest {
    pub candidates: Vec<Candidate>,
    /// What was matched up to the line's end, which counts if nothing more is.
    pub fallback: Rc<Outcome>,
    pub rule: RuleId,
}

/// A candidate that is still in the race.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Thread {
    index: usize,
    whole: State,
    head: State,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Threads {
    live: Vec<Thread>,
    has_ended: bool,
}

fn start(candidates: &[Candidate]) -> Vec<Thread> {
    let thread = |(index, Candidate { matcher, .. }): (usize, &Candidate)| Thread {
        index,
        whole: matcher.whole.start(),
        head: matcher.head.start(),
    };
    candidates.iter().enumerate().map(thread).collect()
}

impl Reader<'_> {
    /// A candidate for each way in which a token is taken to go on. They outbid all others. The mode also has the
    /// `references`, unless these candidates are a rest.
    pub(super) fn crossings(
        &mut self,
        candidates: &[Candidate],
        references: Option<&[Candidate]>,
        rests: &mut IndexSet<Rest>,
    ) -> Vec<Candidate> {
        let symbols = self.symbols.clone();
        let reads_line_end = |whole: &Language| whole.states().any(|it| whole.step(it, symbols.newline).is_some());
        let mut live = start(candidates);
        live.retain(|thread| reads_line_end(&candidates[thread.index].matcher.whole));
        let first = Threads { live, has_ended: false };
        let step = |threads: &Threads, symbol| {
            let live = advance(candidates, &threads.live, symbol, symbols.columns().contains(&symbol));
            let goes_on = !threads.has_ended && symbol != symbols.end() && !live.is_empty();
            goes_on.then_some(Threads { live, has_ended: symbol == symbols.newline })
        };
        let mut ends = Vec::new();
        let is_too_large = self.languages.finds(first.clone(), step, |threads| {
            let goes_on = |thread: &Thread| candidates[thread.index].matcher.whole.goes_on(thread.whole);
            ends.extend((threads.has_ended && threads.live.iter().any(goes_on)).then(|| threads.clone()));
            false
        });
        if is_too_large {
            first.live.iter().for_each(|thread| self.losses.add(candidates[thread.index].rule, Loss::Size));
        }
        let mut crossings = Vec::new();
        for end in ends {
            let Some((rest, scope)) = self.rest(candidates, references, &end.live) else { continue };
            let whole = self.languages.build(first.clone(), step, |threads| *threads == end);
            let head = self.without_column(&whole);
            let (rule, resume) = (rest.rule, Step::Resume(RestId::new(rests.insert_full(rest).0)));
            let outcome = Outcome { paint: Paint::plain(&scope), steps: vec![resume], ..Outcome::default() };
            crossings.push(Candidate { rule, matcher: Matcher { whole, head, tail: None }, outcome: outcome.into() });
            self.blame_overflow(rule);
        }
        crossings
    }

    fn without_column(&mut self, whole: &Language) -> Language {
        let texts: Vec<Language> = (self.symbols.columns())
            .map(|column| self.languages.after(whole, whole.next(whole.start(), column)))
            .collect();
        self.languages.union(&texts)
    }

    /// The rest of a token whose `threads` have just read a line end, and the scope of its first part.
    /// `None` if the token is to end on this line.
    fn rest(
        &mut self,
        candidates: &[Candidate],
        references: Option<&[Candidate]>,
        threads: &[Thread],
    ) -> Option<(Rest, String)> {
        let of = |thread: &Thread| &candidates[thread.index];
        let best = threads.iter().find(|thread| of(thread).matcher.whole.accepts(thread.whole)).map(of);
        let matched = best.filter(|best| best.matcher.tail.is_none());
        let onward: Vec<Thread> =
            threads.iter().copied().filter(|thread| of(thread).matcher.whole.goes_on(thread.whole)).collect();
        if let (Some(matched), Some(references)) = (matched, references)
            && matched.outcome.steps.is_empty()
            && onward.iter().all(|thread| of(thread).outcome.paint == matched.outcome.paint)
            && matched.outcome.paint.pieces.is_none()
            && self.restarts_alike(&[candidates, references].concat(), &onward)
        {
            return None;
        }

        let is_sure = |thread: &Thread| {
            let Candidate { matcher, outcome, .. } = of(thread);
            let is_whole = outcome.paint.pieces.is_none() && outcome.capture.is_none();
            matched.is_some_and(|matched| matched.outcome.paint == outcome.paint && matched.outcome.capture.is_none())
                && is_whole
                && matcher.tail.as_ref().is_none_or(|tail| !self.spans_lines(tail))
        };
        let unsure: Vec<Thread> = onward.iter().copied().filter(|thread| !is_sure(thread)).collect();
        // Text that can go on with a space is most likely a comment or a string, and will be closed.
        let is_open = |thread: &&Thread| of(thread).matcher.head.step(thread.head, self.symbols.of(' ')).is_some();
        let open = onward.iter().find(is_open).map(of);
        unsure.iter().for_each(|thread| self.losses.add(of(thread).rule, Loss::LaterLines));
        let guess = matched.or(open)?;
        if !unsure.is_empty() && matched.is_some() && open.is_none_or(|open| open.outcome.paint.scope.is_empty()) {
            return None;
        }

        let mut rest = Rest { candidates: Vec::new(), fallback: Rc::default(), rule: guess.rule };
        let continued = |outcome: &Outcome| {
            Rc::new(Outcome {
                paint: Paint::plain(&outcome.paint.scope),
                capture: None,
                naming: None,
                ..outcome.clone()
            })
        };
        if let Some(matched) = matched {
            rest.fallback = continued(&matched.outcome);
        }
        for thread in &onward {
            let Candidate { rule, matcher, outcome } = of(thread);
            let head = self.languages.after(&matcher.head, thread.head);
            if !head.is_empty() {
                let text = self.languages.after(&matcher.whole, thread.whole);
                let matcher = Matcher { whole: self.with_column(&text, |_| true), head, tail: matcher.tail.clone() };
                rest.candidates.push(Candidate { rule: *rule, matcher, outcome: continued(outcome) });
            }
        }
        Some((rest, guess.outcome.paint.scope.clone()))
    }

    pub(super) fn spans_lines(&self, tail: &Language) -> bool {
        let after_line_end = tail.states().filter_map(|state| tail.step(state, self.symbols.newline));
        after_line_end.into_iter().any(|state| tail.goes_on(state))
    }

    /// Whether going on with `threads` and starting afresh on the next line always come to the same, as they do
    /// for `[ \n]+`.
    fn restarts_alike(&mut self, candidates: &[Candidate], threads: &[Thread]) -> bool {
        #[derive(Clone, PartialEq, Eq, Hash)]
        struct Both {
            onward: Vec<Thread>,
            afresh: Vec<Thread>,
            /// Whether `onward` has matched any of the new line.
            has_matched: bool,
            has_read: bool,
        }
        let symbols = self.symbols.clone();
        let best = |threads: &[Thread]| {
            let matches = |thread: &&Thread| candidates[thread.index].matcher.whole.accepts(thread.whole);
            let Candidate { matcher, outcome, .. } = &candidates[threads.iter().find(matches)?.index];
            Some((outcome, &matcher.tail))
        };
        let is_divided_alike = |tail: &Language| has_one_length(tail) && !self.spans_lines(tail);
        if !threads.iter().all(|thread| candidates[thread.index].matcher.tail.as_ref().is_none_or(is_divided_alike)) {
            return false;
        }
        let step = |both: &Both, symbol| {
            let has_matched = both.has_matched || both.has_read && best(&both.onward).is_some();
            let onward = advance(candidates, &both.onward, symbol, false);
            if onward.is_empty() && !has_matched {
                return None;
            }
            let afresh = advance(candidates, &both.afresh, symbol, false);
            Some(Both { onward, afresh, has_matched, has_read: true })
        };
        let differs = |both: &Both| match best(&both.onward) {
            _ if !both.has_read => false,
            Some(onward) => best(&both.afresh) != Some(onward),
            None => both.has_matched && best(&both.afresh).is_some(),
        };
        let afresh = advance(candidates, &start(candidates), symbols.columns().start, true);
        let first = Both { onward: threads.to_vec(), afresh, has_matched: false, has_read: false };
        !self.languages.finds(first, step, differs)
    }
}

fn advance(candidates: &[Candidate], threads: &[Thread], symbol: Symbol, is_column: bool) -> Vec<Thread> {
    let step = |thread: &Thread| {
        let Matcher { whole, head, .. } = &candidates[thread.index].matcher;
        let whole = whole.step(thread.whole, symbol)?;
        Some(Thread { whole, head: if is_column { thread.head } else { head.next(thread.head, symbol) }, ..*thread })
    };
    threads.iter().filter_map(step).collect()
}

/// Whether all words of `language` are equally long.
fn has_one_length(language: &Language) -> bool {
    let mut depths = vec![None; language.count()];
    depths[language.start() as usize] = Some(0);
    // States are numbered breadth first, so each has its depth before it is visited.
    language.states().all(|state| {
        let next = depths[state as usize].map(|depth: usize| depth + 1);
        let mut targets = (0..language.row(state).len()).filter_map(|symbol| language.step(state, symbol));
        let is_level =
            targets.all(|target| *depths[target as usize].get_or_insert(next.unwrap_or(0)) == next.unwrap_or(0));
        is_level && !(language.accepts(state) && language.goes_on(state))
    }) && language.states().filter(|&state| language.accepts(state)).count() == 1
}
