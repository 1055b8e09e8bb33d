package imp.difftest.zoo;

/** The mistakes that students make. examples/zoo/student.py has the same, and describes each. */
enum Mistake {
  NONE,
  FLAT_ARITHMETIC,
  RIGHT_SUMS,
  RIGHT_PRODUCTS,
  FLAT_CONNECTIVES,
  GREEDY_NOT,
  GREEDY_MINUS,
  WRAP32,
  WRAP64,
  FLOAT_DIVISION,
  FLOOR_DIVISION,
  TRUNCATED_MOD,
  LESS_OR_EQUAL,
  AND_IS_OR,
  EAGER_AND,
  EAGER_OR,
  RECURSIVE_WHILE,
  DO_WHILE,
  DANGLING_ELSE,
  BLOCK_SCOPE,
  ALIASING
}
