// They spend no fuel, so only the four applications of "on" do.
// input: --fuel 4
let on = %p. (fst p) (snd p)
in on (fst, 1, 2), on (snd, 1, 2), on (not, true), on (zero, 0, 0), zero
// expect: (1, (2, (false, (false, <function>))))
