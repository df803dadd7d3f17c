use scanner_core::Grammar;
use serde_json::{Value, json};

use super::{CONFIGURATION_FILE, FENCES_FILE, Parts, Placement, parts};

const GRAMMAR: &str = r#"
%files    *.tig ./build/Tigfile
%shebang  tiger*
%aliases  tig c++
%comment  "--"
%brackets {} <>
%%
[ \n]+               skip
"$"?[a-z][a-z-]*     variable
\"[^"]*\"            string
[{}]|[<>]=?          operator
"#;

fn parts_of(folders: Option<&[String]>, taken: &[&str]) -> Parts {
    let taken_names: Vec<String> = taken.iter().map(|&name| name.to_owned()).collect();
    let placement = Placement { name: "Tiger", id: "tiger", folders, taken_names: &taken_names };
    let grammar = Grammar::compile("tiger.lexl", GRAMMAR).unwrap();
    parts(&grammar, grammar.settings(), &placement, String::new())
}

#[test]
fn files_are_claimed_everywhere_or_in_folders() {
    let language = &parts_of(None, &[]).contributes["languages"][0];
    assert_eq!(language["filenamePatterns"], json!(["**/*.tig", "**/build/Tigfile"]));
    assert_eq!(language["extensions"], json!([".tig"]));
    assert_eq!(language["firstLine"], r"^#!(?:.*[\s/])?(?:tiger\S*)(?:\s|$)");

    let folders = ["/home/[a]{b}".to_owned(), r"c:\work".to_owned()];
    let language = &parts_of(Some(&folders), &[]).contributes["languages"][0];
    assert_eq!(language["filenamePatterns"][0], "**/home/?a??b?/**/*.tig");
    assert_eq!(language["filenamePatterns"][3], "**/c:/work/**/build/Tigfile");
    assert_eq!((language.get("extensions"), language.get("firstLine")), (None, None));
}

#[test]
fn the_names_of_other_languages_are_left_to_them() {
    assert!(parts_of(None, &[]).files[FENCES_FILE].contains(r"(?i:Tiger|tig|c\\+\\+)"));
    let parts = parts_of(None, &["tiger", "c++"]);
    assert!(parts.files[FENCES_FILE].contains("(?i:tig)"));
    assert_eq!(parts.contributes["languages"][0]["aliases"], json!(["Tiger (lexlight)"]));
    assert!(!parts_of(None, &["tiger", "tig", "c++"]).files.contains_key(FENCES_FILE));
}

#[test]
fn a_comparison_is_neither_closed_nor_coloured_and_words_keep_their_marks() {
    let parts = parts_of(None, &[]);
    let configuration: Value = serde_json::from_str(&parts.files[CONFIGURATION_FILE]).unwrap();
    let closed: Vec<&Value> =
        configuration["autoClosingPairs"].as_array().unwrap().iter().map(|it| &it["open"]).collect();
    assert_eq!(closed, ["{", "\""]);
    assert_eq!(configuration["colorizedBracketPairs"], json!([["{", "}"]]));
    assert_eq!(configuration["surroundingPairs"], json!([["{", "}"], ["<", ">"], ["\"", "\""]]));
    assert_eq!(configuration["wordPattern"]["pattern"], r"\d*\.\d\w*|[\x24]?[\p{L}\p{M}\p{N}\x2d]+");
    let separators = &parts.contributes["configurationDefaults"]["[tiger]"]["editor.wordSeparators"];
    assert_eq!(separators, r#"`~!@#%^&*()=+[{]}\|;:'",.<>/?"#);
}
