package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.core.Relation;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Translates expressions and conditions. Those of the core have no effect, so calls and new arrays
 * are emitted as commands in front of the statement, and leave their values in temporaries. An
 * operand to their left is saved in a temporary too, if it could go wrong or change meanwhile.
 */
final class ExpressionDesugarer implements Exp.Visitor<Aexp>, Cond.Visitor<Bexp> {
  private final Signatures signatures;
  private final VariableScope scope;
  private final Emitter out;
  private final boolean hasReals;

  /** A run ignores annotations, so their uses of variables do not count. */
  private boolean inAnnotation;

  ExpressionDesugarer(Signatures signatures, VariableScope scope, Emitter out, boolean hasReals) {
    this.signatures = signatures;
    this.scope = scope;
    this.out = out;
    this.hasReals = hasReals;
  }

  /** Refuses a construct, given by its name, in a program with reals. */
  void needsIntegers(String construct, int at) {
    if (hasReals) {
      throw new SourceException(at, construct + " cannot be used in a program with reals");
    }
  }

  /** Translates something that must need no command. */
  <T> T pure(Supplier<T> translation, IntFunction<SourceException> otherwise) {
    inAnnotation = true;
    Emitter.Lifted<T> lifted = out.capture(translation);
    inAnnotation = false;
    if (!lifted.commands().isEmpty()) {
      throw otherwise.apply(lifted.commands().get(0).at());
    }
    return lifted.value();
  }

  /** Translates operands that are evaluated from left to right. The list is the caller's own. */
  List<Aexp> operands(List<Exp> operands) {
    List<Aexp> values = new ArrayList<>(operands.size());
    int saved = 0;
    for (Exp operand : operands) {
      int mark = out.mark();
      Aexp value = operand.accept(this);
      if (out.mark() > mark) {
        saveAt(mark, values.subList(saved, values.size()));
        saved = values.size();
      }
      values.add(value);
    }
    return values;
  }

  /** Has the values evaluated before the commands from the mark on, and replaces them to suit. */
  void saveAt(int mark, List<Aexp> values) {
    out.insert(
        mark,
        out.capture(
                () -> {
                  values.replaceAll(value -> scope.isStable(value) ? value : save(value));
                  return values;
                })
            .commands());
  }

  /** Evaluates the value now, into a temporary. */
  Aexp save(Aexp value) {
    String temporary = scope.temporary();
    out.emit(new Com.Assign(temporary, value, value.at()));
    return new Aexp.Var(temporary, value.at());
  }

  /** The command that gives the variable this value. A call or a new array needs no temporary. */
  Com assign(String variable, Exp value, int at) {
    if (value instanceof Exp.Call call && signatures.defines(call.name())) {
      return callInto(List.of(variable), call);
    } else if (value instanceof Exp.Call call && Signatures.builtin(call) != Builtin.LEN) {
      return newArray(variable, call);
    }
    return new Com.Assign(variable, value.accept(this), at);
  }

  /** The command that calls a procedure. */
  Com callInto(List<String> targets, Exp.Call call) {
    signatures.check(call, targets.size());
    return new Com.Call(targets, call.name(), List.copyOf(operands(call.arguments())), call.at());
  }

  /** Calls a procedure that must have this many results, and returns their temporaries. */
  List<Aexp> results(Exp.Call call, int count) {
    List<String> targets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      targets.add(scope.temporary());
    }
    out.emit(callInto(List.copyOf(targets), call));
    return Lists.map(targets, target -> new Aexp.Var(target, call.at()));
  }

  /** {@code alloc()} is {@code array(1)}. */
  private Com newArray(String variable, Exp.Call call) {
    needsIntegers("arrays", call.at());
    Optional<Aexp> size =
        Signatures.builtin(call) == Builtin.ALLOC
            ? Optional.of(Aexp.number(1, call.at()))
            : Lists.first(operands(call.arguments()));
    return new Com.NewArray(variable, size, call.at());
  }

  /** The array and the index of a cell, or nothing for a variable. {@code *p} is {@code p[0]}. */
  List<Exp> address(Exp place) {
    List<Exp> address = List.of();
    if (place instanceof Exp.Index cell) {
      address = List.of(cell.array(), cell.index());
    } else if (place instanceof Exp.Dereference cell) {
      address = List.of(cell.pointer(), Exp.number(0, cell.at()));
    }
    if (!address.isEmpty()) {
      needsIntegers("arrays", place.at());
      if (address.get(0) instanceof Exp.Var array && !inAnnotation) {
        scope.index(array.name());
      }
    }
    return address;
  }

  private Aexp load(Exp cell) {
    List<Aexp> address = operands(address(cell));
    return new Aexp.Load(address.get(0), address.get(1), cell.at());
  }

  @Override
  public Aexp index(Exp.Index e) {
    return load(e);
  }

  @Override
  public Aexp dereference(Exp.Dereference e) {
    return load(e);
  }

  @Override
  public Aexp call(Exp.Call e) {
    if (inAnnotation && Builtin.named(e.name()).isEmpty()) {
      signatures.checkApplication(e);
      return new Aexp.Apply(e.name(), List.copyOf(operands(e.arguments())), e.at());
    }
    if (!signatures.defines(e.name()) && Signatures.builtin(e) == Builtin.LEN) {
      needsIntegers("arrays", e.at());
      return new Aexp.Length(e.arguments().get(0).accept(this), e.at());
    }
    String result = scope.temporary();
    out.emit(assign(result, e, e.at()));
    return new Aexp.Var(result, e.at());
  }

  /** {@code [a, b]} is a new array and a store for each element, other than a literal 0. */
  @Override
  public Aexp arrayLiteral(Exp.ArrayLiteral e) {
    int at = e.at();
    needsIntegers("arrays", at);
    List<Aexp> elements = operands(e.elements());
    Aexp.Var array = new Aexp.Var(scope.temporary(), at);
    out.emit(new Com.NewArray(array.name(), Optional.of(Aexp.number(elements.size(), at)), at));
    for (int i = 0; i < elements.size(); i++) {
      if (!(elements.get(i) instanceof Aexp.Num number && number.value().signum() == 0)) {
        out.emit(new Com.Store(array, Aexp.number(i, at), elements.get(i), at));
      }
    }
    return array;
  }

  /** {@code x++} is {@code t := x; x := t + 1}, and {@code ++x} is {@code t := x + 1; x := t}. */
  @Override
  public Aexp step(Exp.Step e) {
    int at = e.at();
    needsIntegers("steps", at);
    List<Aexp> address = operands(address(e.place()));
    saveAt(out.mark(), address);
    Aexp before =
        address.isEmpty()
            ? e.place().accept(this)
            : new Aexp.Load(address.get(0), address.get(1), e.place().at());
    Aexp one = Aexp.number(1, at);
    Aexp result = save(e.isPrefix() ? Aexp.binary(before, e.operator(), one, at) : before);
    Aexp after = e.isPrefix() ? result : Aexp.binary(result, e.operator(), one, at);
    out.emit(
        e.place() instanceof Exp.Var variable
            ? new Com.Assign(scope.write(variable.name()), after, at)
            : new Com.Store(address.get(0), address.get(1), after, at));
    return result;
  }

  /** A truth value is {@code if b then t := 1 else t := 0 end}. */
  @Override
  public Aexp truth(Exp.Truth e) {
    needsIntegers("truth values", e.at());
    return new Aexp.Var(test(e.condition().accept(this), List.of(), List.of()), e.at());
  }

  @Override
  public Aexp input(Exp.Input e) {
    needsIntegers("'read()' in an expression", e.at());
    String result = scope.temporary();
    out.emit(new Com.Read(result, e.at()));
    return new Aexp.Var(result, e.at());
  }

  /** {@code old(x)} is a variable with a name that no program can write. */
  @Override
  public Aexp old(Exp.Old e) {
    return new Aexp.Var(Annotations.old(e.name()), e.at());
  }

  @Override
  public Aexp number(Exp.Num e) {
    return new Aexp.Num(e.value(), e.at());
  }

  @Override
  public Aexp real(Exp.Real e) {
    return new Aexp.Real(e.value(), e.at());
  }

  @Override
  public Aexp variable(Exp.Var e) {
    return new Aexp.Var(
        inAnnotation ? scope.resolve(e.name()) : scope.read(e.name(), e.at()), e.at());
  }

  @Override
  public Aexp minus(Exp.Neg e) {
    return new Aexp.Neg(e.operand().accept(this), e.at());
  }

  @Override
  public Aexp chain(Exp.Chain e) {
    return chain(e.first().accept(this), e.links());
  }

  /** Applies the links to a value. All that stands before an operand with commands is saved. */
  Aexp chain(Aexp start, List<Exp.Link> rest) {
    Aexp first = start;
    List<Aexp.Link> links = new ArrayList<>(rest.size());
    for (Exp.Link link : rest) {
      int mark = out.mark();
      Aexp operand = link.operand().accept(this);
      if (out.mark() > mark) {
        List<Aexp> left = new ArrayList<>(List.of(Aexp.chain(first, links)));
        saveAt(mark, left);
        first = left.get(0);
        links.clear();
      }
      links.add(new Aexp.Link(link.operator(), operand, link.at()));
    }
    return Aexp.chain(first, links);
  }

  @Override
  public Bexp constant(Cond.Bool c) {
    return new Bexp.Bool(c.value(), c.at());
  }

  @Override
  public Bexp comparison(Cond.Compare c) {
    List<Aexp> sides = operands(List.of(c.left(), c.right()));
    return new Bexp.Compare(sides.get(0), c.relation(), sides.get(1), c.at());
  }

  @Override
  public Bexp negation(Cond.Not c) {
    return new Bexp.Not(c.operand().accept(this), c.at());
  }

  /**
   * The commands of an operand run only if those before it have not decided the whole. So {@code a
   * and f() = 1} is {@code if a then t := f(); s := 1 else s := 0 end}, and then {@code s != 0 and
   * t = 1}.
   */
  @Override
  public Bexp junction(Cond.Junction c) {
    List<Bexp> operands = new ArrayList<>();
    for (Cond operand : c.operands()) {
      Emitter.Lifted<Bexp> next = out.capture(() -> operand.accept(this));
      if (operands.isEmpty()) {
        out.emit(next.commands());
      } else if (!next.commands().isEmpty()) {
        Bexp soFar =
            unlessDecided(Bexp.junction(c.connective(), operands), c.connective(), next.commands());
        operands.clear();
        operands.add(soFar);
      }
      operands.add(next.value());
    }
    return Bexp.junction(c.connective(), operands);
  }

  /**
   * Tests the condition, runs the commands if it does not decide, and returns how the test went.
   */
  private Bexp unlessDecided(Bexp condition, Bexp.Connective connective, List<Com> commands) {
    String held =
        connective.decider()
            ? test(condition, List.of(), commands)
            : test(condition, commands, List.of());
    return isSet(held, condition.at());
  }

  /**
   * Runs the commands for the outcome of a test, and returns a temporary that has that as 1 or 0.
   */
  private String test(Bexp condition, List<Com> ifTrue, List<Com> ifFalse) {
    int at = condition.at();
    String held = scope.temporary();
    Com yes = Emitter.sequence(ifTrue, new Com.Assign(held, Aexp.number(1, at), at));
    Com no = Emitter.sequence(ifFalse, new Com.Assign(held, Aexp.number(0, at), at));
    out.emit(Com.conditional(List.of(new Com.Arm(condition, yes, at)), no));
    return held;
  }

  static Bexp isSet(String flag, int at) {
    return new Bexp.Compare(new Aexp.Var(flag, at), Relation.NE, Aexp.number(0, at), at);
  }

  @Override
  public Bexp implication(Cond.Implies c) {
    return new Bexp.Implies(c.premise().accept(this), c.conclusion().accept(this));
  }

  @Override
  public Bexp quantified(Cond.Quantified c) {
    Bexp body = scope.renaming(c.name(), c.name(), () -> c.body().accept(this));
    return new Bexp.Quantified(c.isUniversal(), c.name(), body, c.at());
  }
}
