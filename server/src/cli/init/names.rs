//! The names and globs that `init` is given, and those that it makes from them.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use globset::Glob;

use crate::cli::shell;
use crate::languages::glob_fault;

const LONGEST_NAME: usize = 64;

/// A name must do as a file's name on every system, and as a word in a grammar and a shell.
pub fn language(name: &str) -> Result<&str> {
    let is_plain =
        name.starts_with(char::is_alphanumeric) && name.chars().all(|c| c.is_alphanumeric() || "-_+".contains(c));
    ensure!(
        is_plain,
        "`{name}` cannot name a language: start with a letter or digit, and go on with those, `-`, `_` or `+`"
    );
    ensure!(name.len() <= LONGEST_NAME, "a language's name may have at most {LONGEST_NAME} bytes");
    Ok(name)
}

pub fn globs<'a>(given: impl Iterator<Item = &'a String>, name: &str) -> Result<Vec<String>> {
    let mut globs = Vec::new();
    for list in given.map(|list| shell::portable_glob(list)) {
        // `*.a *.b` and `*.a,*.b` are two globs, but `My File` and `*.{a,b}` are one.
        let parts: Vec<&str> = list.split([' ', ',']).filter(|part| !part.is_empty()).collect();
        let is_list = parts.len() > 1 && parts.iter().all(|part| part.contains('*') && glob_fault(part).is_none());
        for glob in if is_list { parts } else { vec![list.trim()] } {
            ensure!(!glob.is_empty() && !glob.contains(char::is_control), "--files needs a glob, such as '*.{name}'");
            if let Some(fault) = glob_fault(glob) {
                bail!("`{glob}` is no valid glob: {fault}");
            }
            globs.push(glob.to_owned());
        }
    }
    Ok(if globs.is_empty() { vec![format!("*.{}", name.to_lowercase())] } else { globs })
}

/// The name of a file that one of the globs claims in any folder, with `stem` for a wildcard.
pub fn file_for(globs: &[String], stem: &str) -> Option<String> {
    globs.iter().find_map(|glob| {
        let glob = glob.trim_start_matches("**/");
        let mut file = String::new();
        let mut chars = glob.chars();
        while let Some(c) = chars.next() {
            let mut until = |closer| chars.by_ref().take_while(|&c| c != closer).collect::<String>();
            match c {
                '*' if file.contains(stem) => {}
                '*' => file.push_str(stem),
                '?' => file.push('x'),
                '[' => file.extend(until(']').chars().next()),
                '{' => file.extend(until('}').split(',').next()),
                _ => file.push(c),
            }
        }
        let is_usable = file.len() <= 2 * LONGEST_NAME && !file.starts_with('.') && !file.contains(['/', '\\']);
        (is_usable && file.contains(stem) && Glob::new(glob).ok()?.compile_matcher().is_match(&file)).then_some(file)
    })
}

/// Text as a directive's argument.
pub fn argument(text: &str) -> String {
    if text.contains([' ', '"']) || text.starts_with("//") { quoted(text) } else { text.to_owned() }
}

pub fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// A path as a word that can be pasted into a shell.
pub fn for_shell(path: &Path) -> String {
    let text = path.display().to_string();
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "-_+./\\".contains(c));
    match is_plain {
        true => text,
        false if cfg!(windows) => format!("\"{text}\""),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
