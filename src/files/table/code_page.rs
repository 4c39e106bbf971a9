//! Decodes a table's text, which may be in a legacy code page that nothing in the file names.

use std::borrow::Cow;

use encoding_rs::{Encoding, WINDOWS_1250, WINDOWS_1252};

use super::ical;
use crate::files::{Error, Location, text};

/// How a message tells the user to state the encoding.
pub const REMEDY: &str = "save the table as UTF-8, or set `encoding` in [tables], such as \"windows-1250\" \
                          (Central Europe) or \"windows-1252\" (Western Europe)";
const OLD_EXCEL_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";
const COMMON: [&Encoding; 2] = [WINDOWS_1250, WINDOWS_1252];
/// A guess looks at so many accented lines, and for so many known words.
const SAMPLE: usize = 500;

/// The text of a table that is no workbook, and its code page if that had to be guessed.
pub fn table_text<'a, 'w>(
    bytes: &'a [u8],
    stated: Option<&'static Encoding>,
    known: impl Iterator<Item = &'w str>,
    file: &Location,
) -> Result<(Cow<'a, str>, Option<&'static Encoding>), Error> {
    if bytes.starts_with(OLD_EXCEL_SIGNATURE) {
        let message = "the file is an old Excel workbook (.xls), or has a password";
        return Err(file.says(message, "save it as xlsx, ods or CSV, with no password").into());
    }
    let (text, guessed) = match ical::is_calendar(bytes).then(|| ical::with_whole_characters(bytes)).flatten() {
        Some(text) => (text.into(), None),
        None => decode(bytes, stated, known, file)?,
    };
    if text.contains('\0') {
        return Err(file.says("the file is not a table", "save it as CSV, xlsx or ods").into());
    }
    Ok((text, guessed))
}

/// The text of `bytes`, and the code page if it had to be guessed.
///
/// Sound Unicode wins over `stated`: a code page's text is all but never sound UTF-8 by chance, and one setting
/// can then serve old and new files. A guess prefers the code page in which the `known` words appear.
fn decode<'a, 'w>(
    bytes: &'a [u8],
    stated: Option<&'static Encoding>,
    known: impl Iterator<Item = &'w str>,
    location: &Location,
) -> Result<(Cow<'a, str>, Option<&'static Encoding>), Error> {
    if let Some((text, _)) = text::decode_unicode(bytes) {
        return Ok((text, None));
    }
    let encoding = match stated.filter(|_| Encoding::for_bom(bytes).is_none()) {
        Some(stated) => Some(stated),
        None => (!text::is_damaged_unicode(bytes)).then(|| guess(bytes, known)),
    };
    let text = encoding.and_then(|encoding| encoding.decode_without_bom_handling_and_without_replacement(bytes));
    let text = text.ok_or_else(|| text::not_unicode(bytes, location, REMEDY))?;
    Ok((text, encoding.filter(|_| stated.is_none())))
}

/// How `text`, read in the `guessed` code page, reads in another common one, if differently.
pub fn other_reading(text: &str, guessed: &'static Encoding) -> Option<String> {
    let (bytes, ..) = guessed.encode(text);
    let mut readings = COMMON.iter().map(|other| other.decode_without_bom_handling(&bytes).0.into_owned());
    readings.find(|reading| reading != text)
}

fn guess<'w>(bytes: &[u8], known: impl Iterator<Item = &'w str>) -> &'static Encoding {
    let accented = bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii());
    let sample: Vec<u8> = accented.take(SAMPLE).flat_map(|line| line.iter().take(SAMPLE)).copied().collect();
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(&sample, true);
    let detected = detector.guess(None, chardetng::Utf8Detection::Deny);
    let known: Vec<&str> = known.take(SAMPLE).collect();
    let recognised = |encoding: &&'static Encoding| {
        let (text, _) = encoding.decode_without_bom_handling(&sample);
        known.iter().filter(|word| text.contains(**word)).count()
    };
    // The last of equals wins.
    COMMON.into_iter().chain([detected]).max_by_key(recognised).unwrap_or(detected)
}
