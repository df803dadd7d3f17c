//! An automaton as SVG. The `dagre` crate places states and edges; the style sheet gives the colours.

use std::fmt::{self, Write};

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, GraphLabel, LayoutOptions, NodeLabel, Point, RankDir};
use unicode_width::UnicodeWidthStr;

use super::attribute::numbers;
use super::excerpt::Excerpt;
use crate::display::escape::html;
use crate::explain::automaton::{Automaton, Edge};
use crate::explain::table::MOST_LISTED;

const RADIUS: f64 = 17.0;
const ARROW: f64 = 8.0;
/// The size of a character in a label, which is set in a fixed-width font.
const LETTER: f64 = 7.3;
const LINE: f64 = 16.0;
/// The room above a state for a loop and its label.
const LOOP: f64 = 36.0;
/// The most characters of a label that are drawn; its tooltip has all.
const LONGEST_LABEL: usize = 22;

type Layout = Graph<NodeLabel, EdgeLabel>;

pub struct Diagram<'a> {
    automaton: Automaton<'a>,
    excerpt: &'a Excerpt,
    layout: Layout,
    pub width: f64,
    height: f64,
}

impl<'a> Diagram<'a> {
    pub fn new(automaton: Automaton<'a>, excerpt: &'a Excerpt) -> Diagram<'a> {
        let mut layout = Layout::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
        for &state in &excerpt.states {
            let caption = automaton.study.caption(automaton.accepts(state));
            let own_loop = excerpt.edges.iter().find(|(from, edge)| *from == state && edge.to == state);
            let loop_width = own_loop.map_or(0.0, |(_, edge)| width_of(&automaton.label(edge)));
            let room = if own_loop.is_some() { LOOP } else { LINE * f64::from(!caption.is_empty()) };
            let (width, height) = (width_of(&caption).max(loop_width).max(2.0 * RADIUS), 2.0 * (RADIUS + room));
            layout.set_node(state.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
        }
        let mut edges: Vec<_> = excerpt.edges.iter().filter(|(from, edge)| *from != edge.to).collect();
        // The layout starts from this order, in which the edges there and back are neighbours.
        edges.sort_by_key(|(from, edge)| excerpt.ends(*from, edge.to));
        for (from, edge) in edges {
            let width = width_of(&automaton.label(edge));
            let label = EdgeLabel { width, height: LINE, labelpos: LabelPos::Center, ..EdgeLabel::default() };
            let [left, right, name] = key(excerpt, *from, edge.to);
            layout.set_edge(left, right, Some(label), Some(&name));
        }
        let (nodesep, edgesep, ranksep, marginx, marginy) = (8.0, 10.0, 38.0, 38.0, 12.0);
        let options = LayoutOptions { nodesep, edgesep, ranksep, marginx, marginy, ..LayoutOptions::default() };
        dagre::layout(&mut layout, Some(LayoutOptions { rankdir: RankDir::LR, tie_keep_first: true, ..options }));
        let (width, height) = layout.graph_label::<GraphLabel>().map_or((0.0, 0.0), |it| (it.width, it.height));
        Diagram { automaton, excerpt, layout, width, height }
    }

    fn centre(&self, state: usize) -> Point {
        let node = self.layout.node(&state.to_string());
        Point::new(node.and_then(|it| it.x).unwrap_or(0.0), node.and_then(|it| it.y).unwrap_or(0.0))
    }

    pub fn write(&self, out: &mut String) -> fmt::Result {
        let Diagram { width, height, automaton, .. } = self;
        let title = automaton.stage.title();
        write!(out, r#"<svg role="img" aria-label="{title}" viewBox="0 0 {width:.0} {height:.0}" "#)?;
        writeln!(out, r#"style="--width:{width:.0}px">"#)?;
        self.excerpt.edges.iter().try_for_each(|(from, edge)| self.write_edge(out, *from, edge))?;
        for (state, anchored) in automaton.starts().into_iter().filter(|&(state, _)| self.excerpt.has(state)) {
            let Point { x, y } = self.centre(state);
            let (tail, tip) = (Point::new(x - RADIUS - 26.0, y), Point::new(x - RADIUS, y));
            write!(out, r#"<g class="entry"><path d="M{:.1} {y:.1}h20"/>{}"#, tail.x, arrowhead(&tail, &tip))?;
            let mark = format!(
                r#"<text x="{:.1}" y="{:.1}">^<title>at the start of a line</title></text>"#,
                tail.x + 8.0,
                y - 7.0
            );
            writeln!(out, "{}</g>", if anchored { &mark } else { "" })?;
        }
        self.excerpt.states.iter().try_for_each(|&state| self.write_state(out, state))?;
        writeln!(out, "</svg>")
    }

    fn write_state(&self, out: &mut String, state: usize) -> fmt::Result {
        let (automaton, Point { x, y }) = (self.automaton, self.centre(state));
        let (name, caption) = (automaton.stage.name_of(state), automaton.study.caption(automaton.accepts(state)));
        let accepting = if caption.is_empty() { "" } else { " accepting" };
        let origin = numbers(automaton.stands_for(state).into_iter().take(1000));
        write!(out, r#"<g class="state{accepting}" data-state="{state}" data-origin="{origin}" "#)?;
        write!(out, r#"transform="translate({x:.1} {y:.1})"><title>{name} "#)?;
        write!(out, r#"{} {}</title><circle r="{RADIUS}"/>"#, automaton.origin(state, MOST_LISTED), html(&caption))?;
        if !caption.is_empty() {
            write!(out, r#"<circle class="ring" r="{}"/>"#, RADIUS - 3.0)?;
            write!(out, r#"<text class="caption" y="{}">{}</text>"#, RADIUS + 10.0, html(&shortened(&caption)))?;
        }
        writeln!(out, r#"<text class="name{}">{name}</text></g>"#, if name.len() > 3 { " long" } else { "" })
    }

    fn write_edge(&self, out: &mut String, from: usize, edge: &Edge) -> fmt::Result {
        let (path, head, Point { x, y }) =
            if from == edge.to { self.own_loop(from) } else { self.route(from, edge.to) };
        let label = self.automaton.label(edge);
        let (empty, width) = (if edge.classes.is_none() { " empty" } else { "" }, width_of(&label));
        write!(out, r#"<g class="edge{empty}" data-from="{from}" data-to="{}">"#, edge.to)?;
        write!(out, r#"<title>{}</title><path d="{path}"/>{head}"#, html(&label))?;
        let (left, top) = (x - width / 2.0, y - LINE / 2.0);
        write!(out, r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{LINE}" rx="4"/>"#)?;
        writeln!(out, r#"<text x="{x:.1}" y="{y:.1}">{}</text></g>"#, html(&shortened(&label)))
    }

    /// The path, the arrowhead and the place of the label.
    fn own_loop(&self, state: usize) -> (String, String, Point) {
        let Point { x, y } = self.centre(state);
        let tip = Point::new(x + 7.0, y - RADIUS + 1.0);
        let path = format!("M{:.1} {:.1}c-11 -23 25 -27 16.5 -6", x - 7.0, tip.y);
        (path, arrowhead(&Point::new(tip.x + 4.0, tip.y - 10.0), &tip), Point::new(x, y - RADIUS - LOOP + LINE / 2.0))
    }

    fn route(&self, from: usize, to: usize) -> (String, String, Point) {
        let [left, right, name] = key(self.excerpt, from, to);
        let placed = self.layout.edge(&left, &right, Some(&name));
        let (start, end) = (self.centre(from), self.centre(to));
        let middle = Point::new(start.x.midpoint(end.x), start.y.midpoint(end.y));
        // The layout's first and last points lie on boxes; ours lie on the circles inside them.
        let inner = placed.and_then(|it| it.points.get(1..it.points.len().checked_sub(1)?)).filter(|it| !it.is_empty());
        let mut points = inner.map_or_else(|| vec![middle.clone()], <[Point]>::to_vec);
        if self.excerpt.ends(from, to)[0] == to {
            points.reverse();
        }
        let (first, last) = (points[0].clone(), points[points.len() - 1].clone());
        points.insert(0, towards(&start, &first, RADIUS));
        points.push(towards(&end, &last, RADIUS + ARROW - 1.0));
        let label = placed.and_then(|it| Some(Point::new(it.x?, it.y?))).unwrap_or(middle);
        (curve(&points), arrowhead(&last, &towards(&end, &last, RADIUS)), label)
    }
}

/// How the layout knows an edge: by its left end, its right end and its source.
fn key(excerpt: &Excerpt, from: usize, to: usize) -> [String; 3] {
    let [left, right] = excerpt.ends(from, to);
    [left, right, from].map(|state| state.to_string())
}

fn shortened(label: &str) -> String {
    let cut = label.char_indices().nth(LONGEST_LABEL - 2).filter(|_| label.chars().count() > LONGEST_LABEL);
    cut.map_or_else(
        || label.to_owned(),
        |(at, _)| format!("{}…{}", &label[..at], if label.ends_with(']') { "]" } else { "" }),
    )
}

fn width_of(label: &str) -> f64 {
    shortened(label).width() as f64 * LETTER + 6.0
}

fn towards(from: &Point, to: &Point, distance: f64) -> Point {
    let share = distance / (to.x - from.x).hypot(to.y - from.y).max(1.0);
    Point::new(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share)
}

fn arrowhead(from: &Point, tip: &Point) -> String {
    let base = towards(tip, from, ARROW);
    let (dx, dy) = ((tip.y - base.y) * 0.42, (base.x - tip.x) * 0.42);
    let corners = [(tip.x, tip.y), (base.x + dx, base.y + dy), (base.x - dx, base.y - dy)];
    format!(r#"<polygon points="{}"/>"#, corners.map(|(x, y)| format!("{x:.1},{y:.1}")).join(" "))
}

/// A smooth line through the points that never overshoots one: a monotone cubic.
fn curve(points: &[Point]) -> String {
    let slope = |pair: &[Point]| Some((pair[1].y - pair[0].y) / (pair[1].x - pair[0].x)).filter(|it| it.is_finite());
    let secants: Vec<f64> = points.windows(2).map(|pair| slope(pair).unwrap_or(0.0)).collect();
    let tangent = |index: usize| {
        let (before, after) = (secants[index.saturating_sub(1)], secants[index.min(secants.len() - 1)]);
        if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 }
    };
    let segment = |(index, pair): (usize, &[Point])| {
        let (a, b) = (&pair[0], &pair[1]);
        let reach = (b.x - a.x) * 0.4;
        let (near, far) = (a.y + reach * tangent(index), b.y - reach * tangent(index + 1));
        format!("C{:.1} {near:.1} {:.1} {far:.1} {:.1} {:.1}", a.x + reach, b.x - reach, b.x, b.y)
    };
    let segments: String = points.windows(2).enumerate().map(segment).collect();
    format!("M{:.1} {:.1}{segments}", points[0].x, points[0].y)
}
