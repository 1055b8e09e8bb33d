package imp.difftest.reduce;

import static imp.difftest.reduce.Shrinks.concat;
import static imp.difftest.reduce.Shrinks.each;
import static imp.difftest.reduce.Shrinks.shorter;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** The trees that are one step smaller than a given one. They bring in no feature that it lacks. */
final class TreeShrinks {
  private TreeShrinks() {}

  static Stream<Com> command(Com command) {
    return command instanceof Com.Skip
        ? Stream.empty()
        : concat(Stream.of(new Com.Skip(0)), parts(command));
  }

  private static Stream<Com> parts(Com command) {
    if (command instanceof Com.Seq c) {
      return concat(shorter(c.commands()), each(c.commands(), TreeShrinks::command))
          .map(commands -> Com.seq(commands, 0));
    } else if (command instanceof Com.If c) {
      return concat(
          c.arms().stream().map(Com.Arm::body),
          Stream.of(c.otherwise()),
          concat(shorter(c.arms()), each(c.arms(), TreeShrinks::arm))
              .map(arms -> Com.conditional(arms, c.otherwise())),
          command(c.otherwise()).map(otherwise -> Com.conditional(c.arms(), otherwise)));
    } else if (command instanceof Com.While c) {
      return concat(
          Stream.of(c.body()),
          command(c.body()).map(body -> new Com.While(c.condition(), body, 0)),
          condition(c.condition()).map(condition -> new Com.While(condition, c.body(), 0)));
    } else if (command instanceof Com.Repeat c) {
      return concat(
          Stream.of(c.body()),
          command(c.body()).map(body -> new Com.Repeat(body, c.condition(), 0)),
          condition(c.condition()).map(condition -> new Com.Repeat(c.body(), condition, 0)));
    } else if (command instanceof Com.Choice c) {
      return concat(shorter(c.options()), each(c.options(), TreeShrinks::command)).map(Com::choice);
    } else if (command instanceof Com.Assign c) {
      return expression(c.value()).map(value -> new Com.Assign(c.name(), value, 0));
    } else if (command instanceof Com.Assert c) {
      return condition(c.condition()).map(condition -> new Com.Assert(condition, 0));
    } else if (command instanceof Com.Print c) {
      return expression(c.value()).map(value -> new Com.Print(value, 0));
    }
    return Stream.empty();
  }

  private static Stream<Com.Arm> arm(Com.Arm arm) {
    return concat(
        command(arm.body()).map(body -> new Com.Arm(arm.condition(), body, 0)),
        condition(arm.condition()).map(condition -> new Com.Arm(condition, arm.body(), 0)));
  }

  private static Stream<Bexp> condition(Bexp condition) {
    if (condition instanceof Bexp.Compare b) {
      return each(List.of(b.left(), b.right()), TreeShrinks::expression)
          .map(sides -> new Bexp.Compare(sides.get(0), b.relation(), sides.get(1), 0));
    } else if (condition instanceof Bexp.Not b) {
      return concat(
          Stream.of(b.operand()), condition(b.operand()).map(operand -> new Bexp.Not(operand, 0)));
    } else if (condition instanceof Bexp.Junction b) {
      return concat(shorter(b.operands()), each(b.operands(), TreeShrinks::condition))
          .map(operands -> Bexp.junction(b.connective(), operands));
    }
    return Stream.empty();
  }

  private static Stream<Aexp> expression(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      return Shrinks.integer(a.value()).map(value -> new Aexp.Num(value, 0));
    }
    Stream<Aexp> constants =
        Stream.of(new Aexp.Num(BigInteger.ZERO, 0), new Aexp.Num(BigInteger.ONE, 0));
    if (expression instanceof Aexp.Neg a) {
      return concat(
          constants,
          Stream.of(a.operand()),
          expression(a.operand()).map(operand -> new Aexp.Neg(operand, 0)));
    } else if (expression instanceof Aexp.Chain a) {
      List<Aexp.Link> links = a.links();
      return concat(
          constants,
          Stream.of(a.first()),
          links.stream().map(Aexp.Link::operand),
          Stream.of(Aexp.chain(links.get(0).operand(), links.subList(1, links.size()))),
          concat(shorter(links), each(links, TreeShrinks::link))
              .map(fewer -> Aexp.chain(a.first(), fewer)),
          expression(a.first()).map(first -> Aexp.chain(first, links)));
    }
    return constants;
  }

  private static Stream<Aexp.Link> link(Aexp.Link link) {
    return expression(link.operand()).map(operand -> new Aexp.Link(link.operator(), operand, 0));
  }
}
