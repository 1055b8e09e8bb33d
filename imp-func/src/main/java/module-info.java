/** FUNC, the functional language: its syntax, its semantics, and its compiler to stack code. */
module imp.func {
  requires transitive imp.vm;

  exports imp.func.compile to
      imp.cli,
      imp.jit;
  exports imp.func.rules to
      imp.jit;
  exports imp.func.syntax to
      imp.lsp,
      imp.cli,
      imp.difftest,
      imp.jit;
  exports imp.func.tree to
      imp.lsp,
      imp.cli,
      imp.difftest,
      imp.jit;
}
