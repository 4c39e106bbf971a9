//! Recognises pasted text on consoles that deliver it as key presses, as Windows does.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};

/// Nobody presses two keys within this time, and a held key repeats more slowly.
const GAP: Duration = Duration::from_millis(5);

/// Waits for an event, and returns it with those that follow at once.
pub fn read_burst() -> io::Result<Vec<Event>> {
    let mut burst = vec![event::read()?];
    while character(&burst[0]).is_some() && event::poll(GAP)? {
        burst.push(event::read()?);
    }
    Ok(joined(burst))
}

/// A burst with several characters becomes one paste.
fn joined(mut burst: Vec<Event>) -> Vec<Event> {
    let text: String = burst.iter().filter_map(character).collect();
    if text.chars().count() > 1 {
        burst.retain(|event| !matches!(event, Event::Key(_)));
        burst.push(Event::Paste(text));
    }
    burst
}

/// The character that `event` types. Ctrl with Alt is how Windows reports AltGr.
fn character(event: &Event) -> Option<char> {
    let key = event.as_key_event().filter(|key| key.kind != KeyEventKind::Release)?;
    match key.code {
        KeyCode::Enter => Some('\n'),
        KeyCode::Tab => Some('\t'),
        _ if key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT) => None,
        code => code.as_char(),
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyEvent;

    use super::*;

    fn press_and_release(code: KeyCode) -> [Event; 2] {
        [KeyEventKind::Press, KeyEventKind::Release]
            .map(|kind| Event::Key(KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind)))
    }

    #[test]
    fn keys_that_arrive_together_are_a_paste_and_one_key_is_not() {
        let pasted = [KeyCode::Char('q'), KeyCode::Char('q'), KeyCode::Enter].map(press_and_release).concat();
        assert_eq!(joined(pasted), [Event::Paste("qq\n".to_owned())]);
        let typed = press_and_release(KeyCode::Char('q')).to_vec();
        assert_eq!(joined(typed.clone()), typed);
    }
}
