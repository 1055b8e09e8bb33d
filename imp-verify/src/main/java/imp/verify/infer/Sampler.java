package imp.verify.infer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Operator;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.semantics.run.Engine;
import imp.semantics.variant.Division;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.search.Search;
import imp.verify.search.Witness;
import imp.verify.smt.TimeBudget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Collects points from real runs. The program is rewritten to print the features at the heads of
 * its loops: in the first turns, now and then after those, and in the last.
 */
final class Sampler {
  private static final String SIGNAL = "\0";
  private static final String LAST = "!";
  private static final String EARLIER = ".";
  private static final int FIRST_TURNS = 40;
  private static final int STRIDE = 997;
  private static final int MAX_IN_RUN = 14;
  private static final int MAX_POINTS = 900;

  private final Map<Integer, LoopText> loops;
  private final Map<Integer, Set<List<BigInteger>>> points = new HashMap<>();
  private final Engine engine;

  Sampler(CompilationUnit unit, Division division, Map<Integer, LoopText> loops) {
    this.loops = loops;
    Probes probes = new Probes();
    Com main = probes.scope(ConditionGenerator.written(unit));
    List<Procedure> procedures =
        Walk.procedures(unit.body()).stream()
            .map(procedure -> procedure.withBody(probes.scope(procedure.body())))
            .toList();
    Annotations admission =
        new Annotations(
            unit.annotations().requires(),
            List.of(),
            Map.of(),
            Map.of(),
            unit.annotations().functions());
    engine =
        Witness.checked(
            unit.withBody(procedures.isEmpty() ? main : new Com.Procedures(procedures, main))
                .withAnnotations(admission),
            division);
  }

  void run(Search search, Search.Effort effort, TimeBudget deadline) {
    search.runs(
        effort,
        deadline,
        (witness, limits) ->
            witness.run(engine, limits, new Listener(effort != Search.Effort.SHORT)),
        () ->
            effort == Search.Effort.SHORT
                && loops.keySet().stream().allMatch(at -> pointsOf(at).size() >= MAX_POINTS));
  }

  /** Whether some loop has too few points to fit polynomials to. */
  boolean isScarce() {
    return loops.keySet().stream().anyMatch(at -> pointsOf(at).size() < MAX_POINTS / 2);
  }

  private Set<List<BigInteger>> pointsOf(int loop) {
    return points.computeIfAbsent(loop, unused -> new LinkedHashSet<>());
  }

  /** The points of a loop, shuffled. */
  List<List<BigInteger>> of(LoopText loop) {
    List<List<BigInteger>> all = new ArrayList<>(pointsOf(loop.loop.at()));
    Collections.shuffle(all, new Random(0));
    return all;
  }

  /**
   * Reads what one run prints. A short run gives only a few points, so that they come from many
   * inputs.
   */
  private final class Listener implements Consumer<String> {
    private final boolean isLong;
    private final Map<Integer, Integer> counts = new HashMap<>();
    private final List<BigInteger> point = new ArrayList<>();
    private int loop = -1;
    private boolean isLast;

    Listener(boolean isLong) {
      this.isLong = isLong;
    }

    @Override
    public void accept(String line) {
      if (line.startsWith(SIGNAL)) {
        isLast = line.startsWith(SIGNAL + LAST);
        loop = Integer.parseInt(line.substring(SIGNAL.length() + 1));
        point.clear();
      } else if (loop >= 0 && !line.startsWith("[") && !line.startsWith("{")) {
        point.add(new BigInteger(line));
        if (point.size() == Objects.requireNonNull(loops.get(loop)).features.size()
            && pointsOf(loop).size() < (isLong ? 3 : 1) * MAX_POINTS
            && (isLong || counts.merge(isLast ? ~loop : loop, 1, Integer::sum) <= MAX_IN_RUN)) {
          pointsOf(loop).add(List.copyOf(point));
        }
      }
    }
  }

  private final class Probes extends Rewrite {
    private final Set<String> saved = new LinkedHashSet<>();

    /**
     * The body, after commands that keep the initial values. They are kept in the variables that
     * clauses name them by.
     */
    Com scope(Com body) {
      saved.clear();
      Com probed = command(body);
      List<Com> commands = new ArrayList<>();
      saved.forEach(
          name ->
              commands.add(new Com.Assign(name, new Aexp.Var(Annotations.withoutOld(name), 0), 0)));
      commands.add(probed);
      return Com.seq(commands, 0);
    }

    @Override
    public Com command(Com command) {
      if (command instanceof Com.Print || command instanceof Com.PrintText) {
        return new Com.Skip(command.at());
      }
      LoopText text = loops.get(command.at());
      if (!(command instanceof Com.Loop loop) || text == null) {
        return super.command(command);
      }
      int at = loop.at();
      List<Com> prints = new ArrayList<>();
      for (Aexp feature : text.features.all()) {
        Variables.of(feature).stream().filter(Annotations::isOld).forEach(saved::add);
        prints.add(new Com.Print(feature, at));
      }
      Function<String, Com> probe =
          when ->
              Com.seq(List.of(new Com.PrintText(SIGNAL + when + at, at), Com.seq(prints, at)), at);
      Aexp.Var wait = new Aexp.Var(Names.HIDDEN + "wait" + at, at);
      Com sometimes =
          Com.conditional(
              List.of(
                  new Com.Arm(
                      new Bexp.Compare(wait, Relation.LT, Aexp.number(FIRST_TURNS, at), at),
                      probe.apply(EARLIER),
                      at),
                  new Com.Arm(
                      new Bexp.Compare(wait, Relation.EQ, Aexp.number(STRIDE, at), at),
                      new Com.Assign(wait.name(), Aexp.number(FIRST_TURNS - 2, at), at),
                      at)),
              new Com.Skip(at));
      Com count =
          new Com.Assign(wait.name(), Aexp.binary(wait, Operator.ADD, Aexp.number(1, at), at), at);
      Com body = command(loop.body());
      Com probed =
          loop instanceof Com.While
              ? new Com.While(
                  new Bexp.Bool(true, at),
                  Com.seq(
                      List.of(
                          Com.when(
                              Bexp.not(loop.condition()),
                              Com.seq(List.of(probe.apply(LAST), new Com.Break(at)), at)),
                          sometimes,
                          count,
                          body),
                      at),
                  at)
              : new Com.Repeat(Com.seq(List.of(sometimes, count, body), at), loop.condition(), at);
      return Com.seq(List.of(new Com.Assign(wait.name(), Aexp.number(0, at), at), probed), at);
    }
  }
}
