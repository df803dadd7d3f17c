//! What a Unix shell does to arguments, and the shells of Windows leave to the program.

use std::path::PathBuf;

use anyhow::Result;

#[cfg(not(windows))]
pub fn expand(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    Ok(paths.to_vec())
}

/// Puts the files that match in place of each path with `*` or `?`, which no name on Windows can hold.
/// Only paths are expanded, not all arguments: PowerShell drops the quotes of `--files '*.tig'`.
#[cfg(windows)]
pub fn expand(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    use anyhow::{Context, ensure};
    let options = glob::MatchOptions {
        case_sensitive: false,
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    let mut expanded = Vec::new();
    for path in paths {
        let Some(pattern) = path.to_str().filter(|text| text.trim_start_matches(r"\\?\").contains(['*', '?'])) else {
            expanded.push(path.clone());
            continue;
        };
        // A bracket is an ordinary character of a name.
        let matches = glob::glob_with(&pattern.replace('[', "[[]"), options)
            .with_context(|| format!("cannot expand {pattern}"))?
            .collect::<Result<Vec<_>, _>>()?;
        ensure!(!matches.is_empty(), "no file matches {pattern}");
        expanded.extend(matches);
    }
    Ok(expanded)
}

/// A glob as a grammar must hold it. `cmd` passes single quotes on, and its users part folders with backslashes.
pub fn portable_glob(argument: &str) -> String {
    if !cfg!(windows) {
        return argument.to_owned();
    }
    let unquoted = argument.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    unquoted.unwrap_or(argument).replace('\\', "/")
}
