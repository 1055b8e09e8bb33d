package imp.vm.machine;

import imp.vm.code.VerifiedCode;
import imp.vm.flow.RegisterCode;
import java.util.Arrays;

/** A program in the form in which the {@link Machine} runs it. It never changes. */
public final class Executable {
  private final RegisterCode flow;
  private final int[] code;
  private final int[] starts;
  private final int[] owners;

  Executable(RegisterCode flow, int[] code, int[] starts) {
    this.flow = flow;
    this.code = code;
    this.starts = starts;
    owners = new int[code.length];
    for (int i = 0; i < starts.length; i++) {
      Arrays.fill(owners, starts[i], i < flow.size() ? starts[i + 1] : code.length, i);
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
}
