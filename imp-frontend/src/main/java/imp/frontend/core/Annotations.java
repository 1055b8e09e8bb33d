package imp.frontend.core;

import imp.frontend.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a program claims about itself. This stands beside the tree, as an ordinary run ignores it.
 *
 * @param loops the clauses of each loop that has any, by the loop's position
 */
public record Annotations(List<Clause> requires, List<Clause> ensures, Map<Integer, Loop> loops) {
  public static final Annotations NONE = new Annotations(List.of(), List.of(), Map.of());

  private static final String OLD = "old(";

  /** An assertion, with the position of its keyword. */
  public record Clause(Bexp assertion, int at) {}

  /** What {@code decreases} names. */
  public record Measure(Aexp value, int at) {}

  /** The clauses of one loop. They speak of the state at its head. */
  public record Loop(List<Clause> invariants, Optional<Measure> measure) {
    public static final Loop NONE = new Loop(List.of(), Optional.empty());
  }

  /**
   * In an assertion, a variable's initial value is a variable with a name that no other can have.
   */
  public static String old(String name) {
    return OLD + name + ")";
  }

  public static boolean isOld(String name) {
    return name.startsWith(OLD);
  }

  public static String withoutOld(String name) {
    return isOld(name) ? name.substring(OLD.length(), name.length() - 1) : name;
  }

  public Loop of(Com loop) {
    return loops.getOrDefault(loop.at(), Loop.NONE);
  }

  public List<Clause> clauses() {
    List<Clause> clauses = new ArrayList<>(requires);
    clauses.addAll(ensures);
    loops.values().forEach(loop -> clauses.addAll(loop.invariants()));
    return clauses;
  }

  public List<Measure> measures() {
    List<Measure> measures = new ArrayList<>();
    loops.values().forEach(loop -> loop.measure().ifPresent(measures::add));
    return measures;
  }

  /** The free variables of all clauses, the {@link #old} ones included. */
  public Set<String> variables() {
    Set<String> names = new TreeSet<>(Names.ORDER);
    measures().forEach(measure -> names.addAll(Variables.of(measure.value())));
    clauses().forEach(clause -> names.addAll(Variables.of(clause.assertion())));
    return names;
  }
}
