package imp.verify.conditions;

import imp.verify.smt.SmtScript;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * All the runs that come to one place in a program.
 *
 * @param reached the path condition, which holds exactly when a run comes here
 * @param values the term or the {@link References reference} for each variable's value here
 * @param followsLoop whether an invariant or a contract may stand for a part of those runs
 */
public record SymbolicState(String reached, PersistentValues values, boolean followsLoop) {
  // What a run has read and written is kept in variables, with names that no other can have.
  public static final String READS = "#reads";
  public static final String PRINTS = "#prints";
  public static final String OUTPUT = "#output";

  static final String ZEROS = "((as const (Array Int Int)) 0)";

  /** The given variables have any values, and all others are 0. */
  public static SymbolicState start(Set<String> variables, SmtScript script) {
    Map<String, String> values = new LinkedHashMap<>();
    variables.forEach(name -> values.put(name, script.declare(name, SmtScript.Sort.INT)));

    values.put(READS, "0");
    values.put(PRINTS, "0");
    values.put(OUTPUT, ZEROS);
    return new SymbolicState(SmtScript.TRUE, PersistentValues.of(values), false);
  }

  public String get(String name) {
    return values.get(name);
  }

  public boolean isDead() {
    return reached.equals(SmtScript.FALSE);
  }

  public SymbolicState dead() {
    return new SymbolicState(SmtScript.FALSE, values, followsLoop);
  }

  public SymbolicState assuming(String formula, SmtScript script) {
    return isDead() || formula.equals(SmtScript.TRUE)
        ? this
        : new SymbolicState(
            script.define("reached", SmtScript.Sort.BOOL, SmtScript.and(List.of(reached, formula))),
            values,
            followsLoop);
  }

  /** The state in which the variable has a new name for the term, or else the reference. */
  SymbolicState with(String name, String value, SmtScript script) {
    return holding(
        name, References.isInteger(value) ? script.define(hint(name), sortOf(name), value) : value);
  }

  SymbolicState holding(String name, String value) {
    return new SymbolicState(reached, values.with(name, value), followsLoop);
  }

  /** The state in which the variable has any value of that shape. An array is a new one. */
  SymbolicState withAny(String name, Shape shape, SmtScript script) {
    if (shape == Shape.INTEGER) {
      return holding(name, script.declare(hint(name), sortOf(name)));
    }
    Optional<String> length =
        shape == Shape.SIZED
            ? Optional.of(script.declare("len", SmtScript.Sort.INT))
            : Optional.empty();
    String array = References.fresh(length, script);
    return holding(name, array)
        .holding(array, script.declare(hint(name), SmtScript.Sort.ARRAY))
        .assuming(
            length.map(cells -> SmtScript.apply(">=", cells, "0")).orElse(SmtScript.TRUE), script);
  }

  /**
   * The state after any number of turns of a loop, or after a call. What is not written stays
   * known.
   */
  SymbolicState forgetting(Collection<String> written, SmtScript script) {
    PersistentValues changed = values;
    for (String name : written) {
      changed =
          changed.with(
              name,
              References.isInteger(get(name))
                  ? script.declare(hint(name), sortOf(name))
                  : References.UNCLEAR);
    }
    return new SymbolicState(reached, changed, true);
  }

  /**
   * Whether anything differs in a later state, other than the output, new arrays and what is
   * allowed to.
   */
  boolean changesBeyond(Set<String> allowed, SymbolicState later) {
    return !later.isDead()
        && values.differences(later.values).stream()
            .anyMatch(
                name ->
                    !allowed.contains(name)
                        && !name.startsWith("#")
                        && !(References.isArray(name) && get(name).equals(PersistentValues.UNSET)));
  }

  private static String hint(String name) {
    return References.isArray(name) ? "cells" : name.substring(name.indexOf(' ') + 1);
  }

  /**
   * The state after the branches that begin here have joined. No run takes two of them.
   *
   * @param areAll whether every run from here takes one
   */
  public SymbolicState join(
      List<SymbolicState> ways, boolean areAll, SmtScript script, JoinEncoder joins) {
    List<SymbolicState> live = ways.stream().filter(way -> !way.isDead()).toList();
    if (live.size() <= 1) {
      return live.isEmpty() ? dead() : live.get(0);
    }
    String meeting =
        areAll
            ? reached
            : script.define(
                "reached",
                SmtScript.Sort.BOOL,
                SmtScript.or(live.stream().map(SymbolicState::reached).toList()));
    Map<String, List<SymbolicState>> changers =
        new TreeMap<>(Comparator.comparingInt(values::numberOf));
    for (SymbolicState way : live) {
      for (String name : values.differences(way.values)) {
        changers.computeIfAbsent(name, unused -> new ArrayList<>()).add(way);
      }
    }
    PersistentValues joined = values;
    for (Map.Entry<String, List<SymbolicState>> changed : changers.entrySet()) {
      String name = changed.getKey();
      joined = joined.with(name, join(name, live, changed.getValue(), meeting, joins));
    }
    return new SymbolicState(meeting, joined, live.stream().anyMatch(SymbolicState::followsLoop));
  }

  private String join(
      String name,
      List<SymbolicState> ways,
      List<SymbolicState> changers,
      String meeting,
      JoinEncoder joins) {
    if (References.isArray(name)
        && ways.stream().anyMatch(way -> way.get(name).equals(PersistentValues.UNSET))) {
      // The array was made on only some of the ways.
      return join(name, changers, changers, meeting, joins);
    } else if (!References.isInteger(get(name))
        || changers.stream().anyMatch(way -> !References.isInteger(way.get(name)))) {
      Set<String> held = ways.stream().map(way -> way.get(name)).collect(Collectors.toSet());
      if (!held.stream().allMatch(References::isInteger)) {
        return held.size() == 1 ? held.iterator().next() : References.UNCLEAR;
      }
    }
    // With many branches, naming only those that change the value keeps the term short.
    boolean someKeepIt = ways.size() > 2 && changers.size() < ways.size();
    String usual = someKeepIt ? get(name) : ways.get(ways.size() - 1).get(name);
    List<JoinEncoder.Case> others =
        (someKeepIt ? changers : ways)
            .stream()
                .filter(way -> !way.get(name).equals(usual))
                .map(way -> new JoinEncoder.Case(way.reached, way.get(name)))
                .toList();
    return others.isEmpty()
        ? usual
        : joins.of(
            hint(name),
            sortOf(name),
            others,
            usual,
            References.isInteger(get(name)) ? get(name) : usual,
            meeting);
  }

  private static SmtScript.Sort sortOf(String name) {
    return name.equals(OUTPUT) || References.isArray(name)
        ? SmtScript.Sort.ARRAY
        : SmtScript.Sort.INT;
  }
}
