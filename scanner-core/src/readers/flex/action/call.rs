//! Following calls: to flex's own functions, to the C library, to helpers in the file, and to the unknown.

use super::follower::{Detail, Follower, Frame, TOO_INTRICATE};
use super::state::{BELOW, Flow, Results, State, Stream};
use super::value::{Doubt, Value, byte_value, wording};
use crate::readers::flex::c::{self, Expression, Name};
use crate::readers::flex::words;
use crate::readers::infer::names::mentions;
use crate::readers::infer::shape::{Position, bytes_of, members};
use crate::spec::pattern::CharSet;
use crate::spec::{Effect, Keep, ModeId, Operand, Target};

/// Helpers inside one another.
const DEEPEST: usize = 8;

/// The first string among `arguments`, as a format for those after it.
fn message(arguments: &[Value], matched: Option<i32>) -> Option<Name> {
    let at = arguments.iter().position(|argument| argument.words().is_some_and(|text| text.len() > 1))?;
    let mut rest = arguments[at + 1..].iter();
    let fill = |conversion| match rest.next().unwrap_or(&Value::Unknown) {
        Value::Number(byte) if conversion == 'c' && Some(*byte) == matched => "{text}".to_owned(),
        Value::Byte(..) if conversion != 'c' => words::GAP.to_string(),
        value => wording(value),
    };
    Some(words::format(arguments[at].words()?, fill).into())
}

impl<'a> Follower<'_, 'a> {
    pub(super) fn call(
        &mut self,
        site: &'a Expression,
        name: &Name,
        arguments: &'a [Expression],
        state: State,
    ) -> Results {
        let site = std::ptr::from_ref(site).addr();
        if c::reads_input(name) && !self.known.unit.functions.contains_key(name) {
            return self.read_input(site, state);
        }
        let is_mode = |it: &Expression| matches!(it, Expression::Name(name) if self.known.modes.find(name).is_some());
        let mode_argument = arguments.iter().position(is_mode);
        let mut results = Vec::new();
        for (mut state, values) in self.evaluate_all(arguments, state) {
            if state.flow != Flow::Onward {
                results.push((state, Value::Unknown));
            } else if let Some(value) = self.flex_function(name, &values, &mut state) {
                results.push((state, value));
            } else if let Some(answers) = self.library_test(name, &values, &state) {
                results.extend(answers);
            } else {
                results.extend(self.other_function(site, name, &values, mode_argument, state));
            }
        }
        results
    }

    fn flex_function(&mut self, name: &str, arguments: &[Value], state: &mut State) -> Option<Value> {
        let first = arguments.first().unwrap_or(&Value::Unknown);
        match name {
            "BEGIN" => self.enter(first, false, state),
            "yy_push_state" => self.enter(first, true, state),
            "yy_pop_state" => Self::pop(state),
            "yy_top_state" => {
                self.reads_mode = true;
                return Some(state.variable(BELOW));
            }
            "yyless" => self.keep(first, state),
            "unput" | "yyunput" => self.put_back(first, state),
            "yy_set_bol" => state.effect(Effect::LineStart(first.number()? != 0)),
            "yymore" => state.continues = true,
            "yyterminate" => (state.flow, state.path.stops) = (Flow::Leave, true),
            "exit" | "_exit" | "abort" | "throw" | "YY_FATAL_ERROR" => {
                if first.number() != Some(0) {
                    state.fail(first.words());
                }
                (state.flow, state.path.stops) = (Flow::Leave, true);
            }
            "_" | "N_" | "gettext" => return Some(first.clone()),
            "YYText" | "yyget_text" => return Some(Value::Match(0)),
            "YYLeng" | "yyget_leng" => return Some(self.read("yyleng", state)),
            "strlen" if *first == Value::Match(0) => return Some(self.read("yyleng", state)),
            "string" | "string_view" | "strdup" if *first == Value::Match(0) => return Some(Value::Match(0)),
            _ => return None,
        }
        Some(Value::Unknown)
    }

    fn enter(&mut self, mode: &Value, pushes: bool, state: &mut State) {
        let target = match mode {
            Value::Constant(_, None) => None,
            _ if *mode == state.mode && !pushes && matches!(mode, Value::Start(_)) => return,
            _ => match mode.number().map(Operand::Number).or_else(|| self.operand(mode, state)) {
                Some(Operand::Number(index)) => {
                    let index = usize::try_from(index).ok().filter(|&index| index < self.known.modes.len());
                    index.map(|index| Target::Mode(ModeId::new(index)))
                }
                Some(Operand::Variable(variable, 0)) => Some(Target::Saved(variable)),
                Some(Operand::Mode) if !pushes => return,
                _ => None,
            },
        };
        if target.is_none() && self.known.has_own_stack && !pushes {
            for _ in 0..std::mem::take(&mut state.own_pops).max(1) {
                Self::pop(state);
            }
            return state.puzzle("it keeps start conditions on a stack of its own, which is taken to work as flex's");
        }
        if target.is_none() {
            state.puzzle("the start condition that it enters is not known");
        }
        // `INITIAL` is where a scan is least likely to stay lost.
        let target = target.unwrap_or(Target::Mode(ModeId::INITIAL));
        let left = std::mem::replace(&mut state.mode, mode.number().map_or(mode.clone(), Value::Number));
        if pushes {
            state.stack.push(state.variable(BELOW));
            state.set_variable(BELOW, left);
        }
        state.effect(if pushes { Effect::Push(target) } else { Effect::Begin(target) });
    }

    /// The action puts the mode that it is in on a stack that is not flex's.
    pub(super) fn save_mode(&mut self, mode: &Value, state: &mut State) {
        self.known.has_own_stack = true;
        self.enter(mode, true, state);
    }

    pub(super) fn pop(state: &mut State) {
        state.mode = state.variable(BELOW);
        let below = state.stack.pop().unwrap_or_default();
        state.set_variable(BELOW, below);
        state.effect(Effect::Pop);
    }

    fn keep(&mut self, length: &Value, state: &mut State) {
        let keep = match (length, length.number()) {
            _ if state.path.origin.is_some() => None,
            (Value::Length(0), _) => Some(Keep::All),
            (Value::Length(less @ ..0), _) => Some(Keep::AllBut(less.unsigned_abs() as usize)),
            (_, number) => number.and_then(|number| usize::try_from(number).ok()).map(Keep::First),
        };
        match keep {
            None => state.puzzle("the length that it gives `yyless` is computed"),
            Some(Keep::First(_)) if !self.is_whole => state.puzzle("its `yyless` may count text that `yymore` kept"),
            Some(_) => {}
        }
        state.path.outcome.keep = keep.unwrap_or(state.path.outcome.keep);
        state.length = Some(length.clone());
    }

    /// `unput` of the last byte that was taken is the same as not taking it.
    fn put_back(&mut self, byte: &Value, state: &mut State) {
        let given_back = match state.path.outcome.keep {
            Keep::All => Some(0),
            Keep::AllBut(count) => Some(count),
            Keep::First(_) => None,
        };
        let is_last = |&index: &usize| {
            let number = byte.number().map(|number| number & 0xFF);
            if let Some(read) = state.last_read {
                return index == 0 && number == Some(read & 0xFF);
            }
            let Some((last, possible)) = self.possible(Position { from_end: true, index }, state) else { return false };
            match byte {
                Value::Byte(position, _) => self.possible(*position, state).is_some_and(|(it, _)| it == last),
                _ => possible.count() == 1 && members(&possible).all(|only| number == Some(only as i32)),
            }
        };
        match given_back.filter(is_last) {
            Some(count) => state.path.outcome.keep = Keep::AllBut(count + 1),
            None => state.puzzle("it calls `unput` with other text than it has just taken"),
        }
    }

    /// The functions of `ctype.h` and `string.h` that ask about the match.
    fn library_test(&mut self, name: &str, arguments: &[Value], state: &State) -> Option<Results> {
        let (set, byte) = match (name, arguments) {
            ("strchr" | "index", [Value::Text(text), byte]) => (bytes_of(text).union(&CharSet::of(0)), byte),
            (
                "strcmp" | "strcasecmp" | "stricmp",
                [Value::Match(0), Value::Text(text)] | [Value::Text(text), Value::Match(0)],
            ) => {
                let same = self.test_spelling(text, name != "strcmp", state.clone());
                return Some(self.then(same, |this, state, same| this.compare("==", &same, &Value::Number(0), state)));
            }
            ("tolower" | "toupper", [Value::Number(byte @ 0..128)]) => {
                let changed = if name == "tolower" { u8::to_ascii_lowercase } else { u8::to_ascii_uppercase };
                return Some(vec![(state.clone(), Value::Number(changed(&(*byte as u8)).into()))]);
            }
            (_, [byte]) => (CharSet::posix(name.strip_prefix("is")?)?, byte),
            _ => return None,
        };
        let is_member = |number: i32| set.contains((number & 0xFF) as u32);
        match byte {
            Value::Byte(at, _) => Some(self.test_byte(*at, |byte| is_member(byte_value(byte, true)), state.clone())),
            _ => Some(vec![(state.clone(), Value::Number(is_member(byte.number()?).into()))]),
        }
    }

    fn other_function(
        &mut self,
        site: usize,
        name: &Name,
        arguments: &[Value],
        mode: Option<usize>,
        mut state: State,
    ) -> Results {
        let only = self.possible(Position::FIRST, &state).map(|(_, bytes)| bytes).filter(|bytes| bytes.count() == 1);
        let said = message(arguments, only.map(|bytes| byte_value(bytes.ranges()[0].0, false)));
        let is_mild = |argument: &Value| match argument {
            Value::Constant(name, _) => words::softens_error(name),
            _ => argument.words().is_some_and(|text| mentions(text, "warning")),
        };
        let is_error = self.commands.contains(&site) && words::names_error_function(name) && !name.starts_with("make_");
        let had_failed = state.path.outcome.error.is_some();
        if is_error && !arguments.iter().any(is_mild) {
            state.fail(said.as_ref());
        }
        if let Some(mut results) = self.helper(site, name, arguments, &state) {
            if !had_failed && (mentions(name, "*warn* *debug* trace log") || is_error && arguments.iter().any(is_mild))
            {
                results.iter_mut().for_each(|(state, _)| state.path.outcome.error = None);
            }
            return results;
        }
        if let Some(text) = said.as_ref().filter(|_| matches!(&**name, "printf" | "fprintf" | "puts" | "fputs")) {
            let is_stderr = matches!(arguments, [Value::Flag(Some(stream), ..), ..] | [.., Value::Flag(Some(stream), ..)] if &**stream == "stderr");
            self.print(text, if is_stderr { Stream::Errors } else { Stream::Output }, &mut state);
        }
        // A macro of a header that converts the mode, as `TO_POINTER(YY_START)` does.
        if let [mode @ Value::Start(_)] = arguments
            && !name.contains(char::is_lowercase)
            && !mentions(name, "*push*")
        {
            return vec![(state, mode.clone())];
        }
        self.foreign_stack(name, arguments, mode, &mut state);
        let is_token = |value: &&Value| matches!(value, Value::Constant(..) | Value::Token(_));
        let value = match (name.strip_prefix("make_"), arguments.iter().find(is_token), &said) {
            (Some(token), ..) if token.contains(char::is_uppercase) => Value::Token(token.into()),
            (_, Some(Value::Constant(token, _) | Value::Token(token)), _) => Value::Token(token.clone()),
            (.., Some(text)) => Value::Message(text.clone()),
            _ if arguments.is_empty() => Value::Flag(None, 0, Doubt::Guessed),
            _ => Value::Unknown,
        };
        if matches!(value, Value::Token(_)) && said.is_some() {
            state.said = said;
        }
        vec![(state, value)]
    }

    /// Follows a call that keeps start conditions in another file. `mode` is the argument that names one.
    fn foreign_stack(&mut self, name: &str, arguments: &[Value], mode: Option<usize>, state: &mut State) {
        let current = arguments.iter().find(|argument| matches!(argument, Value::Start(_)));
        match (mode.map(|index| &arguments[index]), current) {
            (Some(mode), _) if mentions(name, "*push*") && mentions(name, "*state") => self.enter(mode, true, state),
            (Some(mode), _) | (_, Some(mode)) if mentions(name, "*push*") => self.save_mode(mode, state),
            (Some(mode), _) if mentions(name, "*begin*") => self.enter(mode, false, state),
            (Some(_), _) => state.puzzle("it passes a start condition to code in another file"),
            _ if mentions(name, "pop*") && mentions(name, "*state") => Self::pop(state),
            _ if mentions(name, "pop") && self.known.has_own_stack => {
                state.own_pops = (state.own_pops + 1).min(DEEPEST)
            }
            _ => {}
        }
    }

    pub(super) fn print(&mut self, text: &Name, stream: Stream, state: &mut State) {
        let has_words = text.replace("{text}", "").matches(char::is_alphabetic).count() > 3;
        if has_words && self.is_catch_all() && !words::softens_error(text) {
            state.remarked = Some(stream);
        }
        state.said = Some(text.clone());
        if words::sounds_like_error(text) && !self.is_keyword() {
            state.fail(None);
        }
    }

    /// Follows a call into a function of this file.
    fn helper(&mut self, site: usize, name: &Name, arguments: &[Value], state: &State) -> Option<Results> {
        let unit = self.known.unit;
        let function = unit.functions.get(name)?;
        let mut state = state.clone();
        let is_recursive = self.frames.len() >= DEEPEST || self.frames.iter().any(|frame| frame.site == site);
        let is_cut_off = is_recursive || self.detail == Detail::OwnCode;
        if is_cut_off || self.detail == Detail::Coarse {
            let reached = unit.reached([&function.body]);
            let steers = self.spend(reached.len()) && reached.iter().any(|it| it.name().is_some_and(c::steers_scanner));
            if steers && is_cut_off {
                state.puzzle(if is_recursive {
                    "it steers the scanner from a recursive function"
                } else {
                    TOO_INTRICATE
                });
            }
            if is_cut_off || !steers {
                let changed = reached.iter().filter_map(|it| it.target()?.variable_name());
                self.known.lost.extend(changed);
                return Some(vec![(state, Value::Unknown)]);
            }
        }
        let start = state.locals.len();
        let values = arguments.iter().cloned().chain(std::iter::repeat(Value::Unknown));
        state.locals.extend(function.parameters.iter().cloned().zip(values));
        self.frames.push(Frame { site, first_local: start });
        let states = self.run(&function.body, vec![state]);
        self.frames.pop();
        let come_back = |mut state: State| {
            state.locals.truncate(start);
            let flow = if state.flow == Flow::Leave { Flow::Leave } else { Flow::Onward };
            match std::mem::replace(&mut state.flow, flow) {
                Flow::Return(value) => (state, value),
                _ => (state, Value::Unknown),
            }
        };
        Some(states.into_iter().map(come_back).collect())
    }
}
