//! What the sheets share: colours, the printed page, and text that a cell can hold.

use rust_xlsxwriter::{Color, Format, Worksheet, XlsxError};

use crate::files::export::publication::one_line;

/// Headings and text.
pub const INK: Color = Color::RGB(0x1c2230);
/// Text that matters less.
pub const QUIET: Color = Color::RGB(0x626a7a);
/// Lines, and time that is not ours.
pub const RULE: Color = Color::RGB(0xd5d7dc);

/// In characters. A cell holds 32,767 UTF-16 units, and one in the grid joins several texts.
const LONGEST_TEXT: usize = 2000;
/// In characters. A page's header holds 255 UTF-16 units, and an ampersand is doubled there.
const LONGEST_HEADER: usize = 100;
/// Excel refuses more.
const MOST_PAGE_BREAKS: usize = 1023;
const A4: u8 = 9;

/// The look of a heading row.
pub fn heading() -> Format {
    Format::new().set_bold().set_font_color(Color::White).set_background_color(INK)
}

/// A sheet that prints on A4, one page wide, under `title` and with its first row on every page.
pub fn new_sheet(name: &str, title: &str) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    // The space keeps a title that starts with a digit apart from the code before it.
    let header = format!("&L&B {}&R&A", shortened(title, LONGEST_HEADER).replace('&', "&&"));
    sheet.set_name(name)?.set_paper_size(A4).set_landscape().set_print_fit_to_pages(1, 0).set_repeat_rows(0, 0)?;
    sheet.set_margins(0.5, 0.5, 0.75, 0.7, 0.35, 0.35).set_header(header).set_footer("&CPage &P of &N");
    Ok(sheet)
}

/// `Rosters`, `Rosters 2` and so on, for the `nth` sheet of a list from 0.
pub fn nth_name(name: &str, nth: usize) -> String {
    if nth == 0 { name.to_owned() } else { format!("{name} {}", nth + 1) }
}

/// Starts a new page at each of `rows`, unless they are more than Excel allows.
pub fn break_pages(sheet: &mut Worksheet, rows: &[u32]) -> Result<(), XlsxError> {
    if rows.len() <= MOST_PAGE_BREAKS {
        sheet.set_page_breaks(rows)?;
    }
    Ok(())
}

/// A user's text, as a cell may hold it.
pub fn text(text: &str) -> String {
    shortened(text, LONGEST_TEXT)
}

fn shortened(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => one_line(&text[..end]) + "…",
        None => one_line(text),
    }
}
