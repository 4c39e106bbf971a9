//! Tests of the built program, as a user runs it. One binary keeps linking quick.
