//! The attendance sheet: for each group, a row for each student and a column for each meeting.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, IgnoreError, Worksheet, XlsxError};

use super::list_sheet::{MOST_ROWS, Worksheets};
use super::style::{self, QUIET, RULE, text};
use crate::files::export::groups::{Group, GroupSet};
use crate::files::export::publication::{Publication, dotted, meetings};

/// The columns before those of the meetings: the student's id and name.
const NAME_COLUMNS: u16 = 2;
/// The rows of a group that are no student's: its title, its dates, and a gap.
const FRAME_ROWS: usize = 3;

/// The sheet `Attendance`, and more where it is full. A problem of plain one-off events has its rosters instead.
pub fn sheets(publication: &Publication) -> Worksheets {
    let sets = publication.group_sets.iter().filter(|_| publication.problem.names_sections());
    let groups = sets.flat_map(|set| set.groups.iter().map(move |group| (set, group)));
    let (mut by_sheet, mut rows) = (Vec::<Vec<_>>::new(), 0);
    for (set, group) in groups.filter(|(_, group)| !group.students.is_empty()) {
        rows += group.students.len() + FRAME_ROWS;
        match by_sheet.last_mut() {
            Some(groups) if rows <= MOST_ROWS => groups.push((set, group)),
            _ => {
                by_sheet.push(vec![(set, group)]);
                rows = group.students.len() + FRAME_ROWS;
            }
        }
    }
    by_sheet.iter().enumerate().map(|(nth, groups)| sheet(publication, nth, groups)).collect()
}

fn sheet(publication: &Publication, nth: usize, groups: &[(&GroupSet, &Group)]) -> Result<Worksheet, XlsxError> {
    let mut sheet = style::new_sheet(&style::nth_name("Attendance", nth), publication.title())?;
    let (mut row, mut page_starts, mut most_meetings) = (1, Vec::new(), 0);
    for (set, group) in groups {
        page_starts.push(row);
        most_meetings = most_meetings.max(write_group(&mut sheet, row, publication, set, group)?);
        row += (group.students.len() + FRAME_ROWS) as u32;
    }
    let centred = style::heading().set_align(FormatAlign::Center);
    sheet.write_row_with_format(0, 0, ["Student", "Name"], &style::heading())?;
    sheet.write_row_with_format(0, NAME_COLUMNS, 1..=most_meetings, &centred)?;
    sheet.set_column_width(0, 14)?.set_column_width(1, 28)?.set_freeze_panes(1, NAME_COLUMNS)?;
    sheet.set_column_range_width(NAME_COLUMNS, NAME_COLUMNS + most_meetings - 1, 12)?;
    sheet.set_screen_gridlines(false).ignore_error_range(0, 0, row - 1, 1, IgnoreError::NumberStoredAsText)?;
    style::break_pages(&mut sheet, &page_starts[1..])?;
    Ok(sheet)
}

/// Writes a group from row `top` on, and gives the number of its meetings.
fn write_group(
    sheet: &mut Worksheet,
    top: u32,
    publication: &Publication,
    set: &GroupSet,
    group: &Group,
) -> Result<u16, XlsxError> {
    let (sections, is_kept) = (publication.sections_of(group), set.events.len() > 1);
    let (first, name) = (sections[0], format!("{} {}", set.id, group.name));
    let about = dotted([first.event.spec.name.as_deref().unwrap_or_default(), &first.hours(), first.room]);
    let title = if is_kept { name } else { dotted([&name, &about, &first.teacher_names()]) };
    sheet.write_string_with_format(top, 0, text(&title), &Format::new().set_bold().set_font_size(12))?;
    let boxed = Format::new().set_border(FormatBorder::Thin).set_border_color(QUIET);
    let heading = boxed.clone().set_font_size(9).set_text_wrap().set_align(FormatAlign::Center);
    let (not_theirs, meetings) = (boxed.clone().set_background_color(RULE), meetings(sections));
    sheet.set_row_height(top + 1, if is_kept { 50 } else { 16 })?;
    for (column, meeting) in (NAME_COLUMNS..u16::MAX).zip(&meetings) {
        let (own, date) = (meeting.of, meeting.date().strftime("%a %-d %b").to_string());
        let lines = [date, text(&own.event.spec.id), own.hours(), text(own.room)];
        sheet.write_string_with_format(top + 1, column, lines[..if is_kept { 4 } else { 1 }].join("\n"), &heading)?;
        for (row, &student) in (top + 2..).zip(&group.students) {
            sheet.write_blank(row, column, if own.seats(student) { &boxed } else { &not_theirs })?;
        }
    }
    for (row, &student) in (top + 2..).zip(&group.students) {
        let student = &publication.problem.students[student];
        sheet.write_row_with_format(row, 0, [&student.id, student.name.as_deref().unwrap_or("")].map(text), &boxed)?;
    }
    Ok(meetings.len() as u16)
}
