// Builds a formula out of closures, and sums its values at n points.
// input: n=1500000
let val constant = %k. %x. k;
    val variable = %x. x;
    val plus = %f. %g. %x. f x + g x;
    val times = %f. %g. %x. f x * g x mod 65521;
    val choose = %test. %f. %g. %x. if test x mod 2 = 0 then f x else g x;
    val compose = %f. %g. %x. f (g x);
    rec val formula = %d.
      if zero d then plus variable (constant 3)
      else if d mod 3 = 0 then
        choose variable (formula (d - 1)) (times (constant d) (formula (d - 1)))
      else if d mod 3 = 1 then times (formula (d - 1)) (plus (constant d) variable)
      else compose (formula (d - 1)) (plus (formula (d - 1)) (constant 1));
    val f = formula 8;
    rec val sum = %i. %total. if i = n then total else sum (i + 1) (total + f i)
in sum 0 0
// expect: 48977821762
