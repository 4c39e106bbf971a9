//! Works out which columns say when a row takes place. The cells decide, and the headings break ties.

use super::draft::{Ask, Certainty, SourceDraft, with_cells};
use super::headings::{has_stem, has_word};
use crate::files::table::{CellKind, LimitingColumn, SampleColumn, read_length, read_weeks};
use crate::model::dates::{self, DateOrder, WrittenDate};
use crate::model::hours::WrittenTime;
use crate::model::{Clock, Date, DayPattern, weekdays};

const START: &str = "start begin from hour time von anfang début debut inicio početak pocetak";
const END: &str = "end finish to until bis fin kraj";
const LENGTH: &str = "length duration minutes mins dauer durée trajanje";
/// Headings of times at which a row was entered.
const RECORDED: &str = "timestamp created modified updated submitted access activity booked birth enrol regist";

impl<'a> SourceDraft<'a> {
    /// Names the columns of days and hours, if the source has both.
    pub fn find_times(&mut self) {
        let before = self.columns.clone();
        self.find_hours();
        self.find_days();
        let holds_days =
            |ours| self.column(ours).is_some_and(|own| matches!(own.content, CellKind::Moments | CellKind::Windows));
        let has_hours = self.has("time") || (self.has("start") && (self.has("end") || self.has("minutes")));
        if !has_hours || !(self.has("date") || holds_days("time") || holds_days("start")) {
            self.columns = before;
        }
    }

    /// Whether [`Self::find_times`] found them.
    pub fn is_timed(&self) -> bool {
        self.has("time") || self.has("start")
    }

    fn spare_with(&self, fits: impl Fn(&SampleColumn) -> bool) -> Vec<&'a SampleColumn> {
        self.spare().into_iter().filter(|column| fits(column) && !has_stem(&column.heading, RECORDED)).collect()
    }

    fn find_hours(&mut self) {
        let is_daytime = |text: &str| WrittenTime::read(text).is_some_and(|time| time.clock() >= Clock::at(6, 0));
        let mut times = self.spare_with(|column| match column.content {
            CellKind::Times | CellKind::Moments => true,
            CellKind::Numbers => {
                let is_so_headed = (has_stem(&column.heading, START) || has_word(&column.heading, END))
                    && LimitingColumn::of(&column.heading) != Some(LimitingColumn::Weeks);
                is_so_headed && column.all(|text| WrittenTime::read(text).is_some())
            }
            _ => false,
        });
        times.retain(|column| !has_word(&column.heading, LENGTH));
        // Dates that were saved with a time of midnight are no hours.
        times.retain(|column| !is_dates(column));
        let ranges = self.spare_with(|column| {
            matches!(column.content, CellKind::Hours | CellKind::Windows)
                && LimitingColumn::of(&column.heading) != Some(LimitingColumn::Weeks)
        });
        if times.is_empty() && ranges.is_empty() {
            times = self.spare_with(|column| {
                column.content == CellKind::Numbers
                    && column.all(|text| is_daytime(text) && (text.len() <= 2 || text.ends_with(['0', '5'])))
            });
        }
        let end = times.iter().position(|column| has_word(&column.heading, END) || has_stem(&column.heading, "end"));
        let end = end.or((times.len() > 1).then_some(1)).map(|at| times.remove(at));
        let start = times.iter().find(|column| has_stem(&column.heading, START)).or(times.first()).copied();
        let is_usual =
            |text: &str| read_length(text).is_some_and(|minutes| (15..=600).contains(&minutes) && minutes % 5 == 0);
        let lengths =
            self.spare_with(|column| column.all(is_usual) && start.is_none_or(|start| !std::ptr::eq(start, column)));
        let length = lengths.iter().find(|column| has_word(&column.heading, LENGTH)).or(lengths.last()).copied();
        match (start, end, ranges.iter().max_by_key(|column| column.texts().any(|text| text.contains([':', 'm', 'M']))))
        {
            (Some(_), Some(_), _) => self.name("end", end),
            (_, _, Some(&range)) => return self.name("time", [range]),
            _ => self.name("minutes", length),
        }
        self.name("start", start);
    }

    fn find_days(&mut self) {
        let of_weekdays = self.spare_with(|column| column.content == CellKind::Weekdays);
        let mut dates = self.spare_with(is_dates);
        let mut take = |wanted| {
            dates.iter().position(|own| LimitingColumn::of(&own.heading) == Some(wanted)).map(|at| dates.remove(at))
        };
        let (first, last) = (take(LimitingColumn::FirstDate), take(LimitingColumn::LastDate));
        let is_weekly =
            !of_weekdays.is_empty() || self.column("time").is_some_and(|time| time.content == CellKind::Windows);
        // One date beside a weekday is that day's date.
        if !is_weekly || (dates.len() == 1 && first.is_none() && last.is_none()) {
            let is_dated = self.column("start").is_some_and(|start| start.content == CellKind::Moments);
            self.name("date", first.or(dates.first().copied()).filter(|_| !is_dated));
            self.name("end_date", last.or(dates.get(1).copied().filter(|_| first.is_none())).filter(|_| !is_dated));
            return;
        }
        // Some registrars have a column for each weekday, with its letter in it.
        let each_its_own: Vec<_> = of_weekdays
            .iter()
            .copied()
            .filter(|own| own.values.len() == 1 && weekdays::read(&own.heading).is_some())
            .collect();
        let likeliest =
            of_weekdays.iter().copied().max_by_key(|own| (has_stem(&own.heading, "day weekday"), own.values.len()));
        if each_its_own.len() > 1 {
            self.name("date", each_its_own)
        } else {
            self.name("date", likeliest)
        }
        let range = self.spare_with(|column| column.content == CellKind::DateRanges).first().copied();
        let mut others = dates.into_iter();
        self.name("from", first.or(range).or_else(|| others.next()));
        self.name("to", last.or(range).or_else(|| others.next()));
        let weeks = self.spare_with(|column| {
            let has_ranges = column.texts().any(|text| text.contains(['-', '–']));
            (has_ranges || LimitingColumn::of(&column.heading) == Some(LimitingColumn::Weeks))
                && column.all(|text| read_weeks(text).is_some())
        });
        self.name("weeks", weeks.first().copied());
    }

    /// The dates that the source names. Where their order of day and month is in doubt, it asks.
    pub fn dates(&mut self, ask: Ask) -> Vec<Date> {
        let columns: Vec<_> =
            ["date", "start", "from", "to", "end_date"].iter().filter_map(|ours| self.column(ours)).collect();
        let texts = columns.iter().filter(|own| own.content != CellKind::Numbers).flat_map(|own| own.texts());
        let headings = self.sample.columns.iter().filter(|own| own.is_headed_by_window());
        let texts =
            texts.chain(headings.map(|own| crate::model::hours::split_off(dates::after_question(&own.heading)).0));
        let (mut sure, mut open) = (Vec::new(), Vec::new());
        for text in texts {
            let ends = dates::split_range(text).map_or([text, ""], |(first, last)| [first, last]);
            let zoned = text.get(.."2030-01-07".len()).filter(|_| text.contains('T'));
            for written in ends.into_iter().chain(zoned).filter_map(|text| dates::read(text, &[])) {
                match written {
                    WrittenDate::Day(DayPattern::Date(date)) => sure.push(date),
                    WrittenDate::NumericDate(numbers) => open.push(numbers),
                    WrittenDate::Day(DayPattern::Weekday(_)) => {}
                }
            }
        }
        let read = |order: DateOrder| open.iter().filter_map(move |numbers| numbers.read(order));
        let mut orders = dates::possible_orders(&open, &[]);
        // The dates of a term lie close together.
        orders.sort_by_key(|&order| {
            read(order).max().zip(read(order).min()).map(|(last, first)| last.duration_since(first))
        });
        let mut order = orders.first().copied();
        if orders.len() > 1 {
            let example = columns
                .iter()
                .find(|own| own.content != CellKind::Weekdays)
                .map(|own| with_cells(own))
                .unwrap_or_default();
            let options = orders
                .iter()
                .map(|&own| format!("{}, from {}", own.name(), read(own).min().unwrap_or_default()))
                .collect();
            order = self
                .settle(ask, &format!("In which order are the dates of {example}?"), options, Some(0), "`date_order`")
                .map(|at| orders[at]);
            self.settings.extend(order.map(|order| ("date_order", order.name())));
        } else if order.is_none() && !open.is_empty() {
            self.note(Certainty::Open, "The dates fit no one order of day, month and year. Fill in `date_order`.");
        }
        sure.extend(order.into_iter().flat_map(read));
        sure
    }
}

fn is_dates(column: &SampleColumn) -> bool {
    let is_midnight = |text: &str| [" 00:00", "00:00:00", " 0:00"].iter().any(|ending| text.ends_with(ending));
    let is_compact =
        |text: &str| text.len() == "20300107".len() && text.starts_with("20") && dates::read(text, &[]).is_some();
    match column.content {
        CellKind::Moments => column.all(is_midnight),
        CellKind::Numbers => column.all(is_compact) && has_stem(&column.heading, "dat day"),
        content => content == CellKind::Dates,
    }
}
