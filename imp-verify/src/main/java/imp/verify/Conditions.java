package imp.verify;

import imp.frontend.analysis.Faults;
import imp.frontend.analysis.Writes;
import imp.frontend.tree.Aexp;
import imp.frontend.tree.Annotations;
import imp.frontend.tree.Bexp;
import imp.frontend.tree.Com;
import imp.frontend.tree.DeepStack;
import imp.frontend.tree.Unit;
import imp.frontend.tree.Walk;
import imp.frontend.variant.Division;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Generates the verification conditions of a program. Leroy's {@code vcg} and that of the HOL-IMP
 * theories go backward and copy the postcondition into both branches of a conditional, which takes
 * exponential space. This goes forward and names each value once. Once stated, a condition is
 * assumed, so that a mistake is reported in one place.
 */
final class Conditions {
  /** A value that a run takes from outside, if it comes to the place. */
  record Draw(String reached, String value) {}

  private record Jumps(List<Point> breaks, List<Point> continues) {}

  private final Script script;
  private final Joins joins;
  private final Division division;
  private final Annotations annotations;
  private final Writes writes;
  private final Point start;
  private final Map<String, Integer> texts;
  private final Deque<Jumps> loops = new ArrayDeque<>();
  private final List<Condition> all = new ArrayList<>();
  private final List<Draw> reads = new ArrayList<>();
  private final List<Draw> choices = new ArrayList<>();
  private final List<Point> diverging = new ArrayList<>();
  private final Point admitted;
  private final Point end;
  private boolean provesTermination = true;

  /**
   * Goes through the program. Use it on a {@link DeepStack}.
   *
   * @param texts numbers the strings that are printed, and is added to
   */
  Conditions(Unit unit, Division division, Point start, Script script, Map<String, Integer> texts) {
    this.script = script;
    this.joins = new Joins(script);
    this.division = division;
    this.annotations = unit.annotations();
    this.writes = new Writes(unit.body());
    this.start = start;
    this.texts = texts;
    this.admitted = assume(annotations.requires(), start);
    this.end = claim(Kind.POSTCONDITION, annotations.ensures(), execute(unit.body(), admitted));
  }

  List<Condition> all() {
    return all;
  }

  List<Draw> reads() {
    return reads;
  }

  List<Draw> choices() {
    return choices;
  }

  List<Point> diverging() {
    return diverging;
  }

  Point start() {
    return start;
  }

  /** The runs whose inputs meet the precondition. */
  Point admitted() {
    return admitted;
  }

  Point end() {
    return end;
  }

  /** Whether every loop has a measure. */
  boolean provesTermination() {
    return provesTermination;
  }

  private Point execute(Com command, Point point) {
    if (command instanceof Com.Assign c) {
      Terms terms = terms(point);
      String value = terms.term(c.value());
      Point next = safe(terms, point).with(c.name(), value, script);
      joins.assigned(next.get(c.name()), c.value(), point);
      return next;
    } else if (command instanceof Com.Seq c) {
      Point next = point;
      for (Com part : c.commands()) {
        next = execute(part, next);
      }
      return next;
    } else if (command instanceof Com.If || command instanceof Com.Choice) {
      return branches(command, point);
    } else if (command.isLoop()) {
      return loop(command, point);
    } else if (command instanceof Com.Assert c) {
      Terms terms = terms(point);
      String holds = terms.formula(c.condition());
      return claim(Kind.ASSERTION, c.at(), holds, safe(terms, point));
    } else if (command instanceof Com.Break || command instanceof Com.Continue) {
      (command instanceof Com.Break ? loops.element().breaks() : loops.element().continues())
          .add(point);
      return point.dead();
    } else if (command instanceof Com.Diverge) {
      provesTermination = false;
      diverging.add(point);
      return point.dead();
    }
    return inputOrOutput(command, point);
  }

  /**
   * A printed integer n is kept as 2n, any other line as a positive odd number, and the taking of
   * input as -1.
   */
  private Point inputOrOutput(Com command, Point point) {
    Point next = point;
    if (command instanceof Com.Read c) {
      next =
          counted(
              Point.READS,
              point.with(c.name(), Script.apply("input", point.get(Point.READS)), script));
      next = printed("(- 1)", next);
      reads.add(new Draw(point.reached(), next.get(c.name())));
    } else if (command instanceof Com.Print c) {
      Terms terms = terms(point);
      String value = terms.term(c.value());
      next = printed(Script.apply("*", "2", value), safe(terms, point));
    } else if (command instanceof Com.PrintText c) {
      for (String line : c.text().split("\n", -1)) {
        next =
            printed(
                line.matches("0|-?[1-9][0-9]*")
                    ? Script.number(new BigInteger(line).shiftLeft(1))
                    : String.valueOf(2 * texts.computeIfAbsent(line, unused -> texts.size()) + 1),
                next);
      }
    }
    return next;
  }

  private Point printed(String line, Point point) {
    return counted(
        Point.PRINTS,
        point.with(
            Point.OUTPUT,
            Script.apply("store", point.get(Point.OUTPUT), point.get(Point.PRINTS), line),
            script));
  }

  private Point counted(String counter, Point point) {
    return point.with(counter, Script.apply("+", point.get(counter), "1"), script);
  }

  /** The runs that go each way at a test. */
  private record Fork(Point yes, Point no, boolean isSafe) {}

  private Point branches(Com command, Point point) {
    List<Com> bodies = Walk.children(command);
    List<Point> ends = new ArrayList<>();
    boolean losesNoRun = true;
    Point rest = point;
    for (int i = 0; i < bodies.size(); i++) {
      Fork fork =
          i == bodies.size() - 1
              ? new Fork(rest, rest, true)
              : command instanceof Com.If c
                  ? test(c.arms().get(i).condition(), rest)
                  : choose(rest);
      ends.add(execute(bodies.get(i), fork.yes()));
      losesNoRun &= fork.isSafe() && ends.get(i).reached().equals(fork.yes().reached());
      rest = fork.no();
    }
    return point.join(ends, losesNoRun, script, joins);
  }

  private Fork test(Bexp condition, Point point) {
    Terms terms = terms(point);
    String holds = script.define("test", Script.Sort.BOOL, terms.formula(condition));
    Point tested = safe(terms, point);
    return new Fork(
        tested.assuming(holds, script),
        tested.assuming(Script.not(holds), script),
        terms.hazards().isEmpty());
  }

  private Fork choose(Point point) {
    String bit = script.declare("bit", Script.Sort.BOOL);
    choices.add(new Draw(point.reached(), bit));
    return new Fork(point.assuming(Script.not(bit), script), point.assuming(bit, script), true);
  }

  private Point loop(Com loop, Point entry) {
    Annotations.Loop clauses = annotations.of(loop);
    provesTermination &= clauses.measure().isPresent();
    Point established = claim(Kind.INVARIANT_ON_ENTRY, clauses.invariants(), entry);
    List<String> written = new ArrayList<>(writes.of(loop).names());
    written.add(Point.READS);
    Point head = assume(clauses.invariants(), established.forgetting(written, script));
    if (clauses.measure().isPresent()) {
      head = measureDefined(clauses.measure().get(), established, head);
    }
    Bexp condition = Walk.conditions(loop).get(0);
    Fork before =
        loop instanceof Com.While ? test(condition, head) : new Fork(head, head.dead(), true);
    loops.push(new Jumps(new ArrayList<>(), new ArrayList<>()));
    Point finished = execute(Walk.children(loop).get(0), before.yes());
    Jumps jumps = loops.pop();
    jumps.continues().add(finished);
    Point turned = head.join(jumps.continues(), false, script, joins);
    Fork after =
        loop instanceof Com.Repeat
            ? test(condition, turned)
            : new Fork(turned.dead(), turned, true);
    Point again = claim(Kind.INVARIANT_PRESERVED, clauses.invariants(), after.no());
    if (clauses.measure().isPresent()) {
      measureFalls(clauses.measure().get(), head, again);
    }
    Collections.addAll(jumps.breaks(), before.no(), after.yes());
    return head.join(jumps.breaks(), false, script, joins);
  }

  private Point measureDefined(Annotations.Measure measure, Point entry, Point head) {
    if (!Faults.mayFail(measure.value())) {
      return head;
    }
    claim(Kind.MEASURE_DEFINED, measure.at(), isDefined(measure.value(), entry), entry);
    return head.assuming(isDefined(measure.value(), head), script);
  }

  private void measureFalls(Annotations.Measure measure, Point head, Point again) {
    String before = terms(head).term(measure.value());
    Point bounded =
        claim(Kind.MEASURE_BOUNDED, measure.at(), Script.apply(">=", before, "0"), again);
    String falls = Script.apply("<", terms(again).term(measure.value()), before);
    claim(
        Kind.MEASURE_DECREASES,
        measure.at(),
        Script.and(List.of(isDefined(measure.value(), again), falls)),
        bounded);
  }

  private String isDefined(Aexp value, Point point) {
    Terms terms = terms(point);
    terms.term(value);
    return terms.isDefined();
  }

  private Point safe(Terms terms, Point point) {
    Point next = point;
    for (Terms.Hazard hazard : terms.hazards()) {
      next = claim(Kind.DIVISOR, hazard.at(), hazard.isSafe(), next);
    }
    return next;
  }

  private Point assume(List<Annotations.Clause> clauses, Point point) {
    return point.assuming(
        Script.and(clauses.stream().map(clause -> holds(clause, point)).toList()), script);
  }

  private Point claim(Kind kind, List<Annotations.Clause> clauses, Point point) {
    Point next = point;
    for (Annotations.Clause clause : clauses) {
      next = claim(kind, clause.at(), holds(clause, next), next);
    }
    return next;
  }

  private Point claim(Kind kind, int at, String formula, Point point) {
    String holds = script.define("claim", Script.Sort.BOOL, formula);
    all.add(
        new Condition(
            kind,
            at,
            point,
            script.define(
                "violated",
                Script.Sort.BOOL,
                Script.and(List.of(point.reached(), Script.not(holds))))));
    return point.assuming(holds, script);
  }

  /** A clause that would divide by zero does not hold. */
  private String holds(Annotations.Clause clause, Point point) {
    Terms terms = terms(point);
    String formula = terms.formula(clause.assertion());
    return Script.and(List.of(terms.isDefined(), formula));
  }

  private Terms terms(Point point) {
    return new Terms(
        script,
        division,
        name ->
            Annotations.isOld(name) ? start.get(Annotations.withoutOld(name)) : point.get(name));
  }
}
