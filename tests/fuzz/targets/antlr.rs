#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fuzz::try_grammar("fuzz.g4", &String::from_utf8_lossy(bytes)));
