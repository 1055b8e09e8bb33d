package imp.verify.proof;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.opt.analysis.Faults;
import imp.opt.analysis.LoopWrites;
import imp.opt.analysis.Scope;
import imp.semantics.variant.Division;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Generates the verification conditions of a program. Leroy's {@code vcg} and that of the HOL-IMP
 * theories go backward and copy the postcondition into both branches of a conditional, which takes
 * exponential space. This goes forward and names each value once. Once stated, a condition is
 * assumed, so that a mistake is reported in one place.
 */
final class ConditionGenerator {
  /** A value that a run takes from outside, if it comes to the place. */
  record Draw(String reached, String value) {}

  private record Jumps(List<SymbolicState> breaks, List<SymbolicState> continues) {}

  private final SmtScript script;
  private final JoinEncoder joins;
  private final Division division;
  private final Annotations annotations;
  private final Set<Integer> assumptions;
  private final LoopWrites writes;
  private final SymbolicState start;
  private final Map<String, Integer> texts;
  private final Deque<Jumps> loops = new ArrayDeque<>();
  private final List<VerificationCondition> all = new ArrayList<>();
  private final List<Draw> reads = new ArrayList<>();
  private final List<Draw> choices = new ArrayList<>();
  private final List<SymbolicState> diverging = new ArrayList<>();
  private final List<SymbolicState> terminating = new ArrayList<>();
  private final SymbolicState admitted;
  private final SymbolicState end;
  private boolean provesTermination = true;

  /**
   * Goes through the program. Use it on a {@link DeepStack}.
   *
   * @param texts numbers the strings that are printed, and is added to
   */
  ConditionGenerator(
      CompilationUnit unit,
      Division division,
      SymbolicState start,
      SmtScript script,
      Map<String, Integer> texts) {
    this.script = script;
    this.joins = new JoinEncoder(script);
    this.division = division;
    this.annotations = unit.annotations();
    this.assumptions = unit.assumptions();
    this.writes = new LoopWrites(Scope.topLevel(unit.body()));
    this.start = start;
    this.texts = texts;
    this.admitted = assume(annotations.requires(), start);
    terminating.add(execute(unit.body(), admitted));
    this.end =
        claim(
            ConditionKind.POSTCONDITION,
            annotations.ensures(),
            terminating.size() == 1
                ? terminating.get(0)
                : admitted.join(terminating, false, script, joins));
  }

  List<VerificationCondition> all() {
    return all;
  }

  List<Draw> reads() {
    return reads;
  }

  List<Draw> choices() {
    return choices;
  }

  List<SymbolicState> diverging() {
    return diverging;
  }

  SymbolicState start() {
    return start;
  }

  /** The runs whose inputs meet the precondition. */
  SymbolicState admitted() {
    return admitted;
  }

  SymbolicState end() {
    return end;
  }

  /** Whether every loop has a measure. */
  boolean provesTermination() {
    return provesTermination;
  }

  private SymbolicState execute(Com command, SymbolicState point) {
    return command.accept(new Execution(point));
  }

  /** The state after a command, given the one before it. */
  private final class Execution implements Com.Visitor<SymbolicState> {
    private final SymbolicState point;

    Execution(SymbolicState point) {
      this.point = point;
    }

    @Override
    public SymbolicState skip(Com.Skip c) {
      return point;
    }

    @Override
    public SymbolicState assign(Com.Assign c) {
      TermEncoder terms = terms(point);
      String value = terms.term(c.value());
      SymbolicState next = safe(terms, point).with(c.name(), value, script);
      joins.assigned(next.get(c.name()), c.value(), point);
      return next;
    }

    @Override
    public SymbolicState seq(Com.Seq c) {
      SymbolicState next = point;
      for (Com part : c.commands()) {
        next = execute(part, next);
      }
      return next;
    }

    @Override
    public SymbolicState conditional(Com.If c) {
      return branches(c, point);
    }

    @Override
    public SymbolicState whileLoop(Com.While c) {
      return loop(c, point);
    }

    @Override
    public SymbolicState repeatLoop(Com.Repeat c) {
      return loop(c, point);
    }

    @Override
    public SymbolicState breakLoop(Com.Break c) {
      loops.element().breaks().add(point);
      return point.dead();
    }

    @Override
    public SymbolicState continueLoop(Com.Continue c) {
      loops.element().continues().add(point);
      return point.dead();
    }

    @Override
    public SymbolicState choice(Com.Choice c) {
      return branches(c, point);
    }

    @Override
    public SymbolicState assertion(Com.Assert c) {
      TermEncoder terms = terms(point);
      String holds = terms.formula(c.condition());
      return assumptions.contains(c.at())
          ? safe(terms, point).assuming(holds, script)
          : claim(ConditionKind.ASSERTION, c.at(), holds, safe(terms, point));
    }

    @Override
    public SymbolicState read(Com.Read c) {
      String value = SmtScript.apply("input", point.get(SymbolicState.READS));
      SymbolicState next =
          printed("(- 1)", counted(SymbolicState.READS, point.with(c.name(), value, script)));
      reads.add(new Draw(point.reached(), next.get(c.name())));
      return next;
    }

    @Override
    public SymbolicState print(Com.Print c) {
      TermEncoder terms = terms(point);
      String value = terms.term(c.value());
      return printed(SmtScript.apply("*", "2", value), safe(terms, point));
    }

    @Override
    public SymbolicState printText(Com.PrintText c) {
      SymbolicState next = point;
      for (String line : c.text().split("\n", -1)) {
        next =
            printed(
                line.matches("0|-?[1-9][0-9]*")
                    ? SmtScript.number(new BigInteger(line).shiftLeft(1))
                    : String.valueOf(2 * texts.computeIfAbsent(line, unused -> texts.size()) + 1),
                next);
      }
      return next;
    }

    @Override
    public SymbolicState diverge(Com.Diverge c) {
      provesTermination = false;
      diverging.add(point);
      return point.dead();
    }

    @Override
    public SymbolicState halt(Com.Halt c) {
      terminating.add(point);
      return point.dead();
    }

    @Override
    public SymbolicState newArray(Com.NewArray c) {
      throw Unsupported.unexpected(c.at());
    }

    @Override
    public SymbolicState store(Com.Store c) {
      throw Unsupported.unexpected(c.at());
    }

    @Override
    public SymbolicState call(Com.Call c) {
      throw Unsupported.unexpected(c.at());
    }

    @Override
    public SymbolicState returnFrom(Com.Return c) {
      throw Unsupported.unexpected(c.at());
    }

    @Override
    public SymbolicState procedures(Com.Procedures c) {
      throw Unsupported.unexpected(c.at());
    }
  }

  /**
   * Appends to the record of input and output, which is an array of integers. A printed integer n
   * is kept as 2n, any other line as a positive odd number, and a {@code read} as -1.
   */
  private SymbolicState printed(String line, SymbolicState point) {
    return counted(
        SymbolicState.PRINTS,
        point.with(
            SymbolicState.OUTPUT,
            SmtScript.apply(
                "store", point.get(SymbolicState.OUTPUT), point.get(SymbolicState.PRINTS), line),
            script));
  }

  private SymbolicState counted(String counter, SymbolicState point) {
    return point.with(counter, SmtScript.apply("+", point.get(counter), "1"), script);
  }

  /** The runs that go each way at a test. */
  private record Fork(SymbolicState yes, SymbolicState no, boolean isSafe) {}

  private SymbolicState branches(Com command, SymbolicState point) {
    List<Com> bodies = Walk.children(command);
    List<SymbolicState> ends = new ArrayList<>();
    boolean losesNoRun = true;
    SymbolicState rest = point;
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

  private Fork test(Bexp condition, SymbolicState point) {
    TermEncoder terms = terms(point);
    String holds = script.define("test", SmtScript.Sort.BOOL, terms.formula(condition));
    SymbolicState tested = safe(terms, point);
    return new Fork(
        tested.assuming(holds, script),
        tested.assuming(SmtScript.not(holds), script),
        terms.hazards().isEmpty());
  }

  private Fork choose(SymbolicState point) {
    String bit = script.declare("bit", SmtScript.Sort.BOOL);
    choices.add(new Draw(point.reached(), bit));
    return new Fork(point.assuming(SmtScript.not(bit), script), point.assuming(bit, script), true);
  }

  private SymbolicState loop(Com.Loop loop, SymbolicState entry) {
    Annotations.Loop clauses = annotations.of(loop);
    provesTermination &= clauses.measure().isPresent();
    SymbolicState established =
        claim(ConditionKind.INVARIANT_ON_ENTRY, clauses.invariants(), entry);
    List<String> written = new ArrayList<>(writes.of(loop).names());
    written.add(SymbolicState.READS);
    SymbolicState head = assume(clauses.invariants(), established.forgetting(written, script));
    if (clauses.measure().isPresent()) {
      head = measureDefined(clauses.measure().get(), established, head);
    }
    Bexp condition = loop.condition();
    Fork before =
        loop instanceof Com.While ? test(condition, head) : new Fork(head, head.dead(), true);
    loops.push(new Jumps(new ArrayList<>(), new ArrayList<>()));
    SymbolicState finished = execute(loop.body(), before.yes());
    Jumps jumps = loops.pop();
    jumps.continues().add(finished);
    SymbolicState turned = head.join(jumps.continues(), false, script, joins);
    Fork after =
        loop instanceof Com.Repeat
            ? test(condition, turned)
            : new Fork(turned.dead(), turned, true);
    SymbolicState again =
        claim(ConditionKind.INVARIANT_PRESERVED, clauses.invariants(), after.no());
    if (clauses.measure().isPresent()) {
      measureFalls(clauses.measure().get(), head, again);
    }
    Collections.addAll(jumps.breaks(), before.no(), after.yes());
    return head.join(jumps.breaks(), false, script, joins);
  }

  private SymbolicState measureDefined(
      Annotations.Measure measure, SymbolicState entry, SymbolicState head) {
    if (!Faults.AMONG_INTEGERS.mayFail(measure.value())) {
      return head;
    }
    claim(ConditionKind.MEASURE_DEFINED, measure.at(), isDefined(measure.value(), entry), entry);
    return head.assuming(isDefined(measure.value(), head), script);
  }

  private void measureFalls(Annotations.Measure measure, SymbolicState head, SymbolicState again) {
    String before = terms(head).term(measure.value());
    SymbolicState bounded =
        claim(
            ConditionKind.MEASURE_BOUNDED, measure.at(), SmtScript.apply(">=", before, "0"), again);
    String falls = SmtScript.apply("<", terms(again).term(measure.value()), before);
    claim(
        ConditionKind.MEASURE_DECREASES,
        measure.at(),
        SmtScript.and(List.of(isDefined(measure.value(), again), falls)),
        bounded);
  }

  private String isDefined(Aexp value, SymbolicState point) {
    TermEncoder terms = terms(point);
    terms.term(value);
    return terms.isDefined();
  }

  private SymbolicState safe(TermEncoder terms, SymbolicState point) {
    SymbolicState next = point;
    for (TermEncoder.Hazard hazard : terms.hazards()) {
      next = claim(ConditionKind.DIVISOR, hazard.at(), hazard.isSafe(), next);
    }
    return next;
  }

  private SymbolicState assume(List<Annotations.Clause> clauses, SymbolicState point) {
    return point.assuming(
        SmtScript.and(clauses.stream().map(clause -> holds(clause, point)).toList()), script);
  }

  private SymbolicState claim(
      ConditionKind kind, List<Annotations.Clause> clauses, SymbolicState point) {
    SymbolicState next = point;
    for (Annotations.Clause clause : clauses) {
      next = claim(kind, clause.at(), holds(clause, next), next);
    }
    return next;
  }

  private SymbolicState claim(ConditionKind kind, int at, String formula, SymbolicState point) {
    String holds = script.define("claim", SmtScript.Sort.BOOL, formula);
    all.add(
        new VerificationCondition(
            kind,
            at,
            point,
            script.define(
                "violated",
                SmtScript.Sort.BOOL,
                SmtScript.and(List.of(point.reached(), SmtScript.not(holds))))));
    return point.assuming(holds, script);
  }

  /** A clause that would divide by zero does not hold. */
  private String holds(Annotations.Clause clause, SymbolicState point) {
    TermEncoder terms = terms(point);
    String formula = terms.formula(clause.assertion());
    return SmtScript.and(List.of(terms.isDefined(), formula));
  }

  private TermEncoder terms(SymbolicState point) {
    return new TermEncoder(
        script,
        division,
        name ->
            Annotations.isOld(name) ? start.get(Annotations.withoutOld(name)) : point.get(name));
  }
}
