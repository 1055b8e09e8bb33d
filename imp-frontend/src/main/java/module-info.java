/** Text to syntax tree and back, and the reference semantics. */
module imp.frontend {
  exports imp.frontend.analysis;
  exports imp.frontend.check;
  exports imp.frontend.explore;
  exports imp.frontend.opt;
  exports imp.frontend.regalloc;
  exports imp.frontend.run;
  exports imp.frontend.semantics;
  exports imp.frontend.syntax;
  exports imp.frontend.text;
  exports imp.frontend.trace;
  exports imp.frontend.tree;
  exports imp.frontend.variant;
}
