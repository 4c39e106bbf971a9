//! What the headings of registrars, learning platforms and booking systems are likely to mean.

use crate::files::table::words_of;

/// Words that make a heading name an id.
const ID: &str = "id number no nr num code key identifier broj šifra sifra nummer numéro código codigo";

/// For each of our columns: its whole headings, the likeliest first, and the nouns that name it beside a word of [`ID`].
const HEADINGS: [(&str, &str, &str); 14] = [
    (
        "student",
        "jmbag matrikelnummer matrikelnr emplid idnumber student person participant netid yourid id username loginid login email emailaddress",
        "student user person learner matriculation participant étudiant studenta estudiante alumno",
    ),
    (
        "course",
        "course module unit paper subject class coursename modulename coursetitle courselisting shortname kurs modul cours curso asignatura predmet kolegij vak corso",
        "course module unit paper subject kurs modul cours curso predmeta kolegija",
    ),
    ("subject", "subject subj subjectcode subjectarea dept department prefix", ""),
    ("number", "number catalog catalognumber catalognbr coursenumber courseno crse num no", ""),
    (
        "group",
        "group groups section sections sec studentgroup studentset cohort stream gruppe groupe grupo grupa groep gruppo",
        "group section",
    ),
    ("team", "team teamname pair tim", "team"),
    ("event", "event lab exercise", "event"),
    ("name", "name fullname studentname displayname sortablename imeiprezime student", ""),
    (
        "room",
        "room rooms location locations venue place hall raum salle aula sala dvorana prostorija zaal",
        "room location",
    ),
    (
        "teacher",
        "teacher teachers instructor instructors lecturer staff tutor dozent enseignant profesor nastavnik",
        "teacher instructor staff",
    ),
    ("site", "site campus", ""),
    ("rank", "rank preference priority choice", ""),
    ("reason", "reason why activity", ""),
    ("workplaces", "workplaces capacity seats places size computers stations benches", ""),
];

/// How likely `heading` is to mean the column that we call `ours`, from 0 to 100.
pub fn likelihood(heading: &str, ours: &str) -> u32 {
    let Some((_, wholes, nouns)) = HEADINGS.iter().find(|(name, ..)| *name == ours) else { return 0 };
    let joined = words_of(heading).concat();
    let is_run_together = nouns.split(' ').any(|noun| {
        joined.strip_prefix(noun).is_some_and(|rest| !noun.is_empty() && ID.split(' ').any(|id| id == rest))
    });
    if is_run_together || (has_word(heading, nouns) && has_word(heading, ID)) {
        return 100;
    }
    wholes.split(' ').position(|whole| whole == joined).map_or(0, |rank| 90 - 2 * rank as u32)
}

/// Whether `text` has one of `words`, which are parted by spaces.
pub fn has_word(text: &str, words: &str) -> bool {
    words_of(text).iter().any(|own| words.split(' ').any(|word| word == own))
}

/// Whether a word of `text` begins with one of `stems`, which are parted by spaces.
pub fn has_stem(text: &str, stems: &str) -> bool {
    words_of(text).iter().any(|own| stems.split(' ').any(|stem| own.starts_with(stem)))
}
