//! Embeds every grammar of `grammars/`, so that adding a language takes no Rust.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    // A package holds a copy through the link `grammars`, which a checkout on Windows may lack.
    let own = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("grammars");
    let folder = if own.is_dir() { own } else { own.with_file_name("../grammars") };
    let mut paths =
        fs::read_dir(&folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<PathBuf>, Box<dyn Error>>>()?;
    let is_wanted = env::var_os("CARGO_FEATURE_BUILT_IN").is_some();
    paths.retain(|path| is_wanted && path.extension().is_some_and(|extension| extension == "lexl"));
    paths.sort();
    let mut list = String::from("&[\n");
    for path in paths {
        writeln!(list, "({:?}, include_str!({path:?})),", path.file_stem().unwrap_or_default())?;
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("grammars.rs"), list + "]")?;
    println!("cargo::rerun-if-changed={}", folder.display());
    Ok(())
}
