//! The choices of a mode, in an order in which the first that matches is the longest.
//!
//! Each choice is made exact among itself and those after it. By induction the first that matches is then the
//! winner among all. Any order would do; a good one keeps the patterns short, since `[a-z]+` after the keywords
//! need not spell out that it is none of them.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::candidate::{Candidate, Delimiter, Matcher, Outcome, RestId};
use super::lines::Rest;
use super::reader::Reader;
use super::rules::Reference;
use super::token::{self, Rivalry, Rivals};
use crate::spec::RuleId;
use crate::writers::textmate::languages::{Language, Symbol};
use crate::writers::textmate::losses::Loss;

#[derive(Clone)]
pub struct Choice {
    /// One of the rules that it stands for.
    pub rule: RuleId,
    pub outcome: Rc<Outcome>,
    /// The lines on which it is the one to take, cut after its token.
    pub exact: Language,
    /// The same among itself and the later choices.
    pub loose: Language,
    pub is_empty: bool,
    /// A pattern with a back-reference, which stands in for the languages.
    pub reference: Option<Rc<str>>,
    /// For a run of unmatched text that has effects or a guest: the lines on which the run ends, cut at their start.
    pub closer: Option<Language>,
}

/// All that decides which choices there are.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Setting {
    /// The rules of a mode whose conditions hold, and the delimiter.
    Rules(Vec<RuleId>, Delimiter),
    Rest(RestId),
}

pub struct Menus<'p> {
    pub reader: Reader<'p>,
    /// Every line, cut at its start.
    pub empty_tokens: Language,
    /// Every line, cut after one character.
    pub characters: Language,
    menus: FxHashMap<Setting, Rc<[Choice]>>,
    rests: IndexSet<Rest>,
    candidates: FxHashMap<(RuleId, Rc<str>), Vec<Candidate>>,
    rivalries: FxHashMap<[Language; 2], Rivalry>,
    tokens: FxHashMap<(Matcher, [Language; 2]), Language>,
}

impl<'p> Menus<'p> {
    pub fn new(mut reader: Reader<'p>) -> Menus<'p> {
        Menus {
            empty_tokens: token::empty_tokens(&mut reader.languages),
            characters: token::runs(&mut reader.languages, &[]),
            reader,
            menus: FxHashMap::default(),
            rests: IndexSet::default(),
            candidates: FxHashMap::default(),
            rivalries: FxHashMap::default(),
            tokens: FxHashMap::default(),
        }
    }

    /// Some choice is exact on every line.
    pub fn of(&mut self, setting: &Setting) -> Rc<[Choice]> {
        if let Some(known) = self.menus.get(setting) {
            return known.clone();
        }
        let menu: Rc<[Choice]> = match setting {
            Setting::Rules(rules, delimiter) => self.of_rules(rules, delimiter).into(),
            Setting::Rest(rest) => {
                let Rest { candidates, fallback, rule } = self.rests[rest.index()].clone();
                let crossings = self.reader.crossings(&candidates, None, &mut self.rests);
                let mut choices = self.choices(&[crossings, candidates].concat());
                let loose = self.empty_tokens.clone();
                choices.extend(self.last_choice(&choices, rule, fallback, loose));
                choices.into()
            }
        };
        self.menus.insert(setting.clone(), menu.clone());
        menu
    }

    fn of_rules(&mut self, rules: &[RuleId], delimiter: &Delimiter) -> Vec<Choice> {
        let spec = &self.reader.program.spec;
        let (mut candidates, mut references) = (Vec::new(), Vec::new());
        for &id in rules {
            let Some(pattern) = spec.rule(id).pattern.as_ref().filter(|_| !spec.rule(id).action.otherwise) else {
                continue;
            };
            let text = match (pattern.head.around_reference(), delimiter) {
                (None, _) => "".into(),
                (Some(_), Delimiter::Text(text)) => text.clone(),
                (Some(parts), Delimiter::Held) => {
                    references.push(self.reader.reference(id, pattern, &parts));
                    continue;
                }
            };
            let entry = self.candidates.entry((id, text));
            candidates
                .extend_from_slice(entry.or_insert_with_key(|(_, text)| self.reader.candidates(id, pattern, text)));
        }
        let stand_ins: Vec<Candidate> = references.iter().map(|reference| reference.candidate.clone()).collect();
        let otherwise = rules.iter().copied().find(|&id| spec.rule(id).action.otherwise);
        let first = self.reference_choices(references, &candidates);
        if let Some(id) = otherwise.filter(|&id| !stand_ins.is_empty() && self.is_run(id)) {
            // A run's frame cannot see the delimiter. So it ends at all that looks like the closer, and begins again.
            let outcome = Rc::new(Outcome { paint: self.reader.outcome(id, None).paint, ..Outcome::default() });
            candidates.extend(stand_ins.iter().map(|it| Candidate { outcome: outcome.clone(), ..it.clone() }));
            self.reader.losses.add(id, Loss::Delimiter);
        }
        let crossings = self.reader.crossings(&candidates, Some(&stand_ins), &mut self.rests);
        let candidates = [crossings, candidates].concat();
        let mut choices = self.choices(&candidates);
        choices.extend(self.unmatched(&choices, &[candidates.clone(), stand_ins].concat(), otherwise));
        [first, choices].concat()
    }

    /// Whether it matters where a run of an `(?else)` rule ends.
    fn is_run(&self, id: RuleId) -> bool {
        let action = &self.reader.program.spec.rule(id).action;
        !action.effects.is_empty() || action.embed.is_some()
    }

    /// They go first, the later rules before the earlier, which tend to be the shorter.
    fn reference_choices(&mut self, references: Vec<Reference>, others: &[Candidate]) -> Vec<Choice> {
        let nothing = self.reader.languages.union(&[]);
        let is_alone = references.len() == 1;
        let choice = |Reference { candidate, pattern }: Reference| {
            let Matcher { whole, head, tail } = &candidate.matcher;
            let can_lose = others.iter().any(|other| {
                let rivalry = self.rivalry(whole, &other.matcher.whole);
                rivalry.outbids || rivalry.ties && other.rule < candidate.rule
            });
            let is_empty = head.accepts(head.start()) && tail.is_none();
            if can_lose || is_empty || !is_alone || self.reader.spans_lines(whole) {
                self.reader.losses.add(candidate.rule, Loss::Delimiter);
            }
            let (exact, loose) = (nothing.clone(), nothing.clone());
            let Candidate { rule, outcome, .. } = candidate;
            Choice { rule, outcome, exact, loose, is_empty: false, reference: Some(pattern), closer: None }
        };
        references.into_iter().rev().map(choice).collect()
    }

    /// The choice for text at which no rule matches.
    fn unmatched(&mut self, choices: &[Choice], candidates: &[Candidate], otherwise: Option<RuleId>) -> Option<Choice> {
        let outcome = Rc::new(otherwise.map(|id| self.reader.outcome(id, None)).unwrap_or_default());
        let rule = otherwise.or(choices.last().map(|choice| choice.rule)).unwrap_or_default();
        if !otherwise.is_some_and(|id| self.is_run(id)) {
            let symbols = self.reader.symbols.clone();
            let starts = |Candidate { matcher: Matcher { whole, .. }, .. }: &Candidate, symbol| {
                let mut later_columns = symbols.columns().skip(1);
                later_columns.any(|column| whole.step(whole.next(whole.start(), column), symbol).is_some())
            };
            let idle = symbols.characters().filter(|&symbol| !candidates.iter().any(|it| starts(it, symbol)));
            let loose = token::runs(&mut self.reader.languages, &idle.collect::<Vec<Symbol>>());
            return self.last_choice(choices, rule, outcome, loose);
        }
        let mut run = self.last_choice(choices, rule, outcome, self.empty_tokens.clone())?;
        run.closer = Some(self.reader.languages.difference(&self.empty_tokens, &run.exact));
        run.is_empty = false;
        Some(run)
    }

    /// The choice for the lines that the others leave, if there are any.
    fn last_choice(
        &mut self,
        others: &[Choice],
        rule: RuleId,
        outcome: Rc<Outcome>,
        loose: Language,
    ) -> Option<Choice> {
        let languages = &mut self.reader.languages;
        // Taken from the end, so that no step has to tell the keywords from the names.
        let mut exact = loose.clone();
        for other in others.iter().rev() {
            let taken = languages.uncut(&other.loose);
            exact = languages.difference(&exact, &taken);
        }
        self.reader.blame_overflow(rule);
        let is_empty = loose == self.empty_tokens;
        (!exact.is_empty()).then_some(Choice { rule, outcome, exact, loose, is_empty, reference: None, closer: None })
    }

    /// A choice for each outcome, and another where its token can be empty.
    fn choices(&mut self, candidates: &[Candidate]) -> Vec<Choice> {
        let mut groups: IndexMap<&Outcome, Vec<usize>> = IndexMap::new();
        for (index, candidate) in candidates.iter().enumerate() {
            groups.entry(&candidate.outcome).or_default().push(index);
        }
        let all = vec![true; candidates.len()];
        let mut remaining = all.clone();
        let mut choices = Vec::new();
        for group in self.in_order(candidates, groups.into_values().collect()) {
            let exact = self.tokens_of(&group, candidates, &all);
            let loose = self.tokens_of(&group, candidates, &remaining);
            group.iter().for_each(|&index| remaining[index] = false);
            let Candidate { rule, outcome, .. } = &candidates[group[0]];
            for is_empty in [false, true] {
                let [exact, loose] = [&exact, &loose].map(|tokens| match is_empty {
                    true => self.reader.languages.intersection(tokens, &self.empty_tokens),
                    false => self.reader.languages.difference(tokens, &self.empty_tokens),
                });
                if !exact.is_empty() {
                    let (rule, outcome) = (*rule, outcome.clone());
                    choices.push(Choice { rule, outcome, exact, loose, is_empty, reference: None, closer: None });
                }
            }
            self.reader.blame_overflow(*rule);
        }
        choices
    }

    /// Next comes the group that loses the fewest ties to those after it, and then is outbid by the fewest.
    fn in_order(&mut self, candidates: &[Candidate], groups: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
        let mut threat = |own: &[usize], rivals: &[usize]| {
            let pairs = own.iter().flat_map(|&own| rivals.iter().map(move |&rival| (own, rival)));
            let threats = pairs.map(|(own, rival)| {
                let rivalry = self.rivalry(&candidates[own].matcher.whole, &candidates[rival].matcher.whole);
                if rivalry.ties && rival < own { groups.len() } else { rivalry.outbids.into() }
            });
            threats.max().unwrap_or(0)
        };
        let threats: Vec<Vec<usize>> = (groups.iter())
            .map(|own| groups.iter().map(|rivals| if own == rivals { 0 } else { threat(own, rivals) }).collect())
            .collect();
        let mut remaining: IndexMap<usize, usize> = threats.iter().map(|row| row.iter().sum()).enumerate().collect();
        let mut order = Vec::new();
        while let Some((&next, _)) = remaining.iter().min_by_key(|(_, threat)| **threat) {
            remaining.shift_remove(&next);
            remaining.iter_mut().for_each(|(group, threat)| *threat -= threats[*group][next]);
            order.push(groups[next].clone());
        }
        order
    }

    /// The tokens of a group, if it competes with the candidates that `take_part`.
    fn tokens_of(&mut self, group: &[usize], candidates: &[Candidate], take_part: &[bool]) -> Language {
        let mut parts = Vec::new();
        for &own in group {
            let matcher = &candidates[own].matcher;
            let (mut earlier, mut later) = (Vec::new(), Vec::new());
            for (index, rival) in candidates.iter().enumerate().filter(|&(index, _)| index != own && take_part[index]) {
                let rivalry = self.rivalry(&matcher.whole, &rival.matcher.whole);
                if rivalry.ties && index < own {
                    earlier.push(rival.matcher.whole.clone());
                } else if rivalry.outbids {
                    later.push(rival.matcher.whole.clone());
                }
            }
            let languages = &mut self.reader.languages;
            let [earlier, later] = [earlier, later].map(|rivals| languages.union(&rivals));
            let entry = self.tokens.entry((matcher.clone(), [earlier.clone(), later.clone()]));
            parts.push(entry.or_insert_with(|| token::tokens(languages, matcher, &Rivals { earlier, later })).clone());
        }
        self.reader.languages.union(&parts)
    }

    fn rivalry(&mut self, own: &Language, rival: &Language) -> Rivalry {
        let entry = self.rivalries.entry([own.clone(), rival.clone()]);
        *entry.or_insert_with(|| token::rivalry(&mut self.reader.languages, own, rival))
    }
}
