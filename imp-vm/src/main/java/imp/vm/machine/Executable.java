package imp.vm.machine;

import imp.vm.code.VerifiedCode;
import imp.vm.flow.RegisterCode;

/** A program in the form that the {@link Machine} takes. It never changes. */
public final class Executable {
  private final RegisterCode flow;

  private Executable(RegisterCode flow) {
    this.flow = flow;
  }

  public static Executable of(VerifiedCode code) {
    return new Executable(RegisterCode.of(code));
  }

  public RegisterCode flow() {
    return flow;
  }
}
