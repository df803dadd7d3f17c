//! Finding on several cores at once that a large file is clean, as nearly all are.
//!
//! Each part starts at a line's start, and guesses that the scan is in its first state there. The scan of the part
//! before then goes on into it, until both have the same snapshot at the same place. What the later one found before
//! that does not count. If they never meet, the earlier scan takes that part too, so a wrong guess costs only time.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use rayon::prelude::*;
use scanner_core::{Grammar, Scanner, Snapshot};

use crate::input::Chunks;

/// A smaller part is not worth a thread.
const SMALLEST_PART: u64 = 2 << 20;
/// Scans stop after each multiple of this in the file.
const GRID: u64 = 16 << 10;
/// The stops at the start of a part at which the scan before may join it.
const MEETING_POINTS: usize = 64;

/// Whether the file is UTF-8 and has no error, warning or sign of a dialect. `false` also if it is too small to
/// divide, cannot be read, or must have its line ends checked: one plain scan then says what there is to say.
pub fn is_clean(path: &Path, grammar: &Grammar) -> bool {
    let length = std::fs::metadata(path).ok().filter(|file| file.is_file()).map_or(0, |file| file.len());
    // Asking for the number of threads starts them.
    if length < 2 * SMALLEST_PART || grammar.settings().requires_lf {
        return false;
    }
    let count = (length / SMALLEST_PART).min(rayon::current_num_threads() as u64);
    count > 1 && is_clean_in_parts(path, grammar, length, count).unwrap_or(false)
}

fn is_clean_in_parts(path: &Path, grammar: &Grammar, length: u64, count: u64) -> Option<bool> {
    let bound = |index: u64| if index == count { u64::MAX } else { length / count * index };
    let scan = |index| Part::scan(path, grammar, bound(index), bound(index + 1));
    let mut parts = (0..count).into_par_iter().map(scan).collect::<Option<Vec<Part>>>()?.into_iter();
    let mut current = parts.next()?;
    for mut next in parts {
        let meeting = next.stops.iter().find(|stop| next.scanner.chunks().is_sound() && current.reaches(stop));
        if let Some(stop) = meeting.filter(|_| current.is_clean()) {
            next.is_right_from = stop.offset;
            current = next;
        }
    }
    while current.is_clean() && current.advance() {}
    Some(current.is_clean())
}

struct Stop {
    offset: u64,
    snapshot: Snapshot,
}

struct Part<'g> {
    scanner: Scanner<'g, Chunks<'static>>,
    /// Offsets are in the file.
    start: u64,
    stops: Vec<Stop>,
    /// Just past the start of the last batch in which there was something to report.
    trouble: u64,
    is_right_from: u64,
}

impl<'g> Part<'g> {
    /// Scans from the first line that starts after `from`, up to about `to`.
    fn scan(path: &Path, grammar: &'g Grammar, from: u64, to: u64) -> Option<Part<'g>> {
        let mut file = File::open(path).ok()?;
        let mut start = file.seek(SeekFrom::Start(from)).ok()?;
        if from > 0 {
            start += BufReader::new((&file).take(GRID)).skip_until(b'\n').ok()? as u64;
            file.seek(SeekFrom::Start(start)).ok()?;
        }
        let scanner = grammar.scan_chunks(Chunks::new(Box::new(file), None));
        let mut part = Part { scanner, start, stops: Vec::new(), trouble: 0, is_right_from: 0 };
        while part.offset() < to && part.advance() {
            if from > 0 && part.stops.len() < MEETING_POINTS {
                part.stops.push(Stop { offset: part.offset(), snapshot: part.scanner.snapshot() });
            }
        }
        Some(part)
    }

    fn offset(&self) -> u64 {
        self.start + self.scanner.position() as u64
    }

    /// Scans to the next stop, unless the file has ended.
    fn advance(&mut self) -> bool {
        let offset = self.offset();
        let limit = (offset + 1).next_multiple_of(GRID) - self.start;
        let Some(batch) = self.scanner.next_batch_until(limit as usize) else { return false };
        if batch.diagnostics().len() + batch.dialect_signs().len() > 0 {
            self.trouble = offset + 1;
        }
        true
    }

    fn is_clean(&self) -> bool {
        self.trouble <= self.is_right_from && self.scanner.chunks().is_sound()
    }

    /// Scans on as far as `stop`, and says whether the two scans are alike from there.
    fn reaches(&mut self, stop: &Stop) -> bool {
        while self.offset() < stop.offset && self.is_clean() && self.advance() {}
        self.offset() == stop.offset && self.scanner.snapshot() == stop.snapshot
    }
}

#[cfg(test)]
mod tests {
    use scanner_core::Kind;

    use super::*;

    #[test]
    fn a_file_is_clean_in_parts_just_if_it_is_in_one_scan() {
        let rules = "%%\n[a-z \\n]+ variable\n\\{ comment push note\n<note>[^}\\n]+|\\n comment\n<note>\\} comment pop\n<note><<EOF>> error\n";
        let grammar = Grammar::compile("t.lexl", rules).unwrap();
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut clean = 0;
        for seed in 0..40 {
            let random = &mut fastrand::Rng::with_seed(seed);
            // A part that starts inside a note sees errors there.
            let piece =
                |_| "some words\n".repeat(random.usize(..2_000)) + "{" + &"é?\n".repeat(random.usize(..6_000)) + "}";
            let mut bytes = (0..8).map(piece).collect::<String>().into_bytes();
            if random.bool() {
                bytes.insert(random.usize(..bytes.len()), [b'?', b'{', 0xFF][random.usize(..3)]);
            }
            std::fs::write(&file, &bytes).unwrap();
            let expected =
                str::from_utf8(&bytes).is_ok_and(|text| grammar.matches(text).all(|found| found.kind() != Kind::Error));
            assert_eq!(
                is_clean_in_parts(file.path(), &grammar, bytes.len() as u64, random.u64(2..6)),
                Some(expected),
                "{seed}"
            );
            clean += usize::from(expected);
        }
        assert!((10..35).contains(&clean));
    }
}
