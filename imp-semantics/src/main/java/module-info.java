/** What a run is, the reference semantics, traces and the search of all runs. */
module imp.semantics {
  requires transitive imp.frontend;

  exports imp.semantics.explore to
      imp.cli,
      imp.difftest,
      imp.jit;
  exports imp.semantics.rules to
      imp.func,
      imp.cli,
      imp.jit,
      imp.opt,
      imp.verify,
      imp.vm;
  exports imp.semantics.value;
  exports imp.semantics.run to
      imp.lsp,
      imp.func,
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.opt,
      imp.verify,
      imp.vm;
  exports imp.semantics.trace to
      imp.func,
      imp.cli,
      imp.jit,
      imp.vm;
  exports imp.semantics.variant to
      imp.lsp,
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.opt,
      imp.verify,
      imp.vm;
}
