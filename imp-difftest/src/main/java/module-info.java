/** Differential testing: program generators, comparison and reduction. */
module imp.difftest {
  requires com.fasterxml.jackson.core;
  requires transitive imp.jit;

  exports imp.difftest.compare to
      imp.cli;
  exports imp.difftest.foreign to
      imp.cli;
  exports imp.difftest.fuzz to
      imp.cli;
  exports imp.difftest.generate to
      imp.cli;
  exports imp.difftest.reduce to
      imp.cli;
  exports imp.difftest.suite to
      imp.cli;
  exports imp.difftest.syntax to
      imp.cli;
  exports imp.difftest.timing to
      imp.cli;
}
