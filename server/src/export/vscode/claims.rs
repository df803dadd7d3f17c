//! `%files` and `%shebang`, as VS Code matches them.

use scanner_core::Settings;
use serde::Serialize;

use super::regexp::literally;
use crate::languages::{MOST_GLOBS, glob_fault};

const GLOB_MARKS: [char; 6] = ['*', '?', '[', ']', '{', '}'];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Claims {
    /// Of all languages' patterns the longest wins, so those of a project beat the rest.
    filename_patterns: Vec<String>,
    /// They add nothing to the patterns, but Save As offers the first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    extensions: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    first_line: Option<String>,
}

impl Claims {
    /// Only a pattern can be confined to `folders`.
    pub fn new(settings: &Settings, folders: Option<&[String]>) -> Claims {
        let usable = settings.files.iter().take(MOST_GLOBS).filter(|glob| glob_fault(glob).is_none());
        let globs: Vec<&str> = usable.map(|glob| glob.trim_start_matches("./").trim_start_matches('/')).collect();
        let under = |root: String| globs.iter().map(move |glob| format!("{root}**/{glob}"));
        match folders {
            Some(folders) => Claims {
                filename_patterns: folders.iter().map(|folder| root_of(folder)).flat_map(under).collect(),
                extensions: Vec::new(),
                first_line: None,
            },
            None => Claims {
                filename_patterns: under(String::new()).collect(),
                extensions: globs.iter().filter_map(|glob| extension_of(glob)).collect(),
                first_line: first_line(&settings.shebangs),
            },
        }
    }
}

/// The leading `**` passes over the slash that a URI puts before a drive letter. VS Code's globs have no escapes.
fn root_of(folder: &str) -> String {
    let steps = folder.split(['/', '\\']).filter(|step| !step.is_empty());
    std::iter::once("**/".to_owned()).chain(steps.map(|step| step.replace(GLOB_MARKS, "?") + "/")).collect()
}

fn extension_of(glob: &str) -> Option<String> {
    let extension = glob.strip_prefix('*')?;
    (extension.starts_with('.') && !extension.contains(GLOB_MARKS) && !extension.contains('/'))
        .then(|| extension.into())
}

fn first_line(interpreters: &[String]) -> Option<String> {
    let plain = interpreters.iter().take(MOST_GLOBS).filter(|glob| !glob.contains(['[', '{']));
    let patterns: Vec<String> =
        plain.map(|glob| literally(glob).replace(r"\*", r"\S*").replace(r"\?", r"\S")).collect();
    (!patterns.is_empty()).then(|| format!(r"^#!(?:.*[\s/])?(?:{})(?:\s|$)", patterns.join("|")))
}
