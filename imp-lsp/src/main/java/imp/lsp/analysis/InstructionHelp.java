package imp.lsp.analysis;

import imp.vm.code.Opcode;

/** Says what each instruction does. */
final class InstructionHelp {
  private InstructionHelp() {}

  static String of(Opcode opcode) {
    String effect =
        switch (opcode.kind()) {
          case LITERAL -> "pushes the integer";
          case LOAD -> "pushes the value of the variable";
          case STORE -> "pops a value into the variable";
          case BINARY ->
              "pops b and then a, and pushes a " + opcode.operator().orElseThrow().symbol() + " b";
          case NEGATE -> "pops b, and pushes -b";
          case JUMP -> "jumps, and spends a unit of fuel if that is backward";
          case JUMP_IF ->
              "pops b and then a, and jumps if a "
                  + opcode.relation().orElseThrow().symbol()
                  + " b";
          case JUMP_BY_CHOICE -> "takes a bit from the seeded stream, and jumps if it is 1";
          case READ -> "pushes the next integer of the input";
          case PRINT -> "pops a value, and prints it";
          case PRINT_TEXT -> "prints the string";
          case FAIL -> "goes wrong, as a false assertion does";
          case NEW_ARRAY -> "pops a size, and pushes a new array of so many zeros";
          case NEW_OPEN_ARRAY -> "pushes a new open array";
          case LOAD_CELL -> "pops b and then a, and pushes a[b]";
          case STORE_CELL ->
              "pops a value, an index and an array, and stores the value in that cell";
          case LENGTH -> "pops an array, and pushes its length";
          case CALL ->
              "spends a unit of fuel, and replaces the procedure's arguments by its results";
          case RETURN -> "pops the procedure's results, and returns them";
          case HALT -> "terminates the program";
          case CONSTANT -> "pushes a boolean, or a predefined function";
          case JUMP_IF_FALSE -> "pops a boolean, and jumps if it is false";
          case PAIR -> "pops b and then a, and pushes (a, b)";
          case FIRST -> "pops a pair, and pushes its first part";
          case SECOND -> "pops a pair, and pushes its second part";
          case CLOSURE ->
              "pops so many of the procedure's arguments, and pushes a closure that waits for the others";
          case APPLY -> "pops b and then a, and pushes the function a applied to b";
          case TAIL_APPLY -> "does APPLY and RET, and adds no depth";
          case TAIL_CALL -> "does CALL and RET, and adds no depth";
          case SPEND -> "spends a unit of fuel";
        };
    return opcode + " " + effect + ".";
  }
}
