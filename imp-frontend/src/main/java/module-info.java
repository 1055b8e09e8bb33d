/** Text to syntax tree and back, and the reference semantics. */
module imp.frontend {
  exports imp.frontend.analysis to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.check to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.explore to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.opt to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.regalloc to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.run to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.semantics to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.syntax to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.text to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.trace to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.tree to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
  exports imp.frontend.variant to
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.verify,
      imp.vm;
}
