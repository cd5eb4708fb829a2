//! The note in examples/ is made of the program's output, as it is.
#![cfg(unix)]

use std::path::Path;

use crate::common::console::shell;

#[test]
#[ignore = "needs pdflatex, bibtex and pdftotext"]
fn the_note_has_three_clean_pages() {
    let folder = tempfile::tempdir().unwrap();
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/note/build.sh");
    let built =
        shell(&format!("'{}' . && pdftotext note.pdf -", script.display()), folder.path()).output().unwrap();
    assert!(built.status.success(), "{built:?}");
    let log = String::from_utf8_lossy(&std::fs::read(folder.path().join("note.log")).unwrap()).into_owned();
    assert!(["Overfull", "undefined", "multiply defined"].iter().all(|fault| !log.contains(fault)), "{log}");
    let text = String::from_utf8_lossy(&built.stdout);
    assert_eq!(text.matches('\u{c}').count(), 3);
    assert!(text.contains("Proposition 3") && text.contains("1903.09563") && !text.contains("--"), "{text}");
}
