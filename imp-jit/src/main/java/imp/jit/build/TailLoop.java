package imp.jit.build;

import imp.jit.ir.Block;
import imp.jit.ir.Cursor;
import imp.jit.ir.FrameState;
import imp.jit.ir.Node;
import imp.jit.ir.Op;
import imp.jit.ir.SideExit;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.ArrayList;
import java.util.List;

/**
 * The head of a procedure that makes tail calls. Their callees are inlined into the same frame, and
 * a tail call back to the procedure is a jump to here. So procedures that pass control among
 * themselves become one loop.
 */
final class TailLoop {
  private final Block header;

  /** The fuel, and then the parameters. */
  private final List<Node> phis = new ArrayList<>();

  /** Ends the path at a new header. The arguments are as {@link #convert} gives them. */
  TailLoop(Scope scope, Path path, List<Node> arguments) {
    Subroutine procedure = scope.subroutine();
    header = scope.flow().openHeader(path, scope.state(procedure.start(), path.values()));
    phis.add(
        scope.flow().phi(header, procedure.start(), Node.FUEL, path.values().get(Variables.FUEL)));
    for (int i = 0; i < arguments.size(); i++) {
      phis.add(
          scope
              .flow()
              .phi(header, procedure.start(), procedure.firstRegister() + i, arguments.get(i)));
    }
  }

  static boolean hasTailCalls(RegisterCode code, Subroutine procedure) {
    for (int i = procedure.start(); i < procedure.end(); i++) {
      if (code.get(i) instanceof Statement.Invocation call && call.isTail()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Boxes the arguments that the procedure takes in boxes, and no others. Their ranges are left to
   * the analysis.
   */
  static List<Node> convert(
      Cursor out,
      Linkage linkage,
      Subroutine procedure,
      List<Node> arguments,
      FrameState otherwise) {
    List<Node> converted = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Guess guess = linkage.parameter(procedure, i);
      converted.add(
          guess.isBox()
              ? Conversions.box(out, arguments.get(i))
              : Conversions.integer(
                  out, arguments.get(i), new SideExit(otherwise, guess.profile())));
    }
    return converted;
  }

  /** Where each turn begins. */
  Path turn(Scope scope) {
    return new Path(header, scope.initialValues(phis.subList(0, 1), phis.subList(1, phis.size())));
  }

  /** Ends a path that has paid for its call with a jump to the header. */
  void close(Cursor out, Path path, List<Node> arguments) {
    phis.get(0).addInput(path.values().get(Variables.FUEL));
    for (int i = 0; i < arguments.size(); i++) {
      phis.get(i + 1).addInput(arguments.get(i));
    }
    path.block().linkTo(header);
    out.add(Op.JUMP);
  }
}
