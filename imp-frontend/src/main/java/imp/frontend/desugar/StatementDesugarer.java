package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.surface.Block;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.surface.LoopClauses;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Translates the statements of the top level or of one procedure, with one rule for each kind. A
 * rule returns the command that takes the statement's place, and may emit others in front of it.
 */
final class StatementDesugarer implements Stmt.Visitor<Com> {
  /**
   * What the core keeps beside the tree, by position.
   *
   * @param loops the annotations of the loops
   * @param assumptions the assertions that were written as {@code assume}
   */
  record Marks(Map<Integer, Annotations.Loop> loops, Set<Integer> assumptions) {}

  /** How many conditions with calls an {@code elif} chain nests, before it goes on with a flag. */
  private static final int MAX_NESTED_ARMS = 8;

  private final Signatures signatures;
  private final VariableScope scope;
  private final Marks marks;
  private final int results;
  private final Emitter out = new Emitter();
  private final ExpressionDesugarer expressions;
  private final AssignmentDesugarer assignments;

  /**
   * What a {@code continue} must do first, as the innermost loop does it at the end of its body.
   */
  private List<Com> endOfTurn = List.of();

  /** A {@code return} must give {@code results} values. */
  StatementDesugarer(
      Signatures signatures, VariableScope scope, Marks marks, int results, boolean hasReals) {
    this.signatures = signatures;
    this.scope = scope;
    this.marks = marks;
    this.results = results;
    this.expressions = new ExpressionDesugarer(signatures, scope, out, hasReals);
    this.assignments = new AssignmentDesugarer(signatures, scope, out, expressions);
  }

  Com block(Block block) {
    List<Com> commands =
        out.capture(
                () -> {
                  for (Stmt statement : block.statements()) {
                    scope.releaseTemporaries();
                    out.emit(statement.accept(this));
                  }
                  return block;
                })
            .commands();
    return commands.size() == 1 ? commands.get(0) : Com.seq(commands, block.at());
  }

  List<Annotations.Clause> clauses(List<Clause> clauses) {
    List<Annotations.Clause> translated = new ArrayList<>();
    for (Clause clause : clauses) {
      Bexp assertion =
          expressions.pure(
              () -> clause.assertion().accept(expressions), Desugarer::effectInAnnotation);
      translated.add(new Annotations.Clause(assertion, clause.at()));
    }
    return List.copyOf(translated);
  }

  /** Records the clauses as the annotations of a core loop, and returns the loop. */
  private Com annotated(Com loop, LoopClauses clauses) {
    if (!clauses.isEmpty()) {
      Optional<Annotations.Measure> measure =
          clauses
              .measure()
              .map(
                  m ->
                      new Annotations.Measure(
                          expressions.pure(
                              () -> m.value().accept(expressions), Desugarer::effectInAnnotation),
                          m.at()));
      marks.loops().put(loop.at(), new Annotations.Loop(clauses(clauses.invariants()), measure));
    }
    return loop;
  }

  private Emitter.Lifted<Bexp> lift(Cond condition) {
    scope.releaseTemporaries();
    return out.capture(() -> condition.accept(expressions));
  }

  // Assignments and calls.

  @Override
  public Com assign(Stmt.Assign s) {
    return expressions.assign(scope.write(s.name()), s.value(), s.at());
  }

  @Override
  public Com compoundAssign(Stmt.CompoundAssign s) {
    return assignments.compound(s);
  }

  @Override
  public Com assignPlaces(Stmt.AssignPlaces s) {
    return assignments.places(s);
  }

  /**
   * {@code var x := e in c end} is {@code v := e; c}, with a hidden {@code v} for each {@code x} in
   * {@code c}.
   */
  @Override
  public Com local(Stmt.Local s) {
    expressions.needsIntegers("'var' blocks", s.at());
    return scope.reserving(
        s.name(),
        variable -> {
          out.emit(expressions.assign(variable, s.value(), s.at()));
          return scope.renaming(s.name(), variable, () -> block(s.body()));
        });
  }

  /** Those at the top level have been taken out before. */
  @Override
  public Com procedure(Stmt.Proc s) {
    throw Desugarer.nestedProcedure(s.at());
  }

  @Override
  public Com call(Stmt.Call s) {
    return expressions.callInto(List.of(), s.call());
  }

  /**
   * A bare {@code return} gives 0 for each result, and {@code return f()} gives all those of {@code
   * f}.
   */
  @Override
  public Com returnFrom(Stmt.Return s) {
    Optional<Exp.Call> call = signatures.soleCall(s.values());
    int given = call.map(c -> signatures.resultsOf(c.name())).orElse(s.values().size());
    if (given == 0) {
      return new Com.Return(Collections.nCopies(results, Aexp.number(0, s.at())), s.at());
    } else if (given != results) {
      throw new SourceException(
          s.at(),
          "this returns "
              + Signatures.count(given, "result")
              + ", but elsewhere the procedure returns "
              + results);
    }
    return new Com.Return(
        call.isPresent()
            ? expressions.results(call.get(), results)
            : List.copyOf(expressions.operands(s.values())),
        s.at());
  }

  // Conditionals.

  /** The commands of a later condition run in the {@code else} of the arms before it. */
  @Override
  public Com conditional(Stmt.If s) {
    return s.arms().size() > MAX_NESTED_ARMS
        ? scope.reserving("pending", flag -> chain(s, Optional.of(flag)))
        : chain(s, Optional.empty());
  }

  /**
   * A long chain is cut into parts that stand in sequence, so that the tree stays shallow. The flag
   * says that no arm has been taken yet.
   */
  private Com chain(Stmt.If s, Optional<String> flag) {
    int at = s.at();
    List<Com> parts = new ArrayList<>();
    List<Emitter.Lifted<Com.Arm>> arms = new ArrayList<>();
    int nested = 0;
    for (Stmt.Arm arm : s.arms()) {
      Emitter.Lifted<Bexp> test = lift(arm.condition());
      if (!test.commands().isEmpty() && ++nested > MAX_NESTED_ARMS) {
        parts.add(nest(arms, new Com.Assign(flag.orElseThrow(), Aexp.number(1, at), at)));
        arms.clear();
        nested = 1;
      }
      arms.add(
          new Emitter.Lifted<>(
              test.commands(), new Com.Arm(test.value(), block(arm.body()), arm.at())));
    }
    parts.add(nest(arms, block(s.otherwise())));
    if (parts.size() == 1) {
      return parts.get(0);
    }
    List<Com> clear = List.of(new Com.Assign(flag.orElseThrow(), Aexp.number(0, at), at));
    Bexp isPending = ExpressionDesugarer.isSet(flag.orElseThrow(), at);
    for (int i = 0; i < parts.size(); i++) {
      Com part = Emitter.sequence(clear, parts.get(i));
      parts.set(i, i == 0 ? part : Com.when(isPending, part));
    }
    return Com.seq(parts, at);
  }

  private static Com nest(List<Emitter.Lifted<Com.Arm>> arms, Com otherwise) {
    Com rest = otherwise;
    Deque<Com.Arm> group = new ArrayDeque<>();
    for (int i = arms.size() - 1; i >= 0; i--) {
      group.addFirst(arms.get(i).value());
      if (i == 0 || !arms.get(i).commands().isEmpty()) {
        rest = Emitter.sequence(arms.get(i).commands(), Com.conditional(List.copyOf(group), rest));
        group.clear();
      }
    }
    return rest;
  }

  // Loops. Each is one core loop that returns to its head as often, and so spends the same fuel.

  /**
   * A test with commands moves into the body: {@code while true do ...; if not b then break end; c
   * done}.
   */
  @Override
  public Com whileLoop(Stmt.While s) {
    int at = s.at();
    Emitter.Lifted<Bexp> test = lift(s.condition());
    Com body = loopBody(s.body(), List.of());
    if (test.commands().isEmpty()) {
      return annotated(new Com.While(test.value(), body, at), s.clauses());
    }
    List<Com> head = new ArrayList<>(test.commands());
    head.add(Com.when(Bexp.not(test.value()), new Com.Break(at)));
    return annotated(
        new Com.While(new Bexp.Bool(true, at), Emitter.sequence(head, body), at), s.clauses());
  }

  @Override
  public Com repeatLoop(Stmt.Repeat s) {
    Emitter.Lifted<Bexp> test = lift(s.condition());
    return annotated(
        new Com.Repeat(loopBody(s.body(), test.commands()), test.value(), s.at()), s.clauses());
  }

  /** {@code do c while b} is {@code repeat c until not b}. */
  @Override
  public Com doWhileLoop(Stmt.DoWhile s) {
    Emitter.Lifted<Bexp> test = lift(s.condition());
    return annotated(
        new Com.Repeat(loopBody(s.body(), test.commands()), Bexp.not(test.value()), s.at()),
        s.clauses());
  }

  /**
   * {@code for i := a to b do c done} is {@code v := b; i := a; while i <= v do c; i := i + 1
   * done}. A literal needs no {@code v}, and nor does a variable that the loop cannot change.
   */
  @Override
  public Com forLoop(Stmt.For s) {
    expressions.needsIntegers("'for' loops", s.at());
    return scope.reserving("bound", bound -> forLoop(s, bound));
  }

  private Com forLoop(Stmt.For s, String bound) {
    int at = s.at();
    List<Aexp> range = expressions.operands(List.of(s.first(), s.last()));
    Aexp last = range.get(1);
    boolean lastIsAtom = last instanceof Aexp.Num || last instanceof Aexp.Var;
    if (!lastIsAtom) {
      expressions.saveAt(out.mark(), range.subList(0, 1));
    }
    int writes = writesOf(last);
    Aexp.Var counter = new Aexp.Var(scope.write(s.counter()), at);
    Aexp next =
        Aexp.binary(counter, s.countsDown() ? Operator.SUB : Operator.ADD, Aexp.number(1, at), at);
    Com body = loopBody(s.body(), List.of(new Com.Assign(counter.name(), next, at)));
    boolean isTemporary = last instanceof Aexp.Var && !(s.last() instanceof Exp.Var);
    if (isTemporary || !scope.isStable(last) || writesOf(last) != writes) {
      out.emit(new Com.Assign(bound, last, last.at()));
      last = new Aexp.Var(bound, last.at());
    }
    out.emit(new Com.Assign(counter.name(), range.get(0), at));
    Bexp test = new Bexp.Compare(counter, s.countsDown() ? Relation.GE : Relation.LE, last, at);
    return annotated(new Com.While(test, body, at), s.clauses());
  }

  private int writesOf(Aexp value) {
    return value instanceof Aexp.Var variable ? scope.writesOf(variable.name()) : 0;
  }

  /** The body, with these commands at its end and before each {@code continue}. */
  private Com loopBody(Block body, List<Com> atEnd) {
    List<Com> enclosing = endOfTurn;
    endOfTurn = atEnd;
    Com commands = block(body);
    endOfTurn = enclosing;
    return atEnd.isEmpty()
        ? commands
        : Emitter.sequence(List.of(commands), Com.seq(atEnd, body.at()));
  }

  @Override
  public Com breakLoop(Stmt.Break s) {
    return new Com.Break(s.at());
  }

  @Override
  public Com continueLoop(Stmt.Continue s) {
    out.emit(endOfTurn);
    return new Com.Continue(s.at());
  }

  // The rest.

  @Override
  public Com skip(Stmt.Skip s) {
    return new Com.Skip(s.at());
  }

  @Override
  public Com choice(Stmt.Choice s) {
    List<Com> options = new ArrayList<>();
    for (Block option : s.options()) {
      options.add(block(option));
    }
    return Com.choice(options);
  }

  @Override
  public Com assertion(Stmt.Assert s) {
    return new Com.Assert(s.condition().accept(expressions), s.at());
  }

  /** {@code assume b} is an {@code assert b} whose position is marked. */
  @Override
  public Com assume(Stmt.Assume s) {
    marks.assumptions().add(s.at());
    return new Com.Assert(s.condition().accept(expressions), s.at());
  }

  @Override
  public Com read(Stmt.Read s) {
    return new Com.Read(scope.write(s.name()), s.at());
  }

  @Override
  public Com havoc(Stmt.Havoc s) {
    return new Com.Read(scope.write(s.name()), s.at());
  }

  @Override
  public Com print(Stmt.Print s) {
    return new Com.Print(s.value().accept(expressions), s.at());
  }

  @Override
  public Com printText(Stmt.PrintText s) {
    return new Com.PrintText(s.text(), s.at());
  }

  @Override
  public Com putChar(Stmt.PutChar s) {
    expressions.needsIntegers("'putchar'", s.at());
    Aexp code = s.code().accept(expressions);
    out.emit(new Com.PrintText(Com.PrintText.CHARACTER_FOLLOWS, s.at()));
    return new Com.Print(code, s.at());
  }

  @Override
  public Com diverge(Stmt.Diverge s) {
    return new Com.Diverge(s.at());
  }

  @Override
  public Com halt(Stmt.Halt s) {
    return new Com.Halt(s.at());
  }
}
