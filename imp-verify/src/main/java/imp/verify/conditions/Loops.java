package imp.verify.conditions;

import imp.frontend.core.Annotations;
import imp.frontend.core.Com;
import imp.frontend.text.SourceException;
import imp.verify.smt.SmtScript;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rules for loops: by an invariant, or by unrolling. */
final class Loops {
  private record Jumps(List<SymbolicState> breaks, List<SymbolicState> continues) {}

  final List<LoopSite> sites = new ArrayList<>();

  private final ConditionGenerator generator;
  private final Claims claims;
  private final SmtScript script;
  private final Annotations annotations;
  private final Effects effects;
  private final Shapes shapes;
  private final Deque<Jumps> active = new ArrayDeque<>();

  Loops(
      ConditionGenerator generator,
      Claims claims,
      Annotations annotations,
      Effects effects,
      Shapes shapes) {
    this.generator = generator;
    this.claims = claims;
    this.script = claims.script;
    this.annotations = annotations;
    this.effects = effects;
    this.shapes = shapes;
  }

  SymbolicState breakLoop(SymbolicState point) {
    active.element().breaks().add(point);
    return point.dead();
  }

  SymbolicState continueLoop(SymbolicState point) {
    active.element().continues().add(point);
    return point.dead();
  }

  SymbolicState loop(Com.Loop loop, Frame frame, SymbolicState entry) {
    Annotations.Loop clauses = annotations.of(loop);
    int first = script.symbols().size();
    SymbolicState established =
        claims.claim(ConditionKind.INVARIANT_ON_ENTRY, clauses.invariants(), frame, entry);
    if (clauses.measure().isEmpty()) {
      generator.mayNotTerminate();
    } else {
      claims.measureDefined(clauses.measure().get(), frame, established);
    }
    List<SymbolicState> exits = new ArrayList<>();
    if (generator.mode().unrolls()) {
      SymbolicState state = established;
      for (int i = 0; i <= generator.mode().turns() && !state.isDead(); i++) {
        state = turn(loop, frame, state, exits);
      }
      return established.join(exits, false, script, claims.joins);
    }
    Set<String> written = new LinkedHashSet<>(List.of(SymbolicState.READS));
    SymbolicState head =
        claims.assume(clauses.invariants(), frame, anyTurn(loop, frame, established, written));
    if (clauses.measure().isPresent()) {
      head = head.assuming(claims.isDefined(clauses.measure().get(), frame, head), script);
    }
    String marker =
        generator.mode().marks()
            ? script.declare("invariant", SmtScript.Sort.BOOL)
            : SmtScript.TRUE;
    head = head.assuming(marker, script);
    SymbolicState again = turn(loop, frame, head, exits);
    checkCovers(head, written, again, loop.at());
    sites.add(new LoopSite(loop, frame, marker, first, established, head, again));
    return head.join(exits, false, script, claims.joins);
  }

  /**
   * The state at the head after any number of turns. What it forgets is added to {@code written}.
   */
  private SymbolicState anyTurn(
      Com.Loop loop, Frame frame, SymbolicState entry, Set<String> written) {
    Effects.Writes writes = effects.of(loop, frame.procedure());
    SymbolicState state = entry;
    for (Effects.Place place : writes.assigned()) {
      written.add(place.key(frame));
      if (Frame.isTemporary(place.name())
          || shapes.of(place.isGlobal() ? Optional.empty() : frame.procedure(), place.name())
              != Shape.INTEGER) {
        state = state.holding(place.key(frame), References.UNCLEAR);
      }
    }
    writes.stored().stream()
        .map(place -> entry.get(place.key(frame)))
        .filter(References::isArray)
        .forEach(written::add);
    return state.forgetting(written, script);
  }

  /** Checks that the head stands for the state after a turn too. */
  private static void checkCovers(
      SymbolicState head, Set<String> written, SymbolicState again, int at) {
    if (head.changesBeyond(written, again)) {
      throw new SourceException(
          at, "verify does not handle this loop, which writes an array through an alias");
    } else if (!again.isDead()
        && written.stream()
            .anyMatch(
                name ->
                    References.isInteger(head.get(name))
                        && !References.isInteger(again.get(name)))) {
      throw new SourceException(
          at,
          "verify does not handle this loop, which puts an array in a variable that held an integer");
    }
  }

  /**
   * The runs that come back to the head after one turn. Those that leave are added to {@code
   * exits}.
   */
  private SymbolicState turn(
      Com.Loop loop, Frame frame, SymbolicState head, List<SymbolicState> exits) {
    Annotations.Loop clauses = annotations.of(loop);
    ConditionGenerator.Fork before =
        loop instanceof Com.While
            ? generator.test(loop.condition(), frame, head)
            : new ConditionGenerator.Fork(head, head.dead(), true);
    active.push(new Jumps(exits, new ArrayList<>()));
    SymbolicState finished = generator.execute(loop.body(), frame, before.yes());
    List<SymbolicState> ends = active.pop().continues();
    ends.add(finished);
    SymbolicState turned = head.join(ends, false, script, claims.joins);
    ConditionGenerator.Fork after =
        loop instanceof Com.Repeat && !turned.isDead()
            ? generator.test(loop.condition(), frame, turned)
            : new ConditionGenerator.Fork(turned.dead(), turned, true);
    Collections.addAll(exits, before.no(), after.yes());
    SymbolicState again =
        claims.claim(ConditionKind.INVARIANT_PRESERVED, clauses.invariants(), frame, after.no());
    clauses
        .measure()
        .ifPresent(
            measure ->
                claims.measureFalls(
                    measure, claims.terms(frame, head).term(measure.value()), frame, again));
    return again;
  }
}
