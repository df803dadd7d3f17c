//! From an ANTLR grammar to a [`Spec`].

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::clues::{self, Token};
use super::commands::{Deeds, mode_name};
use super::guesses::{Bracket, Guess, nest_brackets};
use super::load::{Lexer, load};
use super::resolve::{Resolver, too_large};
use super::syntax::Rule;
use super::tree::nothing;
use super::unroll::Writer;
use crate::limits;
use crate::readers::Imports;
use crate::readers::infer::{Cutter, Inference, OverBudget, Shape};
use crate::spec::pattern::{Dialect, Node, Pattern};
use crate::spec::{Kind, Mistake, ModeId, Names, Severity, Source, Spec};

/// What an importing grammar asks of the reading itself.
#[derive(Default)]
pub struct Overrides<'a> {
    pub caseless: bool,
    /// The kinds of modes, by name.
    pub mode_kinds: Vec<(&'a str, Kind)>,
    /// The names of the definitions that the importer uses.
    pub wanted: Vec<&'a str>,
}

pub struct Lowered {
    pub spec: Spec,
    pub mistakes: Vec<Mistake>,
    pub caseless: bool,
    /// Those of the wanted definitions that are rules here.
    pub definitions: Vec<(String, Pattern)>,
}

/// Reads a grammar on its own. The spec is of use only if no mistake is an error.
pub fn read(source: &Arc<Source>, imports: &mut dyn Imports) -> (Spec, Vec<Mistake>) {
    let Lowered { spec, mistakes, .. } = lower(source, imports, &Overrides::default());
    (spec, mistakes)
}

pub fn lower(source: &Arc<Source>, imports: &mut dyn Imports, overrides: &Overrides) -> Lowered {
    let mut mistakes = Vec::new();
    let mut lexer = load(source, imports, &mut mistakes);
    lexer.caseless |= overrides.caseless;
    let spec = Spec { imported: lexer.imported.clone(), ..Spec::new(Dialect::Antlr) };
    let mut lowered = Lowered { spec, mistakes, caseless: lexer.caseless, definitions: Vec::new() };
    if lowered.is_sound() {
        let done = lowered.read(&lexer, overrides);
        lowered.mistakes.extend(done.err());
    }
    lowered
}

impl Lowered {
    fn is_sound(&self) -> bool {
        self.mistakes.iter().all(|mistake| mistake.severity == Severity::Warning)
    }

    fn read(&mut self, lexer: &Lexer, overrides: &Overrides) -> Result<(), Mistake> {
        for mode in &lexer.modes {
            if self.spec.modes.intern(mode_name(mode.text()), Some(mode)) >= limits::MODES {
                return Err(mode.error("too-large", format!("a grammar may have at most {} modes", limits::MODES)));
            }
        }
        let mut tokens = self.tokens(lexer, overrides)?;
        if !self.is_sound() {
            return Ok(());
        }
        nest_brackets(&mut tokens.iter_mut().map(bracket).collect::<Vec<_>>());
        self.warn_of_code(lexer, &tokens);
        self.add_rules(lexer, &tokens, overrides)
    }

    fn tokens<'a>(&mut self, lexer: &'a Lexer, overrides: &Overrides) -> Result<Vec<Token<'a>>, Mistake> {
        let wanted: FxHashSet<&str> = overrides.wanted.iter().copied().collect();
        let (mut resolver, mut budget, mut tokens) = (Resolver::new(lexer), 6 * limits::NFA_STATES, Vec::new());
        for (index, rule) in lexer.rules.iter().enumerate() {
            let is_wanted = wanted.contains(rule.name.text());
            let read = resolver.forest(index).and_then(|forest| Ok((forest, deeds(rule, lexer, &self.spec.modes)?)));
            let (forest, (deeds, guess)) = match read {
                Ok(_) if rule.is_fragment && !is_wanted => continue,
                Ok(read) => read,
                Err(mistake) if mistake.code == "too-large" || self.mistakes.len() >= limits::MISTAKES => {
                    return Err(mistake);
                }
                Err(mistake) => {
                    self.mistakes.push(mistake);
                    continue;
                }
            };
            let mut writer = Writer::new(&forest, &rule.name, &mut budget);
            let (sketch, unrolled) = (writer.sketch()?, writer.unroll()?);
            if is_wanted {
                let whole = unrolled.ends.whole.as_ref().map_or_else(nothing, |it| it.head.clone());
                self.definitions.push((rule.name.text().to_owned(), whole));
            }
            if !rule.is_fragment {
                budget = budget.checked_sub(ranges(&sketch) / 8).ok_or_else(|| too_large(&rule.name))?;
                let mode = rule.mode.as_ref().and_then(|name| self.spec.modes.find(mode_name(name.text())));
                let (mode, shape) = (mode.map_or(ModeId::INITIAL, ModeId::new), Rc::new(Shape::new(&sketch)));
                tokens.push(Token { rule, mode, deeds, guess, shape, unrolled });
            }
        }
        Ok(tokens)
    }

    fn warn_of_code(&mut self, lexer: &Lexer, tokens: &[Token]) {
        let no_guess = Guess::default();
        let fragments = lexer.rules.iter().filter(|rule| rule.is_fragment).map(|rule| (rule, &no_guess));
        let rules = tokens.iter().map(|token| (token.rule, &token.guess)).chain(fragments);
        let warnings = rules.flat_map(|(rule, guess)| rule.code.iter().map(move |code| guess.warning(rule, code)));
        self.mistakes.extend(warnings.take(limits::MISTAKES));
        let message = "this class is not read, so tokens that it adds or changes are missed";
        self.mistakes.extend(lexer.super_class.iter().map(|class| class.warning("unread-superclass", message)));
    }

    fn add_rules(&mut self, lexer: &Lexer, tokens: &[Token], overrides: &Overrides) -> Result<(), Mistake> {
        let written_modes = self.spec.modes.clone();
        let wholes = clues::wholes(tokens, lexer, written_modes.len());
        let of_modes = clues::of_modes(&written_modes, tokens, &wholes, &overrides.mode_kinds);
        let with_wholes = || tokens.iter().zip(wholes.iter().map(|&whole| &tokens[whole]));
        let of_tokens: Vec<_> = with_wholes().map(|(token, whole)| clues::of_token(token, whole, lexer)).collect();
        let inference = Inference::new(&of_modes, &of_tokens);
        inference.describe_comments(&mut self.spec.header);
        let (mut builder, mut cutter) = (Builder::new(&mut self.spec), Cutter { budget: 2 * limits::NFA_STATES });
        for ((token, whole), clues) in with_wholes().zip(&of_tokens) {
            let parts = inference.kinds(clues, &mut cutter).map_err(|OverBudget| too_large(&token.rule.name))?;
            builder.add(token, &whole.deeds.name, parts)?;
        }
        builder.finish();
        Ok(())
    }
}

/// Actions come before the commands.
fn deeds(rule: &Rule, lexer: &Lexer, modes: &Names) -> Result<(Deeds, Guess), Mistake> {
    let mut deeds = Deeds::new(&rule.name);
    let guess = Guess::new(rule, &mut deeds, lexer, modes);
    rule.commands.iter().try_for_each(|command| deeds.add(command, lexer, modes))?;
    Ok((deeds, guess))
}

fn bracket<'a>(token: &'a mut Token) -> Bracket<'a> {
    let Token { rule, mode, deeds, guess, shape, .. } = token;
    Bracket { mode: *mode, text: &shape.sample, has_code: !rule.code.is_empty(), deeds, guess }
}

/// The ranges of all the sets in a pattern, which the inference goes through.
fn ranges(pattern: &Pattern) -> usize {
    match pattern.node() {
        Node::Set(set) => set.ranges().len(),
        node => node.parts().iter().map(ranges).sum(),
    }
}
