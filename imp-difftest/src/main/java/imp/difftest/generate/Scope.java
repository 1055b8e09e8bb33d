package imp.difftest.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What the commands of one procedure, or of the top level, may use.
 *
 * <p>A name tells what its variable usually holds, in every scope, so that few runs go wrong by
 * accident.
 */
final class Scope {
  /** Two arrays of integers, which may be one and the same. */
  static final List<String> VECTORS = List.of("t", "u");

  /** An open array of integers. */
  static final String OPEN = "o";

  /** An array whose two cells hold vectors. */
  static final String TABLE = "g";

  /** A linked list: 0, or an integer and a list. */
  static final String LIST = "l";

  /** A value of any kind, which is only copied and compared. */
  static final String ANY = "e";

  /** An array whose two cells hold values of any kind, itself included. */
  static final String BOX = "h";

  /** What is added to an index. It is 0 until a surprise changes it. */
  static final String OFFSET = "w";

  /** The sum that keeps a wrong value of any turn until the end. */
  static final String SUM = "s";

  /** The first parameter of each procedure: the depth that is left, or the caller's clock. */
  static final String DEPTH = "d";

  /** A variable that is not assigned, and is meant to stay within these bounds. */
  record Counter(String name, int least, int most) {}

  /** What a result of a procedure usually is. */
  enum Kind {
    INTEGER,
    VECTOR,
    ANY
  }

  /**
   * A procedure that may be called.
   *
   * @param depth the greatest first argument that is affordable, or 0 if it does not recurse
   * @param cost about how much fuel a call spends
   */
  record Callee(String name, List<String> parameters, List<Kind> results, int depth, int cost) {}

  private final List<String> integers;
  private final Set<String> others;
  private final List<Callee> callees;
  private final List<Kind> results;
  private final List<Counter> counters = new ArrayList<>();
  private final int budget;
  private int turns = 1;
  private int spent = 1;

  /**
   * Makes the scope of a procedure, or of the top level if there are no {@code results}.
   *
   * @param others those of the names above that the scope has
   * @param budget about how much fuel one loop or call in it may spend
   */
  Scope(
      List<String> integers,
      Set<String> others,
      List<Callee> callees,
      List<Kind> results,
      int budget) {
    this.integers = integers;
    this.others = others;
    this.callees = callees;
    this.results = results;
    this.budget = budget;
  }

  List<String> integers() {
    return integers;
  }

  boolean has(String name) {
    return others.contains(name);
  }

  List<String> vectors() {
    return VECTORS.stream().filter(this::has).toList();
  }

  List<Kind> results() {
    return results;
  }

  /** The counters of the enclosing loops, the outermost first. */
  List<Counter> counters() {
    return counters;
  }

  /** The procedures that are cheap enough to be called from here. */
  List<Callee> callees() {
    return callees.stream().filter(callee -> affords(callee.cost())).toList();
  }

  boolean affords(int fuel) {
    return (long) turns * fuel <= budget;
  }

  void spend(int fuel) {
    spent += turns * fuel;
  }

  int spent() {
    return spent;
  }

  /** Generates something that runs so many times, and may read the counter. */
  String within(Counter counter, int times, Supplier<String> body) {
    int outside = turns;
    turns *= Math.max(1, times);
    counters.add(counter);
    String text = body.get();
    counters.remove(counters.size() - 1);
    turns = outside;
    return text;
  }
}
