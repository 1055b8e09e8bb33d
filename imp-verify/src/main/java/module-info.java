/** Verification conditions and Z3, kept away from everything that runs programs. */
module imp.verify {
  requires transitive imp.opt;
  requires tools.aqua.turnkey.z3;

  exports imp.verify.conditions to
      imp.cli;
  exports imp.verify.search to
      imp.cli;
  exports imp.verify.smt to
      imp.cli;
  exports imp.verify.notes to
      imp.lsp,
      imp.cli;
  exports imp.verify.proof to
      imp.cli;
  exports imp.verify.security to
      imp.cli;
}
