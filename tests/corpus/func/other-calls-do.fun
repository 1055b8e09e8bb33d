// input: --max-depth 3
let rec f = %n. if n = 0 then 0 else 1 + f (n - 1) in f 3
// error: 2:42: calls are nested deeper than the limit of 3 (see --max-depth)
// exit: 3
