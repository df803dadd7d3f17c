//! The peer of `lexlight check`: reads a C file, validates it as UTF-8, and scans it with logos.

use anyhow::{Context, Result};
use bench::C;
use logos::Logos;

fn main() -> Result<()> {
    let text = std::fs::read_to_string(std::env::args().nth(1).context("usage: logos-check FILE")?)?;
    println!("{} stray characters", C::lexer(&text).filter(|token| matches!(token, Ok(C::Other) | Err(()))).count());
    Ok(())
}
