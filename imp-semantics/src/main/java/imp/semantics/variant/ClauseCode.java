package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Definition;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Operator;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Translates the clauses of one scope into conditions that a run can test. What a condition cannot
 * say becomes commands in front of it: a quantifier is a loop, and a specification function is a
 * procedure.
 */
final class ClauseCode {
  private final FreshNames names;
  private final FreshNames procedures;
  private final Optional<StoreLog> log;
  private final String prefix;

  /** The variables whose initial values the clauses need. */
  private final Set<String> saved = new LinkedHashSet<>();

  /** In a function, the variable that says for each parameter at what time its cells are read. */
  private final Map<String, String> times = new LinkedHashMap<>();

  private boolean readsOldCells;
  private int temporaries;

  /** The prefix keeps the variables of the top level apart from those of procedures. */
  ClauseCode(FreshNames names, FreshNames procedures, Optional<StoreLog> log, String prefix) {
    this.names = names;
    this.procedures = procedures;
    this.log = log;
    this.prefix = prefix;
  }

  static boolean canTest(Bexp assertion) {
    if (assertion instanceof Bexp.Quantified quantifier) {
      List<Bexp.Compare> tests = new ArrayList<>();
      Walk.comparisons(quantifier, tests::add);
      // A zero divisor makes its comparison false, which must not hide an index that is out of
      // bounds.
      if (QuantifierRange.of(quantifier).isEmpty()
          || tests.stream()
              .map(Walk::sides)
              .anyMatch(
                  sides ->
                      sides.stream().anyMatch(ClauseCode::needsMemory)
                          && sides.stream().anyMatch(side -> !riskyDivisors(side).isEmpty()))) {
        return false;
      }
    }
    return Walk.operands(assertion).stream().allMatch(ClauseCode::canTest);
  }

  /** Whether the expression has a cell, or a function, which may read one. */
  static boolean needsMemory(Aexp expression) {
    return has(expression, part -> part instanceof Aexp.Load || part instanceof Aexp.Apply);
  }

  static boolean has(Aexp expression, Predicate<Aexp> isWanted) {
    List<Aexp> parts = new ArrayList<>();
    Walk.expressions(expression, parts::add);
    return parts.stream().anyMatch(isWanted);
  }

  /** The divisors that may be zero, each after those inside it. */
  static List<Aexp> riskyDivisors(Aexp expression) {
    List<Aexp> divisors = new ArrayList<>();
    Walk.expressions(
        expression,
        part -> {
          if (part instanceof Aexp.Chain chain) {
            chain.links().stream()
                .filter(
                    link ->
                        link.operator().hasDivisor()
                            && !(link.operand() instanceof Aexp.Num literal
                                && literal.value().signum() != 0))
                .forEach(link -> divisors.add(link.operand()));
          }
        });
    Collections.reverse(divisors);
    return divisors;
  }

  /** The variable that keeps the initial value of another. */
  String initial(String name) {
    saved.add(name);
    return names.name(prefix + "_" + name);
  }

  /** What must run first in the scope, for the clauses that have been translated. */
  List<Com> prologue(int at) {
    List<Com> commands = new ArrayList<>();
    List.copyOf(saved)
        .forEach(name -> commands.add(new Com.Assign(initial(name), new Aexp.Var(name, at), at)));
    if (readsOldCells) {
      commands.add(log.orElseThrow().mark(mark()));
    }
    return commands;
  }

  private String mark() {
    return names.name(prefix + "Time");
  }

  private String temporary() {
    return names.name(prefix + temporaries++);
  }

  /**
   * The condition, with its variables renamed as given. The commands that it needs are added to
   * {@code out}.
   */
  Bexp condition(Bexp assertion, Map<String, String> renamed, List<Com> out) {
    return assertion.accept(new Conditions(renamed, false, out));
  }

  Aexp value(Aexp value, List<Com> out) {
    return new Values(Map.of(), out).aexp(value);
  }

  Procedure procedure(Definition function) {
    if (log.isPresent()) {
      function.parameters().forEach(name -> times.put(name, temporary()));
    }
    List<Com> body = new ArrayList<>();
    for (Definition.Case each : function.cases()) {
      Bexp applies = condition(each.condition(), Map.of(), body);
      List<Com> arm = new ArrayList<>();
      Aexp value = value(each.value(), arm);
      arm.add(new Com.Return(List.of(value), function.at()));
      body.add(Com.when(applies, Com.seq(arm, function.at())));
    }
    return new Procedure(
        new Signature(
            procedureOf(function.name()),
            Stream.concat(function.parameters().stream(), times.values().stream()).toList(),
            List.of(),
            1),
        Com.seq(body, function.at()),
        function.at());
  }

  private String procedureOf(String function) {
    return procedures.name("define_" + function);
  }

  private final class Values extends Rewrite {
    private final Map<String, String> renamed;
    private final List<Com> out;

    Values(Map<String, String> renamed, List<Com> out) {
      this.renamed = renamed;
      this.out = out;
    }

    @Override
    protected String name(String name) {
      return Annotations.isOld(name)
          ? initial(Annotations.withoutOld(name))
          : renamed.getOrDefault(name, name);
    }

    @Override
    public Aexp aexp(Aexp expression) {
      Aexp copy = super.aexp(expression);
      if (copy instanceof Aexp.Apply call) {
        List<Aexp> arguments = new ArrayList<>(call.arguments());
        if (log.isPresent()) {
          for (Aexp argument : ((Aexp.Apply) expression).arguments()) {
            arguments.add(new Aexp.Var(timeOf(argument).orElseGet(this::now), call.at()));
          }
        }
        String result = temporary();
        out.add(
            new Com.Call(
                List.of(result), procedureOf(call.function()), List.copyOf(arguments), call.at()));
        return new Aexp.Var(result, call.at());
      } else if (copy instanceof Aexp.Load cell && timeOf(expression).isPresent()) {
        String result = temporary();
        out.add(log.orElseThrow().recall(result, cell, timeOf(expression).orElseThrow()));
        return new Aexp.Var(result, copy.at());
      }
      return copy;
    }

    /**
     * The mark at which the cells that the expression leads to are read, unless they are read as
     * they are.
     */
    private Optional<String> timeOf(Aexp expression) {
      Optional<String> root = StoreLog.root(expression);
      if (root.filter(Annotations::isOld).isEmpty()) {
        return root.map(times::get);
      }
      readsOldCells = true;
      return Optional.of(mark());
    }

    private String now() {
      String time = temporary();
      out.add(log.orElseThrow().mark(time));
      return time;
    }
  }

  private final class Conditions implements Bexp.Visitor<Bexp> {
    private final Map<String, String> renamed;
    private final boolean isQuantified;
    private final List<Com> out;

    Conditions(Map<String, String> renamed, boolean isQuantified, List<Com> out) {
      this.renamed = renamed;
      this.isQuantified = isQuantified;
      this.out = out;
    }

    @Override
    public Bexp constant(Bexp.Bool b) {
      return b;
    }

    /** Under a quantifier, a comparison that would divide by zero is false. */
    @Override
    public Bexp comparison(Bexp.Compare b) {
      Bexp test = new Values(renamed, out).bexp(b);
      List<Bexp> all = new ArrayList<>();
      if (isQuantified) {
        Walk.sides(test).stream()
            .flatMap(side -> riskyDivisors(side).stream())
            .forEach(
                divisor ->
                    all.add(
                        new Bexp.Compare(divisor, Relation.NE, Aexp.number(0, b.at()), b.at())));
      }
      all.add(test);
      return Bexp.junction(Bexp.Connective.AND, all);
    }

    @Override
    public Bexp negation(Bexp.Not b) {
      return Bexp.not(b.operand().accept(this));
    }

    @Override
    public Bexp implication(Bexp.Implies b) {
      return Bexp.junction(Bexp.Connective.OR, List.of(Bexp.not(b.premise()), b.conclusion()))
          .accept(this);
    }

    /** The commands of an operand run only if those before it have not decided the whole. */
    @Override
    public Bexp junction(Bexp.Junction b) {
      List<Bexp> operands = new ArrayList<>();
      for (Bexp operand : b.operands()) {
        List<Com> commands = new ArrayList<>();
        Bexp next = operand.accept(new Conditions(renamed, isQuantified, commands));
        if (operands.isEmpty()) {
          out.addAll(commands);
        } else if (!commands.isEmpty()) {
          Bexp soFar = Bexp.junction(b.connective(), operands);
          boolean isOr = b.connective().decider();
          Aexp.Var goesOn = new Aexp.Var(temporary(), b.at());
          commands.add(set(goesOn, 1));
          Collections.addAll(
              out,
              set(goesOn, 0),
              Com.when(isOr ? Bexp.not(soFar) : soFar, Com.seq(commands, b.at())));
          operands.clear();
          operands.add(is(goesOn, isOr ? 0 : 1));
        }
        operands.add(next);
      }
      return Bexp.junction(b.connective(), operands);
    }

    /** The loop goes through the whole range, as the body must not go wrong for any value. */
    @Override
    public Bexp quantified(Bexp.Quantified b) {
      int at = b.at();
      QuantifierRange range = QuantifierRange.of(b).orElseThrow();
      Values bounds = new Values(renamed, out);
      Aexp.Var counter = new Aexp.Var(temporary(), at);
      Aexp.Var found = new Aexp.Var(temporary(), at);
      Map<String, String> inside = new HashMap<>(renamed);
      inside.put(b.name(), counter.name());
      List<Com> turn = new ArrayList<>();
      Bexp holds = b.body().accept(new Conditions(inside, true, turn));
      turn.add(Com.when(b.isUniversal() ? Bexp.not(holds) : holds, set(found, 1)));
      turn.add(
          new Com.Assign(
              counter.name(), Aexp.binary(counter, Operator.ADD, Aexp.number(1, at), at), at));
      Collections.addAll(
          out,
          set(found, 0),
          new Com.Assign(counter.name(), bounds.aexp(range.low()), at),
          new Com.While(
              new Bexp.Compare(counter, Relation.LE, bounds.aexp(range.high()), at),
              Com.seq(turn, at),
              at));
      return is(found, b.isUniversal() ? 0 : 1);
    }
  }

  private static Com set(Aexp.Var flag, int value) {
    return new Com.Assign(flag.name(), Aexp.number(value, flag.at()), flag.at());
  }

  private static Bexp is(Aexp.Var flag, int value) {
    return new Bexp.Compare(flag, Relation.EQ, Aexp.number(value, flag.at()), flag.at());
  }
}
