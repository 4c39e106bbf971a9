//! The flow of one kind of unit in one cohort. Such units can trade seats one for one.

use super::estimate::{MoveEstimate, PricedGroup, clearing_price};
use super::flow::{Flow, least_total};
use super::table::CostTable;
use crate::search::Control;
use crate::search::costs::Weights;
use crate::search::cpu::accelerated;
use crate::search::data::{CohortIndex, UnitIndex};
use crate::search::state::{GroupIndex, SectionIndex, State};

/// The fewest and the most students that a flow should leave in a section.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SizeBand {
    pub least: u32,
    pub most: u32,
}

impl SizeBand {
    /// Any size that the rules allow.
    pub const ANY: Self = Self { least: 0, most: u32::MAX };
}

/// Units of one cohort and kind, with their costs and the groups' prices.
pub struct PeerAssignment {
    cohort: CohortIndex,
    units: Vec<UnitIndex>,
    table: CostTable,
    flow: Flow,
    estimate: MoveEstimate,
}

impl PeerAssignment {
    /// The assignment of `units`, of which there is at least one.
    pub fn new(cohort: CohortIndex, units: Vec<UnitIndex>) -> Self {
        Self { cohort, units, table: CostTable::default(), flow: Flow::default(), estimate: MoveEstimate::default() }
    }

    /// Gives its units, all seated, the cheapest seats. With `evenly`, ties go to the smaller section.
    pub fn reseat(&mut self, state: &mut State, weights: &Weights, band: SizeBand, evenly: bool, control: &Control) {
        accelerated(
            #[inline(always)]
            || {
                self.table.update(state, self.cohort, &self.units, weights);
                // Sections may share the spare units of an asset. If too many take them, all only trade seats.
                for may_grow in [true, false] {
                    let seated = self.set_homes(state);
                    self.set_bounds(state, &seated, band, may_grow);
                    self.guess_prices();
                    if !self.flow.solve(&self.table.cells, || control.proceed()) {
                        return;
                    }
                    if evenly {
                        let (attendance, columns) =
                            (&state.data[state.data[self.units[0]].first_attendance()], &self.table.columns);
                        let students = |column: usize| {
                            state.placements[columns[column].0.section(attendance.position)].students as usize
                        };
                        let size = attendance.size as usize;
                        self.flow.even_out(&self.table.cells, |column, rows| {
                            (students(column) + rows * size).saturating_sub(seated[column] * size)
                        });
                    }
                    if self.follow_flow(state) {
                        return;
                    }
                }
            },
        );
    }

    /// Takes the last reseating as the one from which estimates and later flows start.
    pub fn keep(&mut self, state: &State, weights: &Weights) {
        let priced = |(&(group, hash), &price)| PricedGroup { group, hash, price, units: 0 };
        self.estimate.groups = self.table.columns.iter().zip(&self.flow.prices).map(priced).collect();
        self.flow.homes.iter().for_each(|&column| self.estimate.groups[column].units += 1);
        accelerated(
            #[inline(always)]
            || self.estimate.renew(state, &self.units, &self.table.cells, weights),
        );
    }

    /// An optimistic estimate of what a planned move of the `touched` sections would cost these units.
    pub fn estimate(&mut self, state: &State, touched: &[SectionIndex], band: SizeBand, weights: &Weights) -> f64 {
        let (data, placements) = (state.data, &state.placements);
        if self.estimate.groups.is_empty() {
            return 0.0;
        }
        let ours = touched.iter().filter(|&&section| placements.cohort(section) == self.cohort);
        let mut moved: Vec<_> = ours.map(|&section| placements[section].group).collect();
        moved.sort_unstable();
        moved.dedup();
        // These units are taken to get their share of a section's seats.
        let most_units = |group: GroupIndex| {
            let attendances = data[self.units[0]].attendances().map(|attendance| &data[attendance]);
            let sections = attendances
                .map(|attendance| &placements[group.section(attendance.position)])
                .filter(|section| section.is_open);
            sections
                .map(|section| {
                    (section.seats.min(band.most) as usize * self.units.len())
                        .div_ceil(data.events[section.event].students as usize)
                })
                .min()
        };
        let new: Vec<_> =
            moved.iter().filter_map(|&group| Some((state.planned_meetings(group), most_units(group)?))).collect();
        accelerated(
            #[inline(always)]
            || self.estimate.of_move(state, &self.units, |group| moved.contains(&group), &new, weights),
        )
    }

    /// Tells the flow where each unit sits. Returns how many sit in each column.
    fn set_homes(&mut self, state: &State) -> Vec<usize> {
        let columns = &self.table.columns;
        let column_of = |group: GroupIndex| columns.binary_search_by_key(&group, |column| column.0).unwrap_or(0);
        self.flow.homes.clear();
        self.flow.homes.extend(self.units.iter().map(|&unit| state.seating.group_of(unit).map_or(0, column_of)));
        let mut seated = vec![0; columns.len()];
        self.flow.homes.iter().for_each(|&column| seated[column] += 1);
        seated
    }

    /// Tells the flow how many units each group may have. The band, and then `min_students`, yield if they cannot be kept.
    fn set_bounds(&mut self, state: &State, seated: &[usize], band: SizeBand, may_grow: bool) {
        let (data, rows) = (state.data, self.units.len());
        let bounds_of = |group: GroupIndex, seated: usize, band: Option<SizeBand>| {
            let (mut least, mut most) = (0, rows);
            for attendance in data[self.units[0]].attendances().map(|attendance| &data[attendance]) {
                let (section, event) =
                    (&state.placements[group.section(attendance.position)], &data.events[attendance.event]);
                if !section.is_open {
                    most = if event.has_waitlist { most } else { seated };
                    continue;
                }
                let (size, others) =
                    (attendance.size, section.students.saturating_sub(seated as u32 * attendance.size));
                let free = if may_grow {
                    state.placements.free_seats(section.event, section.placement, section.students)
                } else {
                    0
                };
                let SizeBand { least: fewest, most: largest } = band.unwrap_or(SizeBand::ANY);
                let fewest =
                    event.min_students.max(fewest).min(if band.is_some() { u32::MAX } else { section.students });
                most = most.min(seated + (free / size) as usize).min((largest.saturating_sub(others) / size) as usize);
                least = least.max(fewest.saturating_sub(others).div_ceil(size) as usize);
            }
            (least.min(most), most)
        };
        for band in [Some(band), Some(SizeBand::ANY), None] {
            self.flow.bounds = self
                .table
                .columns
                .iter()
                .zip(seated)
                .map(|(&(group, _), &seated)| bounds_of(group, seated, band))
                .collect();
            let (least, most) =
                self.flow.bounds.iter().fold((0, 0), |sum, bounds| (sum.0 + bounds.0, sum.1 + bounds.1));
            if (least..=most).contains(&rows) {
                break;
            }
        }
    }

    /// Starts from the kept prices, and prices each group that has moved so that it just fills.
    #[inline(always)]
    fn guess_prices(&mut self) {
        let Self { table: CostTable { columns, cells, .. }, flow, estimate, .. } = self;
        let kept =
            |&(group, hash): &_| estimate.groups.iter().find(|priced| (priced.group, priced.hash) == (group, hash));
        flow.prices = columns.iter().map(|column| kept(column).map_or(f64::INFINITY, |priced| priced.price)).collect();
        let new: Vec<_> = (0..columns.len()).filter(|&column| flow.prices[column].is_infinite()).collect();
        if new.len() == columns.len() {
            flow.prices.fill(0.0);
        } else if !new.is_empty() {
            let (mut totals, mut gains) = (Vec::with_capacity(flow.homes.len()), Vec::new());
            for row in cells.chunks_exact(columns.len()) {
                totals.push(least_total(row, &flow.prices));
            }
            for column in new {
                gains.clear();
                let all =
                    totals.iter().enumerate().map(|(row, total)| (total - cells[row * columns.len() + column], row));
                gains.extend(all.filter(|gain| gain.0 > 0.0));
                flow.prices[column] = clearing_price(&mut gains, flow.bounds[column].1);
                gains
                    .iter()
                    .take(flow.bounds[column].1)
                    .for_each(|&(gain, row)| totals[row] -= gain - flow.prices[column]);
            }
        }
    }

    /// Moves the units to where the flow has them, unless an asset runs short.
    fn follow_flow(&self, state: &mut State) -> bool {
        let homes =
            self.units.iter().zip(&self.flow.homes).map(|(&unit, &column)| (unit, self.table.columns[column].0));
        let movers: Vec<_> = homes.filter(|&(unit, group)| state.seating.group_of(unit) != Some(group)).collect();
        state.attempt(|state| {
            movers.iter().for_each(|&(unit, _)| state.unseat(unit));
            movers.iter().all(|&(unit, group)| state.try_seat(unit, group))
        })
    }
}
