//! Stephanie Weirich's lambda-n-ways suite, which is not part of this repository.

use std::path::PathBuf;

use crate::common::{run, term};
use crate::plain::Plain;

/// The number in each comment that counts substitutions.
fn counts(text: &str) -> Vec<u64> {
    let count = |line: &str| line.to_lowercase().replace(' ', "").strip_prefix("--numsubsts:")?.parse().ok();
    text.lines().filter_map(count).collect()
}

#[test]
#[ignore = "needs LAMBDA_N_WAYS to name the folder that holds the suite"]
fn normal_forms_and_counts_agree() {
    let folder =
        PathBuf::from(std::env::var_os("LAMBDA_N_WAYS").expect("LAMBDA_N_WAYS is set")).canonicalize().unwrap();
    let (mut terms, mut counted) = (0, 0);
    for entry in folder.read_dir().unwrap() {
        let answers = entry.unwrap().path();
        let Some(stem) = answers.to_str().unwrap().strip_suffix(".nf.lam") else { continue };
        let file = format!("{stem}.lam");
        let [questions, answers] =
            [file.as_ref(), answers.as_path()].map(|path| std::fs::read_to_string(path).unwrap());
        let is_term = |line: &&str| !line.trim().is_empty() && !line.starts_with("--");
        let expected: Vec<_> = answers.lines().filter(is_term).map(Plain::read).collect();
        for strategy in ["need", "normal"] {
            let objects = run(&["--no-prelude", "--json", "-s", strategy, &file]).objects();
            assert_eq!(objects.iter().map(|object| term(&object["normal"])).collect::<Vec<_>>(), expected, "{file}");
            let steps: Vec<_> = objects.iter().map(|object| object["total"]["beta"].as_u64().unwrap()).collect();
            for counts in [counts(&questions), counts(&answers)]
                .iter()
                .filter(|counts| strategy == "normal" && !counts.is_empty())
            {
                assert_eq!(&steps, counts, "{file}");
                counted += counts.len();
            }
        }
        terms += expected.len();
    }
    println!("{terms} normal forms and {counted} counts agree");
    assert!(terms > 0 && counted > 0);
}
