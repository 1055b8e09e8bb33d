// Cant, section 7.3: x is both bound and free.
// input: x=7 m=5
let (val z = λf. λx. f (f (x))); val g = λf. (f, x) in (z (g) m)
// expect: ((5, 7), 7)
