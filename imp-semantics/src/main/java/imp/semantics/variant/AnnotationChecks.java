package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.CallGraph;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import imp.frontend.text.Misreading;
import imp.semantics.run.Reason;
import imp.semantics.run.RunAdapter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns annotations into assertions, so that every engine tests them. Those with a quantifier that
 * has no bounds are left out.
 */
public final class AnnotationChecks extends Rewrite implements Com.Visitor<Com> {
  private final Annotations annotations;
  private final CallGraph calls;
  private final FreshNames names;
  private final FreshNames procedureNames;
  private final Optional<StoreLog> log;
  private final Map<Reason.Fault, Set<Integer>> positions = new EnumMap<>(Reason.Fault.class);

  /** The procedure that is being rewritten, if any is. */
  private Optional<Signature> current = Optional.empty();

  private ClauseCode code;

  private AnnotationChecks(CompilationUnit unit) {
    annotations = unit.annotations();
    calls = new CallGraph(unit.body());
    Set<String> taken = Scopes.allVariables(unit.body());
    taken.addAll(unit.mentioned());
    annotations.functions().forEach(function -> taken.addAll(function.parameters()));
    names = new FreshNames(taken);
    procedureNames =
        new FreshNames(
            Walk.procedures(unit.body()).stream().map(Procedure::name).collect(Collectors.toSet()));
    log =
        StoreLog.isNeeded(annotations)
            ? Optional.of(new StoreLog(names, procedureNames, unit.body().at()))
            : Optional.empty();
    code = new ClauseCode(names, procedureNames, log, "old");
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
                    "--check does not test this clause, as it has a quantifier with no plain bounds; 'imp verify' can prove it",
                    Optional.empty()))
        .sorted(Comparator.comparingInt(Misreading::at))
        .toList();
  }

  public static boolean canTest(Bexp assertion) {
    return ClauseCode.canTest(assertion);
  }

  private Rewritten program(Com program) {
    Com body = program instanceof Com.Procedures root ? root.body() : program;
    int at = body.at();
    List<Com> commands =
        new ArrayList<>(
            body.parts().stream().takeWhile(AnnotationChecks::startsOpenArray).toList());
    Com written = Com.seq(body.parts().subList(commands.size(), body.parts().size()), at);
    log.ifPresent(stores -> commands.add(stores.start()));
    int start = commands.size();
    test(annotations.requires(), Reason.Fault.PRECONDITION_FAILED, Map.of(), commands);
    commands.add(command(written));
    List<Com> atEnd = new ArrayList<>();
    test(annotations.ensures(), Reason.Fault.POSTCONDITION_FAILED, Map.of(), atEnd);
    commands.addAll(atEnd);
    commands.addAll(start, code.prologue(at));
    List<Procedure> procedures = new ArrayList<>();
    Walk.procedures(program).forEach(procedure -> procedures.add(procedure(procedure)));
    annotations
        .functions()
        .forEach(
            function ->
                procedures.add(
                    new ClauseCode(names, procedureNames, log, "part").procedure(function)));
    log.ifPresent(stores -> procedures.addAll(stores.procedures()));
    Com tree =
        procedures.isEmpty()
            ? Com.seq(commands, at)
            : new Com.Procedures(List.copyOf(procedures), Com.seq(commands, at));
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
  public static boolean startsOpenArray(Com command) {
    return command instanceof Com.If c
        && c.arms().get(0).body() instanceof Com.NewArray start
        && start.at() == c.at();
  }

  /**
   * A procedure with a measure gets two more parameters: whether the call is recursive, and the
   * caller's measure.
   */
  @Override
  protected Procedure procedure(Procedure procedure) {
    int at = procedure.at();
    Signature signature = procedure.signature();
    Annotations.Contract contract = annotations.contractOf(procedure.name());
    current = Optional.of(signature);
    code = new ClauseCode(names, procedureNames, log, "entry");
    List<String> parameters = new ArrayList<>(signature.parameters());
    List<Com> commands = new ArrayList<>();
    test(contract.requires(), Reason.Fault.PRECONDITION_FAILED, Map.of(), commands);
    contract
        .measure()
        .ifPresent(
            measure -> {
              Collections.addAll(parameters, names.name("recurs"), names.name("bound"));
              testFall(
                  measure,
                  names.name("recurs"),
                  names.name("bound"),
                  names.name("measure"),
                  commands);
            });
    commands.add(command(procedure.body()));
    if (!contract.ensures().isEmpty()) {
      commands.add(
          command(
              new Com.Return(Collections.nCopies(signature.results(), Aexp.number(0, at)), at)));
    }
    commands.addAll(0, code.prologue(at));
    return new Procedure(
        new Signature(
            signature.name(), List.copyOf(parameters), signature.globals(), signature.results()),
        Com.seq(commands, at),
        at);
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
    return log.map(stores -> stores.noted(c)).orElse(c);
  }

  @Override
  public Com call(Com.Call c) {
    if (annotations.contractOf(c.procedure()).measure().isEmpty()) {
      return c;
    }
    boolean recurs =
        current
            .map(Signature::name)
            .filter(
                caller ->
                    annotations.contractOf(caller).measure().isPresent()
                        && calls.isRecursive(caller, c.procedure()))
            .isPresent();
    List<Aexp> arguments = new ArrayList<>(c.arguments());
    arguments.add(Aexp.number(recurs ? 1 : 0, c.at()));
    arguments.add(recurs ? new Aexp.Var(names.name("measure"), c.at()) : Aexp.number(0, c.at()));
    return new Com.Call(c.targets(), c.procedure(), List.copyOf(arguments), c.at());
  }

  @Override
  public Com returnFrom(Com.Return c) {
    Signature signature = current.orElseThrow();
    List<Annotations.Clause> ensures = annotations.contractOf(signature.name()).ensures();
    if (ensures.isEmpty()) {
      return c;
    }
    Map<String, String> renamed = new HashMap<>();
    signature.parameters().forEach(name -> renamed.put(name, code.initial(name)));
    List<Com> commands = new ArrayList<>();
    List<Aexp> results = new ArrayList<>();
    for (String result : Annotations.results(signature.results())) {
      renamed.put(result, names.name(result));
      commands.add(new Com.Assign(names.name(result), c.values().get(results.size()), c.at()));
      results.add(new Aexp.Var(names.name(result), c.at()));
    }
    test(ensures, Reason.Fault.POSTCONDITION_FAILED, renamed, commands);
    commands.add(new Com.Return(List.copyOf(results), c.at()));
    return Com.seq(commands, c.at());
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
    test(annotations.of(loop).invariants(), Reason.Fault.INVARIANT_FAILED, Map.of(), tests);
    annotations
        .of(loop)
        .measure()
        .ifPresent(
            measure -> {
              int at = measure.at();
              String turned = names.name("turned" + at);
              String last = names.name("measure" + at);
              before.add(new Com.Assign(turned, Aexp.number(0, at), at));
              testFall(measure, turned, last, last, tests);
              tests.add(new Com.Assign(turned, Aexp.number(1, at), at));
            });
    return tests;
  }

  private void test(
      List<Annotations.Clause> clauses,
      Reason.Fault fault,
      Map<String, String> renamed,
      List<Com> into) {
    for (Annotations.Clause clause : clauses) {
      if (canTest(clause.assertion())) {
        Bexp holds = code.condition(clause.assertion(), renamed, into);
        into.add(check(holds, fault, clause.at()));
      }
    }
  }

  /**
   * If the flag is set, the measure must be less than {@code last}, which must not be negative. It
   * is then kept in {@code next}.
   */
  private void testFall(
      Annotations.Measure measure, String flag, String last, String next, List<Com> into) {
    int at = measure.at();
    Aexp value = code.value(measure.value(), into);
    Aexp zero = Aexp.number(0, at);
    Aexp before = new Aexp.Var(last, at);
    Bexp fell =
        Bexp.junction(
            Bexp.Connective.AND,
            List.of(
                new Bexp.Compare(before, Relation.GE, zero, at),
                new Bexp.Compare(value, Relation.LT, before, at)));
    into.add(
        Com.when(
            new Bexp.Compare(new Aexp.Var(flag, at), Relation.NE, zero, at),
            check(fell, Reason.Fault.MEASURE_FAILED, at)));
    into.add(new Com.Assign(next, value, at));
  }

  private Com check(Bexp condition, Reason.Fault fault, int at) {
    positions.computeIfAbsent(fault, unused -> new HashSet<>()).add(at);
    return new Com.Assert(condition, at);
  }
}
