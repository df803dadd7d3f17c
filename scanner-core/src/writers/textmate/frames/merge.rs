//! Frames that behave alike are written once.

use indexmap::IndexSet;

use super::layout::{Layout, Rule, Target, size};
use crate::writers::textmate::languages::coarsest_partition;

fn frames_mut(layout: &mut Layout) -> Vec<&mut usize> {
    let mut frames: Vec<&mut usize> = layout.end.iter_mut().filter_map(|it| it.line.as_mut()).collect();
    for Rule { alternatives, target } in &mut layout.rules {
        frames.extend(alternatives.iter_mut().filter_map(|it| it.line.as_mut()));
        if let Target::Frame(frame) = target {
            frames.push(frame);
        }
    }
    frames
}

/// Without the frames that behave like an earlier one.
pub fn merged(layouts: &[Layout]) -> Vec<Layout> {
    let mut shapes = IndexSet::new();
    let outline = |layout: &Layout| {
        let mut shape = layout.clone();
        let frames: Vec<usize> = frames_mut(&mut shape).into_iter().map(std::mem::take).collect();
        (shapes.insert_full(shape).0 as u32, frames)
    };
    let outlines: Vec<_> = layouts.iter().map(outline).collect();
    let blocks = coarsest_partition(layouts.len(), |frame, blocks, description| {
        let (shape, frames) = &outlines[frame];
        description.push(*shape);
        description.extend(frames.iter().map(|&frame| blocks[frame]));
    });
    let mut kept = Vec::new();
    for (layout, &block) in layouts.iter().zip(&blocks) {
        if block as usize == kept.len() {
            let mut layout = layout.clone();
            frames_mut(&mut layout).into_iter().for_each(|frame| *frame = blocks[*frame] as usize);
            kept.push(layout);
        }
    }
    kept
}

/// The bytes of the patterns that would be written. Each rule repeats the `end` of its frame.
pub fn written_size(layouts: &[Layout]) -> usize {
    let rules: IndexSet<&Rule> = layouts.iter().flat_map(|layout| &layout.rules).collect();
    let end = |rule: &Rule| if let Target::Frame(frame) = rule.target { size(&layouts[frame].end) } else { 0 };
    rules.iter().map(|rule| size(&rule.alternatives) + end(rule)).sum()
}
