//! The scanners that are generated in C and JavaScript, held equal to the engine and to the library's lexer.
//! `driver.c` and `driver.mjs` write the same transcripts as `transcript.rs`. It needs `cc` and `node`.

mod constants;
mod lexer;
#[allow(dead_code)]
#[path = "../core/random.rs"]
mod random;
mod transcript;

use std::cell::RefCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use scanner_core::internals::writers::{c, javascript, tables::Tables};
use scanner_core::{GenerateOptions, Grammar};

use random::{for_seeds, source_of};
use transcript::{Dialect, transcript};

/// Between the texts of a case, and between their transcripts.
const SEPARATOR: &str = "\x1e";

/// A grammar and texts for it, in a folder of their own.
struct Case {
    grammar: Grammar,
    texts: Vec<String>,
    folder: PathBuf,
}

impl Case {
    fn new(random: &mut Rng, test: &str) -> Case {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("generated/{test}-{}", random.get_seed()));
        let has_constants = random.get_seed().is_multiple_of(4);
        let grammar = if has_constants { constants::grammar(random) } else { random::any_grammar(random).0 };
        let text = if has_constants { constants::text } else { random::text };
        let texts = [0, 1, 3, 8, 12, 20, 40, 40, 160, 160, 400, 1_000].map(|length| text(random, length)).to_vec();
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("texts"), texts.join(SEPARATOR)).unwrap();
        Case { grammar, texts, folder }
    }

    fn write(&self, file: &str) {
        let mut options = GenerateOptions::default();
        options.prefix = Some("lx".into());
        let source = &self.grammar.program().spec.rules[0].place.source;
        let tables = Tables::new(self.grammar.runtime());
        let generated = match file {
            "scanner.c" => c::write(source, &tables, &options).unwrap(),
            _ => javascript::write(source, &tables, &options),
        };
        fs::write(self.folder.join(file), generated.code).unwrap();
    }

    /// Compares what a driver has written with what the library gives.
    fn check(self, dialect: Dialect) {
        let found = fs::read_to_string(self.folder.join("transcripts")).unwrap();
        assert_eq!(found.matches(SEPARATOR).count(), self.texts.len());
        for (text, found) in self.texts.iter().zip(found.split(SEPARATOR)) {
            let (found, expected) = (transcript::in_order(found), transcript(&self.grammar, text, dialect));
            let difference = found.iter().zip(&expected).find(|(found, expected)| found != expected);
            let (folder, grammar) = (self.folder.display(), source_of(&self.grammar));
            assert!(found == expected, "found, expected: {difference:#?}\nin {folder} for {text:?} with\n{grammar}");
        }
        fs::remove_dir_all(&self.folder).unwrap();
    }
}

fn run(command: &mut Command) {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
}

fn driver(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/generated").join(name)
}

#[test]
fn c_scans_as_the_library_does() {
    for_seeds(12, |random| {
        let is_sanitized = random.get_seed() % 8 == 1;
        let case = Case::new(random, "c");
        case.write("scanner.c");
        let mut cc = Command::new("cc");
        cc.args([
            "-std=c99",
            "-Wall",
            "-Wextra",
            "-Wpedantic",
            "-Wshadow",
            "-Wconversion",
            "-Werror",
            "-I.",
            "-odriver",
        ]);
        // Tokens span the ends of so small a buffer all the time.
        cc.arg(format!("-DLX_BLOCK={}", [2, 50, 4_096][random.usize(..3)]));
        cc.args(["-fsanitize=address,undefined", "-fno-sanitize-recover=all"].iter().filter(|_| is_sanitized));
        run(cc.arg(driver("driver.c")).current_dir(&case.folder));
        run(Command::new(case.folder.join("driver")).current_dir(&case.folder));
        case.check(Dialect::C);
    });
}

#[test]
fn javascript_scans_as_the_library_does_and_resumes_at_every_line() {
    let cases = RefCell::new(Vec::new());
    for_seeds(40, |random| {
        let case = Case::new(random, "js");
        case.write("scanner.mjs");
        let spec = &case.grammar.program().spec;
        let words = [spec.modes.iter().collect::<Vec<_>>(), spec.variables.iter().collect()].map(|it| it.join(" "));
        let steers = transcript::is_steered(&case.grammar, Dialect::JavaScript);
        fs::write(case.folder.join("script"), format!("{}\n{}\n{steers}", words[0], words[1])).unwrap();
        cases.borrow_mut().push(case);
    });
    let cases = cases.into_inner();
    run(Command::new("node").arg(driver("driver.mjs")).args(cases.iter().map(|case| &case.folder)));
    for case in cases {
        case.check(Dialect::JavaScript);
    }
}
