// Counts generated keys in a search tree that is copied along each path. A node is (key, count, left, right).
// input: n=3000000
let rec val insert = %k. %t.
      if zero t then (k, 1, 0, 0)
      else
        let val key = fst t and val count = fst (snd t) and val sides = snd (snd t)
        in
          if k < key then (key, count, insert k (fst sides), snd sides)
          else if k > key then (key, count, fst sides, insert k (snd sides))
          else (key, count + 1, sides);
    rec val fold = %f. %start. %t.
      if zero t then start
      else fold f (f (fold f start (fst (snd (snd t)))) (fst t) (fst (snd t))) (snd (snd (snd t)));
    rec val fill = %i. %seed. %t.
      if zero i then t else fill (i - 1) (seed * 16807 mod 2147483647) (insert (seed mod 1000) t)
in fold (%h. %key. %count. (h * 31 + key * count) mod 1000000007) 0 (fill n 1 0)
// expect: 418679747
