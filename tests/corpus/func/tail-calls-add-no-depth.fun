// input: --max-depth 1
let loop = %self. %n. %k. if n = 0 then k 0 else self self (n - 1) (%r. k (r + n))
in loop loop 10000 (%r. r)
// expect: 50005000
