//! The exported page of a term, used in a real browser.

use std::path::PathBuf;

use serde_json::json;

use super::browser::Browser;
use super::export_term;
use crate::support::Sandbox;

/// One browser serves every check, since starting it takes longer than they do.
#[test]
fn the_page_works_in_a_browser() {
    let sandbox = Sandbox::new();
    let Some(mut browser) = Browser::start(&sandbox) else { return };
    export_term(&sandbox, &["--format", "html", "--out", "labs.html"]).exited(0);
    browser.resize(1280, false);
    let mut page = OpenPage { browser, path: sandbox.path("labs.html") };
    page.links_lead_to_rosters_and_people();
    page.search_finds_students_and_teachers();
    page.attendance_has_a_column_for_each_meeting();
    page.print_has_no_controls_and_a_page_for_each_attendance_sheet();
    page.no_view_is_wider_than_a_phone();
}

struct OpenPage {
    browser: Browser,
    path: PathBuf,
}

impl OpenPage {
    fn at(&mut self, fragment: &str) -> &mut Browser {
        self.browser.open(&self.path, fragment);
        &mut self.browser
    }

    fn links_lead_to_rosters_and_people(&mut self) {
        let browser = self.at("");
        assert_eq!(browser.shown("h2"), ["Tuesdays"]);
        let blocks = ["CHEM 1 10:00–11:30 weeks 1,3 Ada Novak", "CHEM 2 10:00–11:30 weeks 2,4 Ben Šarić"];
        assert_eq!(browser.shown("a.block"), blocks);
        let has_target = "[...document.links].every((link) => document.getElementById(link.hash.split(/[#=]/).pop()))";
        assert_eq!(browser.evaluate(has_target), true);
        browser.click("a.block[href='#section-1']");
        browser.wait_for(".roster");
        assert_eq!(browser.shown(".roster li"), ["003Olu Ade", "004Pia Berg"]);
        browser.click(".roster li");
        browser.wait_for("#found .card");
        assert!(browser.shown("p.alarm")[0].starts_with("15 minutes short to get from North to South"));
        browser.click("#found a[href='#section-4']");
        browser.wait_for("#group-3 .roster");
        browser.evaluate("history.back()");
        browser.wait_for("#found .card");
    }

    fn search_finds_students_and_teachers(&mut self) {
        let browser = self.at("#student=005");
        assert_eq!(browser.shown("#found .lab"), ["On the waiting list of Chemistry"]);
        browser.type_into("#search", "duric");
        assert_eq!(browser.shown("#found .lab b"), ["Chemistry", "Lenses", "Lasers"]);
        assert_eq!(browser.shown("#found time"), ["Tue 16 Mar", "Tue 30 Mar"]);
        browser.type_into("#search", "berg");
        assert_eq!(browser.shown("#found h2"), ["Noah Berg002", "Pia Berg004"]);
        browser.type_into("#search", "ada nov");
        assert_eq!(browser.shown("#found .lab b"), ["Chemistry", "Lenses", "Lenses"]);
        browser.type_into("#search", "<b>");
        assert_eq!(browser.shown("#note"), ["Nobody with a lab matches “<b>”."]);
        assert_eq!(self.at("#teacher=ben").shown("h2"), ["Ben Šarićteaches 1 section"]);
    }

    fn attendance_has_a_column_for_each_meeting(&mut self) {
        let browser = self.at("#section-0");
        browser.click("#section-0 .link");
        browser.wait_for(".attendance");
        assert_eq!(browser.shown("th"), ["Student", "Name", "Tue 16 Mar", "Tue 30 Mar"]);
        assert_eq!(browser.shown("td"), ["001", "Mia Đurić", "", "", "002", "Noah Berg", "", ""]);
        let kept = self.at("#attendance=group-2").shown("th");
        assert_eq!(kept[2..], ["Thu 18 Mar OPT-1 09:00–11:00 S1", "Wed 7 Apr OPT-2 09:00–11:00 S1"]);
    }

    fn print_has_no_controls_and_a_page_for_each_attendance_sheet(&mut self) {
        // The width of A4 in landscape, less its margins.
        self.browser.resize(1030, false);
        self.browser.call("Emulation.setEmulatedMedia", json!({ "media": "print" }));
        for fragment in ["#week", "#rooms", "#section-0", "#attendance=event-0"] {
            let browser = self.at(fragment);
            assert_eq!(browser.shown("nav, button, .link, .tools"), [""; 0], "{fragment}");
            let fits =
                "[...document.querySelectorAll('html, .grid, .card')].every((e) => e.scrollWidth <= e.clientWidth)";
            assert_eq!(browser.evaluate(fits), true, "{fragment}");
        }
        let pdf = self.browser.call("Page.printToPDF", json!({ "preferCSSPageSize": true }));
        let boxes = format!(r"atob({}).match(/MediaBox \[0 0 \d+/g)", pdf["data"]);
        assert_eq!(self.browser.evaluate(&boxes), json!(["MediaBox [0 0 841", "MediaBox [0 0 841"]));
        self.browser.call("Emulation.setEmulatedMedia", json!({ "media": "" }));
    }

    fn no_view_is_wider_than_a_phone(&mut self) {
        self.browser.resize(360, true);
        let tabs = self.at("").shown("nav a");
        assert_eq!(tabs, ["Week", "Days", "Rooms", "Events", "Teachers", "Waiting", "Conflicts"]);
        let others = ["section-0", "group-2", "student=003", "attendance=event-1"].map(String::from);
        for view in tabs.iter().map(|tab| tab.to_lowercase()).chain(others) {
            let browser = self.at(&format!("#{view}"));
            assert!(!browser.shown(".card").is_empty() && browser.shown("#search").len() == 1, "{view}");
            assert_eq!(browser.evaluate("document.documentElement.scrollWidth"), 360, "{view}");
        }
    }
}
