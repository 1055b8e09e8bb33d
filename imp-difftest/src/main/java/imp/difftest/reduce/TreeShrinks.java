package imp.difftest.reduce;

import static imp.difftest.reduce.Shrinks.concat;
import static imp.difftest.reduce.Shrinks.each;
import static imp.difftest.reduce.Shrinks.shorter;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The trees that are one step smaller than a given one. They bring in no feature that it lacks. */
final class TreeShrinks
    implements Com.Visitor<Stream<Com>>, Bexp.Visitor<Stream<Bexp>>, Aexp.Visitor<Stream<Aexp>> {
  private static final TreeShrinks CASES = new TreeShrinks();

  private TreeShrinks() {}

  static Stream<Com> command(Com command) {
    return command instanceof Com.Skip
        ? Stream.empty()
        : concat(Stream.of(new Com.Skip(0)), command.accept(CASES));
  }

  @Override
  public Stream<Com> skip(Com.Skip c) {
    return Stream.empty();
  }

  @Override
  public Stream<Com> assign(Com.Assign c) {
    return expression(c.value()).map(value -> new Com.Assign(c.name(), value, 0));
  }

  @Override
  public Stream<Com> seq(Com.Seq c) {
    return concat(shorter(c.commands()), each(c.commands(), TreeShrinks::command))
        .map(commands -> Com.seq(commands, 0));
  }

  @Override
  public Stream<Com> conditional(Com.If c) {
    return concat(
        c.arms().stream().map(Com.Arm::body),
        Stream.of(c.otherwise()),
        concat(shorter(c.arms()), each(c.arms(), TreeShrinks::arm))
            .map(arms -> Com.conditional(arms, c.otherwise())),
        command(c.otherwise()).map(otherwise -> Com.conditional(c.arms(), otherwise)));
  }

  @Override
  public Stream<Com> whileLoop(Com.While c) {
    return concat(
        Stream.of(c.body()),
        command(c.body()).map(body -> new Com.While(c.condition(), body, 0)),
        condition(c.condition()).map(condition -> new Com.While(condition, c.body(), 0)));
  }

  @Override
  public Stream<Com> repeatLoop(Com.Repeat c) {
    return concat(
        Stream.of(c.body()),
        command(c.body()).map(body -> new Com.Repeat(body, c.condition(), 0)),
        condition(c.condition()).map(condition -> new Com.Repeat(c.body(), condition, 0)));
  }

  @Override
  public Stream<Com> breakLoop(Com.Break c) {
    return Stream.empty();
  }

  @Override
  public Stream<Com> continueLoop(Com.Continue c) {
    return Stream.empty();
  }

  @Override
  public Stream<Com> choice(Com.Choice c) {
    return concat(shorter(c.options()), each(c.options(), TreeShrinks::command)).map(Com::choice);
  }

  @Override
  public Stream<Com> assertion(Com.Assert c) {
    return condition(c.condition()).map(condition -> new Com.Assert(condition, 0));
  }

  @Override
  public Stream<Com> read(Com.Read c) {
    return Stream.empty();
  }

  @Override
  public Stream<Com> print(Com.Print c) {
    return expression(c.value()).map(value -> new Com.Print(value, 0));
  }

  @Override
  public Stream<Com> printText(Com.PrintText c) {
    return Stream.empty();
  }

  @Override
  public Stream<Com> diverge(Com.Diverge c) {
    return Stream.empty();
  }

  @Override
  public Stream<Com> newArray(Com.NewArray c) {
    return c.size().stream()
        .flatMap(TreeShrinks::expression)
        .map(size -> new Com.NewArray(c.name(), Optional.of(size), 0));
  }

  @Override
  public Stream<Com> store(Com.Store c) {
    return each(List.of(c.array(), c.index(), c.value()), TreeShrinks::expression)
        .map(parts -> new Com.Store(parts.get(0), parts.get(1), parts.get(2), 0));
  }

  @Override
  public Stream<Com> call(Com.Call c) {
    return concat(
        c.targets().stream()
            .flatMap(
                target ->
                    concat(constants(), c.arguments().stream())
                        .map(value -> new Com.Assign(target, value, 0))),
        c.targets().stream()
            .limit(1)
            .map(any -> new Com.Call(List.of(), c.procedure(), c.arguments(), 0)),
        each(c.arguments(), TreeShrinks::expression)
            .map(arguments -> new Com.Call(c.targets(), c.procedure(), arguments, 0)));
  }

  @Override
  public Stream<Com> returnFrom(Com.Return c) {
    return each(c.values(), TreeShrinks::expression).map(values -> new Com.Return(values, 0));
  }

  @Override
  public Stream<Com> halt(Com.Halt c) {
    return Stream.empty();
  }

  @Override
  public Stream<Com> procedures(Com.Procedures c) {
    return concat(
        ProcedureShrinks.of(c),
        command(c.body()).map(body -> new Com.Procedures(c.procedures(), body)),
        each(c.procedures(), procedure -> command(procedure.body()).map(procedure::withBody))
            .map(procedures -> new Com.Procedures(procedures, c.body())));
  }

  private static Stream<Com.Arm> arm(Com.Arm arm) {
    return concat(
        command(arm.body()).map(body -> new Com.Arm(arm.condition(), body, 0)),
        condition(arm.condition()).map(condition -> new Com.Arm(condition, arm.body(), 0)));
  }

  private static Stream<Bexp> condition(Bexp condition) {
    return condition.accept(CASES);
  }

  @Override
  public Stream<Bexp> constant(Bexp.Bool b) {
    return Stream.empty();
  }

  @Override
  public Stream<Bexp> comparison(Bexp.Compare b) {
    return each(List.of(b.left(), b.right()), TreeShrinks::expression)
        .map(sides -> new Bexp.Compare(sides.get(0), b.relation(), sides.get(1), 0));
  }

  @Override
  public Stream<Bexp> negation(Bexp.Not b) {
    return concat(
        Stream.of(b.operand()), condition(b.operand()).map(operand -> new Bexp.Not(operand, 0)));
  }

  @Override
  public Stream<Bexp> junction(Bexp.Junction b) {
    return concat(shorter(b.operands()), each(b.operands(), TreeShrinks::condition))
        .map(operands -> Bexp.junction(b.connective(), operands));
  }

  @Override
  public Stream<Bexp> implication(Bexp.Implies b) {
    return Stream.empty();
  }

  @Override
  public Stream<Bexp> quantified(Bexp.Quantified b) {
    return Stream.empty();
  }

  private static Stream<Aexp> expression(Aexp expression) {
    return expression.accept(CASES);
  }

  @Override
  public Stream<Aexp> number(Aexp.Num a) {
    return Shrinks.integer(a.value()).map(value -> new Aexp.Num(value, 0));
  }

  @Override
  public Stream<Aexp> real(Aexp.Real a) {
    return constants();
  }

  @Override
  public Stream<Aexp> variable(Aexp.Var a) {
    return constants();
  }

  @Override
  public Stream<Aexp> negation(Aexp.Neg a) {
    return concat(
        constants(),
        Stream.of(a.operand()),
        expression(a.operand()).map(operand -> new Aexp.Neg(operand, 0)));
  }

  @Override
  public Stream<Aexp> chain(Aexp.Chain a) {
    List<Aexp.Link> links = a.links();
    return concat(
        constants(),
        Stream.of(a.first()),
        links.stream().map(Aexp.Link::operand),
        Stream.of(Aexp.chain(links.get(0).operand(), links.subList(1, links.size()))),
        concat(shorter(links), each(links, TreeShrinks::link))
            .map(fewer -> Aexp.chain(a.first(), fewer)),
        expression(a.first()).map(first -> Aexp.chain(first, links)));
  }

  @Override
  public Stream<Aexp> load(Aexp.Load a) {
    return concat(
        constants(),
        Stream.of(a.array(), a.index()),
        each(List.of(a.array(), a.index()), TreeShrinks::expression)
            .map(parts -> new Aexp.Load(parts.get(0), parts.get(1), 0)));
  }

  @Override
  public Stream<Aexp> length(Aexp.Length a) {
    return concat(constants(), expression(a.array()).map(array -> new Aexp.Length(array, 0)));
  }

  private static Stream<Aexp> constants() {
    return Stream.of(Aexp.number(0, 0), Aexp.number(1, 0));
  }

  private static Stream<Aexp.Link> link(Aexp.Link link) {
    return expression(link.operand()).map(operand -> new Aexp.Link(link.operator(), operand, 0));
  }
}
