//! The table form as JavaScript's literals.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::writers::tables::{Data, Names, Record};
use crate::writers::text::{filled, pascal_case};

/// Lists of numbers with more than this get lines of their own.
const SHORT_LIST: usize = 24;

/// A string literal, in ASCII. Its text cannot end it, or an HTML `<script>` around it.
pub fn literal(text: &str) -> String {
    let mut literal = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => literal.extend(['\\', c]),
            '/' | '!' if literal.ends_with('<') => literal.extend(['\\', c]),
            ' '..='~' => literal.push(c),
            _ => _ = write!(literal, "\\u{{{:x}}}", u32::from(c)),
        }
    }
    literal + "\""
}

/// An object with a line for each field.
pub fn object(record: &Record, names: &Names) -> String {
    let line = |(name, data): &(&str, Data)| format!("  {}: {},\n", camel_case(name), expression(data, names));
    format!("{{\n{}}}", record.fields.iter().map(line).collect::<String>())
}

fn camel_case(name: &str) -> String {
    name[..1].to_owned() + &pascal_case(name)[1..]
}

fn expression(data: &Data, names: &Names) -> String {
    match data {
        Data::Number(number) => number.to_string(),
        Data::Flag(flag) => flag.to_string(),
        Data::Text(None) | Data::Optional { record: None, .. } => "null".into(),
        Data::Text(Some(text)) => literal(text),
        Data::Word { word, .. } => literal(word),
        Data::Name(index) => literal(&names.get(*index).text),
        Data::Numbers(numbers) if numbers.len() <= SHORT_LIST => format!("{numbers:?}"),
        Data::Numbers(numbers) => format!("[\n{}  ]", filled(numbers, "    ")),
        Data::States { cells, .. } => {
            let pairs = cells.chunk_by(|a, b| a == b).flat_map(|run| [run.len() as u32, run[0]]);
            format!("runs({}, [\n{}  ])", cells.len(), filled(pairs, "    "))
        }
        Data::Record(record) | Data::Optional { record: Some(record), .. } => braced(fields(record, names).iter()),
        Data::List { items, .. } => list(items, names),
    }
}

/// Each field as `name: value`.
fn fields(record: &Record, names: &Names) -> Vec<String> {
    record.fields.iter().map(|(name, data)| format!("{}: {}", camel_case(name), expression(data, names))).collect()
}

fn braced<'a>(fields: impl Iterator<Item = &'a String>) -> String {
    format!("{{ {} }}", fields.map(String::as_str).collect::<Vec<_>>().join(", "))
}

/// A long list of records says once what is usual, and then only how each differs.
fn list(items: &[Data], names: &Names) -> String {
    let as_fields = |item: &Data| if let Data::Record(record) = item { Some(fields(record, names)) } else { None };
    let Some(rows) =
        items.iter().filter(|_| items.len() > 3).map(as_fields).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
    else {
        return format!("[{}]", items.iter().map(|item| expression(item, names)).collect::<Vec<_>>().join(", "));
    };
    let commonest = |field: usize| {
        let mut counts: FxHashMap<&String, usize> = FxHashMap::default();
        for row in &rows {
            *counts.entry(&row[field]).or_default() += 1;
        }
        rows.iter().map(|row| &row[field]).max_by_key(|value| counts[value])
    };
    let usual: Vec<&String> = (0..rows[0].len()).filter_map(commonest).collect();
    let mut text = format!("records({}, [\n", braced(usual.iter().copied()));
    for row in &rows {
        let own = row.iter().zip(&usual).filter(|(own, usual)| own != *usual).map(|(own, _)| own);
        let _ = writeln!(text, "    {},", braced(own));
    }
    text + "  ])"
}
