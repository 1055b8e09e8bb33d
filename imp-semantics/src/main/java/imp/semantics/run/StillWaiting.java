package imp.semantics.run;

import java.io.IOException;

/** The input of a run has nothing yet. It is asked again, unless the run is due to stop. */
public final class StillWaiting extends IOException {
  private static final long serialVersionUID = 1;
}
