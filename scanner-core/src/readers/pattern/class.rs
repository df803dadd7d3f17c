//! Character classes: `[a-z]`, `[[:alpha:]]`, `\p{Lu}`, and `{-}` and `{+}` between them.

use super::Cursor;
use crate::limits;
use crate::spec::pattern::{CharSet, Dialect};
use crate::spec::{Mistake, Place};

/// Folding a class of non-ASCII characters costs about as much as copying this many ranges.
const FOLDING_COST: usize = 4_000;

pub(super) struct ClassReader<'c, 'a> {
    pub cursor: &'c mut Cursor<'a>,
    pub caseless: bool,
    /// Ranges handled so far in this grammar; a few bytes of `\p{L}` stand for hundreds.
    pub work: &'c mut usize,
}

pub(super) fn starts_class(cursor: &Cursor) -> bool {
    cursor.sees("[") || starts_property(cursor)
}

fn starts_property(cursor: &Cursor) -> bool {
    cursor.dialect == Dialect::Lexl && (cursor.sees(r"\p{") || cursor.sees(r"\P{"))
}

/// Flex ignores case in a range only if both ends are letters of one case: `[@-C]` never takes `a`.
fn folds_in_flex((first, last): (u32, u32)) -> bool {
    [0x41..=0x5A, 0x61..=0x7A].iter().any(|letters| letters.contains(&first) && letters.contains(&last))
}

impl ClassReader<'_, '_> {
    pub fn class(&mut self) -> Result<CharSet, Mistake> {
        let mut set = self.operand()?;
        loop {
            let start = self.cursor.at;
            let subtract = self.cursor.eat("{-}");
            if !subtract && !self.cursor.eat("{+}") {
                return Ok(set);
            }
            if !starts_class(self.cursor) {
                return Err(self.cursor.error_from(start, "a class such as `[a-z]` must follow this"));
            }
            let other = self.operand()?;
            set = if subtract { set.minus(&other) } else { set.union(&other) };
            self.spend(set.ranges().len())?;
        }
    }

    /// The set, in both cases if case is ignored.
    pub fn fold(&mut self, set: CharSet) -> Result<CharSet, Mistake> {
        if !self.caseless {
            return Ok(set);
        }
        self.spend((set.count() as usize / 16).min(FOLDING_COST))?;
        Ok(set.caseless(self.cursor.dialect))
    }

    fn spend(&mut self, ranges: usize) -> Result<(), Mistake> {
        *self.work += ranges;
        if *self.work > limits::CLASS_RANGES {
            let message = "this grammar has too many large classes; give each a definition and use that";
            return Err(self.cursor.here().error("too-large", message));
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<CharSet, Mistake> {
        if starts_property(self.cursor) { self.property() } else { self.bracketed() }
    }

    fn negate_if(&mut self, negated: bool, set: CharSet) -> Result<CharSet, Mistake> {
        self.spend(set.ranges().len())?;
        let set = self.fold(set)?;
        Ok(if negated { set.complement(self.cursor.dialect) } else { set })
    }

    fn property(&mut self) -> Result<CharSet, Mistake> {
        let start = self.cursor.at;
        let negated = self.cursor.sees(r"\P");
        self.cursor.at += r"\p{".len();
        let name = self.cursor.take_while(|byte| byte.is_ascii_alphanumeric() || b"_-=.".contains(&byte));
        if !self.cursor.eat("}") {
            return Err(self.cursor.error_from(start, r"a property is a name in braces, as in `\p{Lu}`"));
        }
        let unknown =
            || self.cursor.place_from(start).error("unknown-property", format!("`{name}` is no Unicode property"));
        let set = CharSet::property(name).ok_or_else(unknown)?;
        self.negate_if(negated, set)
    }

    fn bracketed(&mut self) -> Result<CharSet, Mistake> {
        let opener = self.cursor.here();
        self.cursor.eat("[");
        let negated = self.cursor.eat("^");
        let first = self.cursor.at;
        let (mut ranges, mut as_written) = (Vec::new(), Vec::new());
        // A `]` that comes first is a member.
        while self.cursor.at == first || !self.cursor.eat("]") {
            if self.cursor.at_line_end() {
                return Err(opener.error("syntax", r"this class is never closed; write `\[` for the character itself"));
            }
            if starts_property(self.cursor) {
                ranges.extend(self.property()?.ranges());
            } else if let Some(named) = self.posix()? {
                ranges.extend(named.ranges());
            } else {
                let range = self.range()?;
                if self.cursor.dialect == Dialect::Flex && !folds_in_flex(range) {
                    as_written.push(range);
                } else {
                    ranges.push(range);
                }
            }
        }
        self.spend(ranges.len() + as_written.len())?;
        let set = self.fold(CharSet::from_ranges(ranges))?.union(&CharSet::from_ranges(as_written));
        Ok(if negated { set.complement(self.cursor.dialect) } else { set })
    }

    fn range(&mut self) -> Result<(u32, u32), Mistake> {
        let start = self.cursor.at;
        let first = self.cursor.symbol()?;
        let mut ahead = self.cursor.clone();
        if !ahead.eat("-") || ahead.sees("]") || ahead.at_line_end() {
            return Ok((first, first));
        }
        *self.cursor = ahead;
        if starts_property(self.cursor) {
            return Err(self.cursor.error_from(start, r"a range cannot end in a property; write `\-` for a hyphen"));
        }
        let last = self.cursor.symbol()?;
        if last < first {
            return Err(self.cursor.error_from(start, r"this range runs backwards; write `\-` for a hyphen"));
        }
        Ok((first, last))
    }

    fn posix(&mut self) -> Result<Option<CharSet>, Mistake> {
        let mut ahead = self.cursor.clone();
        if !ahead.eat("[:") {
            return Ok(None);
        }
        let negated = ahead.eat("^");
        let name = ahead.take_while(|byte| byte.is_ascii_alphabetic());
        if name.is_empty() || !ahead.eat(":]") {
            return Ok(None);
        }
        let place = Place::new(ahead.source, self.cursor.at..ahead.at);
        *self.cursor = ahead;
        let message = || {
            format!(
                "`[:{name}:]` is no class; there are alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper and xdigit"
            )
        };
        let set = CharSet::posix(&name.to_ascii_lowercase()).ok_or_else(|| place.error("unknown-class", message()))?;
        self.negate_if(negated, set).map(Some)
    }
}
