let rec even = %n. if zero n then true else odd (n - 1)
and odd = %n. if zero n then false else even (n - 1)
in (even 20001, odd 20001)
// expect: (false, true)
