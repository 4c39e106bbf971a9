//! Tests that read and save whole problems in a temporary folder.

mod calendars;
mod config;
mod entry_tables;
mod exports;
mod faults;
mod folder;
mod limits;
mod mangled;
mod misreads;
mod row_times;
mod saving;
mod saving_at_random;
mod sources;
mod text_forms;
mod timetables;
mod value_forms;
mod warnings;
mod workbook_writers;
mod workbooks;
