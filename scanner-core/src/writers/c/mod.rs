//! A scanner as one C file: the files of `runtime/`, around the grammar's tables and its DFA as code.
//!
//! Every name in `runtime/` starts with `lx_` or `LX_`, which becomes the scanner's own prefix. A line such as
//! `#include "tables.h"` there stands for a part that is generated.

mod bison;
pub(super) mod data;
pub(super) mod matcher;
mod parser_file;
mod scanner;
pub(super) mod syntax;

pub use scanner::write;
