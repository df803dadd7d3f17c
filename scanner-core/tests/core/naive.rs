//! A scanner with no automata and no thought for speed: the manual, written as code.

use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

use scanner_core::internals::pattern::{END_OF_INPUT, Mark, Node, Pattern};
use scanner_core::internals::program::Program;
use scanner_core::internals::scanning::KnownLanguages;
use scanner_core::internals::spec::{Effect, Embed, Measure, ModeId, Operand, Rule, RuleId, Target};

/// What patterns see of a text: each symbol with its offset, and last the end of input.
pub fn symbols(text: &str) -> Vec<(usize, u32)> {
    let seen =
        text.char_indices().filter(|&(at, c)| !(c == '\n' && text[..at].ends_with('\r') || c == '\u{feff}' && at == 0));
    seen.map(|(at, c)| (at, if c == '\r' { '\n' } else { c }.into())).chain([(text.len(), END_OF_INPUT)]).collect()
}

pub struct Subject<'a> {
    pub text: &'a str,
    pub symbols: &'a [(usize, u32)],
    pub delimiter: &'a str,
}

impl Subject<'_> {
    /// The indexes of symbols at which a match of `pattern` from one of `starts` can end.
    pub fn ends(&self, pattern: &Pattern, starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match pattern.node() {
            Node::Set(set) => starts
                .into_iter()
                .filter(|&at| self.symbols.get(at).is_some_and(|it| set.contains(it.1)))
                .map(|at| at + 1)
                .collect(),
            Node::Sequence(parts) => parts.iter().fold(starts, |starts, part| self.ends(part, starts)),
            Node::Choice(parts) => parts.iter().flat_map(|part| self.ends(part, starts.clone())).collect(),
            Node::Repeat { inner, min, max } => {
                let mut new = (0..*min).fold(starts, |starts, _| self.ends(inner, starts));
                let mut all = new.clone();
                for _ in *min..max.unwrap_or(self.symbols.len() + min) {
                    new = self.ends(inner, new).into_iter().filter(|&end| all.insert(end)).collect();
                    if new.is_empty() {
                        break;
                    }
                }
                all
            }
            Node::Marked(mark, _) if mark.is_reference() => {
                // The random texts hold no brackets to turn round.
                let backwards: String = self.delimiter.chars().rev().collect();
                let delimiter = if *mark == Mark::Mirrored { &backwards } else { self.delimiter };
                let offsets = starts
                    .into_iter()
                    .map(|at| self.symbols[at].0)
                    .filter(|&at| self.text[at..].starts_with(delimiter));
                offsets
                    .filter_map(|at| self.symbols.binary_search_by_key(&(at + delimiter.len()), |it| it.0).ok())
                    .collect()
            }
            Node::Marked(_, inner) => self.ends(inner, starts),
            Node::Lazy(_) | Node::Stop(_) => unreachable!("only ANTLR grammars have these"),
        }
    }

    /// The last place in `whole` that `first` reaches, and from which `second` reaches the end.
    fn divide(&self, first: &Pattern, second: &[&Pattern], whole: Range<usize>) -> usize {
        let reaches_end =
            |at: &usize| second.iter().fold([*at].into(), |starts, part| self.ends(part, starts)).contains(&whole.end);
        self.ends(first, [whole.start].into()).into_iter().rfind(reaches_end).unwrap()
    }
}

#[derive(Clone)]
struct Frame {
    mode: ModeId,
    delimiter: Option<String>,
    opener: Option<Range<usize>>,
    /// The variables when it was pushed.
    saved: Vec<i32>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Outcome {
    pub matches: Vec<(Range<usize>, Option<RuleId>)>,
    pub problems: BTreeSet<(usize, usize)>,
}

struct Naive<'a> {
    program: &'a Program,
    known: &'a KnownLanguages,
    /// How many languages are around this one.
    level: usize,
    text: &'a str,
    symbols: Vec<(usize, u32)>,
    stack: Vec<Frame>,
    queue: VecDeque<Frame>,
    variables: Vec<i32>,
    language: String,
    outcome: Outcome,
}

/// Only the program's spec is read, and the numbers of its pieces' rules.
pub fn scan(program: &Program, known: &KnownLanguages, text: &str) -> Outcome {
    let mut naive = Naive::new(program, known, program.spec.start, text, symbols(text));
    naive.outcome.matches.extend(text.starts_with('\u{feff}').then_some((0..3, None)));
    naive.run()
}

impl<'a> Naive<'a> {
    fn new(
        program: &'a Program,
        known: &'a KnownLanguages,
        mode: ModeId,
        text: &'a str,
        symbols: Vec<(usize, u32)>,
    ) -> Self {
        Naive {
            program,
            known,
            level: 0,
            text,
            symbols,
            stack: vec![Frame { mode, delimiter: None, opener: None, saved: Vec::new() }],
            queue: VecDeque::new(),
            variables: vec![0; program.spec.variables.len()],
            language: String::new(),
            outcome: Outcome::default(),
        }
    }

    fn run(mut self) -> Outcome {
        let (mut at, mut stalls, last) = (0, 0, self.symbols.len() - 1);
        loop {
            let taken = |(id, matched): (RuleId, usize)| {
                let count =
                    self.program.spec.rule(id).action.take.map_or(0, |count| self.value(count, id, &(at..matched)));
                (id, matched, last.min(matched + count.max(0) as usize))
            };
            let end = match self.longest(at).map(taken) {
                Some((rule, matched, end)) if end > at || stalls < 32 => {
                    let depth = self.stack.len();
                    self.accept(rule, at..matched, end);
                    stalls += usize::from(self.stack.len() >= depth);
                    end
                }
                _ if at == last => break,
                Some(_) => self.reject(at..at + 1),
                None => self.unmatched(at..(at + 1..last).find(|&next| self.longest(next).is_some()).unwrap_or(last)),
            };
            if end > at {
                (at, stalls) = (end, 0);
            }
        }
        let reports = |frame: &&Frame| {
            let end_rule = self.rules(frame.mode).find(|(_, rule)| rule.pattern.is_none());
            end_rule.is_some_and(|(_, rule)| rule.action.report.is_some())
        };
        let end = self.text.len();
        let open = self.stack.iter().find(reports).map(|frame| frame.opener.clone().unwrap_or(end..end));
        self.outcome.problems.extend(open.map(|span| (span.start, span.end)));
        self.outcome
    }

    fn top(&self) -> &Frame {
        self.stack.last().unwrap()
    }

    fn subject(&self) -> Subject<'_> {
        Subject { text: self.text, symbols: &self.symbols, delimiter: self.top().delimiter.as_deref().unwrap_or("") }
    }

    fn bytes(&self, symbols: Range<usize>) -> Range<usize> {
        self.symbols[symbols.start].0..self.symbols[symbols.end].0
    }

    /// The symbols of a token that have this mark.
    fn marked(&self, id: RuleId, mark: Mark, token: &Range<usize>) -> Option<Range<usize>> {
        let parts = self.program.spec.rule(id).pattern.as_ref()?.head.around(mark)?;
        let start = self.subject().divide(&parts.before, &[&parts.inner, &parts.after], token.clone());
        Some(start..self.subject().divide(&parts.inner, &[&parts.after], start..token.end))
    }

    fn value(&self, operand: Operand, id: RuleId, token: &Range<usize>) -> i32 {
        match operand {
            Operand::Number(number) => number,
            Operand::Variable(variable, plus) => self.variables[variable.index()] + plus,
            Operand::Mode => self.top().mode.index() as i32,
            Operand::Measure(measure, variable, plus) => {
                let measured = match measure {
                    Measure::Length => self.marked(id, Mark::Value, token).unwrap_or(token.clone()).len(),
                    Measure::Column => 1 + self.symbols[..token.start].iter().rev().take_while(|it| it.1 != 10).count(),
                    Measure::Value => unreachable!("the random texts hold no digits"),
                };
                measured as i32 + variable.map_or(0, |variable| self.variables[variable.index()]) + plus
            }
        }
    }

    fn rules(&self, mode: ModeId) -> impl Iterator<Item = (RuleId, &'a Rule)> {
        self.program.spec.rules().filter(move |&(id, rule)| {
            let mut conditions = rule.action.conditions.iter();
            rule.modes.contains(&mode)
                && conditions.all(|it| {
                    it.comparison.holds(self.variables[it.variable.index()], self.value(it.operand, id, &(0..0)))
                })
        })
    }

    /// The winning rule, and the end of its token.
    fn longest(&self, at: usize) -> Option<(RuleId, usize)> {
        let subject = self.subject();
        let at_line_start = at == 0 || self.symbols[at - 1].1 == u32::from('\n');
        let matches = self.rules(self.top().mode).filter_map(|(id, rule)| {
            let pattern = rule.pattern.as_ref().filter(|pattern| at_line_start || !pattern.at_line_start)?;
            let heads = subject.ends(&pattern.head, [at].into());
            let ends = pattern.tail.iter().fold(heads, |starts, tail| subject.ends(tail, starts));
            Some((std::cmp::Reverse(*ends.last().filter(|&&end| end > at)?), id))
        });
        matches.collect::<BTreeSet<_>>().into_iter().find_map(|(end, id)| {
            let rule = self.program.spec.rule(id);
            let pattern = rule.pattern.as_ref()?;
            let token = at..subject.divide(&pattern.head, &pattern.tail.iter().collect::<Vec<_>>(), at..end.0);
            let value = |operand| self.value(operand, id, &token);
            let passes = rule.action.tests.iter().all(|it| it.comparison.holds(value(it.left), value(it.right)));
            passes.then_some((id, token.end))
        })
    }

    fn unmatched(&mut self, run: Range<usize>) -> usize {
        let Some((id, rule)) = self.rules(self.top().mode).find(|(_, rule)| rule.action.otherwise) else {
            return self.reject(run);
        };
        let (guest, mode) = match &rule.action.embed {
            Some(Embed::Guest { index, mode }) => (Some(&self.program.guests[*index]), mode.as_ref()),
            Some(Embed::Named) => {
                let machine = self.known.find(self.language.as_bytes()).and_then(|index| self.known.get(index));
                (machine.map(|machine| &machine.program), None)
            }
            None => (None, None),
        };
        let Some(guest) = guest.filter(|_| self.level < 7) else {
            self.accept(id, run.clone(), run.end);
            return run.end;
        };
        let mode = mode.map_or(guest.spec.start, |name| ModeId::new(guest.spec.modes.find(name.text()).unwrap()));
        let bytes = self.bytes(run.clone());
        let symbols = [&self.symbols[run.clone()], &[(bytes.end, END_OF_INPUT)]].concat();
        let mut naive = Naive::new(guest, self.known, mode, &self.text[..bytes.end], symbols);
        (naive.level, naive.stack[0].opener) = (self.level + 1, Some(bytes.start..bytes.start));
        let Outcome { matches, problems } = naive.run();
        self.outcome.matches.extend(matches);
        if !rule.action.quotes {
            self.outcome.problems.extend(problems);
        }
        run.end
    }

    fn reject(&mut self, symbols: Range<usize>) -> usize {
        let span = self.bytes(symbols.clone());
        self.outcome.problems.insert((span.start, span.end));
        self.outcome.matches.push((span, None));
        symbols.end
    }

    fn push_tokens(&mut self, id: RuleId, mut rest: Range<usize>) {
        let pieces = &self.program.spec.rule(id).action.pieces;
        if pieces.is_empty() || rest.is_empty() {
            return self.outcome.matches.push((self.bytes(rest), Some(id)));
        }
        for (index, piece) in pieces.iter().enumerate() {
            let later: Vec<&Pattern> = pieces[index + 1..].iter().map(|piece| &piece.pattern).collect();
            let end = self.subject().divide(&piece.pattern, &later, rest.clone());
            if end > rest.start {
                self.outcome
                    .matches
                    .push((self.bytes(rest.start..end), Some(self.program.rule(id).pieces[index].rule)));
            }
            rest.start = end;
        }
    }

    fn accept(&mut self, id: RuleId, matched: Range<usize>, end: usize) {
        let (rule, span) = (self.program.spec.rule(id), self.bytes(matched.start..end));
        self.push_tokens(id, matched.start..end);
        if let Some(report) = &rule.action.report {
            let site = self.top().opener.clone().filter(|_| report.at_opener).unwrap_or(span.clone());
            self.outcome.problems.insert((site.start, site.end));
        }
        let [delimiter, language] = [Mark::Delimiter, Mark::Language]
            .map(|mark| self.marked(id, mark, &matched).map(|part| self.text[self.bytes(part)].to_owned()));
        if let Some(language) = language {
            self.language = language;
        }
        for &effect in &rule.action.effects {
            let frame =
                |mode| Frame { mode, delimiter: delimiter.clone(), opener: Some(span.clone()), saved: Vec::new() };
            let (top, saved) = (self.top().clone(), self.variables.clone());
            let inheriting =
                |frame: Frame| Frame { delimiter: frame.delimiter.or(top.delimiter.clone()), saved, ..frame };
            match effect {
                Effect::Begin(Target::Mode(mode)) => {
                    let opener = if mode == top.mode { top.opener.clone() } else { Some(span.clone()) };
                    *self.stack.last_mut().unwrap() =
                        Frame { opener, saved: top.saved.clone(), ..inheriting(frame(mode)) };
                }
                Effect::Push(Target::Mode(mode)) => self.stack.push(inheriting(frame(mode))),
                Effect::Pop if self.stack.len() == 1 => {}
                Effect::Pop => {
                    self.stack.pop();
                    for local in &self.program.spec.locals {
                        self.variables[local.index()] = top.saved[local.index()];
                    }
                }
                Effect::Queue(mode) => self.queue.extend((self.queue.len() < 256).then(|| frame(mode))),
                Effect::Dequeue => self.stack.extend(self.queue.pop_front().map(inheriting)),
                Effect::Set(variable, operand) => self.variables[variable.index()] = self.value(operand, id, &matched),
                Effect::Begin(Target::Saved(_)) | Effect::Push(Target::Saved(_)) | Effect::LineStart(_) => {
                    unreachable!("only in flex files")
                }
            }
        }
    }
}
