//! The content lines of RFC 5545: escaping, folding and unfolding.

use crate::files::export::publication::one_line;

/// In bytes, without the line break.
const LONGEST_LINE: usize = 75;

/// `text` as a property's value, in which nothing can begin another value or property.
pub fn escape(text: &str) -> String {
    one_line(text).replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,")
}

/// Appends a property, folded between characters.
pub fn push(out: &mut String, name: &str, value: &str) {
    let mut width = 0;
    for character in name.chars().chain([':']).chain(value.chars()) {
        if width + character.len_utf8() > LONGEST_LINE {
            out.push_str("\r\n ");
            width = 1;
        }
        out.push(character);
        width += character.len_utf8();
    }
    out.push_str("\r\n");
}

/// `text` with each property on one line.
pub fn unfold(text: &str) -> String {
    text.replace("\r\n", "\n").replace("\n ", "")
}

/// The value of the first property called `name` in unfolded `text`, still escaped.
pub fn value<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_start_a_property() {
        assert_eq!(escape("a;b,c\\n\r\nURL:x\u{2028}"), r"a\;b\,c\\n  URL:x ");
    }

    #[test]
    fn folding_keeps_characters_whole_and_can_be_undone() {
        let (mut out, text) = (String::new(), "Đurić 王 ".repeat(30));
        push(&mut out, "SUMMARY", &text);
        assert!(out.lines().count() > 4 && out.lines().all(|line| line.len() <= LONGEST_LINE));
        assert_eq!(value(&unfold(&out), "SUMMARY"), Some(&*text));
    }
}
