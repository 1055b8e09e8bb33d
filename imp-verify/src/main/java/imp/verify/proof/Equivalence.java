package imp.verify.proof;

import imp.frontend.core.Annotations;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.semantics.run.Outcome;
import imp.semantics.variant.Division;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.JoinEncoder;
import imp.verify.conditions.Mode;
import imp.verify.conditions.PersistentValues;
import imp.verify.conditions.SymbolicState;
import imp.verify.search.Witness;
import imp.verify.smt.Prover;
import imp.verify.smt.SmtScript;
import imp.verify.smt.SolverAnswer;
import imp.verify.smt.Z3;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The question whether two programs with no loops do the same from every state: read and print the
 * same, end in the same way, and if they terminate, do so with the same values. Where they choose,
 * each run of one must be matched by some run of the other.
 */
public final class Equivalence {
  /** What the solver found. */
  public sealed interface Answer {}

  /** Nothing separates the programs. */
  public record Equivalent() implements Answer {}

  /** The solver could not tell in time. */
  public record Unknown() implements Answer {}

  /**
   * The witness separates them.
   *
   * @param chooser the program, 0 or 1, whose run by the witness's choices no run of the other
   *     matches
   * @param runs one of each program
   */
  public record Separated(Witness witness, int chooser, List<Witness.Run> runs) implements Answer {}

  /**
   * A program, the part of the script that is its own, and the terms for all that can be seen of
   * its run.
   */
  private record Side(
      CompilationUnit unit, ConditionGenerator conditions, int first, int end, List<String> seen) {}

  private final Division division;
  private final SmtScript script = new SmtScript();
  private final Set<String> variables = new LinkedHashSet<>();
  private final Set<String> compared = new HashSet<>();
  private final List<Side> sides = new ArrayList<>();
  private final List<String> unmatched = new ArrayList<>();

  private Equivalence(Division division) {
    this.division = division;
  }

  /**
   * Compares two programs of integers on the {@code shown} variables. Of their annotations, only
   * the preconditions count.
   */
  public static Equivalence of(
      CompilationUnit a, CompilationUnit b, Set<String> shown, Division division) {
    return DeepStack.call(() -> new Equivalence(division).encode(List.of(a, b), shown));
  }

  /** The position of a loop, if the program has any and so cannot be compared. */
  public static Optional<Integer> firstLoop(Com program) {
    List<Integer> loops = new ArrayList<>();
    DeepStack.run(
        () ->
            Walk.commands(
                program,
                command -> {
                  if (command.isLoop()) {
                    loops.add(command.at());
                  }
                }));
    return loops.stream().findFirst();
  }

  private Equivalence encode(List<CompilationUnit> programs, Set<String> shown) {
    programs.forEach(program -> variables.addAll(program.mentioned()));
    compared.addAll(shown);
    SymbolicState start = SymbolicState.start(variables, script);
    Map<String, Integer> texts = new HashMap<>();
    for (CompilationUnit program : programs) {
      Annotations contract = new Annotations(program.annotations().requires(), List.of(), Map.of());
      int first = script.symbols().size();
      ConditionGenerator conditions =
          new ConditionGenerator(
              new CompilationUnit(List.of(), program.body(), contract, OptionalInt.empty()),
              division,
              Mode.PROOF,
              start,
              script,
              texts);
      List<String> seen = seen(conditions);
      sides.add(
          new Side(
              program.withBody(program.body()), conditions, first, script.symbols().size(), seen));
    }
    List<String> differences =
        IntStream.range(0, sides.get(0).seen().size())
            .mapToObj(
                i ->
                    SmtScript.apply(
                        "distinct", sides.get(0).seen().get(i), sides.get(1).seen().get(i)))
            .toList();
    String admitted =
        SmtScript.and(sides.stream().map(side -> side.conditions().admitted().reached()).toList());
    for (Side other : List.of(sides.get(1), sides.get(0))) {
      unmatched.add(
          script.define(
              "unmatched",
              SmtScript.Sort.BOOL,
              SmtScript.and(
                  List.of(
                      admitted,
                      script.forAll(other.first(), other.end(), SmtScript.or(differences))))));
    }
    return this;
  }

  private List<String> seen(ConditionGenerator conditions) {
    SymbolicState end = conditions.end();
    List<SymbolicState> exits = new ArrayList<>();
    conditions.diverging().forEach(point -> exits.add(exit(point.reached(), point, conditions)));
    conditions
        .all()
        .forEach(condition -> exits.add(exit(condition.violated(), condition.point(), conditions)));
    exits.add(exit(end.reached(), end, conditions));
    SymbolicState last = conditions.start().join(exits, true, script, new JoinEncoder(script));
    List<String> seen =
        new ArrayList<>(
            List.of(
                end.reached(),
                SmtScript.or(conditions.diverging().stream().map(SymbolicState::reached).toList()),
                last.get(SymbolicState.PRINTS),
                last.get(SymbolicState.OUTPUT)));
    variables.stream()
        .filter(compared::contains)
        .forEach(name -> seen.add(SmtScript.apply("ite", end.reached(), end.get(name), "0")));
    return seen;
  }

  /** A way out of the program. Only its output is kept, so that no variable is joined in vain. */
  private static SymbolicState exit(
      String reached, SymbolicState point, ConditionGenerator conditions) {
    PersistentValues output =
        conditions
            .start()
            .values()
            .with(SymbolicState.PRINTS, point.get(SymbolicState.PRINTS))
            .with(SymbolicState.OUTPUT, point.get(SymbolicState.OUTPUT));
    return new SymbolicState(reached, output, false);
  }

  /** The question in SMT-LIB. The programs are equivalent if it is {@code unsat}. */
  public String smt2() {
    return SmtScript.query(script.text(), unmatched);
  }

  /**
   * Asks the solver.
   *
   * @throws SolverUnavailable if Z3 cannot be loaded
   */
  public Answer decide(Duration time) {
    return DeepStack.call(
        () -> {
          try (Prover prover = new Prover(script)) {
            boolean isUndecided = false;
            boolean chooses =
                sides.stream().anyMatch(side -> !side.conditions().choices().isEmpty());
            List<String> inputs =
                variables.stream().map(sides.get(0).conditions().start()::get).toList();
            for (int i = 0; i < (chooses ? 2 : 1); i++) {
              SolverAnswer<List<Witness>> verdict =
                  prover.solve(unmatched.get(i), inputs, time, this::witnesses);
              if (verdict instanceof SolverAnswer.Possible<List<Witness>> found) {
                return separated(found.example(), i);
              }
              isUndecided |= verdict instanceof SolverAnswer.Unknown;
            }
            return isUndecided ? new Unknown() : new Equivalent();
          }
        });
  }

  private List<Witness> witnesses(Z3.Example example) {
    return sides.stream().map(side -> Witness.of(example, variables, side.conditions())).toList();
  }

  /** If the programs differ only in when they read, an input that ends early is what shows it. */
  private Answer separated(List<Witness> witnesses, int chooser) {
    Witness witness = witnesses.get(chooser);
    List<BigInteger> input =
        Collections.max(
            List.of(witness.stdin(), witnesses.get(1 - chooser).stdin()),
            Comparator.comparingInt(List::size));
    for (int length = input.size(); length >= 0; length--) {
      Separated runs = run(witness.withStdin(input.subList(0, length)), chooser);
      if (!seen(runs.runs().get(0)).equals(seen(runs.runs().get(1)))) {
        return runs;
      }
    }
    return run(witness.withStdin(input), chooser);
  }

  private List<Object> seen(Witness.Run run) {
    return List.of(
        run.output(),
        run.outcome() instanceof Outcome.Stopped stopped
            ? stopped.reason()
            : run.outcome().state().only(compared));
  }

  private Separated run(Witness witness, int chooser) {
    return new Separated(
        witness,
        chooser,
        sides.stream()
            .map(side -> witness.replay(Witness.checked(side.unit(), division), Witness.LIMITS))
            .toList());
  }
}
