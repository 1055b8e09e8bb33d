package imp.vm.machine;

import java.util.List;
import java.util.function.Supplier;

/**
 * Is told what the {@link Machine} does in one run. An ordinary run has {@link #NONE}, whose calls
 * HotSpot removes.
 */
public interface Probe {
  Probe NONE = new Probe() {};

  /** The interpreter's loop takes over. */
  default void interprets() {}

  /** The {@link Stepper} does. */
  default void steps() {}

  /** The run is over, and these variables have outgrown 64 bits in it. */
  default void ends(Supplier<List<String>> wide) {}
}
