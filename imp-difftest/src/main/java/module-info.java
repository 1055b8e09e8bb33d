/** Differential testing: program generators, comparison and reduction. */
module imp.difftest {
  requires transitive imp.jit;

  exports imp.difftest.compare;
  exports imp.difftest.foreign;
  exports imp.difftest.fuzz;
  exports imp.difftest.generate;
  exports imp.difftest.reduce;
  exports imp.difftest.timing;
}
