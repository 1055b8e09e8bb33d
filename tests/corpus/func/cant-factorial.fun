// Cant, section 7.4, with the case for 0 that the paper leaves out.
rec (val f = \x. if (x = 0) then 1 else x * f (x - 1)); big = f 25
// expect: big = 15511210043330985984000000
// expect: f = <function>
