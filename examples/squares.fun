// The sum of the squares from 1 to n. A list is 0, or a pair of a head and a tail.
// input: n=10
let rec val upto = %i. if i > n then 0 else (i, upto (i + 1));
    rec val fold = %f. %total. %xs. if zero xs then total else fold f (f total (fst xs)) (snd xs)
in fold (%total. %x. total + x * x) 0 (upto 1)
// expect: 385
