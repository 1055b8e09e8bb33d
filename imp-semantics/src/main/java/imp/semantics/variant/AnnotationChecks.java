package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Walk;
import imp.frontend.text.Misreading;
import imp.semantics.run.Reason;
import imp.semantics.run.RunAdapter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Turns annotations into assertions, so that every engine tests them. Those with quantifiers are
 * left out.
 */
public final class AnnotationChecks extends Rewrite implements Com.Visitor<Com> {
  private final Annotations annotations;
  private final FreshNames names;
  private final Map<Reason.Fault, Set<Integer>> positions = new EnumMap<>(Reason.Fault.class);

  /**
   * In a procedure, {@code old(x)} is what x held when the call began. These are its variables so
   * named.
   */
  private Optional<Set<String>> oldInProcedure = Optional.empty();

  private AnnotationChecks(CompilationUnit unit) {
    annotations = unit.annotations();
    Set<String> taken = Scopes.allVariables(unit.body());
    taken.addAll(unit.mentioned());
    names = new FreshNames(taken);
  }

  public static Rewritten apply(CompilationUnit unit) {
    return DeepStack.call(() -> new AnnotationChecks(unit).program(unit.body()));
  }

  /** A warning for each clause that a run does not test, in the order of the text. */
  public static List<Misreading> untested(CompilationUnit unit) {
    return unit.annotations().clauses().stream()
        .filter(clause -> !canTest(clause.assertion()))
        .map(
            clause ->
                new Misreading(
                    clause.at(),
                    "--check does not test this clause, as it has a quantifier; 'imp verify' can prove it",
                    Optional.empty()))
        .sorted(Comparator.comparingInt(Misreading::at))
        .toList();
  }

  public static boolean canTest(Bexp assertion) {
    return !(assertion instanceof Bexp.Quantified)
        && Walk.operands(assertion).stream().allMatch(AnnotationChecks::canTest);
  }

  private Rewritten program(Com program) {
    Com body = program instanceof Com.Procedures root ? root.body() : program;
    int at = body.at();
    List<Com> commands =
        new ArrayList<>(
            body.parts().stream().takeWhile(AnnotationChecks::startsOpenArray).toList());
    Com written = Com.seq(body.parts().subList(commands.size(), body.parts().size()), at);
    commands.addAll(saveOld(annotations.variables(), at));
    test(annotations.requires(), Reason.Fault.PRECONDITION_FAILED, commands);
    commands.add(command(written));
    List<Com> atEnd = new ArrayList<>();
    test(annotations.ensures(), Reason.Fault.POSTCONDITION_FAILED, atEnd);
    commands.addAll(atEnd);
    List<Procedure> procedures = Walk.procedures(program).stream().map(this::procedure).toList();
    Com tree =
        procedures.isEmpty()
            ? Com.seq(commands, at)
            : new Com.Procedures(procedures, Com.seq(commands, at));
    if (!atEnd.isEmpty()) {
      tree = new TestsBeforeHalt(Com.seq(atEnd, at), names).command(tree);
    }
    RunAdapter adapter = RunAdapter.NONE.hiding(names.made());
    for (Map.Entry<Reason.Fault, Set<Integer>> kind : positions.entrySet()) {
      adapter = adapter.stopping(kind.getValue(), kind.getKey());
    }
    return new Rewritten(tree, adapter);
  }

  /**
   * Whether desugaring has added the command to make a variable start as an open array. That is
   * part of the initial state, of which the precondition speaks. A conditional that was written
   * never has the position of its body.
   */
  private static boolean startsOpenArray(Com command) {
    return command instanceof Com.If c
        && c.arms().get(0).body() instanceof Com.NewArray start
        && start.at() == c.at();
  }

  @Override
  protected Procedure procedure(Procedure procedure) {
    Set<String> old = new LinkedHashSet<>();
    oldInProcedure = Optional.of(old);
    Com body = command(procedure.body());
    List<Com> commands = saveOld(List.copyOf(old), procedure.at());
    commands.add(body);
    oldInProcedure = Optional.empty();
    return procedure.withBody(Com.seq(commands, procedure.at()));
  }

  /** Assignments that keep the present value for each {@code old(x)} among the variables. */
  private List<Com> saveOld(Collection<String> variables, int at) {
    List<Com> commands = new ArrayList<>();
    for (String name : variables) {
      if (Annotations.isOld(name)) {
        commands.add(
            new Com.Assign(name(name), new Aexp.Var(Annotations.withoutOld(name), at), at));
      }
    }
    return commands;
  }

  /**
   * The postcondition is tested only after the last command and before each {@code halt}, so no
   * other command may end the run normally.
   */
  @Override
  public Com command(Com command) {
    return command.accept(this);
  }

  @Override
  public Com skip(Com.Skip c) {
    return c;
  }

  @Override
  public Com assign(Com.Assign c) {
    return c;
  }

  @Override
  public Com seq(Com.Seq c) {
    return super.command(c);
  }

  @Override
  public Com conditional(Com.If c) {
    return super.command(c);
  }

  /**
   * The invariant must also hold when the condition is false, so the condition is moved into the
   * body, after the tests of the clauses.
   */
  @Override
  public Com whileLoop(Com.While c) {
    int at = c.at();
    if (!annotations.loops().containsKey(at)) {
      return super.command(c);
    }
    List<Com> before = new ArrayList<>();
    List<Com> body = testsAtHead(c, before);
    Collections.addAll(
        body, Com.when(Bexp.not(c.condition()), new Com.Break(at)), command(c.body()));
    before.add(new Com.While(new Bexp.Bool(true, at), Com.seq(body, at), at));
    return Com.seq(before, at);
  }

  @Override
  public Com repeatLoop(Com.Repeat c) {
    int at = c.at();
    if (!annotations.loops().containsKey(at)) {
      return super.command(c);
    }
    List<Com> before = new ArrayList<>();
    List<Com> body = testsAtHead(c, before);
    body.add(command(c.body()));
    before.add(new Com.Repeat(Com.seq(body, at), c.condition(), at));
    return Com.seq(before, at);
  }

  @Override
  public Com breakLoop(Com.Break c) {
    return c;
  }

  @Override
  public Com continueLoop(Com.Continue c) {
    return c;
  }

  @Override
  public Com choice(Com.Choice c) {
    return super.command(c);
  }

  @Override
  public Com assertion(Com.Assert c) {
    return c;
  }

  @Override
  public Com read(Com.Read c) {
    return c;
  }

  @Override
  public Com print(Com.Print c) {
    return c;
  }

  @Override
  public Com printText(Com.PrintText c) {
    return c;
  }

  @Override
  public Com diverge(Com.Diverge c) {
    return c;
  }

  @Override
  public Com newArray(Com.NewArray c) {
    return c;
  }

  @Override
  public Com store(Com.Store c) {
    return c;
  }

  @Override
  public Com call(Com.Call c) {
    return c;
  }

  @Override
  public Com returnFrom(Com.Return c) {
    return c;
  }

  @Override
  public Com halt(Com.Halt c) {
    return c;
  }

  @Override
  public Com procedures(Com.Procedures c) {
    throw new IllegalStateException("procedures are declared only at the root");
  }

  /**
   * The tests of a loop's clauses, for the start of its body. What they need set up is added to
   * {@code before}.
   */
  private List<Com> testsAtHead(Com.Loop loop, List<Com> before) {
    List<Com> tests = new ArrayList<>();
    test(annotations.of(loop).invariants(), Reason.Fault.INVARIANT_FAILED, tests);
    annotations.of(loop).measure().ifPresent(measure -> test(measure, before, tests));
    return tests;
  }

  @Override
  public Bexp bexp(Bexp condition) {
    return condition instanceof Bexp.Implies b
        ? Bexp.junction(
            Bexp.Connective.OR, List.of(Bexp.not(bexp(b.premise())), bexp(b.conclusion())))
        : super.bexp(condition);
  }

  @Override
  protected String name(String name) {
    if (!Annotations.isOld(name)) {
      return name;
    }
    oldInProcedure.ifPresent(old -> old.add(name));
    return names.name(
        (oldInProcedure.isPresent() ? "entry_" : "old_") + Annotations.withoutOld(name));
  }

  private void test(List<Annotations.Clause> clauses, Reason.Fault fault, List<Com> into) {
    for (Annotations.Clause clause : clauses) {
      if (canTest(clause.assertion())) {
        into.add(check(bexp(clause.assertion()), fault, clause.at()));
      }
    }
  }

  /**
   * On each return to the head, the measure must be less than it was, and must not have been
   * negative.
   */
  private void test(Annotations.Measure measure, List<Com> before, List<Com> turn) {
    int at = measure.at();
    Aexp value = aexp(measure.value());
    Aexp zero = Aexp.number(0, at);
    Aexp.Var last = new Aexp.Var(names.name("measure" + at), at);
    Aexp.Var turned = new Aexp.Var(names.name("turned" + at), at);
    Bexp decreased =
        Bexp.junction(
            Bexp.Connective.AND,
            List.of(
                new Bexp.Compare(last, Relation.GE, zero, at),
                new Bexp.Compare(value, Relation.LT, last, at)));
    before.add(new Com.Assign(turned.name(), zero, at));
    turn.add(
        Com.when(
            new Bexp.Compare(turned, Relation.NE, zero, at),
            check(decreased, Reason.Fault.MEASURE_FAILED, at)));
    turn.add(new Com.Assign(last.name(), value, at));
    turn.add(new Com.Assign(turned.name(), Aexp.number(1, at), at));
  }

  private Com check(Bexp condition, Reason.Fault fault, int at) {
    positions.computeIfAbsent(fault, unused -> new HashSet<>()).add(at);
    return new Com.Assert(condition, at);
  }
}
