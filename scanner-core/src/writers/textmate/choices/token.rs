//! The lines on which a rule has the longest match, with the end of its token marked.

use super::candidate::Matcher;
use crate::writers::textmate::languages::{DEAD, Language, Languages, State, Symbol};

/// What competes with a rule.
pub struct Rivals {
    /// The matches of the rules that win a tie with it.
    pub earlier: Language,
    pub later: Language,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Race {
    phase: Phase,
    whole: State,
    head: State,
    earlier: State,
    later: State,
    /// The trailing context that began at the cut.
    tail: State,
    /// Those that began further on. The longest head counts, so they spoil this cut where they match.
    other_tails: Vec<State>,
    /// Whether the best match so far is this rule's, divided at the cut.
    is_leading: bool,
    has_ended: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    BeforeColumn,
    /// A match needs at least one symbol.
    BeforeText,
    BeforeCut,
    AfterCut,
}

pub fn tokens(languages: &mut Languages, matcher: &Matcher, rivals: &Rivals) -> Language {
    let symbols = languages.symbols.clone();
    let Matcher { whole, head, tail } = matcher;
    let nothing = languages.build((), |_, _| None, |_| true);
    let tail = tail.as_ref().unwrap_or(&nothing);
    let read = |race: &Race, symbol: Symbol| Race {
        whole: whole.next(race.whole, symbol),
        earlier: rivals.earlier.next(race.earlier, symbol),
        later: rivals.later.next(race.later, symbol),
        has_ended: symbols.ends_line(symbol),
        other_tails: Vec::new(),
        ..*race
    };
    let wins_here = |race: &Race| whole.accepts(race.whole) && !rivals.earlier.accepts(race.earlier);
    let step = |race: &Race, symbol: Symbol| match race.phase {
        Phase::BeforeColumn => {
            symbols.columns().contains(&symbol).then(|| Race { phase: Phase::BeforeText, ..read(race, symbol) })
        }
        Phase::BeforeText | Phase::BeforeCut if symbol == symbols.cut() => head.accepts(race.head).then(|| {
            let is_leading = race.phase == Phase::BeforeCut && tail.accepts(tail.start()) && wins_here(race);
            Race { phase: Phase::AfterCut, tail: tail.start(), is_leading, ..race.clone() }
        }),
        _ if race.has_ended || !symbols.readable().contains(&symbol) => None,
        Phase::BeforeText | Phase::BeforeCut => {
            let next = Race { phase: Phase::BeforeCut, head: head.step(race.head, symbol)?, ..read(race, symbol) };
            (next.whole != DEAD).then_some(next)
        }
        Phase::AfterCut => {
            let mut next = read(race, symbol);
            (next.head, next.tail) = (head.next(race.head, symbol), tail.next(race.tail, symbol));
            if next.tail != DEAD {
                next.other_tails.extend(race.other_tails.iter().filter_map(|&state| tail.step(state, symbol)));
                next.other_tails.extend(head.accepts(next.head).then(|| tail.start()));
                next.other_tails.sort_unstable();
                next.other_tails.dedup();
            } else {
                next.head = DEAD;
            }
            if whole.accepts(next.whole) || rivals.earlier.accepts(next.earlier) || rivals.later.accepts(next.later) {
                let is_spoilt = next.other_tails.iter().any(|&state| tail.accepts(state));
                next.is_leading = wins_here(&next) && tail.accepts(next.tail) && !is_spoilt;
            }
            (next.is_leading || next.tail != DEAD).then_some(next)
        }
    };
    let start = Race {
        phase: Phase::BeforeColumn,
        whole: whole.start(),
        head: head.start(),
        earlier: rivals.earlier.start(),
        later: rivals.later.start(),
        tail: DEAD,
        other_tails: Vec::new(),
        is_leading: false,
        has_ended: false,
    };
    languages.build(start, step, |race| race.has_ended && race.is_leading)
}

/// How one rule's matches can get in the way of another's, within a line.
#[derive(Clone, Copy, Default)]
pub struct Rivalry {
    pub ties: bool,
    pub outbids: bool,
}

pub fn rivalry(languages: &mut Languages, own: &Language, rival: &Language) -> Rivalry {
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    struct Pair {
        own: State,
        rival: State,
        has_matched: bool,
        has_ended: bool,
    }
    let symbols = languages.symbols.clone();
    let step = |pair: &Pair, symbol| {
        let next = Pair {
            own: own.next(pair.own, symbol),
            rival: rival.step(pair.rival, symbol)?,
            has_matched: pair.has_matched || own.accepts(pair.own),
            has_ended: symbols.ends_line(symbol),
        };
        (!pair.has_ended && (next.own != DEAD || next.has_matched)).then_some(next)
    };
    let mut ties = false;
    let mut outbids = false;
    let start = Pair { own: own.start(), rival: rival.start(), has_matched: false, has_ended: false };
    let both = languages.finds(start, step, |pair| {
        ties |= rival.accepts(pair.rival) && own.accepts(pair.own);
        outbids |= rival.accepts(pair.rival) && pair.has_matched && !own.accepts(pair.own);
        ties && outbids
    });
    Rivalry { ties: ties || both, outbids: outbids || both }
}

/// Every line, with a token of no text.
pub fn empty_tokens(languages: &mut Languages) -> Language {
    any_line(languages, None)
}

/// Every line, with a token of one character and all the `more` that follow.
pub fn runs(languages: &mut Languages, more: &[Symbol]) -> Language {
    any_line(languages, Some(more))
}

fn any_line(languages: &mut Languages, more: Option<&[Symbol]>) -> Language {
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    enum At {
        Column,
        First,
        Run,
        RunToEnd,
        AfterCut,
        Rest,
        End,
    }
    let symbols = languages.symbols.clone();
    let is_more = |symbol| more.is_some_and(|more| more.contains(&symbol));
    let step = |at: &At, symbol| match at {
        At::Column => symbols.columns().contains(&symbol).then_some(if more.is_some() { At::First } else { At::Run }),
        At::Run if symbol == symbols.cut() => Some(At::AfterCut),
        At::RunToEnd => (symbol == symbols.cut()).then_some(At::End),
        _ if !symbols.readable().contains(&symbol) => None,
        At::First if symbol == symbols.end() => None,
        At::First | At::Run if *at == At::First || is_more(symbol) => {
            Some(if symbol == symbols.newline { At::RunToEnd } else { At::Run })
        }
        At::AfterCut if is_more(symbol) || more.is_none() && symbol == symbols.end() => None,
        At::AfterCut | At::Rest => Some(if symbols.ends_line(symbol) { At::End } else { At::Rest }),
        At::First | At::Run | At::End => None,
    };
    languages.build(At::Column, step, |at| *at == At::End)
}
