//! The files that commands write.

use expect_test::expect_file;

use crate::common::Sandbox;

#[test]
fn each_format_is_as_it_was_read_and_approved() {
    let sandbox = Sandbox::new();
    for (command, file) in [
        (":view beta\n:trace (λx. x x) (I I)", "beta.txt"),
        (":view beta\n:trace (λx. x x) (I I)", "beta.md"),
        (":view rule\n:trace (λx_1. x_1) (λα Ω. α)", "rule.tex"),
        (":strategy normal\n:reduce (λß y. ß (if x₁ <= 2 then straße else ça)) (I y)", "reduce.tex"),
        (":growth n 1..2 n I", "growth.csv"),
        (":graph (λx y. x) I", "graph.dot"),
        (":step I a\n:step 4\n:graph", "opened.svg"),
    ] {
        sandbox.pipe(&[], format!("{command} > {file}")).ok();
        expect_file![format!("../exports/{file}")].assert_eq(&sandbox.read(file));
    }
}

#[test]
fn a_page_is_self_contained_and_of_bounded_size() {
    let sandbox = Sandbox::new();
    for term in ["omega", "Y K", "(λx. x x x) (λx. x x x)", "1000000 f"] {
        sandbox.run(&["-e", &format!(":visualize {term} > page.html")]).ok();
        let page = sandbox.read("page.html");
        assert!(page.len() < 10_000_000 && page.contains(r#""cut":"a page "#), "{term}: {} bytes", page.len());
        assert!(!page.contains("src=") && !page.contains("https:"));
        for filled_in in ["<!-- Written by dgoi.", &format!("<h1>{term}</h1>"), "#stage {", "requestAnimationFrame"] {
            assert!(page.contains(filled_in), "{filled_in}");
        }
    }
}

#[test]
fn a_graph_that_cannot_be_drawn_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.run(&["-e", ":graph I > picture.png"]).fails_with(&[".svg", ".dot"]);
    sandbox.run(&["-e", ":visualize I > v.svg"]).fails_with(&[".html"]);
    sandbox.pipe(&[], format!(":graph f{}", " a".repeat(5_000))).fails_with(&["too large", "2,000"]);
    sandbox.pipe(&[], ":step 1000000 f\n:step 4\n:graph").fails_with(&["2,000"]);
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 0);
}

#[test]
fn an_ending_is_honoured_or_refused_or_gets_the_default_format() {
    for (command, endings) in [
        (":save", &["lam"][..]),
        (":show I >", &["lam"]),
        (":trace I >", &["txt", "md", "tex"]),
        (":strategy name; :reduce I >", &["txt", "md", "tex", "lam"]),
        (":paths I >", &["txt", "svg", "dot"]),
        (":quiz 1 seed 1 >", &["md", "tex"]),
        (":growth n 1..2 n I >", &["csv", "svg"]),
        (":graph I >", &["svg", "dot"]),
        (":visualize I >", &["html", "xhtml"]),
    ] {
        let sandbox = Sandbox::new();
        let write = |file: &str| sandbox.pipe(&[], format!("{command} {file}"));
        let mut written = Vec::new();
        for ending in endings {
            write(&format!("own.{ending}")).ok();
            let contents = sandbox.read(&format!("own.{ending}"));
            assert!(!written.contains(&contents), "{command} {ending}");
            written.push(contents);
        }
        for file in ["bare", "other.out", "other.txt"] {
            write(file).ok();
            assert_eq!(sandbox.read(file), written[0], "{command} {file}");
        }
        for ending in ["md", "tex", "svg", "dot", "html", "csv", "json", "PNG", "pdf", "docx"] {
            if !endings.contains(&ending) {
                let file = format!("refused.{ending}");
                write(&file).fails_with(endings);
                assert!(!sandbox.path(&file).exists());
            }
        }
    }
}

#[test]
fn growth_with_nothing_to_plot_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.pipe(&[], ":growth n 1..1 n I > g.svg").fails_with(&["nothing to plot"]);
    assert!(!sandbox.path("g.svg").exists());
}

#[test]
fn a_quiz_sheet_is_the_same_for_the_same_seed() {
    let sandbox = Sandbox::new();
    sandbox.pipe(&[], ":quiz 8 seed 7 > quiz.md\n:quiz 8 seed 7 > quiz.tex\n:quiz 8 seed 8 > other.md").ok();
    expect_file!["../exports/quiz.md"].assert_eq(&sandbox.read("quiz.md"));
    expect_file!["../exports/quiz.tex"].assert_eq(&sandbox.read("quiz.tex"));
    assert!(sandbox.read("quiz.md").lines().skip(1).ne(sandbox.read("other.md").lines().skip(1)));
}
