let rec double = %n. %x. %k. if zero n then k x else double (n - 1) (x + x) (%y. k (y - x))
in double 70 1 (%y. (y, 9223372036854775807 + y, 0 - 9223372036854775807 - y))
// expect: (1, (9223372036854775808, -9223372036854775808))
