// UNFOLD puts the last f over the one that g has seen.
let rec (f = %x. 1; g = %x. f x; f = %x. 2) in g 0
// expect: 2
