package imp.opt.regalloc;

import imp.opt.analysis.VarSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Colours an {@link Interference} graph: first the two sides of each move get one colour where they
 * can, then each colour is merged into the first that it fits. A colour is the name of one of its
 * variables.
 */
final class Colouring {
  /**
   * No more colours than this are tried for a variable, the last used first, which keeps the search
   * linear.
   */
  private static final int MAX_TRIES = 128;

  /** A set of variables that share a register. */
  private static final class Register {
    final String name;
    final boolean isPinned;
    VarSet members;
    VarSet neighbours;
    Optional<Register> mergedInto = Optional.empty();

    Register(String name, boolean isPinned, VarSet neighbours) {
      this.name = name;
      this.isPinned = isPinned;
      this.members = neighbours.cleared().with(name);
      this.neighbours = neighbours;
    }

    Register current() {
      mergedInto = mergedInto.map(Register::current);
      return mergedInto.orElse(this);
    }

    /** Takes in the other's variables, if it can. */
    boolean absorbs(Register other) {
      if (other.isPinned
          || !members.intersection(other.neighbours).isEmpty()
          || !neighbours.intersection(other.members).isEmpty()) {
        return false;
      }
      members = members.union(other.members);
      neighbours = neighbours.union(other.neighbours);
      other.mergedInto = Optional.of(this);
      return true;
    }
  }

  private Colouring() {}

  /**
   * The inputs and the {@code results} keep their names, so that the program can be used as before.
   */
  static Map<String, String> of(Interference graph, Set<String> results) {
    Map<String, Register> registers = new LinkedHashMap<>();
    for (String name : graph.variables()) {
      registers.put(
          name,
          new Register(
              name,
              results.contains(name) || graph.inputs().contains(name),
              graph.neighbours(name)));
    }
    for (Interference.Move move : graph.moves()) {
      Register target = Objects.requireNonNull(registers.get(move.target())).current();
      Register source = Objects.requireNonNull(registers.get(move.source())).current();
      if (target != source && !source.absorbs(target)) {
        target.absorbs(source);
      }
    }
    Deque<Register> colours = new ArrayDeque<>();
    registers.values().stream().filter(register -> register.isPinned).forEach(colours::add);
    for (Register register : registers.values()) {
      if (!register.isPinned && register.mergedInto.isEmpty()) {
        colours.push(takeFirstFit(register, colours));
      }
    }
    Map<String, String> renaming = new LinkedHashMap<>();
    registers.forEach((name, register) -> renaming.put(name, register.current().name));
    return renaming;
  }

  private static Register takeFirstFit(Register register, Deque<Register> colours) {
    Iterator<Register> candidates = colours.iterator();
    for (int i = 0; i < MAX_TRIES && candidates.hasNext(); i++) {
      Register colour = candidates.next();
      if (colour.absorbs(register)) {
        candidates.remove();
        return colour;
      }
    }
    return register;
  }
}
