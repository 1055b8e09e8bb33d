package imp.vm.machine;

/**
 * A faster way to execute some statements of one run. It asks for them by setting {@link Traps}.
 */
public interface Tier {
  /** Executes nothing, and leaves the run to the interpreter. */
  Tier NONE =
      new Tier() {
        @Override
        public int enter(int statement) {
          return statement;
        }

        @Override
        public void pulse(int statement) {}
      };

  /** Executes as many statements as it can, perhaps none, and returns the index of the next. */
  int enter(int statement);

  /**
   * Called at the statement that ends a loop or begins a procedure, each time about a slice of work
   * has been interpreted.
   */
  void pulse(int statement);
}
