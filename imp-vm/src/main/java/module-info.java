/**
 * The stack machine: instruction set, compiler, assembler, verifier, arithmetic and interpreter.
 */
module imp.vm {
  requires transitive imp.frontend;

  exports imp.vm.code;
  exports imp.vm.flow;
  exports imp.vm.machine;
  exports imp.vm.number;
  exports imp.vm.view;
}
