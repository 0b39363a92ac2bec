package sqlclass

// SomeTable stands for the table of a query that a library builds. Unlike a
// [Hole], it is known to be one name, so the query is still a proven read.
const SomeTable = "rolint_some_table"
