//! Follows `docs/your-language.md`: runs each `console` block and applies each `diff` block.

use std::path::Path;

use crate::{BINARY, Project};

#[test]
fn the_tutorial_does_what_it_says() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/your-language.md")).unwrap();
    let project = Project::new();
    let mut commands = 0;
    for block in page.split("\n```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("console", session) => {
                for step in format!("\n{session}").split("\n$ ").skip(1) {
                    let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
                    assert_eq!(run(&project, command).trim_end(), shown, "{command}");
                    commands += 1;
                }
            }
            ("diff", diff) => apply(&project, diff),
            (other, _) => panic!("a `{other}` block is not tested"),
        }
    }
    assert!(commands >= 8);
}

fn run(project: &Project, command: &str) -> String {
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let output = project.command("sh", ".").args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", path).output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

/// `+++ FILE`, then hunks with `@@` between them. A hunk that only adds goes to the end of the file.
fn apply(project: &Project, diff: &str) {
    let (file, hunks) = diff.strip_prefix("+++ ").and_then(|rest| rest.split_once('\n')).unwrap();
    let mut text = if project.path(file).exists() { project.read(file) } else { String::new() };
    for hunk in hunks.split("\n@@\n") {
        let without = |sign| {
            hunk.lines().filter(|line| !line.starts_with(sign)).map(|line| line[1..].to_owned() + "\n").collect()
        };
        let (old, new): (String, String) = (without('+'), without('-'));
        let at = text.rfind(&old).unwrap_or_else(|| panic!("{file} does not hold\n{old}"));
        text.replace_range(at..at + old.len(), &new);
    }
    project.write(file, text);
}
