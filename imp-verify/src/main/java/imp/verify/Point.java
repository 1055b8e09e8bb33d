package imp.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * All the runs that come to one place in a program.
 *
 * @param reached the formula that a run comes here
 * @param values the term for each variable's value here
 * @param followsLoop whether an invariant may stand for a part of those runs
 */
record Point(String reached, Values values, boolean followsLoop) {
  // What a run has read and written is kept in variables, with names that no other can have.
  static final String READS = "#reads";
  static final String PRINTS = "#prints";
  static final String OUTPUT = "#output";

  static Point start(Set<String> variables, Script script) {
    Map<String, String> values = new LinkedHashMap<>();
    variables.forEach(name -> values.put(name, script.declare(name, Script.Sort.INT)));
    values.put(READS, "0");
    values.put(PRINTS, "0");
    values.put(OUTPUT, "((as const (Array Int Int)) 0)");
    return new Point(Script.TRUE, Values.of(values), false);
  }

  String get(String name) {
    return values.get(name);
  }

  boolean isDead() {
    return reached.equals(Script.FALSE);
  }

  Point dead() {
    return new Point(Script.FALSE, values, followsLoop);
  }

  Point assuming(String formula, Script script) {
    return isDead() || formula.equals(Script.TRUE)
        ? this
        : new Point(
            script.define("reached", Script.Sort.BOOL, Script.and(List.of(reached, formula))),
            values,
            followsLoop);
  }

  Point with(String name, String term, Script script) {
    return new Point(
        reached, values.with(name, script.define(name, sortOf(name), term)), followsLoop);
  }

  /** The head of a loop after any number of turns. What the loop does not write stays known. */
  Point forgetting(List<String> written, Script script) {
    Values changed = values;
    for (String name : written) {
      changed = changed.with(name, script.declare(name, Script.Sort.INT));
    }
    return new Point(reached, changed, true);
  }

  /**
   * Where ways meet that parted here. No run takes two of them.
   *
   * @param areAll whether every run from here takes one
   */
  Point join(List<Point> ways, boolean areAll, Script script, Joins joins) {
    List<Point> live = ways.stream().filter(way -> !way.isDead()).toList();
    if (live.size() <= 1) {
      return live.isEmpty() ? dead() : live.get(0);
    }
    String meeting =
        areAll
            ? reached
            : script.define(
                "reached", Script.Sort.BOOL, Script.or(live.stream().map(Point::reached).toList()));
    Map<String, List<Point>> changers = new TreeMap<>(Comparator.comparingInt(values::numberOf));
    for (Point way : live) {
      for (String name : values.differences(way.values)) {
        changers.computeIfAbsent(name, unused -> new ArrayList<>()).add(way);
      }
    }
    Values joined = values;
    for (Map.Entry<String, List<Point>> changed : changers.entrySet()) {
      String name = changed.getKey();
      joined = joined.with(name, join(name, live, changed.getValue(), meeting, joins));
    }
    return new Point(meeting, joined, live.stream().anyMatch(Point::followsLoop));
  }

  private String join(
      String name, List<Point> ways, List<Point> changers, String meeting, Joins joins) {
    // With many ways, naming only those that change the value keeps the term short.
    boolean someKeepIt = ways.size() > 2 && changers.size() < ways.size();
    String usual = someKeepIt ? get(name) : ways.get(ways.size() - 1).get(name);
    List<Joins.Case> others =
        (someKeepIt ? changers : ways)
            .stream()
                .filter(way -> !way.get(name).equals(usual))
                .map(way -> new Joins.Case(way.reached, way.get(name)))
                .toList();
    return others.isEmpty()
        ? usual
        : joins.of(name, sortOf(name), others, usual, get(name), meeting);
  }

  private static Script.Sort sortOf(String name) {
    return name.equals(OUTPUT) ? Script.Sort.LINES : Script.Sort.INT;
  }
}
