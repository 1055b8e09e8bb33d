/** Text to syntax tree and back. */
module imp.frontend {
  exports imp.frontend.core to
      imp.lsp,
      imp.func,
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.opt,
      imp.semantics,
      imp.verify,
      imp.vm;
  exports imp.frontend.large to
      imp.vm;
  exports imp.frontend.lexer to
      imp.lsp,
      imp.func,
      imp.cli,
      imp.jit,
      imp.vm;
  exports imp.frontend.parser to
      imp.lsp,
      imp.cli,
      imp.jit,
      imp.vm;
  exports imp.frontend.parser.scope to
      imp.lsp;
  exports imp.frontend.printer to
      imp.lsp,
      imp.cli,
      imp.difftest,
      imp.semantics,
      imp.verify,
      imp.vm;
  exports imp.frontend.text to
      imp.lsp,
      imp.func,
      imp.cli,
      imp.difftest,
      imp.jit,
      imp.opt,
      imp.semantics,
      imp.verify,
      imp.vm;
  exports imp.frontend.types to
      imp.lsp,
      imp.cli,
      imp.jit;
}
