package imp.frontend.core;

import imp.frontend.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * What a program claims about itself. This stands beside the tree, as an ordinary run ignores it.
 *
 * @param loops the clauses of each loop that has any, by the loop's position
 * @param contracts the contract of each procedure that has one, by its name
 */
public record Annotations(
    List<Clause> requires,
    List<Clause> ensures,
    Map<Integer, Loop> loops,
    Map<String, Contract> contracts,
    List<Definition> functions) {
  public static final Annotations NONE = new Annotations(List.of(), List.of(), Map.of());

  private static final String OLD = "old(";

  public Annotations(List<Clause> requires, List<Clause> ensures, Map<Integer, Loop> loops) {
    this(requires, ensures, loops, Map.of(), List.of());
  }

  /**
   * The clauses of one procedure. In {@code ensures}, a parameter stands for the argument, even if
   * the body assigns it.
   */
  public record Contract(List<Clause> requires, List<Clause> ensures, Optional<Measure> measure) {
    public static final Contract NONE = new Contract(List.of(), List.of(), Optional.empty());
  }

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

  /** What {@code ensures} calls the results of a procedure that has this many. */
  public static List<String> results(int count) {
    return count == 1
        ? List.of("result")
        : IntStream.rangeClosed(1, count).mapToObj(i -> "result" + i).toList();
  }

  public Contract contractOf(String procedure) {
    return contracts.getOrDefault(procedure, Contract.NONE);
  }

  public Annotations withLoops(Map<Integer, Loop> others) {
    return new Annotations(requires, ensures, others, contracts, functions);
  }

  /** All clauses, those of contracts included. */
  public List<Clause> clauses() {
    List<Clause> clauses = clausesOutsideContracts();
    for (Contract contract : contracts.values()) {
      clauses.addAll(contract.requires());
      clauses.addAll(contract.ensures());
    }
    return clauses;
  }

  private List<Clause> clausesOutsideContracts() {
    List<Clause> clauses = new ArrayList<>(requires);
    clauses.addAll(ensures);
    loops.values().forEach(loop -> clauses.addAll(loop.invariants()));
    return clauses;
  }

  /** The measures of the loops. */
  public List<Measure> measures() {
    List<Measure> measures = new ArrayList<>();
    loops.values().forEach(loop -> loop.measure().ifPresent(measures::add));
    return measures;
  }

  /** The free variables of the clauses outside contracts, the {@link #old} ones included. */
  public Set<String> variables() {
    Set<String> names = new TreeSet<>(Names.ORDER);
    measures().forEach(measure -> names.addAll(Variables.of(measure.value())));
    clausesOutsideContracts().forEach(clause -> names.addAll(Variables.of(clause.assertion())));
    return names;
  }
}
