// Sorts lists of n generated numbers by merging, with the order as a function.
// input: n=2000 rounds=1200
let rec val numbers = %k. %seed.
      if zero k then 0 else (seed mod 10007, numbers (k - 1) (seed * 48271 mod 2147483647));
    rec val split = %xs. %a. %b. if zero xs then (a, b) else split (snd xs) (fst xs, b) a;
    rec val merge = %before. %xs. %ys.
      if zero xs then ys
      else if zero ys then xs
      else if before (fst ys) (fst xs) then (fst ys, merge before xs (snd ys))
      else (fst xs, merge before (snd xs) ys);
    rec val sort = %before. %xs.
      if zero xs then xs
      else if zero (snd xs) then xs
      else
        let val halves = split xs 0 0
        in merge before (sort before (fst halves)) (sort before (snd halves));
    rec val digest = %xs. %h.
      if zero xs then h else digest (snd xs) ((h * 31 + fst xs) mod 1000000007);
    rec val repeat = %r. %h.
      if zero r then h else repeat (r - 1) (digest (sort (%a. %b. a < b) (numbers n r)) h)
in repeat rounds 0
// expect: 818059475
