//! A scanner with no automata and no thought for speed: the manual, written as code.

use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

use scanner_core::internals::pattern::{END_OF_INPUT, Mark, Node, Pattern};
use scanner_core::internals::spec::{Effect, ModeId, Operand, Rule, RuleId, Spec, Target};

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
            Node::Marked(Mark::SameDelimiter, _) => {
                let offsets = starts
                    .into_iter()
                    .map(|at| self.symbols[at].0)
                    .filter(|&at| self.text[at..].starts_with(self.delimiter));
                offsets
                    .filter_map(|at| self.symbols.binary_search_by_key(&(at + self.delimiter.len()), |it| it.0).ok())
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
}

#[derive(Debug, Default, PartialEq)]
pub struct Outcome {
    pub matches: Vec<(Range<usize>, Option<RuleId>)>,
    pub problems: BTreeSet<(usize, usize)>,
}

struct Naive<'a> {
    spec: &'a Spec,
    text: &'a str,
    symbols: Vec<(usize, u32)>,
    stack: Vec<Frame>,
    queue: VecDeque<Frame>,
    variables: Vec<i32>,
    outcome: Outcome,
}

pub fn scan(spec: &Spec, text: &str) -> Outcome {
    let stack = vec![Frame { mode: ModeId::INITIAL, delimiter: None, opener: None }];
    let variables = vec![0; spec.variables.len()];
    let mut naive = Naive {
        spec,
        text,
        symbols: symbols(text),
        stack,
        queue: VecDeque::new(),
        variables,
        outcome: Outcome::default(),
    };
    naive.outcome.matches.extend(text.starts_with('\u{feff}').then_some((0..3, None)));
    let (mut at, mut stalls, last) = (0, 0, naive.symbols.len() - 1);
    loop {
        let end = match naive.longest(at) {
            Some((rule, end)) if end > at || stalls < 32 => {
                let depth = naive.stack.len();
                naive.accept(rule, at..end);
                stalls += usize::from(naive.stack.len() >= depth);
                end
            }
            _ if at == last => break,
            Some(_) => naive.reject(at..at + 1),
            None => naive.reject(at..(at + 1..last).find(|&next| naive.longest(next).is_some()).unwrap_or(last)),
        };
        if end > at {
            (at, stalls) = (end, 0);
        }
    }
    let reports = |frame: &&Frame| {
        naive
            .rules(frame.mode)
            .find(|(_, rule)| rule.pattern.is_none())
            .is_some_and(|(_, rule)| rule.action.report.is_some())
    };
    let open = naive.stack.iter().find(reports).map(|frame| frame.opener.clone().unwrap_or(text.len()..text.len()));
    naive.outcome.problems.extend(open.map(|span| (span.start, span.end)));
    naive.outcome
}

impl Naive<'_> {
    fn top(&self) -> &Frame {
        self.stack.last().unwrap()
    }

    fn subject(&self) -> Subject<'_> {
        Subject { text: self.text, symbols: &self.symbols, delimiter: self.top().delimiter.as_deref().unwrap_or("") }
    }

    fn bytes(&self, symbols: Range<usize>) -> Range<usize> {
        self.symbols[symbols.start].0..self.symbols[symbols.end].0
    }

    fn value(&self, operand: Operand) -> i32 {
        match operand {
            Operand::Number(number) => number,
            Operand::Variable(variable, plus) => self.variables[variable.index()] + plus,
            Operand::Mode => self.top().mode.index() as i32,
        }
    }

    fn rules(&self, mode: ModeId) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.spec.rules().filter(move |(_, rule)| {
            let mut conditions = rule.action.conditions.iter();
            rule.modes.contains(&mode)
                && conditions.all(|it| it.comparison.holds(self.variables[it.variable.index()], self.value(it.operand)))
        })
    }

    /// The winning rule, and the end of its token.
    fn longest(&self, at: usize) -> Option<(RuleId, usize)> {
        let subject = self.subject();
        let at_line_start = at == 0 || self.symbols[at - 1].1 == '\n'.into();
        let matches = self.rules(self.top().mode).filter_map(|(id, rule)| {
            let pattern = rule.pattern.as_ref().filter(|pattern| at_line_start || !pattern.at_line_start)?;
            let ends = pattern
                .tail
                .iter()
                .fold(subject.ends(&pattern.head, [at].into()), |starts, tail| subject.ends(tail, starts));
            Some((*ends.last().filter(|&&end| end > at)?, id, pattern))
        });
        let (end, id, pattern) = matches.min_by_key(|&(end, id, _)| (std::cmp::Reverse(end), id))?;
        Some((id, subject.divide(&pattern.head, &pattern.tail.iter().collect::<Vec<_>>(), at..end)))
    }

    fn reject(&mut self, symbols: Range<usize>) -> usize {
        let span = self.bytes(symbols.clone());
        self.outcome.problems.insert((span.start, span.end));
        self.outcome.matches.push((span, None));
        symbols.end
    }

    fn accept(&mut self, id: RuleId, symbols: Range<usize>) {
        let (rule, span) = (self.spec.rule(id), self.bytes(symbols.clone()));
        self.outcome.matches.push((span.clone(), Some(id)));
        if let Some(report) = &rule.action.report {
            let site = self.top().opener.clone().filter(|_| report.at_opener).unwrap_or(span.clone());
            self.outcome.problems.insert((site.start, site.end));
        }
        let marked =
            rule.pattern.as_ref().unwrap().head.marked_parts().filter(|parts| parts.mark == Mark::Delimiter).map(
                |parts| {
                    let start = self.subject().divide(&parts.before, &[&parts.inner, &parts.after], symbols.clone());
                    self.text
                        [self.bytes(start..self.subject().divide(&parts.inner, &[&parts.after], start..symbols.end))]
                    .to_owned()
                },
            );
        for &effect in &rule.action.effects {
            let frame = |mode| Frame { mode, delimiter: marked.clone(), opener: Some(span.clone()) };
            let top = self.top().clone();
            let inheriting = |frame: Frame| Frame { delimiter: frame.delimiter.or(top.delimiter.clone()), ..frame };
            match effect {
                Effect::Begin(Target::Mode(mode)) => {
                    let opener = if mode == top.mode { top.opener.clone() } else { Some(span.clone()) };
                    *self.stack.last_mut().unwrap() = Frame { opener, ..inheriting(frame(mode)) };
                }
                Effect::Push(Target::Mode(mode)) => self.stack.push(inheriting(frame(mode))),
                Effect::Pop => self.stack.truncate((self.stack.len() - 1).max(1)),
                Effect::Queue(mode) => self.queue.extend((self.queue.len() < 256).then(|| frame(mode))),
                Effect::Dequeue => self.stack.extend(self.queue.pop_front().map(inheriting)),
                Effect::Set(variable, operand) => self.variables[variable.index()] = self.value(operand),
                Effect::Begin(Target::Saved(_)) | Effect::Push(Target::Saved(_)) | Effect::LineStart(_) => {
                    unreachable!("only in flex files")
                }
            }
        }
    }
}
