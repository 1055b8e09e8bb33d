package imp.difftest.foreign;

/** What somebody else's engine takes and gives. */
public enum Role {
  /** Source in, state out. */
  INTERPRETER("--against"),
  /** Stack code in, state out. */
  MACHINE("--against-vm"),
  /** Source in, stack code out. */
  COMPILER("--against-compiler");

  private final String option;

  Role(String option) {
    this.option = option;
  }

  public String option() {
    return option;
  }
}
