/** Verification conditions and Z3, kept away from everything that runs programs. */
module imp.verify {
  requires transitive imp.frontend;
  requires tools.aqua.turnkey.z3;

  exports imp.verify to
      imp.cli;
}
