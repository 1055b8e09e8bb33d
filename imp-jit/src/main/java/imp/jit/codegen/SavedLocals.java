package imp.jit.codegen;

import imp.jit.ir.Representation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The JVM locals that a side exit saves, in order: those of words, and those of boxes. */
record SavedLocals(List<Locals.Local> words, List<Locals.Local> boxes) {
  static SavedLocals of(Collection<Locals.Local> locals) {
    SavedLocals saved = new SavedLocals(new ArrayList<>(), new ArrayList<>());
    for (Locals.Local local : locals) {
      List<Locals.Local> list = local.type() == Representation.BOX ? saved.boxes : saved.words;
      if (!list.contains(local)) {
        list.add(local);
      }
    }
    return saved;
  }

  /** The place of a local among those of its kind. */
  int placeOf(Locals.Local local) {
    return (local.type() == Representation.BOX ? boxes : words).indexOf(local);
  }

  // The generated forms of these two take long to link, which would show in a short run.
  @Override
  public boolean equals(Object other) {
    return other instanceof SavedLocals that
        && words.equals(that.words)
        && boxes.equals(that.boxes);
  }

  @Override
  public int hashCode() {
    return 31 * words.size() + boxes.size();
  }
}
