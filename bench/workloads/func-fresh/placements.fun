// Counts the ways to place n queens, with the columns so far in a list.
// input: n=13
let rec val safe = %q. %d. %qs.
      if zero qs then true
      else
        let val c = fst qs
        in
          if c = q then false
          else if c + d = q then false
          else if c - d = q then false
          else safe q (d + 1) (snd qs);
    rec val place = %row. %qs. if row = n then 1 else try 0 row qs 0
    and val try = %q. %row. %qs. %found.
      if q = n then found
      else try (q + 1) row qs (if safe q 1 qs then found + place (row + 1) (q, qs) else found)
in place 0 0
// expect: 73712
