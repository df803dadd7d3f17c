//! The file being written: our lines and the user's, with `#line` wherever one gives way to the other.

use crate::spec::Place;
use crate::writers::c::syntax::{literal, with_prefix};

/// What the skeleton's `lx_` becomes. Lex keeps the names that start with `yy` for itself.
const PREFIX: &str = "yylx";

pub struct Listing {
    text: String,
    lines: usize,
    marks_lines: bool,
}

impl Listing {
    pub fn new(marks_lines: bool) -> Listing {
        Listing { text: String::new(), lines: 0, marks_lines }
    }

    /// Adds whole lines of our own.
    pub fn ours(&mut self, code: &str) {
        self.as_it_is(&with_prefix(code.trim_end(), PREFIX));
    }

    /// Adds code from the flex file. It keeps its columns, so that a compiler's messages point to the right spot.
    pub fn users(&mut self, place: &Place) {
        let code = place.text().trim_end().replace("\r\n", "\n").replace('\r', "\n");
        if code.is_empty() {
            return;
        }
        if self.marks_lines {
            self.as_it_is(&format!("#line {} {}", place.line(), literal(&place.source.name)));
        }
        let before = &place.source.text[place.source.start()..place.span.start];
        let on_its_line = before.rsplit(['\n', '\r']).next().filter(|_| !code.starts_with('\n')).unwrap_or_default();
        let margin: String = on_its_line.bytes().map(|byte| if byte == b'\t' { '\t' } else { ' ' }).collect();
        self.as_it_is(&(margin + &code));
        // A backslash would join our next line to it.
        if code.ends_with('\\') {
            self.as_it_is("");
        }
        if self.marks_lines {
            self.ours(&format!("#line {} LX_THIS_FILE", self.lines + 2));
        }
    }

    pub fn finish(self) -> String {
        self.text
    }

    /// Adds lines in which no name gets the prefix.
    pub fn as_it_is(&mut self, lines: &str) {
        self.lines += lines.split('\n').count();
        self.text += lines;
        self.text.push('\n');
    }
}
