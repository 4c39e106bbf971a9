//! Fitting text to terminal cells.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// What a terminal is sent for each character of `text`, and the cells that it takes.
///
/// Control characters would drive the terminal, so they show as a mark. What takes no cell is left out,
/// and with it the marks that reverse the direction of writing.
pub fn glyphs(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let harmless = |glyph| match glyph {
        "\t" | "\n" | "\r\n" | "\u{2028}" | "\u{2029}" => " ",
        _ if glyph.contains(char::is_control) => "\u{fffd}",
        _ => glyph,
    };
    text.graphemes(true).map(harmless).map(|glyph| (glyph, glyph.width())).filter(|&(_, cells)| cells > 0)
}

/// The cells that `text` takes.
pub fn width(text: &str) -> usize {
    glyphs(text).map(|(_, cells)| cells).sum()
}

/// The widest of `texts`, in cells.
pub fn widest(texts: impl IntoIterator<Item = impl AsRef<str>>) -> usize {
    texts.into_iter().map(|text| width(text.as_ref())).max().unwrap_or(0)
}

/// As much of the start of `text` as fits in `cells`.
pub fn head(text: &str, cells: usize) -> String {
    let mut used = 0;
    let fits = |&(_, own): &(&str, usize)| {
        used += own;
        used <= cells
    };
    glyphs(text).take_while(fits).map(|(glyph, _)| glyph).collect()
}

/// `text` in exactly `cells`: padded, or cut with an ellipsis.
pub fn column(text: &str, cells: usize) -> String {
    let mut fitted = head(text, cells);
    if width(text) > cells && cells > 0 {
        fitted = head(text, cells - 1) + "…";
    }
    let padding = cells - width(&fitted).min(cells);
    fitted + &" ".repeat(padding)
}

/// `text` in lines of at most `cells`, broken at spaces where it has them.
pub fn wrap(text: &str, cells: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let (mut line, mut used) = (String::new(), 0);
        for word in paragraph.split_inclusive(' ') {
            let length = width(word.trim_end());
            let mut must_break = used + length > cells && length <= cells;
            for (glyph, own) in glyphs(word) {
                if used > 0 && (must_break || (used + own > cells && glyph != " ")) {
                    lines.push(line.trim_end().to_owned());
                    (line, used) = (String::new(), 0);
                }
                must_break = false;
                line += glyph;
                used += own;
            }
        }
        lines.push(line.trim_end().to_owned());
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_whatever_the_script() {
        for name in ["Ana", "Čupić Željko", "Jose\u{301} María", "山田太郎さん", "a\u{1b}[31mb\u{202e}c"] {
            for cells in 0..14 {
                assert_eq!(column(name, cells).width(), cells, "{name} in {cells}");
            }
        }
        assert_eq!(column("山田太郎", 6), "山田… ");
    }

    #[test]
    fn control_characters_become_marks() {
        assert_eq!(head("a\u{1b}[2J\u{9b}\tb\u{202e}", 20), "a\u{fffd}[2J\u{fffd} b");
    }

    #[test]
    fn wraps_at_spaces_and_splits_only_overlong_words() {
        assert_eq!(wrap("one two three\n\nabcdefghij", 7), ["one two", "three", "", "abcdefg", "hij"]);
    }
}
