/** The language server. No other command loads it. */
@SuppressWarnings("requires-automatic") // LSP4J has no module descriptors.
module imp.lsp {
  requires imp.jit;
  requires imp.verify;
  requires org.eclipse.lsp4j;
  requires org.eclipse.lsp4j.jsonrpc;
  requires java.logging;

  exports imp.lsp.server to
      imp.cli;
}
