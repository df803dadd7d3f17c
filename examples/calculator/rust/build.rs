//! Generates the lexer. A mistake in the grammar fails the build, with its place.

use std::error::Error;
use std::path::Path;
use std::sync::Arc;
use std::{env, fs};

use scanner_core::{GenerateOptions, Grammar, Source, Target};

fn read(path: &Path) -> Result<Arc<Source>, String> {
    println!("cargo::rerun-if-changed={}", path.display());
    let text = fs::read_to_string(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    Ok(Source::new(path.display().to_string(), text))
}

fn main() -> Result<(), Box<dyn Error>> {
    let source = read(Path::new("../.lexlight/calc.lexl"))?;
    let mut imports = |from: &Source, path: &str| read(&Path::new(&from.name).with_file_name(path));
    match Grammar::generate(&source, &mut imports, Target::Rust, &GenerateOptions::default()) {
        Ok(lexer) => fs::write(Path::new(&env::var("OUT_DIR")?).join("lexer.rs"), lexer.code)?,
        Err(error) => {
            for mistake in error.mistakes() {
                println!("cargo::error={mistake}");
            }
        }
    }
    Ok(())
}
