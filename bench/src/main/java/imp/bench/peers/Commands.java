package imp.bench.peers;

import imp.bench.Workload;
import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Translates the commands of one scope into lines. */
final class Commands implements Com.Visitor<List<String>> {
  private final Workload workload;
  private final Language language;
  private final Map<String, Scope> procedures;
  private final Scope scope;
  private final Com body;
  private final Expressions expressions;

  Commands(
      Workload workload, Language language, Map<String, Scope> procedures, Scope scope, Com body) {
    this.workload = workload;
    this.language = language;
    this.procedures = procedures;
    this.scope = scope;
    this.body = body;
    this.expressions = new Expressions(workload, language, scope);
  }

  Expressions expressions() {
    return expressions;
  }

  @Override
  public List<String> skip(Com.Skip c) {
    return List.of(language.blocks().skipLine());
  }

  @Override
  public List<String> assign(Com.Assign c) {
    Shape shape = new Shape();
    return assignment(c, expressions.value(c.value(), shape), shape);
  }

  @Override
  public List<String> seq(Com.Seq c) {
    List<String> lines = new ArrayList<>();
    List<Com> rest = c.commands();
    while (!rest.isEmpty()) {
      Optional<Idioms.Literal> literal = Idioms.literal(rest);
      Optional<Com.Call> tailCall = Idioms.tailCall(rest);
      int taken = tailCall.isPresent() ? 2 : literal.map(Idioms.Literal::commands).orElse(1);
      if (tailCall.isPresent()) {
        lines.add(language.calls().returnLine(invocation(tailCall.get(), scope.results()), 1));
      } else if (literal.isPresent()) {
        Shape shape = new Shape();
        List<String> cells =
            literal.get().values().stream()
                .map(value -> expressions.value(value, shape.cell()))
                .toList();
        lines.addAll(assignment(rest.get(0), language.calls().literal(cells), shape));
      } else {
        lines.addAll(rest.get(0).accept(this));
      }
      rest = rest.subList(taken, rest.size());
    }
    return lines;
  }

  @Override
  public List<String> conditional(Com.If c) {
    Com.Arm first = c.arms().get(0);
    Com rest = Com.conditional(c.arms().subList(1, c.arms().size()), c.otherwise());
    List<String> lines =
        block(
            language.blocks().ifLine().formatted(expressions.condition(first.condition())),
            first.body());
    if (!(rest instanceof Com.Skip)) {
      lines.addAll(block(language.blocks().elseLine(), rest));
    }
    lines.add(language.blocks().endLine());
    return lines;
  }

  @Override
  public List<String> whileLoop(Com.While c) {
    Optional<Idioms.CountedLoop> counted = Idioms.countedLoop(c, workload);
    if (counted.isPresent() && language.calls() instanceof LuaCalls lua) {
      Idioms.CountedLoop loop = counted.get();
      return lua.countedLoop(
          scope.variable(loop.counter()),
          expressions.integer(loop.last()),
          loop.step(),
          loop.body().accept(this));
    }
    List<String> lines =
        block(
            language.blocks().whileLine().formatted(expressions.condition(c.condition())),
            c.body());
    lines.add(language.blocks().endLine());
    return lines;
  }

  @Override
  public List<String> repeatLoop(Com.Repeat c) {
    Com turn = Com.seq(List.of(c.body(), Com.when(c.condition(), new Com.Break(c.at()))), c.at());
    return whileLoop(new Com.While(new Bexp.Bool(true, c.at()), turn, c.at()));
  }

  @Override
  public List<String> breakLoop(Com.Break c) {
    return List.of(language.blocks().breakLine());
  }

  @Override
  public List<String> read(Com.Read c) {
    return List.of(io(c).read().formatted(scope.variable(c.name()).spelling()));
  }

  @Override
  public List<String> print(Com.Print c) {
    return List.of(io(c).print().formatted(expressions.integer(c.value())));
  }

  @Override
  public List<String> newArray(Com.NewArray c) {
    String array =
        c.size().map(size -> "array(" + expressions.integer(size) + ")").orElse("open_array()");
    return assignment(c, array, Shape.array());
  }

  @Override
  public List<String> store(Com.Store c) {
    Shape shape = new Shape();
    return List.of(
        language
            .assign()
            .formatted(
                expressions.cell(c.array(), c.index(), shape),
                expressions.value(c.value(), shape)));
  }

  @Override
  public List<String> call(Com.Call c) {
    List<Shape> results = c.targets().stream().map(target -> new Shape()).toList();
    String call = invocation(c, results);
    List<Variable> targets = targets(c);
    for (int i = 0; i < targets.size(); i++) {
      targets.get(i).shape().unify(results.get(i));
    }
    return List.of(declaration(c, targets) + language.calls().call(targets, call));
  }

  @Override
  public List<String> returnFrom(Com.Return c) {
    return List.of(
        language.calls().returnLine(values(c.values(), scope.results()), c.values().size()));
  }

  /** The procedures are scopes of their own, which {@link Translator} translates. */
  @Override
  public List<String> procedures(Com.Procedures c) {
    return c.body().accept(this);
  }

  @Override
  public List<String> continueLoop(Com.Continue c) {
    throw Translator.unsupported(c);
  }

  @Override
  public List<String> choice(Com.Choice c) {
    throw Translator.unsupported(c);
  }

  @Override
  public List<String> assertion(Com.Assert c) {
    throw Translator.unsupported(c);
  }

  @Override
  public List<String> printText(Com.PrintText c) {
    throw Translator.unsupported(c);
  }

  @Override
  public List<String> diverge(Com.Diverge c) {
    throw Translator.unsupported(c);
  }

  @Override
  public List<String> halt(Com.Halt c) {
    throw Translator.unsupported(c);
  }

  private String invocation(Com.Call call, List<Shape> results) {
    Scope callee = Objects.requireNonNull(procedures.get(call.procedure()));
    for (int i = 0; i < results.size(); i++) {
      results.get(i).unify(callee.results().get(i));
    }
    List<Shape> parameters = callee.parameters().stream().map(Variable::shape).toList();
    return Calls.spelling(call.procedure()) + "(" + values(call.arguments(), parameters) + ")";
  }

  private String values(List<Aexp> values, List<Shape> shapes) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> expressions.value(values.get(i), shapes.get(i)))
        .collect(Collectors.joining(", "));
  }

  private List<String> assignment(Com command, String value, Shape shape) {
    Variable target = targets(command).get(0);
    target.shape().unify(shape);
    return List.of(
        declaration(command, List.of(target))
            + language.assign().formatted(target.spelling(), value));
  }

  /** Each use of a temporary is a variable of its own, as the next use may have another shape. */
  private List<Variable> targets(Com command) {
    List<String> names = Walk.targets(command);
    String version = Idioms.setsFlag(command) ? "flag" : Integer.toString(command.at());
    names.stream().filter(Idioms::isTemporary).forEach(name -> scope.renew(name, version));
    return names.stream().map(scope::variable).toList();
  }

  /** Lua would pay on each call to clear and copy a temporary that was declared at the start. */
  private String declaration(Com command, List<Variable> targets) {
    List<String> names = Walk.targets(command);
    if (language.calls() instanceof LuaCalls
        && !names.isEmpty()
        && names.stream().allMatch(Idioms::isTemporary)
        && !Idioms.setsFlag(command)
        && !Idioms.isInJunction(command, body)
        && Idioms.count(
                body, other -> other.at() == command.at() && Walk.targets(other).equals(names))
            == 1) {
      scope.declare(targets);
      return "local ";
    }
    return "";
  }

  private Language.Io io(Com command) {
    return language.io().orElseThrow(() -> Translator.unsupported(command));
  }

  private List<String> block(String opener, Com inside) {
    List<String> lines = new ArrayList<>(List.of(opener));
    lines.addAll(inside.accept(this).stream().map(line -> "  " + line).toList());
    return lines;
  }
}
