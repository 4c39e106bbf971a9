//! `teacher-load`: a teacher stays within `max_minutes` and `max_sections`.

use super::shared::duty::{Duty, duties};
use super::{Breach, Checker, breach};
use crate::rules::resolved::sorted;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let firsts = checker.firsts.values().flatten();
    let of_sections = sorted(firsts.flat_map(|first| first.declared_teachers(checker.problem)));
    let fault = |own: &[Duty]| {
        let (index, minutes) = (own[0].0, own.iter().map(|duty| duty.1.minutes()).sum());
        let sections =
            of_sections.partition_point(|&one| one <= index) - of_sections.partition_point(|&one| one < index);
        let teacher = &checker.problem.teachers[index].spec;
        let exceeded = |limit: Option<u32>, taught: i64, unit: &str| {
            let limit = limit.filter(|&limit| taught > limit.into())?;
            Some(breach(&teacher.id, format!("{} teaches {taught} {unit}, but max_{unit} is {limit}", teacher.id)))
        };
        exceeded(teacher.max_sections, sections as i64, "sections")
            .or_else(|| exceeded(teacher.max_minutes, minutes, "minutes"))
    };
    duties(checker).chunk_by(|a, b| a.0 == b.0).filter_map(fault).collect()
}
