//! A document that has been edited is like one that is opened afresh, and like a naive reading of its text.

use std::ops::ControlFlow;

use fastrand::Rng;

use super::*;

const RULES: &str = r#"%brackets () {}
%%
[ \n]+            skip
[a-zé]+           variable
[0-9]+            number value int
[(){}]            punctuation
[-+]              operator
#.*               comment
\"                string push text value ""
"/*"              comment push note
<text>[^"\\\n]+   string value text
<text>\\.?        escape value escaped
<text>\"          string pop value ""
<text>""$         skip pop unclosed "open"
<note>[^*]+|\*    comment
<note>"*/"        comment pop
<note><<EOF>>     error "open"
"#;
/// Its rules see bytes, so they end inside characters and between CR and LF.
const FLEX_RULES: &str = "%%\n[a-z\\xc3\\r]+ return NAME;\n[0-9\\xf0\\n]+ return NUMBER;\n. return yytext[0];\n";
const PIECES: &[&str] = &[
    "ab", "é", "1", " ", " ", "+", "-", "(", ")", "{", "}", "\"", "\\", "/*", "*/", "#", "🚀", "\n", "\n", "\r\n",
    "\r", "\x0c", "\u{2028}", "\u{85}",
];

fn random_text(random: &mut Rng, pieces: usize) -> String {
    // Some texts are one long line.
    let variety = [17, PIECES.len()][random.usize(..2)];
    (0..pieces).map(|_| PIECES[random.usize(..variety)]).collect()
}

fn opened(text: &str, units: Units, grammar: &Grammar) -> Document {
    let mut document = Document::new(text, units);
    document.set_grammar(Some(grammar));
    catch_up(&mut document);
    document
}

fn catch_up(document: &mut Document) {
    assert!(document.catch_up(|_| ControlFlow::Continue(())).is_continue());
}

fn all(colours: &Colours) -> Vec<Relative> {
    colours.slices(0..colours.count()).flatten().copied().collect()
}

/// The point of each character that is no line end, by its offset.
fn naive_points(text: &str, units: Units) -> Vec<(usize, Point, u32)> {
    let (mut point, mut points) = (Point::default(), Vec::new());
    for (at, c) in text.char_indices() {
        let width = [(Units::Utf8, c.len_utf8()), (Units::Utf16, c.len_utf16()), (Units::Utf32, 1)]
            .iter()
            .find(|it| it.0 == units)
            .unwrap()
            .1 as u32;
        match c {
            '\r' if text[at + 1..].starts_with('\n') => {}
            '\r' | '\n' => point = Point { line: point.line + 1, column: 0 },
            _ => {
                points.push((at, point, width));
                point.column += width;
            }
        }
    }
    points
}

/// Colours each character by its token, as start, length and type.
fn naive_colours(text: &str, units: Units, grammar: &Grammar) -> Vec<(Point, u32, (u32, bool))> {
    let tokens: Vec<_> = grammar.tokens(text).with_skipped().collect();
    let mut spans: Vec<(Point, u32, (u32, bool))> = Vec::new();
    for (at, point, width) in naive_points(text, units) {
        let kind = tokens[tokens.partition_point(|token| token.span.end <= at)].kind.name();
        let Some(index) = legend().types.iter().position(|name| *name == kind.replace("escape", "string")) else {
            continue;
        };
        let style = (index as u32, kind == "escape");
        match spans.last_mut() {
            Some((start, length, last))
                if *last == style && (start.line, start.column + *length) == (point.line, point.column) =>
            {
                *length += width
            }
            _ => spans.push((point, width, style)),
        }
    }
    spans
}

fn absolute(spans: &[Relative]) -> Vec<(Point, u32, (u32, bool))> {
    let place = |start: &mut Point, span: &Relative| {
        *start = *start + span.distance;
        Some((*start, span.length, (span.style.token_type(), span.style.modifiers() >> 10 == 1)))
    };
    spans.iter().scan(Point::default(), place).collect()
}

#[test]
fn after_every_edit_all_is_as_in_a_fresh_document_and_deltas_give_the_full_answer() {
    let grammars = [Grammar::compile("t.lexl", RULES).unwrap(), Grammar::compile("t.l", FLEX_RULES).unwrap()];
    for seed in 0..48 {
        let random = &mut Rng::with_seed(seed);
        let (units, grammar) =
            ([Units::Utf8, Units::Utf16, Units::Utf32][seed as usize % 3], &grammars[usize::from(seed % 4 == 3)]);
        let pieces = [0, 40, 1_500][random.usize(..3)];
        let mut text = random_text(random, pieces);
        let mut document = opened(&text, units, grammar);
        document.start_with(|checkpoints| checkpoints.with_block_length([4, 60][random.usize(..2)]));
        let mut client: Vec<Relative> = Vec::new();
        for _ in 0..12 {
            for _ in 0..random.usize(1..5) {
                let start = text.floor_char_boundary(random.usize(..=text.len()));
                let [removed, inserted] = [(); 2].map(|()| [0, 0, 1, 1, 4, 300][random.usize(..6)]);
                let (range, new) = (start..text.ceil_char_boundary(start + removed), random_text(random, inserted));
                text.replace_range(range.clone(), &new);
                document.replace(range, &new);
                if random.bool() {
                    catch_up(&mut document);
                }
            }
            let line = random.u32(..30);
            let range = Point { line, column: 2 }..Point { line: line + 3, column: 1 };
            let early = all(&document.preview().colours_in(range.clone()));
            catch_up(&mut document);
            assert_eq!(early, all(&document.preview().colours_in(range.clone())), "seed {seed}");

            let colours = document.colours().unwrap();
            for delta in colours.take_deltas().into_iter().rev() {
                client.splice(delta.old, colours.slices(delta.new).flatten().copied());
            }
            assert_eq!(client, all(colours), "seed {seed}");
            let mut expected = naive_colours(&text, units, grammar);
            assert_eq!(absolute(&client), expected, "seed {seed}");
            expected.retain(|&(start, length, _)| {
                start < range.end && start + Point { line: 0, column: length } > range.start
            });
            assert_eq!(absolute(&early), expected, "seed {seed}");

            let fresh = opened(&text, units, grammar);
            let offset = random.usize(..=text.len());
            let facts = |it: &Document| {
                let names =
                    (it.outlines().occurrences(offset), it.outlines().distinct_names(offset).collect::<Vec<_>>());
                (
                    it.diagnostics(usize::MAX),
                    it.outlines().folds(),
                    names,
                    it.constant_at(offset),
                    format!("{:?}", it.inspect(offset)),
                )
            };
            assert_eq!(facts(&document), facts(&fresh), "seed {seed}");
        }
    }
}

#[test]
fn a_preview_with_edits_of_its_own_has_the_colours_of_a_fresh_document() {
    let grammars = [Grammar::compile("t.lexl", RULES).unwrap(), Grammar::compile("t.l", FLEX_RULES).unwrap()];
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let (units, grammar) = ([Units::Utf8, Units::Utf16][seed as usize % 2], &grammars[usize::from(seed % 5 == 4)]);
        let mut text = random_text(random, 300);
        let mut document = opened(&text, units, grammar);
        document.start_with(|checkpoints| checkpoints.with_block_length(8));
        catch_up(&mut document);
        let (pending, later) = (random.usize(..2), random.usize(..3));
        let mut edit = |replace: &mut dyn FnMut(Range<usize>, &str)| {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let (range, new) = (start..text.ceil_char_boundary(start + random.usize(..4)), random_text(random, 2));
            text.replace_range(range.clone(), &new);
            replace(range, &new);
        };
        for _ in 0..pending {
            edit(&mut |range, new| document.replace(range, new));
        }
        let mut preview = document.preview();
        for _ in 0..later {
            edit(&mut |range, new| preview.replace(range, new));
        }
        let fresh = opened(&text, units, grammar);
        for line in 0..12 {
            let lines = Point { line, column: 0 }..Point { line: line + 2, column: 0 };
            let expected = all(&fresh.preview().colours_in(lines.clone()));
            assert_eq!(all(&preview.colours_in(lines.clone())), expected, "seed {seed}");
            assert_eq!(all(&preview.styled_in(lines, Style::by_legend)), expected, "seed {seed}");
        }
    }
}

#[test]
fn a_preview_scans_only_what_is_near() {
    let mut document = opened(&"ab + 12\n".repeat(50_000), Units::Utf16, &Grammar::compile("t.lexl", RULES).unwrap());
    document.replace(200_000..200_000, "\"");
    let mut preview = document.preview();
    preview.replace(200_000..200_001, "#");
    let mut matches = 0;
    preview.styled_in(Point { line: 24_990, column: 0 }..Point { line: 25_040, column: 0 }, |found| {
        matches += 1;
        Style::by_legend(found)
    });
    assert!((250..4_000).contains(&matches), "{matches}");
}

#[test]
fn only_lf_crlf_and_cr_end_lines() {
    let random = &mut Rng::with_seed(1);
    for units in [Units::Utf8, Units::Utf16, Units::Utf32] {
        let source = PIECES.concat() + &random_text(random, 3_000);
        let text = Text::new(Rope::from_str(&source), units);
        for (offset, point, width) in naive_points(&source, units) {
            let inside = Point { column: point.column + width - 1, ..point };
            assert_eq!((text.point(offset), text.offset(point), text.offset(inside)), (point, offset, offset));
        }
    }
}

#[test]
fn a_keystroke_changes_only_the_tokens_next_to_it() {
    let mut document = opened(&"ab + 12\n".repeat(50_000), Units::Utf16, &Grammar::compile("t.lexl", RULES).unwrap());
    document.colours().unwrap().take_deltas();
    document.replace(8_000..8_000, "x");
    document.replace(320_001..320_001, "x");
    catch_up(&mut document);
    let changed: Vec<_> = document.colours().unwrap().take_deltas().into_iter().map(|delta| delta.old).collect();
    assert_eq!(changed, [3_000..3_002, 120_000..120_002]);
}

#[test]
fn a_rescan_that_is_broken_off_changes_nothing() {
    let grammar = Grammar::compile("t.lexl", RULES).unwrap();
    let text = "ab + 12\n".repeat(50_000);
    let mut document = opened(&text, Units::Utf16, &grammar);
    document.replace(0..0, "/*");
    assert!(document.catch_up(|_| ControlFlow::Break(())).is_break());
    document.replace(0..2, "");
    catch_up(&mut document);
    assert!(all(document.colours().unwrap()) == all(opened(&text, Units::Utf16, &grammar).colours().unwrap()));
}

#[test]
fn brackets_comments_and_strings_fold() {
    let text = "a {\n  (b)\n  # (\n  # c\n}\n/* {\n\n*/ (\n)\n";
    let folds = opened(text, Units::Utf16, &Grammar::compile("t.lexl", RULES).unwrap()).outlines().folds();
    let lines: Vec<_> = folds.iter().map(|fold| (fold.first_line, fold.last_line, fold.kind)).collect();
    assert_eq!(lines, [(0, 3, FoldKind::Brackets), (2, 3, FoldKind::Comment), (5, 7, FoldKind::Comment)]);
}
