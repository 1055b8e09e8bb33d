package imp.embed.pipeline;

import java.util.Locale;

/** The engines, by the names that users give them. */
public enum EngineKind {
  /** Interprets, and moves to compiled code once the run is hot. */
  AUTO,
  /** Compiles everything to JVM classes first. */
  JIT,
  /** The switch-dispatch interpreter. */
  INTERP,
  /** The reference stack machine. */
  MACHINE,
  /** The big-step reference semantics. */
  BIGSTEP,
  /** The small-step reference semantics. */
  SMALLSTEP,
  /** The denotational reference semantics. */
  DENOT;

  /** Whether the engine works on the tree, and so cannot run stack code. */
  public boolean needsSource() {
    return this == BIGSTEP || this == SMALLSTEP || this == DENOT;
  }

  /** Whether the engine is the interpreter, the JIT or both, and not a reference. */
  public boolean isFast() {
    return this == AUTO || this == JIT || this == INTERP;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
