//! Tests that read and save whole problems in a temporary folder.

mod config;
mod faults;
mod folder;
mod limits;
mod mangled;
mod saving;
mod saving_at_random;
mod sheets;
mod text_forms;
mod timetables;
mod value_forms;
mod warnings;
mod workbook_writers;
mod workbooks;
