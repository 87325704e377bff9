use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use serde_json::json;

use super::*;
use crate::figure::Tab;
use crate::files::{Moment, ProblemFile, handout};
use crate::problem::Problem;

fn screen(link: &str) -> Screen {
    match read(link).unwrap() {
        Content::Problem(file) => Screen::from(*file),
        other => panic!("{other:?}"),
    }
}

fn refusal(link: &str) -> String {
    read(link).unwrap_err().in_words()
}

fn own_tube() -> Screen {
    let text = r#"{"name": "Röhre & <b>", "gas": "air", "domain": [0, 1], "interfaces": [0.4], "time": "1 ms",
        "states": [{"p": "5 bar", "T": 300}, {"p": "1 bar", "T": "300 + 10*x"}]}"#;
    ProblemFile::new(Problem::from_json(text).unwrap()).into()
}

#[test]
fn a_typed_link_means_what_it_says() {
    let link = "#preset=leblanc&K=30&N=400&newton=2&view=xt&t=0.5";
    let Screen { problem, view, moment, .. } = screen(&format!("https://example.org/shockscope.html{link}&embed"));
    assert_eq!((&*problem.name, problem.every, problem.cells, problem.newton), ("LeBlanc", 30, 400, 2));
    assert_eq!((view.tab, moment), (Tab::Xt, Moment::exactly(0.5)));
    assert_eq!(of_screen(&screen(link)).unwrap(), link);
    // As a phone's keyboard, a chat and a mail leave it.
    assert_eq!(screen("(page.html#Preset=LeBlanc&k=30&n=400&\n  newton=2&view=%78t&t=0.5)."), screen(link));
}

#[test]
fn presets_and_lessons_have_short_links() {
    for (name, problem) in Problem::presets() {
        assert_eq!(of_screen(&ProblemFile::new(problem).into()).unwrap(), format!("#preset={name}"));
    }
    assert_eq!(of_lesson(&Lesson::built_in()[4], 1).unwrap(), "#lesson=5&page=2");
    assert_eq!(of_lesson(&Lesson::at_a_glance().unwrap(), 0).unwrap(), "#lesson=glance");
}

#[test]
fn every_page_of_every_lesson_comes_back_from_its_link_and_from_its_file() {
    for lesson in Lesson::built_in() {
        assert_eq!(Lesson::read(&lesson.to_value()).unwrap(), lesson);
        for page in &lesson.pages {
            let link = of_screen(&page.screen).unwrap();
            let mut back = screen(&link);
            // At the start and the end it makes no difference.
            back.moment.is_exact &= 0.0 < back.moment.time && back.moment.time < back.problem.time;
            assert_eq!(back, page.screen, "{link}");
        }
        let renamed = Lesson { title: "Mine".to_owned(), ..lesson };
        let link = of_lesson(&renamed, 1).unwrap();
        assert!(matches!(read(&link).unwrap(), Content::Lesson { lesson, page: 1 } if lesson == renamed));
    }
}

#[test]
fn a_link_that_is_cut_or_garbled_anywhere_says_so() {
    let link = of_screen(&own_tube()).unwrap();
    assert_eq!(screen(&link), own_tube());
    for end in 0..link.len() - 1 {
        assert!(refusal(&link[..end]).contains("cut short"), "{end}");
        let other = if link[end..].starts_with('A') { "B" } else { "A" };
        let garbled = format!("{}{other}{}", &link[..end], &link[end + 1..]);
        assert!(read(&garbled).is_err() || screen(&garbled) == own_tube(), "{end}");
    }
    for link in ["#preset=lebl", "#preset=sod&K=", "#preset=sod&newt", "#lesson=", "#lesson=2&page=0", "#lesson=2&K=3"]
    {
        assert!(refusal(link).contains("cut short"), "{link}");
    }
}

#[test]
fn a_link_that_unpacks_too_far_is_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 20 * packed::MOST_BYTES], 6);
    assert!(refusal(&format!("#tube={}", BASE64_URL_SAFE_NO_PAD.encode(packed))).contains("limit of 2 MiB"));
    assert!(packed::pack(&json!("x".repeat(packed::MOST_BYTES))).is_err());
    assert!(
        refusal(&format!("#tube={}", packed::pack(&json!({ "format": 99 })).unwrap())).contains("update shockscope")
    );
}

#[test]
fn a_step_is_named_by_a_short_time_well_within_it() {
    assert_eq!(Moment::of_step(0.123_21, 0.123_49, 0.2).time, 0.1234);
    assert_eq!([0.0, 0.2].map(|time| Moment::of_step(time - 1e-3, time, 0.2).time), [0.0, 0.2]);
}

#[test]
fn an_address_is_completed() {
    let cases = [
        (" example.org/a b/shockscope.html#preset=sod ", "https://example.org/a%20b/shockscope.html"),
        ("http://example.org", "http://example.org"),
        ("file:///a/shockscope.html", "file:///a/shockscope.html"),
        ("../shockscope.html", "../shockscope.html"),
        ("shockscope.html", "shockscope.html"),
    ];
    cases.into_iter().for_each(|(typed, whole)| assert_eq!(address(typed), whole));
}

#[test]
fn markup_in_a_name_stays_text_in_a_handout() {
    let page = include_str!("../../../packaging/page/index.html");
    let first = handout::make(page, "</title></script><script>\"&'", "#preset=sod&K=3").unwrap();
    assert!(first.contains("<title>&lt;/title&gt;&lt;/script&gt;&lt;script&gt;&quot;&amp;' – shockscope</title>"));
    assert_eq!(handout::link_in(&first).unwrap(), "#preset=sod&K=3");
    assert_eq!(handout::make(&first, "b", "#lesson=1").unwrap(), handout::make(page, "b", "#lesson=1").unwrap());
    assert!(
        handout::make(&page[..page.len() - 20], "", "").is_err() && handout::make("<html></html>", "", "").is_err()
    );
}

#[test]
fn a_lesson_of_format_3_opens_whole_from_its_link_and_its_file() {
    let links = json::parse(include_str!("../../../tests/fixtures/format-3/links.json")).unwrap();
    let file = json::parse(include_str!("../../../tests/fixtures/format-3/lesson.json")).unwrap();
    let Content::Lesson { lesson, page: 1 } = read(links["lessons"][0]["link"].as_str().unwrap()).unwrap() else {
        panic!("not the second page of a lesson")
    };
    assert_eq!((lesson.to_value(), &lesson), (file.clone(), &Lesson::read(&file).unwrap()));
    assert_eq!(lesson.pages[0].screen.moment, Moment::exactly(0.05));
}
