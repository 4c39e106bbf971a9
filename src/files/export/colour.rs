//! One colour an event, the same in the workbook and on the page.

use crate::model::EventIndex;

/// The event's hue in degrees. Steps of the golden angle keep neighbours in the file far apart.
pub fn hue(event: EventIndex) -> usize {
    (210 + event.get() * 1375 / 10) % 360
}

/// The event's colour as `0xRRGGBB`, pale enough to carry black text.
pub fn tint(event: EventIndex) -> u32 {
    const LIGHTNESS: f64 = 0.85;
    const SPREAD: f64 = 0.1;
    let channel = |offset: f64| {
        let sector = (offset + hue(event) as f64 / 30.0) % 12.0;
        (255.0 * (LIGHTNESS - SPREAD * (sector - 3.0).min(9.0 - sector).clamp(-1.0, 1.0))).round() as u32
    };
    channel(0.0) << 16 | channel(8.0) << 8 | channel(4.0)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn a_term_of_events_has_distinct_pale_colours() {
        let tints: HashSet<u32> = EventIndex::all(65).map(tint).collect();
        assert_eq!(tints.len(), 65);
        assert!(tints.iter().all(|tint| tint.to_be_bytes()[1..].iter().all(|&channel| channel > 0xB0)));
    }
}
