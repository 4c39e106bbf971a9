//! The plain checker and the scores. Knows nothing of the search.
