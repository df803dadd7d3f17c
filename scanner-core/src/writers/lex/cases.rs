//! The cases of the `switch` in `yylex`: one for each rule, and one for the end of input in each start condition.

use std::collections::BTreeSet;

use super::listing::Listing;
use crate::readers::flex::syntax::{File, is_end_of_input};

pub fn write(file: &File, listing: &mut Listing) {
    let mut unended: BTreeSet<usize> = (0..file.modes.len()).collect();
    let mut interludes = file.interludes.iter().peekable();
    let mut number = 0;
    for chain in file.rules.chunk_by(|a, b| a.action == b.action) {
        let action = &file.actions[chain[0].action];
        while let Some(code) = interludes.next_if(|code| code.span.start < action.span.start) {
            listing.users(code);
        }
        let mut labels = Vec::new();
        for rule in chain {
            if is_end_of_input(&rule.pattern) {
                let modes = rule.modes.iter().map(|mode| mode.index());
                labels.extend(modes.filter(|mode| unended.remove(mode)).map(end_label));
            } else {
                number += 1;
                labels.push(format!("      case {number}:"));
            }
        }
        // Earlier rules may have taken every start condition of an `<<EOF>>`.
        if labels.is_empty() {
            continue;
        }
        listing.ours(&(labels.join("\n") + " {"));
        if chain.last().is_some_and(|rule| !is_end_of_input(&rule.pattern)) {
            listing.ours("        YY_USER_ACTION");
        }
        listing.users(action);
        listing.ours("      }\n        YY_BREAK");
    }
    interludes.for_each(|code| listing.users(code));

    let default = if file.options.no_default { r#"YY_FATAL_ERROR("no rule matches the input")"# } else { "ECHO" };
    listing.ours("      case YY_NUM_RULES: {\n        YY_USER_ACTION");
    listing.ours(&format!("        {default};\n      }}\n        YY_BREAK"));
    if !unended.is_empty() {
        unended.into_iter().for_each(|mode| listing.ours(&end_label(mode)));
        listing.ours("        yyterminate();");
    }
}

fn end_label(mode: usize) -> String {
    format!("      case YY_STATE_EOF({mode}):")
}
