package imp.jit.ir;

/** How the JVM holds a value. An integer of several words is several values. */
public enum Representation {
  /** The node gives no value. */
  NONE,
  INT,
  LONG,
  /** A value of any kind, as one of the {@link Boxes}. */
  BOX
}
