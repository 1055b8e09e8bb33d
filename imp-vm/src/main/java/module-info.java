/**
 * The stack machine: instruction set, compiler, assembler, verifier, arithmetic and interpreter.
 */
module imp.vm {
  requires transitive imp.semantics;

  exports imp.vm.assembler to
      imp.lsp,
      imp.jit;
  exports imp.vm.code to
      imp.lsp,
      imp.func,
      imp.cli,
      imp.difftest,
      imp.jit;
  exports imp.vm.flow to
      imp.cli,
      imp.jit;
  exports imp.vm.heap to
      imp.jit;
  exports imp.vm.leroy to
      imp.cli;
  exports imp.vm.m0 to
      imp.cli;
  exports imp.vm.machine to
      imp.cli,
      imp.difftest,
      imp.jit;
  exports imp.vm.number to
      imp.difftest,
      imp.jit;
  exports imp.vm.view to
      imp.cli,
      imp.jit;
}
