package imp.semantics.rules;

import imp.frontend.core.Com;

/** Is told of the rules that a big-step run applies. */
public interface DerivationListener {
  /** Keeps no record. */
  DerivationListener NONE =
      new DerivationListener() {
        @Override
        public void begin() {}

        @Override
        public void apply(String rule, Com command, int from) {}

        @Override
        public void conclude(Completion completion) {}
      };

  /** The derivation of a command begins, as a premise of the last rule that is not concluded. */
  void begin();

  /**
   * A rule is applied in the current state. If another has been since {@link #begin}, this is its
   * last premise.
   *
   * @param from how many of the command's parts or arms have been dealt with
   */
  void apply(String rule, Com command, int from);

  /** All rules since the matching {@link #begin} conclude, in the current state. */
  void conclude(Completion completion);
}
