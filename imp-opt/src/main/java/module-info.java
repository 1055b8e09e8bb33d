/** Analyses of source, and the passes that optimise it. */
module imp.opt {
  requires transitive imp.semantics;

  exports imp.opt.analysis to
      imp.cli,
      imp.jit,
      imp.verify;
  exports imp.opt.passes to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify;
  exports imp.opt.regalloc to
      imp.cli;
}
