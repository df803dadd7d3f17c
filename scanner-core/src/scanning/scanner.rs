//! Feeds the levels from chunks of text, and hands out their tokens in batches. A batch is of one level.

use super::batch::{Batch, Scanned};
use super::context::{Context, Frame};
use super::engine::Halt;
use super::input::{FETCH, Input};
use super::level::{Fence, Level, Method, Role};
use super::machine::{Machine, Runtime};
use super::openers::Opener;
use super::report;
use super::snapshot::Snapshot;
use super::stack::Stack;
use super::tuned::LONGEST_TRACE;
use super::window::Window;
use crate::automata::program::{Embeds, Program};
use crate::limits;
use crate::spec::RuleId;

/// The bytes in a batch, unless the caller says otherwise: its tokens then stay in the cache.
const BATCH: usize = 16 << 10;
/// A token that the tuned loop ends has looked at most one character further.
const TUNED_LOOKAHEAD: usize = 4;

/// A scan in progress, which hands out its tokens a [`Batch`] at a time; see [`Grammar::scan`](crate::Grammar::scan).
///
/// It holds only the text of the current batch, and what was fetched beyond it.
pub struct Scanner<'g, Chunks: Iterator> {
    runtime: &'g Runtime,
    method: Method,
    input: Input<Chunks>,
    /// The outermost language, then each guest inside the one before.
    levels: Vec<Level<'g>>,
    pub(super) scanned: Scanned<'g>,
    /// The steps of the guests that have ended.
    past_steps: usize,
}

impl<'g, Chunks: Iterator<Item: AsRef<str>>> Scanner<'g, Chunks> {
    pub(crate) fn new(runtime: &'g Runtime, chunks: Chunks) -> Self {
        Self::resume(runtime, Snapshot::first(&runtime.machine.program), 0, chunks)
    }

    /// Goes on from the end of a batch at `offset`, where `chunks` start.
    pub(super) fn resume(runtime: &'g Runtime, snapshot: Snapshot, offset: usize, chunks: Chunks) -> Self {
        let method = Method::Tuned;
        let mut scanner = Scanner {
            runtime,
            method,
            input: Input::new(chunks, offset),
            levels: vec![Level::new(&runtime.machine, Role::Outermost, false, snapshot.outermost, method)],
            scanned: Scanned::new(&runtime.machine.program),
            past_steps: 0,
        };
        for (role, context) in snapshot.guests {
            if let Some(machine) = scanner.machine_for(role) {
                scanner.enter(machine, role, context);
            }
        }
        scanner
    }

    /// The next tokens, or `None` after the last batch. A batch may be empty.
    pub fn next_batch(&mut self) -> Option<Batch<'_, 'g>> {
        self.next_batch_until(self.position() + BATCH)
    }

    /// The next tokens, up to the first that ends at or after the offset `limit`. There may be fewer, where an
    /// embedded language starts or ends. A batch never ends inside a character or a CRLF, though a flex rule may.
    pub fn next_batch_until(&mut self, limit: usize) -> Option<Batch<'_, 'g>> {
        if self.is_finished() {
            return None;
        }
        self.input.consume(self.scanned.length);
        let limit = limit.saturating_sub(self.input.offset).clamp(1, FETCH.end);
        // Fetching early keeps the lanes at their full length.
        self.input.prepare(limit, LONGEST_TRACE);
        if let Some(guest) = self.scan_innermost(limit, false) {
            self.enter(guest.machine, guest.role, guest.context);
            let offset = self.input.offset;
            self.innermost().engine.openers.start_at(offset);
            self.scan_innermost(limit, true);
        }
        self.finish_batch();
        Some(self.batch())
    }

    /// The batch that was handed out last.
    #[inline]
    pub(super) fn batch(&self) -> Batch<'_, 'g> {
        Batch { scanned: &self.scanned, window: self.input.window() }
    }

    /// The source of its text.
    pub fn chunks(&self) -> &Chunks {
        &self.input.chunks
    }

    /// The end of the last batch.
    pub fn position(&self) -> usize {
        self.input.offset + self.scanned.length
    }

    /// Whether the last batch has been handed out.
    pub(super) fn is_finished(&self) -> bool {
        self.levels[0].engine.finished
    }

    /// The state after the last batch. A text can be scanned in parts on several threads: a scan that started in the
    /// middle is right from the first place where its snapshot equals that of the scan before it.
    pub fn snapshot(&mut self) -> Snapshot {
        Snapshot { outermost: self.levels[0].engine.context.snapshot(), guests: self.guests() }
    }

    /// The same, but for the outermost language's stack.
    pub(super) fn snapshot_without_stack(&mut self) -> Snapshot {
        Snapshot { outermost: self.levels[0].engine.context.without_stack(), guests: self.guests() }
    }

    fn guests(&mut self) -> Vec<(Role, Context)> {
        self.levels[1..].iter_mut().map(|level| (level.role, level.engine.context.snapshot())).collect()
    }

    /// The outermost language's stack.
    pub(super) fn stack(&mut self) -> &mut Stack<Frame> {
        &mut self.levels[0].engine.context.stack
    }

    /// Gives up the openers of the last batch's modes that are still open. Later problems refer to them by slot.
    pub(super) fn take_openers(&mut self) -> Vec<Opener> {
        self.levels.get_mut(self.scanned.level).map(|level| level.engine.openers.take()).unwrap_or_default()
    }

    /// The names of the modes that are open, outermost first, through all levels.
    pub(super) fn mode_names(&self) -> Vec<&'g str> {
        let of_level = |level: &Level<'g>| {
            let spec = &level.machine.program.spec;
            level.engine.context.modes().map(|mode| spec.mode_name(mode)).collect::<Vec<_>>().into_iter().rev()
        };
        self.levels.iter().flat_map(of_level).collect()
    }

    /// The innermost language, with its context.
    pub(super) fn innermost_context(&self) -> (&'g Program, &Context) {
        let engine = &self.levels[self.levels.len() - 1].engine;
        (engine.program, &engine.context)
    }

    /// The end of what the plain loop looked at for the last batch.
    pub(super) fn innermost_reach(&self) -> usize {
        self.levels[self.levels.len() - 1].engine.reach
    }

    /// How many languages are open.
    pub(super) fn levels(&self) -> usize {
        self.levels.len()
    }

    fn innermost(&mut self) -> &mut Level<'g> {
        let last = self.levels.len() - 1;
        &mut self.levels[last]
    }

    /// Fills the innermost level's output, unless it turns out that the batch belongs to a new guest. A level
    /// that `is_new` keeps the batch even if it stays empty, since its opener belongs to that.
    fn scan_innermost(&mut self, limit: usize, is_new: bool) -> Option<Guest<'g>> {
        let Scanner { levels, scanned, .. } = self;
        let engine = &mut levels.last_mut()?.engine;
        scanned.lend(engine);
        loop {
            let (level, window) = innermost_window(&mut self.levels, self.input.window());
            let halt = loop {
                let end = level.engine.output.end();
                let has_paused = level.pauses && level.engine.output.count > 0 && end == 0;
                if level.engine.finished || has_paused || end >= limit && window.can_end_at(end) {
                    return None;
                }
                if let Err(halt) = level.advance(window, limit) {
                    break halt;
                }
            };
            let Halt::Embeds(rule) = halt else {
                self.input.fetch();
                continue;
            };
            match self.guest_of(rule) {
                Some(_) if is_new || self.innermost().engine.output.count > 0 => return None,
                Some(guest) => {
                    let engine = &mut self.levels.last_mut()?.engine;
                    self.scanned.take_back(engine);
                    return Some(guest);
                }
                None => {
                    let (level, window) = innermost_window(&mut self.levels, self.input.window());
                    if level.engine.accept_run(rule, window).is_err() {
                        self.input.fetch();
                    }
                }
            }
        }
    }

    /// The language that `rule` embeds at the end of the innermost level's output, if there is one.
    fn guest_of(&self, rule: RuleId) -> Option<Guest<'g>> {
        let engine = &self.levels.last()?.engine;
        let (role, mode) = match engine.program.rule(rule).embeds? {
            Embeds::Guest { index, mode } => {
                (Role::Imported { index, is_quoted: engine.program.spec.rule(rule).action.quotes }, Some(mode))
            }
            Embeds::Named => (Role::Named(self.runtime.known.find(engine.context.language.as_deref()?)?), None),
        };
        let is_possible =
            self.levels.len() < limits::GUEST_DEPTH && self.input.window().can_end_at(engine.output.end());
        let machine = self.machine_for(role).filter(|_| is_possible)?;
        Some(Guest {
            machine,
            role,
            context: Context::new(&machine.program, mode.unwrap_or(machine.program.spec.start)),
        })
    }

    fn machine_for(&self, role: Role) -> Option<&'g Machine> {
        match role {
            Role::Outermost => Some(&self.runtime.machine),
            Role::Imported { index, .. } => self.levels.last()?.machine.guests.get(index),
            Role::Named(index) => self.runtime.known.get(index),
        }
    }

    fn enter(&mut self, machine: &'g Machine, role: Role, context: Context) {
        let host = self.innermost();
        host.fence = Fence::default();
        let is_quoted = host.is_quoted || matches!(role, Role::Named(_) | Role::Imported { is_quoted: true, .. });
        self.levels.push(Level::new(machine, role, is_quoted, context, self.method));
    }

    /// Takes the innermost level's output, and brings all levels up to its end.
    fn finish_batch(&mut self) {
        let window = self.input.window();
        let Some((level, hosts)) = self.levels.split_last_mut() else { return };
        let scanned = &mut self.scanned;
        scanned.take_back(&mut level.engine);
        (scanned.program, scanned.level, scanned.is_quoted) = (&level.machine.program, hosts.len(), level.is_quoted);
        if level.is_quoted {
            scanned.problems.clear();
        }
        if !hosts.is_empty() {
            // A guest's dialect says nothing of the whole text.
            scanned.signs.clear();
        }
        let length = scanned.length;
        report::find_bidi_controls(window.text, length, window.offset, &mut scanned.problems);
        level.engine.move_to(window, length);
        scanned.reach = level.engine.reach.max(window.offset + length) + TUNED_LOOKAHEAD;
        for host in hosts.iter_mut().rev() {
            scanned.reach = host.fence.reach(window.offset, scanned.reach);
            host.engine.move_to(window, length);
            if length > 0 {
                host.engine.note_line_start(window, length);
            }
        }
        if level.engine.finished && !hosts.is_empty() {
            self.past_steps += level.steps();
            self.levels.pop();
        }
    }
}

/// For those who study a scan: `explain`, and the tests.
#[doc(hidden)]
impl<Chunks: Iterator<Item: AsRef<str>>> Scanner<'_, Chunks> {
    pub fn using(mut self, method: Method) -> Self {
        self.method = method;
        for level in &mut self.levels {
            level.tuned.take_if(|_| method == Method::Plain);
        }
        self
    }

    /// Makes a batch end after a match of the outermost language that takes no text.
    pub fn pausing(mut self) -> Self {
        self.levels[0].pauses = true;
        self
    }

    /// The outermost language's context after the last batch.
    pub fn context(&self) -> &Context {
        &self.levels[0].engine.context
    }

    /// The steps that all automata have taken, which tests count in place of time.
    pub fn steps(&self) -> usize {
        self.past_steps + self.levels.iter().map(Level::steps).sum::<usize>()
    }
}

struct Guest<'g> {
    machine: &'g Machine,
    role: Role,
    context: Context,
}

/// The innermost level, and what its hosts leave it of `window`.
fn innermost_window<'l, 'g, 'w>(
    levels: &'l mut [Level<'g>],
    mut window: Window<'w>,
) -> (&'l mut Level<'g>, Window<'w>) {
    let last = levels.len() - 1;
    for host in &mut levels[..last] {
        window = host.guests_share(window);
    }
    (&mut levels[last], window)
}
