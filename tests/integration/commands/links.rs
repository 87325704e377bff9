//! `link`, and a link in the place of a problem.

use crate::program::{Folder, shockscope};

fn link(arguments: &str) -> String {
    let output = shockscope(&format!("link {arguments}"));
    assert_eq!((output.status, &*output.stderr), (0, ""));
    output.stdout.trim_end().to_owned()
}

#[test]
fn a_presets_link_can_be_typed() {
    assert_eq!(link("leblanc -K 30 -N 400 --view xt --at 0.5"), "#preset=leblanc&K=30&N=400&view=xt&t=0.5");
    assert_eq!(
        link("#lesson=5&page=2 --page example.org/s.html --embed"),
        "https://example.org/s.html#lesson=5&page=2&embed"
    );
}

#[test]
fn a_link_gives_the_files_that_its_flags_give() {
    let folder = Folder::new();
    for flags in [
        "sod -N 100 --scheme muscl --log rho --plateau --at 0.1",
        "helium-air -N 100 --pin K=3,label=often --range x=0:2 --panels T,mach --show corrected,exact",
    ] {
        let [from_link, from_flags] =
            [link(flags), flags.to_owned()].map(|problem| folder.text(&format!("run {problem}"), "a.svg"));
        assert_eq!(from_link, from_flags, "{flags}");
    }
}

#[test]
fn a_snapshots_link_comes_to_its_step() {
    let saved = shockscope("run snapshot-format-3.json --json").json();
    let text = std::fs::read_to_string(format!("{}/snapshot-format-3.json", crate::program::FIXTURES)).unwrap();
    let snapshot = &serde_json::from_str::<serde_json::Value>(&text).unwrap()["snapshot"];
    let linked = shockscope(&format!("run {} --json", link("snapshot-format-3.json"))).json();
    assert_eq!((&linked["steps"], &linked["cells"]), (&snapshot["step"], &saved["cells"]));
}

#[test]
fn a_handout_is_a_copy_of_the_page_that_opens_as_its_link() {
    let folder = Folder::new();
    folder.write("page.html", include_str!("../../../packaging/page/index.html"));
    assert!(folder.text("link lax -K 7 --page page.html", "lax.html").contains("<title>Lax – shockscope</title>"));
    assert_eq!(folder.text("run lax.html", "a.csv"), folder.text("run lax -K 7", "b.csv"));
    for (arguments, cause) in [
        ("run page.html", "the page itself"),
        ("run #tube=eNqrVio", "cut short"),
        ("run #lesson=1", "the link: this is a lesson"),
        ("run sod --out a.html", "shockscope link"),
        ("link sod --page a.csv --out b.html", "not a whole shockscope.html"),
        ("link sod --page https://example.org --out b.html", "--page is the file"),
    ] {
        let (status, said) = folder.attempt(arguments);
        assert!(status == 2 && said.contains(cause), "{arguments}: {said}");
    }
}
