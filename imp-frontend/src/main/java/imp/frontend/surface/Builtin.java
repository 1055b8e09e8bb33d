package imp.frontend.surface;

import imp.frontend.core.Lists;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What can be called without a definition. A procedure of the same name takes its place. */
public enum Builtin {
  /** {@code array(n)} is a new array of zeros, and {@code array()} a new open array. */
  ARRAY(0, 1),
  /** {@code len(a)} is the number of cells. */
  LEN(1, 1),
  /** {@code alloc()} is {@code array(1)}. */
  ALLOC(0, 0);

  private final int fewestArguments;
  private final int mostArguments;

  Builtin(int fewestArguments, int mostArguments) {
    this.fewestArguments = fewestArguments;
    this.mostArguments = mostArguments;
  }

  public static Optional<Builtin> named(String name) {
    return Lists.first(Lists.filter(List.of(values()), builtin -> builtin.spelling().equals(name)));
  }

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean takes(int arguments) {
    return fewestArguments <= arguments && arguments <= mostArguments;
  }

  public int mostArguments() {
    return mostArguments;
  }

  public Exp.Call call(List<Exp> arguments, int at) {
    return new Exp.Call(spelling(), arguments, at);
  }
}
