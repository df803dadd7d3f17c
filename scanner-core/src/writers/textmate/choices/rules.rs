//! From a rule of the grammar to its candidates.

use std::rc::Rc;

use super::candidate::{Candidate, Delimiter, Matcher, Naming, Outcome, Paint, Step};
use super::reader::Reader;
use super::{columns, marks};
use crate::automata::program::Embeds;
use crate::spec::pattern::{Mark, MarkedParts, Pattern, RulePattern};
use crate::spec::{Effect, Keep, Kind, RuleId};
use crate::writers::textmate::languages::Language;
use crate::writers::textmate::losses::Loss;
use crate::writers::textmate::scopes;

/// A rule with `\k<delimiter>`, for a delimiter that TextMate holds.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reference {
    /// With any delimiter in its place.
    pub candidate: Candidate,
    /// With a back-reference in its place.
    pub pattern: Rc<str>,
}

impl Reader<'_> {
    /// The candidates for a rule while the delimiter is `text`: one, or one for each delimiter that it can mark.
    pub(super) fn candidates(&mut self, id: RuleId, pattern: &RulePattern, text: &str) -> Vec<Candidate> {
        let mut head = pattern.head.clone();
        if let Some(parts) = head.around_reference() {
            let text = if parts.mark == Mark::Mirrored { marks::mirror(text) } else { text.into() };
            head = filled(&parts, marks::literal(&text));
        }
        let matcher = self.matcher(id, pattern, &head);
        let mut outcome = self.outcome(id, Some(&matcher.head));
        outcome.naming = head.around(Mark::Language).map(|parts| self.naming(id, &parts).into());
        let Some(parts) = head.around(Mark::Delimiter) else {
            return vec![Candidate { rule: id, matcher, outcome: outcome.into() }];
        };
        let texts = marks::texts(&parts.inner, self.program.spec.dialect);
        if let Some(variants) = texts.and_then(|texts| self.variants(id, pattern, &parts, texts, &outcome)) {
            return variants;
        }
        outcome.delimiter = Some(Delimiter::Held);
        outcome.capture = Some(self.capture(id, pattern, &parts).into());
        vec![Candidate { rule: id, matcher, outcome: outcome.into() }]
    }

    fn naming(&mut self, id: RuleId, parts: &MarkedParts) -> Naming {
        let name = self.language(&[&parts.inner], id);
        let is_in_name = |&symbol: &usize| name.states().any(|state| name.step(state, symbol).is_some());
        let letters: Vec<usize> = self.symbols.characters().filter(is_in_name).collect();
        let after = if letters.is_empty() { String::new() } else { format!("(?!{})", self.printer.one_of(letters)) };
        Naming { before: format!("(?>{})", self.word_pattern(&parts.before, id)), after }
    }

    /// `None` if the match alone does not tell which of the `texts` it marks.
    fn variants(
        &mut self,
        id: RuleId,
        pattern: &RulePattern,
        parts: &MarkedParts,
        texts: Vec<String>,
        outcome: &Outcome,
    ) -> Option<Vec<Candidate>> {
        let mut variants: Vec<Candidate> = Vec::new();
        for text in texts {
            let matcher = self.matcher(id, pattern, &filled(parts, marks::literal(&text)));
            if variants.iter().any(|other| self.languages.meet(&other.matcher.whole, &matcher.whole)) {
                return None;
            }
            let outcome = Outcome { delimiter: Some(Delimiter::Text(text.into())), ..outcome.clone() };
            variants.push(Candidate { rule: id, matcher, outcome: outcome.into() });
        }
        Some(variants)
    }

    /// A lookahead whose first group is the delimiter. It takes each part as long as it can, with no regard to
    /// where the token ends, which is right if no later part can make up for a shorter one.
    fn capture(&mut self, id: RuleId, pattern: &RulePattern, parts: &MarkedParts) -> String {
        let tail = pattern.tail.clone().unwrap_or_else(Pattern::empty);
        let after = Pattern::sequence(vec![parts.after.clone(), tail]);
        let rest = Pattern::sequence(vec![parts.inner.clone(), after.clone()]);
        let is_plain = self.is_followed_plainly(id, &parts.before, &rest)
            && (after.fixed_length().is_some() || self.is_followed_plainly(id, &parts.inner, &after));
        if !is_plain || self.holds_line_end(id, &parts.inner) {
            self.losses.add(id, Loss::Delimiter);
        }
        let [before, inner, after] = [&parts.before, &parts.inner, &after].map(|part| self.word_pattern(part, id));
        format!("(?={before}({inner}){after})")
    }

    /// Whether the next character always tells if `first` has ended and `second` begun.
    fn is_followed_plainly(&mut self, id: RuleId, first: &Pattern, second: &Pattern) -> bool {
        let [first, second] = [first, second].map(|part| self.language(&[part], id));
        let can_start = |symbol| second.accepts(second.start()) || second.step(second.start(), symbol).is_some();
        let is_doubtful = |state| self.symbols.characters().any(|it| first.step(state, it).is_some() && can_start(it));
        !first.states().any(|state| first.accepts(state) && is_doubtful(state))
    }

    fn holds_line_end(&mut self, id: RuleId, pattern: &Pattern) -> bool {
        let language = self.language(&[pattern], id);
        language.states().any(|state| language.step(state, self.symbols.newline).is_some())
    }

    pub(super) fn reference(&mut self, id: RuleId, pattern: &RulePattern, parts: &MarkedParts) -> Reference {
        let any = Pattern::choice(marks::delimiters(&self.program.spec).collect());
        let matcher = self.matcher(id, pattern, &filled(parts, any));
        let tail = pattern.tail.clone().unwrap_or_else(Pattern::empty);
        let is_plain = parts.mark == Mark::SameDelimiter
            && (parts.before.fixed_length().is_some()
                || parts.after.fixed_length().is_some() && pattern.tail.is_none())
            && (parts.after.fixed_length().is_some() || tail.fixed_length().is_some());
        if !is_plain {
            self.losses.add(id, Loss::Delimiter);
        }
        let [before, after, tail] = [&parts.before, &parts.after, &tail].map(|part| self.word_pattern(part, id));
        let anchor = if pattern.at_line_start { "^" } else { "" };
        let tail = if tail.is_empty() { tail } else { format!("(?={tail})") };
        let candidate = Candidate { rule: id, outcome: self.outcome(id, None).into(), matcher };
        Reference { candidate, pattern: format!(r"{anchor}{before}(?:\1){after}{tail}").into() }
    }

    fn matcher(&mut self, id: RuleId, pattern: &RulePattern, head: &Pattern) -> Matcher {
        let parts: Vec<&Pattern> = [head].into_iter().chain(&pattern.tail).collect();
        let text = self.language(&parts, id);
        let action = &self.program.spec.rule(id).action;
        let whole = self
            .with_column(&text, |column| (column == 1 || !pattern.at_line_start) && columns::passes(action, column));
        let keep = action.keep;
        let is_too_short = matches!(keep, Keep::AllBut(count) if count > head.shortest());
        if keep != Keep::All && pattern.tail.is_some() || is_too_short {
            self.losses.add(id, Loss::GivenBack);
        }
        match (&pattern.tail, keep) {
            (Some(tail), _) => {
                Matcher { whole, head: self.language(&[head], id), tail: Some(self.language(&[tail], id)) }
            }
            (None, Keep::First(count)) => {
                Matcher { whole, head: self.any(0, Some(count)), tail: Some(self.any(0, None)) }
            }
            (None, Keep::AllBut(count)) if !is_too_short => {
                Matcher { whole, head: self.any(0, None), tail: Some(self.any(count, Some(count))) }
            }
            (None, _) => Matcher { whole, head: text, tail: None },
        }
    }

    /// Any text of such a length.
    fn any(&mut self, least: usize, most: Option<usize>) -> Language {
        let characters = self.symbols.characters();
        let step = |&length: &usize, symbol| match most {
            _ if !characters.contains(&symbol) => None,
            Some(most) => (length < most).then_some(length + 1),
            None => Some(least.min(length + 1)),
        };
        self.languages.build(0, step, |&length| length >= least)
    }

    /// `tokens` are the rule's, if they are known.
    pub(super) fn outcome(&mut self, id: RuleId, tokens: Option<&Language>) -> Outcome {
        let action = &self.program.spec.rule(id).action;
        let sets_measure = |effect: &Effect| matches!(effect, Effect::Set(_, operand) if operand.measure().is_some());
        if action.take.is_some() || !columns::can_test(action) || action.effects.iter().any(sets_measure) {
            self.losses.add(id, Loss::Measure);
        }
        let mut effects = action.effects.clone();
        if effects.iter().any(|effect| matches!(effect, Effect::LineStart(_))) && self.program.has_anchors {
            self.losses.add(id, Loss::GivenBack);
        }
        effects.retain(|effect| !matches!(effect, Effect::LineStart(_) | Effect::Dequeue));
        // The queued mode is entered last.
        effects.sort_by_key(|effect| matches!(effect, Effect::Queue(_)));
        let embeds = self.program.rule(id).embeds;
        if embeds == Some(Embeds::Named) {
            self.losses.add(id, Loss::NamedGuest);
        }
        let steps = effects.into_iter().map(Step::Effect).collect();
        Outcome {
            paint: self.paint(id, tokens),
            steps,
            embeds,
            is_skipped: action.kind == Kind::Skip,
            ..Outcome::default()
        }
    }

    fn paint(&mut self, id: RuleId, tokens: Option<&Language>) -> Rc<Paint> {
        let action = &self.program.spec.rule(id).action;
        let is_line = action.kind == Kind::Comment && tokens.is_some_and(|tokens| self.is_line_comment(id, tokens));
        let scope = scopes::scope(action, is_line);
        let of_piece = |capture: &Option<_>| capture.as_ref().map_or(scope, |it| scopes::scope(it, true)).to_owned();
        let piece_scopes: Vec<String> = action.pieces.iter().map(|piece| of_piece(&piece.capture)).collect();
        if piece_scopes.windows(2).all(|pair| pair[0] == pair[1]) {
            return Paint::plain(piece_scopes.first().map_or(scope, String::as_str));
        }
        let mut pieces = String::new();
        for piece in &action.pieces {
            let any = Pattern::choice(marks::delimiters(&self.program.spec).collect());
            let pattern = piece.pattern.around_reference().map_or(piece.pattern.clone(), |parts| filled(&parts, any));
            pieces += &format!("({})", self.word_pattern(&pattern, id));
        }
        Rc::new(Paint { scope: scope.into(), pieces: Some(pieces), piece_scopes })
    }

    /// Whether a comment opens no mode, begins with a mark and can take any words, but not the line's end.
    fn is_line_comment(&self, id: RuleId, tokens: &Language) -> bool {
        let space = self.symbols.of(' ');
        let takes_words = |state| tokens.accepts(state) && tokens.next(state, space) == state;
        let opens = |effect: &Effect| matches!(effect, Effect::Push(_));
        !self.program.spec.rule(id).action.effects.iter().any(opens)
            && tokens.step(tokens.start(), self.symbols.of('a')).is_none()
            && tokens.states().any(takes_words)
    }
}

fn filled(parts: &MarkedParts, inner: Pattern) -> Pattern {
    Pattern::sequence(vec![parts.before.clone(), inner, parts.after.clone()])
}
