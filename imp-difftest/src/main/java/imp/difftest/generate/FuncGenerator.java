package imp.difftest.generate;

import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.Program;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.func.tree.Declaration;
import imp.func.tree.Phrase;
import imp.func.tree.Term;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import imp.semantics.value.Constant;
import imp.semantics.value.PairValue;
import imp.semantics.value.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Generates FUNC by type, from so few names that many are shadowed. A recursive function counts its
 * first argument down, so most runs end, and many get hot first.
 */
final class FuncGenerator {
  private static final List<String> NAMES = List.of("a", "b", "c", "f", "g", "h", "x", "y", "z");
  private static final List<Operator> OPERATORS =
      List.of(
          Operator.ADD,
          Operator.ADD,
          Operator.ADD,
          Operator.SUB,
          Operator.SUB,
          Operator.MUL,
          Operator.DIV,
          Operator.MOD);

  /**
   * A function that takes a count, and then gives a value of this type. Within its own group, the
   * count is a variable's less one.
   */
  private record Recursive(String name, FuncType type, Optional<String> counter) {}

  /** What is in scope. */
  private record Scope(SortedMap<String, FuncType> values, List<Recursive> functions) {
    Scope with(String name, FuncType type) {
      SortedMap<String, FuncType> more = new TreeMap<>(values);
      more.put(name, type);
      return new Scope(more, functions);
    }

    Scope with(List<Recursive> group) {
      return new Scope(values, Stream.concat(functions.stream(), group.stream()).toList());
    }
  }

  private final RandomChoices random;
  private final int turns;
  private final int mistakesPerMille;
  private int groups;

  /** How many more recursive calls the function in hand may make. */
  private int callsLeft;

  private FuncGenerator(RandomChoices random, int turns) {
    this.random = random;
    this.turns = turns;
    mistakesPerMille = random.percent(20) ? 20 : 0;
  }

  /** A long case runs for long enough to meet HotSpot's optimising compiler. */
  static TestCase generate(RandomChoices random, boolean isLong) {
    FuncGenerator generator =
        new FuncGenerator(random, isLong ? 30_000 : random.pick(List.of(5, 30, 60, 60, 150)));
    Program program = TestCase.func(generator.program());
    Map<String, Value> inputs = new TreeMap<>();
    for (String name : new TreeSet<>(program.funcSignature().orElseThrow().inputs().keySet())) {
      inputs.put(
          name,
          name.equals("y")
              ? PairValue.of(generator.input(), Constant.of(random.percent(50)))
              : generator.input());
    }
    Limits limits =
        Limits.DEFAULT
            .withMaxBits(random.percent(4) ? 300 : 4096)
            .withFuel(
                isLong
                    ? 4L * OwnEngine.LONG_RUN
                    : random.percent(10) ? random.between(0, 200) : 4000);
    if (random.percent(10)) {
      limits = limits.withMaxDepth(random.between(0, 40));
    }
    return new TestCase(program, State.of(inputs), "", limits, 0, Optional.empty());
  }

  private Value input() {
    return Value.of(random.integer());
  }

  private Phrase program() {
    Scope inputs =
        new Scope(new TreeMap<>(), List.of())
            .with("x", FuncType.INT)
            .with("y", FuncType.pair(FuncType.INT, FuncType.BOOL));
    Term whole =
        random.percent(85)
            ? recursion(FuncType.any(random, 1), inputs, 4)
            : term(FuncType.any(random, 1), inputs, 4);
    return whole instanceof Term.Let let && random.percent(10)
        ? new Declaration.Sequence(let.declaration(), new Declaration.Val("r", let.body(), 0), 0)
        : whole;
  }

  private Term term(FuncType wanted, Scope scope, int depth) {
    FuncType type = random.between(0, 999) < mistakesPerMille ? FuncType.any(random, 1) : wanted;
    if (random.percent(depth > 0 ? 45 : 85)) {
      Optional<Term> use = use(type, scope, depth);
      if (use.isPresent()) {
        return use.get();
      }
    }
    return switch (depth <= 0 ? -1 : random.between(0, 11)) {
      case 0 ->
          new Term.If(
              term(FuncType.BOOL, scope, depth - 1),
              term(type, scope, depth - 1),
              term(type, scope, depth - 1),
              0);
      case 1, 2 -> let(type, scope, depth);
      case 3 -> {
        FuncType from = FuncType.any(random, 1);
        yield apply(
            term(FuncType.function(from, type), scope, depth - 1), term(from, scope, depth - 1));
      }
      case 4 -> listCases(type, scope, depth);
      case 5 ->
          groups < 3 && random.percent(40)
              ? recursion(type, scope, depth - 1)
              : construct(type, scope, depth);
      default -> construct(type, scope, depth);
    };
  }

  /** Something in scope, applied or taken apart until it has the type. */
  private Optional<Term> use(FuncType type, Scope scope, int depth) {
    List<Supplier<Term>> uses = new ArrayList<>();
    scope.values().forEach((name, own) -> collect(() -> name(name), own, type, scope, depth, uses));
    for (Recursive function : scope.functions()) {
      if (depth > 0 && (function.counter().isEmpty() || callsLeft > 0)) {
        collect(() -> begin(function), function.type(), type, scope, depth, uses);
      }
    }
    return uses.isEmpty() ? Optional.empty() : Optional.of(random.pick(uses).get());
  }

  private void collect(
      Supplier<Term> term,
      FuncType own,
      FuncType wanted,
      Scope scope,
      int depth,
      List<Supplier<Term>> uses) {
    if (own.equals(wanted)) {
      uses.add(term);
    } else if (own.kind() == FuncType.Kind.PAIR) {
      collect(() -> apply(name("fst"), term.get()), own.first(), wanted, scope, depth, uses);
      collect(() -> apply(name("snd"), term.get()), own.second(), wanted, scope, depth, uses);
    } else if (own.kind() == FuncType.Kind.FUNCTION && depth > -1) {
      collect(
          () -> apply(term.get(), term(own.first(), scope, depth - 1)),
          own.second(),
          wanted,
          scope,
          depth,
          uses);
    }
  }

  /**
   * The function with its count. It is sometimes hidden in a pair, so that the compiler does not
   * know it.
   */
  private Term begin(Recursive function) {
    callsLeft -= function.counter().isPresent() ? 1 : 0;
    Term head =
        random.percent(25)
            ? apply(name("fst"), new Term.Pair(name(function.name()), number(0), 0))
            : name(function.name());
    return apply(
        head,
        function
            .counter()
            .<Term>map(counter -> new Term.Arithmetic(name(counter), Operator.SUB, number(1), 0))
            .orElseGet(() -> number(random.between(0, 3))));
  }

  private Term construct(FuncType type, Scope scope, int depth) {
    return switch (type.kind()) {
      case INT -> depth <= 0 ? new Term.Num(random.integer(), 0) : arithmetic(scope, depth);
      case BOOL -> depth <= 0 ? new Term.Bool(random.percent(50), 0) : test(scope, depth);
      case LIST ->
          depth <= 0
              ? number(0)
              : new Term.Pair(
                  term(FuncType.INT, scope, depth - 1), term(type, scope, depth - 1), 0);
      case PAIR ->
          new Term.Pair(
              term(type.first(), scope, depth - 1), term(type.second(), scope, depth - 1), 0);
      case FUNCTION -> function(type, scope, depth);
    };
  }

  private Term arithmetic(Scope scope, int depth) {
    Operator operator = random.pick(OPERATORS);
    Term left = term(FuncType.INT, scope, depth - 1);
    boolean isSafe = !operator.isAdditive() && random.percent(88);
    return new Term.Arithmetic(
        left,
        operator,
        isSafe ? new Term.Num(random.divisor(), 0) : term(FuncType.INT, scope, depth - 1),
        0);
  }

  private Term test(Scope scope, int depth) {
    if (random.percent(30)) {
      return random.percent(50)
          ? apply(name("not"), term(FuncType.BOOL, scope, depth - 1))
          : apply(name("zero"), term(FuncType.any(random, 1), scope, depth - 1));
    }
    return new Term.Comparison(
        term(FuncType.INT, scope, depth - 1),
        random.pick(List.of(Relation.values())),
        term(FuncType.INT, scope, depth - 1),
        0);
  }

  private Term function(FuncType type, Scope scope, int depth) {
    if (type.second().equals(FuncType.BOOL) && random.percent(35)) {
      return name(type.first().equals(FuncType.BOOL) ? "not" : "zero");
    } else if (type.first().parts().contains(type.second())
        && type.first().kind() == FuncType.Kind.PAIR) {
      return name(type.first().first().equals(type.second()) ? "fst" : "snd");
    }
    String parameter = random.pick(NAMES);
    return new Term.Lambda(
        parameter,
        term(type.second(), scope.with(parameter, type.first()), Math.max(depth - 1, 0)),
        0);
  }

  private Term let(FuncType type, Scope scope, int depth) {
    String name = random.pick(NAMES);
    FuncType own = FuncType.any(random, 2);
    Declaration declaration = new Declaration.Val(name, term(own, scope, depth - 1), 0);
    Scope inner = scope.with(name, own);
    if (random.percent(40)) {
      String other = random.pick(NAMES);
      FuncType second = FuncType.any(random, 1);
      declaration =
          random.percent(50)
              ? new Declaration.Sequence(
                  declaration, new Declaration.Val(other, term(second, inner, depth - 1), 0), 0)
              : new Declaration.Parallel(
                  declaration, new Declaration.Val(other, term(second, scope, depth - 1), 0), 0);
      inner = inner.with(other, second);
    }
    return new Term.Let(declaration, term(type, inner, depth - 1), 0);
  }

  private Term listCases(FuncType type, Scope scope, int depth) {
    String name = random.pick(NAMES);
    Declaration list = new Declaration.Val(name, term(FuncType.LIST, scope, depth - 1), 0);
    Term empty = term(type, scope.with(name, FuncType.LIST), depth - 1);
    Term other =
        term(type, scope.with(name, FuncType.pair(FuncType.INT, FuncType.LIST)), depth - 1);
    return new Term.Let(list, new Term.If(apply(name("zero"), name(name)), empty, other, 0), 0);
  }

  /** Declares up to three functions that call each other, and calls one of them. */
  private Term recursion(FuncType result, Scope scope, int depth) {
    int outerCalls = callsLeft;
    int group = ++groups;
    List<FuncType> parameters =
        Stream.generate(() -> FuncType.any(random, 1)).limit(random.between(0, 3)).toList();
    FuncType type = result;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      type = FuncType.function(parameters.get(i), type);
    }
    List<Recursive> members = new ArrayList<>();
    for (int i = random.between(1, 3); i > 0; i--) {
      members.add(new Recursive("r" + group + "_" + i, type, Optional.of("n" + group)));
    }
    Declaration declaration = member(members.get(0), members, parameters, result, scope);
    for (Recursive next : members.subList(1, members.size())) {
      Declaration first = member(next, members, parameters, result, scope);
      declaration =
          random.percent(85)
              ? new Declaration.Parallel(first, declaration, 0)
              : new Declaration.Sequence(first, declaration, 0);
    }
    callsLeft = outerCalls;
    Term call =
        apply(
            name(members.get(0).name()),
            number(group == 1 ? random.between(turns / 2, turns) : random.between(0, 6)));
    Scope after = scope.with(List.of(new Recursive(members.get(0).name(), type, Optional.empty())));
    return new Term.Let(
        new Declaration.Rec(declaration, 0),
        arguments(call, parameters, after, Math.min(depth, 2)),
        0);
  }

  private Declaration member(
      Recursive function,
      List<Recursive> group,
      List<FuncType> parameters,
      FuncType result,
      Scope outer) {
    String counter = function.counter().orElseThrow();
    List<String> names =
        Stream.generate(() -> random.pick(NAMES)).limit(parameters.size()).toList();
    Scope scope = outer.with(counter, FuncType.INT);
    for (int i = 0; i < names.size(); i++) {
      scope = scope.with(names.get(i), parameters.get(i));
    }
    callsLeft = 0;
    Term body =
        new Term.If(
            new Term.Comparison(name(counter), Relation.LE, number(0), 0),
            term(result, scope, 2),
            step(group, parameters, result, scope.with(group)),
            0);
    for (int i = names.size() - 1; i >= 0; i--) {
      body = new Term.Lambda(names.get(i), body, 0);
    }
    return new Declaration.Val(function.name(), new Term.Lambda(counter, body, 0), 0);
  }

  /** A tail call, a choice of steps, or a call whose result is used. */
  private Term step(
      List<Recursive> group, List<FuncType> parameters, FuncType result, Scope scope) {
    if (random.percent(25)) {
      return new Term.If(
          test(scope, 2),
          step(group, parameters, result, scope),
          step(group, parameters, result, scope),
          0);
    }
    callsLeft = random.percent(6) ? 2 : 1;
    Term call = arguments(begin(random.pick(group)), parameters, scope, 2);
    String name = random.pick(NAMES);
    return random.percent(55)
        ? call
        : new Term.Let(
            new Declaration.Val(name, call, 0), term(result, scope.with(name, result), 2), 0);
  }

  private Term arguments(Term function, List<FuncType> parameters, Scope scope, int depth) {
    Term call = function;
    for (FuncType parameter : parameters) {
      call = apply(call, term(parameter, scope, depth));
    }
    return call;
  }

  private static Term apply(Term function, Term argument) {
    return new Term.Apply(function, argument, 0);
  }

  private static Term name(String name) {
    return new Term.Name(name, 0);
  }

  private static Term number(int value) {
    return new Term.Num(BigInteger.valueOf(value), 0);
  }
}
