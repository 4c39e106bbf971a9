//! Turns bytes into text and back.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Diagnostic, Location};

/// How a Unicode text was stored, so that it can be stored the same way again.
#[derive(Clone, Copy, Debug)]
pub struct TextForm {
    encoding: &'static Encoding,
    byte_order_mark: bool,
}

impl Default for TextForm {
    fn default() -> Self {
        Self { encoding: UTF_8, byte_order_mark: false }
    }
}

impl TextForm {
    /// Stores `text` in this form.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.byte_order_mark { "\u{feff}" } else { "" };
        let text = format!("{mark}{text}");
        match self.encoding {
            encoding if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            encoding if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => text.into_bytes(),
        }
    }
}

/// The text of `bytes` if they are sound UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode_unicode(bytes: &[u8]) -> Option<(Cow<'_, str>, TextForm)> {
    let (encoding, mark_length) = unicode_encoding(bytes);
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])?;
    Some((text, TextForm { encoding, byte_order_mark: mark_length > 0 }))
}

/// Whether `bytes`, which are not sound Unicode, were meant to be: they are marked so, or most of them are.
pub fn is_damaged_unicode(bytes: &[u8]) -> bool {
    let sound: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let unsound = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    unicode_encoding(bytes) != (UTF_8, 0) || sound >= unsound
}

/// Points at the first place where `bytes` are not sound Unicode.
pub fn not_unicode(bytes: &[u8], file: &Location, remedy: &str) -> Diagnostic {
    let (encoding, _) = unicode_encoding(bytes);
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    let line = line_at(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
    file.at(line).says(format!("this line is not {} text", encoding.name()), remedy)
}

/// The line, from 1, of the byte at `offset`.
pub fn line_at(text: &str, offset: usize) -> u32 {
    1 + line_breaks(&text.as_bytes()[..offset.min(text.len())])
}

/// The number of line endings of any kind.
pub fn line_breaks(text: &[u8]) -> u32 {
    let ends_line = |at: usize| text[at] == b'\n' || (text[at] == b'\r' && text.get(at + 1) != Some(&b'\n'));
    (0..text.len()).filter(|&at| ends_line(at)).count() as u32
}

/// The encoding and the length of its mark. Unmarked UTF-16 shows in the zero half of each Latin letter.
fn unicode_encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| {
        let head = &bytes[..bytes.len().min(512)];
        let latin = |zero: usize| head.chunks_exact(2).filter(|unit| unit[zero] == 0 && unit[1 - zero] != 0).count();
        let found = [(UTF_16BE, 0), (UTF_16LE, 1)].into_iter().find(|&(_, zero)| latin(zero) * 4 > head.len());
        (found.map_or(UTF_8, |(encoding, _)| encoding), 0)
    })
}
