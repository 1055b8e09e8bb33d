package imp.cli;

/** The entry point of the process. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Harness.exitWith(terminal -> Cli.execute(args, terminal));
  }
}
