//! The language server, through its standard input and output, beside tree-sitter in this process.

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use tree_sitter::{InputEdit, Parser, Point};

use crate::Setting;
use crate::client::{Client, URI, notification, tokens};
use crate::measure::{heading, median, megabytes, percentile, time};

/// A place after a letter, where one more letter changes one token.
#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    line: usize,
    /// In UTF-16 units.
    column: usize,
}

fn places(text: &str, count: usize) -> Vec<Place> {
    let mut all = Vec::new();
    let (mut line, mut column) = (0, 0);
    for (offset, c) in text.char_indices() {
        (line, column) = if c == '\n' { (line + 1, 0) } else { (line, column + c.len_utf16()) };
        all.extend((c == 'e').then_some(Place { offset: offset + 1, line, column }));
    }
    let mut random = fastrand::Rng::with_seed(1);
    (0..count).map(|_| all[random.usize(..all.len())]).collect()
}

fn range(line: usize, start: usize, end_line: usize, end: usize) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": end_line, "character": end } })
}

fn change(range: Value, text: &str) -> Vec<u8> {
    notification(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [{ "range": range, "text": text }] }),
    )
}

fn open_and_ask(language: &str, text: &str) -> Vec<u8> {
    let document = json!({ "uri": URI, "languageId": language, "version": 1, "text": text });
    [notification("textDocument/didOpen", json!({ "textDocument": document })), tokens(1, "full", json!({}))].concat()
}

/// A server with one document, whose tokens the client has.
struct Editor {
    client: Client,
    result_id: Value,
    samples: Vec<f64>,
}

impl Editor {
    fn open(setting: &Setting, language: &str, text: &str) -> Result<Editor> {
        let mut client = Client::start(setting)?;
        client.exchange(&open_and_ask(language, text))?;
        let result = client.response()?["result"].take();
        ensure!(result["data"].as_array().is_some_and(|data| data.len() > text.len() / 10), "too few tokens");
        Ok(Editor { client, result_id: result["resultId"].clone(), samples: Vec::new() })
    }

    /// Types a letter and deletes it again, timing each from the edit to its delta.
    fn type_at(&mut self, place: Place) -> Result<()> {
        self.type_character_at("x", place)
    }

    fn type_character_at(&mut self, character: &str, Place { line, column, .. }: Place) -> Result<()> {
        for (removed, typed) in [(0, character), (1, "")] {
            let delta = tokens(1, "full/delta", json!({ "previousResultId": self.result_id }));
            let messages = [change(range(line, column, line, column + removed), typed), delta].concat();
            self.samples.push(time(|| self.client.exchange(&messages))?);
            let result = self.client.response()?["result"].take();
            ensure!(result["edits"].is_array(), "the answer is no delta");
            self.result_id = result["resultId"].clone();
        }
        Ok(())
    }
}

fn c_parser() -> Result<Parser> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_c::LANGUAGE.into())?;
    Ok(parser)
}

/// The median time of tree-sitter's reparse for the same keystrokes.
fn reparse(text: &str) -> Result<f64> {
    let (mut parser, mut edited) = (c_parser()?, text.to_owned());
    let mut tree = parser.parse(text, None).context("no tree")?;
    let mut samples = Vec::new();
    for Place { offset, line, column } in places(text, 40) {
        for (removed, typed) in [(0, "x"), (1, "")] {
            edited.replace_range(offset..offset + removed, typed);
            let point = |distance| Point::new(line, column + distance);
            let edit = InputEdit {
                start_byte: offset,
                old_end_byte: offset + removed,
                new_end_byte: offset + typed.len(),
                start_position: point(0),
                old_end_position: point(removed),
                new_end_position: point(typed.len()),
            };
            samples.push(time(|| {
                tree.edit(&edit);
                tree = parser.parse(&edited, Some(&tree)).context("no tree")?;
                Ok(())
            })?);
        }
    }
    Ok(median(&samples))
}

pub fn all(setting: &Setting) -> Result<()> {
    let whole = setting.read("sqlite3.c")?;
    // From the middle, between two functions: the file starts with a megabyte that is nearly all comments.
    let after_function = |from: usize| whole[from..].find("\n}\n").map(|at| from + at + 3).context("no function");
    let megabyte = &whole[after_function(4_500_000)?..after_function(5_500_000)?];
    keystrokes(setting, megabyte, &whole)?;
    println!();
    heading(&["Work", "lexlight", "Peer", "Ratio"]);
    start_up(setting, megabyte)?;
    opener(setting, &whole)?;
    brace(setting)?;
    memory(setting, &whole)
}

fn keystrokes(setting: &Setting, megabyte: &str, whole: &str) -> Result<()> {
    let minified = setting.read("minified.json")?;
    let line = &minified[..minified[..minified.floor_char_boundary(5_000_000)].rfind("},").context("no object")?];
    let cases =
        [("1 MB of sqlite3.c", "c", megabyte), ("all of sqlite3.c", "c", whole), ("a 5 MB line of JSON", "json", line)];
    let mut editors = cases
        .iter()
        .map(|(_, language, text)| Ok((Editor::open(setting, language, text)?, places(text, 2_000))))
        .collect::<Result<Vec<_>>>()?;
    for round in 0..20 {
        for (editor, places) in &mut editors {
            places[100 * round..][..100].iter().try_for_each(|&place| editor.type_at(place))?;
        }
    }
    let (peer, first) = (reparse(megabyte)?, median(&editors[0].0.samples));
    heading(&["Keystroke to delta in", "Median, µs", "p99", "× the first"]);
    for ((name, ..), (Editor { samples, .. }, _)) in cases.iter().zip(&editors) {
        println!(
            "| {name} | {:.0} | {:.0} | {:.2} |",
            median(samples) * 1e6,
            percentile(samples, 99) * 1e6,
            median(samples) / first
        );
    }
    println!("| tree-sitter's reparse of the first | {:.0} | | **{:.0}** |", peer * 1e6, peer / first);
    Ok(())
}

fn start_up(setting: &Setting, text: &str) -> Result<()> {
    let messages = open_and_ask("c", text);
    let (mut parser, mut samples) = (c_parser()?, [Vec::new(), Vec::new()]);
    for _ in 0..25 {
        // Ending the server and dropping the tree are not part of the work.
        let (mut client, mut tree) = (None, None);
        samples[0].push(time(|| client.insert(Client::start(setting)?).exchange(&messages))?);
        drop(client);
        samples[1].push(time(|| parser.parse(text, None).map(|parsed| tree = Some(parsed)).context("no tree"))?);
    }
    let [ours, peer] = samples.map(|samples| median(&samples));
    println!(
        "| Process start to all tokens of 1 MB | {:.1} ms | tree-sitter's parse, {:.0} ms | **{:.1}× faster** |",
        ours * 1e3,
        peer * 1e3,
        peer / ours
    );
    Ok(())
}

/// In C++, where a raw string that is never closed takes the rest of the file. Deleting it again changes as
/// much, and is the harder direction: every token comes back.
fn opener(setting: &Setting, text: &str) -> Result<()> {
    const OPENER: &str = "R\"x(";
    let messages = open_and_ask("cpp", text);
    let mut samples = [const { Vec::new() }; 5];
    for _ in 0..5 {
        let mut client = Client::start(setting)?;
        samples[0].push(time(|| client.exchange(&messages))?);
        for (index, removed, typed) in [(1, 0, OPENER), (3, OPENER.len(), "")] {
            let delta =
                tokens(2, "full/delta", json!({ "previousResultId": client.response()?["result"]["resultId"] }));
            let messages = [
                change(range(0, 0, 0, removed), typed),
                delta,
                tokens(3, "range", json!({ "range": range(0, 0, 60, 0) })),
            ]
            .concat();
            let until_range = time(|| client.exchange(&messages))?;
            ensure!(client.response()?["id"] == 3, "the range was not answered first");
            samples[index].push(until_range + time(|| client.exchange(&[]))?);
            samples[index + 1].push(until_range);
        }
    }
    let [first, typed, typed_range, deleted, deleted_range] = samples.map(|samples| median(&samples) * 1e3);
    for (verb, delta, range) in [("Typing", typed, typed_range), ("Deleting", deleted, deleted_range)] {
        let ratio = delta / first;
        println!(
            "| {verb} an opener that changes all of 10 MB | {delta:.0} ms, a range first in {range:.1} | our first scan, {first:.0} ms | **{ratio:.2}× as long** |"
        );
    }
    Ok(())
}

/// A brace changes the depth of the stack in all that follows.
fn brace(setting: &Setting) -> Result<()> {
    let text = setting.read("large.js")?;
    let mut editor = Editor::open(setting, "javascript", &text)?;
    let mut samples = [Vec::new(), Vec::new()];
    for place in places(&text, 200) {
        for (character, samples) in ["x", "{"].into_iter().zip(&mut samples) {
            editor.type_character_at(character, place)?;
            samples.append(&mut editor.samples);
        }
    }
    let slowest = percentile(&samples[1], 99) * 1e3;
    let [letter, brace] = samples.map(|samples| median(&samples) * 1e3);
    let (size, ratio) = (megabytes(text.len()), brace / letter);
    println!(
        "| Typing `{{` in {size:.0} MB of JavaScript | {brace:.2} ms, p99 {slowest:.1} | a letter, {letter:.2} ms | **{ratio:.1}× as long** |"
    );
    Ok(())
}

fn memory(setting: &Setting, text: &str) -> Result<()> {
    let mut editor = Editor::open(setting, "c", text)?;
    let (peak, size) = (editor.client.memory("VmHWM")?, megabytes(text.len()));
    println!(
        "| Peak memory after one full reply | {peak:.0} MB | the file, {size:.1} MB | **{:.1}× as large** |",
        peak / size
    );
    let mut resident = vec![editor.client.memory("VmRSS")?];
    for places in places(text, 200_000).chunks(50_000) {
        places.iter().try_for_each(|&place| editor.type_at(place))?;
        resident.push(editor.client.memory("VmRSS")?);
    }
    let after: Vec<String> = resident[1..].iter().map(|size| format!("{size:.1}")).collect();
    let (after, before, ratio) = (after.join(", "), resident[0], resident[4] / resident[0]);
    println!("| Memory after each 100,000 edits | {after} MB | before, {before:.1} MB | **{ratio:.2}× at the end** |");
    Ok(())
}
