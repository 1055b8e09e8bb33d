package imp.func.rules;

import imp.func.tree.Phrase;
import imp.semantics.value.Value;

/**
 * Is told of the judgements {@code E |- phrase => result} of a run. Those that begin before another
 * has ended are its premises.
 */
public interface Derivation {
  /** Nothing listens. */
  Derivation NONE =
      new Derivation() {
        @Override
        public void begin(Environment environment, Phrase phrase) {}

        @Override
        public void conclude(String rule, Value value) {}

        @Override
        public void conclude(String rule, Environment declared) {}
      };

  void begin(Environment environment, Phrase phrase);

  /** Ends the innermost judgement, which is about an expression. */
  void conclude(String rule, Value value);

  /** Ends the innermost judgement, which is about a declaration. */
  void conclude(String rule, Environment declared);
}
