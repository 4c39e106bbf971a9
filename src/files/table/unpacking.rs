//! Refuses a workbook that unpacks to too much, before any of it is kept in memory.

use std::io::Read;

use super::workbook::{Archive, OWN_FILE, damaged};
use crate::files::error::quoted;
use crate::files::limits::{MB, UNPACKED_BYTES, UNPACKED_PARTS};
use crate::files::{Error, Location};

/// Unpacks every part and drops it, since the sizes that an archive declares may be false.
pub fn check_size(archive: &mut Archive, file: &Location) -> Result<(), Error> {
    let (mut left, mut piece) = (UNPACKED_BYTES, Vec::new());
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(|error| damaged(file, error))?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let refusal =
            |what: &str| Err(file.says(format!("the workbook {what}, at {}", quoted(&name)), OWN_FILE).into());
        let own_limit = UNPACKED_PARTS.iter().find(|(ending, most)| name.ends_with(ending) && *most <= left);
        let (allowed, limit) = own_limit.map_or((left, UNPACKED_BYTES), |&(_, most)| (most, most));
        let (mut size, mut text_length) = (0, 0);
        loop {
            if size.max(part.size()) > allowed {
                return refusal(&format!("unpacks to more than the limit of {} MB", limit / MB));
            }
            piece.clear();
            let length = part.by_ref().take(MB).read_to_end(&mut piece).map_err(|error| damaged(file, error))?;
            if length == 0 {
                break;
            }
            size += length as u64;
            // An XML reader holds all that is between two tags at once. Too long a text runs from piece to piece.
            text_length += piece.iter().position(|&byte| byte == b'<').unwrap_or(length);
            if text_length as u64 > MB && (name.ends_with(".xml") || name.ends_with(".rels")) {
                return refusal("has one text longer than the limit of 1 MB");
            }
            if let Some(tag) = piece.iter().rposition(|&byte| byte == b'<') {
                text_length = piece[tag..].iter().skip_while(|&&byte| byte != b'>').skip(1).count();
            }
        }
        left -= size;
    }
    Ok(())
}
