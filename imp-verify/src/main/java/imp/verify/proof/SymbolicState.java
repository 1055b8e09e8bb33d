package imp.verify.proof;

import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Variables;
import imp.frontend.text.Names;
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
 * @param reached the path condition, which holds exactly when a run comes here
 * @param values the term for each variable's value here
 * @param followsLoop whether an invariant may stand for a part of those runs
 */
record SymbolicState(String reached, PersistentValues values, boolean followsLoop) {
  // What a run has read and written is kept in variables, with names that no other can have.
  static final String READS = "#reads";
  static final String PRINTS = "#prints";
  static final String OUTPUT = "#output";

  /** The given variables have any values, and the hidden ones of the programs are 0. */
  static SymbolicState start(
      Set<String> variables, List<CompilationUnit> programs, SmtScript script) {
    Map<String, String> values = new LinkedHashMap<>();
    variables.forEach(name -> values.put(name, script.declare(name, SmtScript.Sort.INT)));
    programs.stream()
        .flatMap(program -> Variables.of(program.body()).stream())
        .filter(Names::isHidden)
        .forEach(name -> values.put(name, "0"));
    values.put(READS, "0");
    values.put(PRINTS, "0");
    values.put(OUTPUT, "((as const (Array Int Int)) 0)");
    return new SymbolicState(SmtScript.TRUE, PersistentValues.of(values), false);
  }

  String get(String name) {
    return values.get(name);
  }

  boolean isDead() {
    return reached.equals(SmtScript.FALSE);
  }

  SymbolicState dead() {
    return new SymbolicState(SmtScript.FALSE, values, followsLoop);
  }

  SymbolicState assuming(String formula, SmtScript script) {
    return isDead() || formula.equals(SmtScript.TRUE)
        ? this
        : new SymbolicState(
            script.define("reached", SmtScript.Sort.BOOL, SmtScript.and(List.of(reached, formula))),
            values,
            followsLoop);
  }

  SymbolicState with(String name, String term, SmtScript script) {
    return new SymbolicState(
        reached, values.with(name, script.define(name, sortOf(name), term)), followsLoop);
  }

  /** The head of a loop after any number of turns. What the loop does not write stays known. */
  SymbolicState forgetting(List<String> written, SmtScript script) {
    PersistentValues changed = values;
    for (String name : written) {
      changed = changed.with(name, script.declare(name, SmtScript.Sort.INT));
    }
    return new SymbolicState(reached, changed, true);
  }

  /**
   * The state after the branches that begin here have joined. No run takes two of them.
   *
   * @param areAll whether every run from here takes one
   */
  SymbolicState join(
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
        : joins.of(name, sortOf(name), others, usual, get(name), meeting);
  }

  private static SmtScript.Sort sortOf(String name) {
    return name.equals(OUTPUT) ? SmtScript.Sort.LINES : SmtScript.Sort.INT;
  }
}
