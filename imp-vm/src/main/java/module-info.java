/**
 * The stack machine: instruction set, compiler, assembler, verifier, arithmetic and interpreter.
 */
module imp.vm {
  requires transitive imp.frontend;

  exports imp.vm.code to
      imp.cli,
      imp.difftest,
      imp.jit;
  exports imp.vm.flow to
      imp.cli,
      imp.difftest,
      imp.jit;
  exports imp.vm.machine to
      imp.cli,
      imp.difftest,
      imp.jit;
  exports imp.vm.number to
      imp.cli,
      imp.difftest,
      imp.jit;
  exports imp.vm.view to
      imp.cli,
      imp.difftest,
      imp.jit;
}
