//! Colours, named by their role.

use std::borrow::Cow;
use std::ops::Index;

use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;

use crate::model::EventIndex;

/// What a piece of the screen is, which decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Text,
    Strong,
    Faint,
    Border,
    Accent,
    Good,
    Warning,
    Bad,
    Selection,
    Cursor,
    Lecture,
    Conflict,
}

/// Whether a role's colour is that of its letters or of the ground under them.
#[derive(Clone, Copy)]
enum Ink {
    Letters,
    Ground,
}

/// A role's name in the config, its colour and emphasis, and the emphasis that stands in without colour.
///
/// The colours are mid-tones, and a coloured ground brings its own letters, so all read on light and dark.
const ROLES: [(&str, Ink, Color, Modifier, Modifier); 12] = {
    use Color::{Indexed, Reset};
    const NONE: Modifier = Modifier::empty();
    const BOLD: Modifier = Modifier::BOLD;
    [
        ("text", Ink::Letters, Reset, NONE, NONE),
        ("strong", Ink::Letters, Reset, BOLD, BOLD),
        ("faint", Ink::Letters, Indexed(244), NONE, Modifier::DIM),
        ("border", Ink::Letters, Indexed(243), NONE, Modifier::DIM),
        ("accent", Ink::Letters, Indexed(32), BOLD, BOLD),
        ("good", Ink::Letters, Indexed(35), BOLD, BOLD),
        ("warning", Ink::Letters, Indexed(166), NONE, BOLD),
        ("bad", Ink::Letters, Indexed(197), BOLD, BOLD),
        ("selection", Ink::Ground, Indexed(25), NONE, Modifier::REVERSED),
        ("cursor", Ink::Ground, Indexed(27), BOLD, BOLD.union(Modifier::UNDERLINED)),
        ("lecture", Ink::Letters, Indexed(103), NONE, NONE),
        ("conflict", Ink::Ground, Indexed(160), BOLD, BOLD.union(Modifier::REVERSED)),
    ]
};

/// The grounds of the events' sections. All are light, and none is red or blue enough to pass for a mark.
const EVENT_COLOURS: [u8; 12] = [111, 215, 114, 177, 221, 80, 211, 149, 141, 180, 72, 174];

/// The style of each role and each event.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theme {
    styles: [Style; ROLES.len()],
    /// Empty without colour.
    events: Vec<Color>,
}

impl Theme {
    /// The default colours.
    pub fn coloured() -> Self {
        Self {
            styles: ROLES.map(|(_, ink, colour, emphasis, _)| inked(ink, colour).add_modifier(emphasis)),
            events: EVENT_COLOURS.map(Color::Indexed).into(),
        }
    }

    /// Emphasis alone.
    pub fn plain() -> Self {
        Self { styles: ROLES.map(|(.., emphasis)| Style::new().add_modifier(emphasis)), events: Vec::new() }
    }

    /// The names that [`Theme::set`] takes.
    pub fn names() -> impl Iterator<Item = &'static str> {
        ROLES.into_iter().map(|(name, ..)| name).chain(["events"])
    }

    /// Gives the role called `name` a colour, or `events` a list of them.
    pub fn set(&mut self, name: &str, colours: &[&str]) -> Result<(), String> {
        let read = |text: &&str| {
            let remedy = "write a name such as blue, a number from 0 to 255, or #rrggbb";
            text.parse::<Color>().map_err(|_| format!("`{text}` is not a colour; {remedy}"))
        };
        let colours = colours.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        match (ROLES.iter().position(|(own, ..)| *own == name), &colours[..]) {
            (Some(role), &[colour]) => self.styles[role] = inked(ROLES[role].1, colour).add_modifier(ROLES[role].3),
            (Some(_), _) => return Err(format!("`{name}` takes one colour")),
            (None, []) => return Err(format!("`{name}` takes a list of at least one colour")),
            (None, _) => self.events = colours,
        }
        Ok(())
    }

    /// `text` in the style of `role`.
    pub fn span<'a>(&self, role: Role, text: impl Into<Cow<'a, str>>) -> Span<'a> {
        Span::styled(text, self[role])
    }

    /// The style of a section of `event`, in its first tone or its second. They tell apart sections that touch.
    pub fn event(&self, event: EventIndex, second_tone: bool) -> Style {
        match event.get().checked_rem(self.events.len()) {
            Some(position) if second_tone => inked(Ink::Ground, lighter(self.events[position])),
            Some(position) => inked(Ink::Ground, self.events[position]),
            None if second_tone => Style::new().reversed().dim(),
            None => Style::new().reversed(),
        }
    }
}

impl Index<Role> for Theme {
    type Output = Style;

    fn index(&self, role: Role) -> &Style {
        &self.styles[role as usize]
    }
}

fn inked(ink: Ink, colour: Color) -> Style {
    const BLACK: Color = Color::Indexed(16);
    const WHITE: Color = Color::Indexed(231);
    match ink {
        Ink::Letters => Style::new().fg(colour),
        Ink::Ground => Style::new().bg(colour).fg(if is_light(colour) { BLACK } else { WHITE }),
    }
}

/// One step towards white. The terminal's own sixteen colours have no such step.
fn lighter(colour: Color) -> Color {
    match colour {
        Color::Rgb(red, green, blue) => {
            let [red, green, blue] = [red, green, blue].map(|level| level.saturating_add(40));
            Color::Rgb(red, green, blue)
        }
        Color::Indexed(cube @ 16..232) => {
            let steps = [36, 6, 1].into_iter().filter(|stride| (cube - 16) / stride % 6 < 5);
            Color::Indexed(cube + steps.sum::<u8>())
        }
        _ => colour,
    }
}

fn is_light(colour: Color) -> bool {
    let bright = |[red, green, blue]: [u8; 3]| 3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue) > 1400;
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    match colour {
        Color::Rgb(red, green, blue) => bright([red, green, blue]),
        Color::Indexed(grey @ 232..) => grey > 244,
        Color::Indexed(cube @ 16..) => bright([36, 6, 1].map(|stride| level((cube - 16) / stride % 6))),
        Color::Indexed(basic) => !matches!(basic, 0 | 1 | 4 | 5 | 8),
        _ => !matches!(colour, Color::Black | Color::Red | Color::Blue | Color::Magenta | Color::DarkGray),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_coloured_ground_gets_letters_that_read_on_it() {
        let mut theme = Theme::coloured();
        assert_eq!(theme[Role::Selection].fg, Some(Color::Indexed(231)));
        theme.set("selection", &["#ffff80"]).unwrap();
        assert_eq!(theme[Role::Selection], Style::new().bg(Color::Rgb(255, 255, 128)).fg(Color::Indexed(16)));
        assert!(theme.set("accent", &["bluish"]).unwrap_err().contains("not a colour"));
        assert!(theme.set("events", &[]).is_err());
    }
}
