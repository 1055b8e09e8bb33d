// Cant, section 7.3.
// input: x=1 y=2
if false then x else y
// expect: 2
