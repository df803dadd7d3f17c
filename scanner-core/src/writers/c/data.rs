//! The table form as C's constant data.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::syntax::literal;
use crate::writers::tables::{Data, Names, Record};
use crate::writers::text::{filled, words};

/// The enumerator for a word, such as `LX_EFFECT_LINE_START`.
pub fn enumerator(set: &str, word: &str) -> String {
    format!("LX_{set}_{}", words(word).join("_")).to_ascii_uppercase()
}

/// The definition of `lx_tables`, after those of the arrays that it points to.
pub fn tables(record: &Record, names: &Names) -> String {
    let mut printer = Printer { names, arrays: String::new(), known: FxHashMap::default() };
    let whole = printer.record(record);
    format!("{}static const lx_all_tables lx_tables = {whole};\n", printer.arrays)
}

struct Printer<'a> {
    names: &'a Names,
    arrays: String,
    /// The arrays so far, by their type and contents.
    known: FxHashMap<(String, String), String>,
}

impl Printer<'_> {
    fn record(&mut self, record: &Record) -> String {
        let fields: Vec<String> = record.fields.iter().map(|(name, data)| self.initializer(name, data)).collect();
        format!("{{{}}}", fields.join(", "))
    }

    /// A list makes two fields: a pointer and a count.
    fn initializer(&mut self, field: &str, data: &Data) -> String {
        match data {
            Data::Number(number) => number.to_string(),
            Data::Flag(flag) => u8::from(*flag).to_string(),
            Data::Text(None) => "{0, 0}".into(),
            Data::Text(Some(text)) => format!("{{{}, {}}}", literal(text), text.len()),
            Data::Word { set, word } => enumerator(set, word),
            Data::Name(index) => format!("LX_TOKEN_{}", self.names.get(*index).identifier),
            Data::Numbers(numbers) if numbers.is_empty() => "{0, 0}".into(),
            Data::Numbers(numbers) => {
                format!("{{{}, {}}}", self.array("uint32_t", field, filled(numbers, "  ")), numbers.len())
            }
            Data::States { cells, width } => {
                self.array("lx_state", field, cells.chunks(*width).map(|row| filled(row, "  ")).collect())
            }
            Data::Record(record) => self.record(record),
            Data::Optional { record: None, .. } => "0".into(),
            Data::Optional { shape, record: Some(record) } => {
                let contents = format!("  {},\n", self.record(record));
                self.array(&format!("lx_{shape}"), field, contents)
            }
            Data::List { items, .. } if items.is_empty() => "0, 0".into(),
            Data::List { shape, items } => {
                let contents = items.iter().map(|item| format!("  {},\n", self.initializer(field, item))).collect();
                format!("{}, {}", self.array(&format!("lx_{shape}"), field, contents), items.len())
            }
        }
    }

    /// The name of an array with these contents, which is defined unless there is one.
    fn array(&mut self, item_type: &str, field: &str, contents: String) -> String {
        let number = self.known.len();
        let define = |(item_type, contents): &(String, String)| {
            let name = format!("lx_{field}_{number}");
            let _ = writeln!(self.arrays, "static const {item_type} {name}[] = {{\n{contents}}};");
            name
        };
        self.known.entry((item_type.to_owned(), contents)).or_insert_with_key(define).clone()
    }
}
