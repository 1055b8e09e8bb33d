package imp.vm.machine;

import imp.vm.code.VerifiedCode;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.Arrays;

/** A program in the form in which the {@link Machine} runs it. It never changes. */
public final class Executable {
  private final RegisterCode flow;
  private final int[] code;
  private final int[] starts;
  private final int[] owners;

  /**
   * The statements that mention register r are {@code users[firstUser[r]]} up to those of r + 1.
   */
  private final int[] firstUser;

  private final int[] users;

  Executable(RegisterCode flow, int[] code, int[] starts) {
    this.flow = flow;
    this.code = code;
    this.starts = starts;
    owners = new int[code.length];
    for (int i = 0; i < starts.length; i++) {
      Arrays.fill(owners, starts[i], i < flow.size() ? starts[i + 1] : code.length, i);
    }
    firstUser = new int[flow.registers() + 1];
    for (Statement statement : flow.statements()) {
      for (Expr.Leaf leaf : statement.leaves()) {
        firstUser[leaf.register()]++;
      }
    }
    for (int register = 1; register < firstUser.length; register++) {
      firstUser[register] += firstUser[register - 1];
    }
    users = new int[firstUser[flow.registers()]];
    for (int i = 0; i < flow.size(); i++) {
      for (Expr.Leaf leaf : flow.get(i).leaves()) {
        users[--firstUser[leaf.register()]] = i;
      }
    }
  }

  public static Executable of(VerifiedCode code) {
    return Encoder.encode(RegisterCode.of(code));
  }

  public RegisterCode flow() {
    return flow;
  }

  int[] copyOfCode() {
    return code.clone();
  }

  /** The offset of a statement's first instruction. */
  int start(int statement) {
    return starts[statement];
  }

  int firstOp(int statement) {
    return code[starts[statement]];
  }

  /** The statement that the instruction at this offset belongs to. */
  int statementAt(int offset) {
    return owners[offset];
  }

  /** The statements that read or write the register. */
  int[] usersOf(int register) {
    return Arrays.copyOfRange(users, firstUser[register], firstUser[register + 1]);
  }
}
