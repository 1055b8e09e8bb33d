package imp.verify.conditions;

import imp.frontend.core.Aexp;
import imp.semantics.rules.Arithmetic;
import imp.verify.smt.SmtScript;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Writes the value of a variable where branches join. A solver that tries each branch in turn takes
 * exponential time on a long sequence of conditionals. So after the first few joins, if the
 * branches differ only by constants, the value is written as a linear sum, which needs no case
 * split.
 */
public final class JoinEncoder {
  /**
   * This many joins are cheap to split into cases, and a conditional term suits nonlinear reasoning
   * better.
   */
  private static final int FEW = 6;

  /** A way's condition, and the value on that way. */
  record Case(String reached, String value) {}

  private static final String ZERO = "0";

  private record Offset(String base, BigInteger amount) {}

  private final SmtScript script;
  private final Map<String, Offset> offsets = new HashMap<>();
  private final Map<String, String> indicators = new HashMap<>();
  private int count;

  public JoinEncoder(SmtScript script) {
    this.script = script;
  }

  /** Notes the value that an assignment gave, if it is a constant or a variable plus constants. */
  void assigned(String symbol, Aexp value, UnaryOperator<String> before) {
    value.accept(new Offsets(before, false)).ifPresent(offset -> offsets.put(symbol, offset));
  }

  /**
   * A name for the value of the case that applies, or else for {@code usual}.
   *
   * @param before the value before the branches
   * @param reached the path condition at the join
   */
  String of(
      String variable,
      SmtScript.Sort sort,
      List<Case> cases,
      String usual,
      String before,
      String reached) {
    boolean isOneOfMany = sort == SmtScript.Sort.INT && ++count > FEW;
    Offset base = offsetOf(usual);
    if (isOneOfMany
        && cases.stream().allMatch(way -> offsetOf(way.value()).base().equals(base.base()))) {
      List<String> terms = new ArrayList<>(List.of(usual));
      for (Case way : cases) {
        terms.add(
            SmtScript.apply(
                "*",
                SmtScript.number(offsetOf(way.value()).amount().subtract(base.amount())),
                indicators.computeIfAbsent(way.reached(), script::indicator)));
      }
      if (cases.size() > 1) {
        script.fact(
            SmtScript.apply(
                "<=",
                SmtScript.apply(
                    "+",
                    cases.stream()
                        .map(way -> indicators.get(way.reached()))
                        .toArray(String[]::new)),
                "1"));
      }
      return script.define(variable, sort, SmtScript.apply("+", terms.toArray(String[]::new)));
    }
    String tests =
        cases.stream()
            .map(way -> "(ite " + way.reached() + " " + way.value() + " ")
            .collect(Collectors.joining());
    String joined = script.define(variable, sort, tests + usual + ")".repeat(cases.size()));
    if (isOneOfMany) {
      Set<String> guesses =
          new LinkedHashSet<>(
              List.of(
                  SmtScript.apply(
                      "=>",
                      SmtScript.apply(">=", before, ZERO),
                      SmtScript.apply(">=", joined, ZERO))));
      // It may only ever rise or fall, or be the larger or the smaller of two values.
      for (String other : List.of(before, cases.get(0).value())) {
        Collections.addAll(
            guesses, SmtScript.apply(">=", joined, other), SmtScript.apply("<=", joined, other));
      }
      guesses.forEach(
          guess ->
              script.guess(new SmtScript.Guess(SmtScript.apply("=>", reached, guess), before)));
    }
    return joined;
  }

  /**
   * Reads an expression as a base plus a constant, if it has the form {@code x + 1 - 2}, with no
   * parentheses.
   */
  private final class Offsets implements Aexp.Visitor<Optional<Offset>> {
    private final UnaryOperator<String> point;
    private final boolean isOperand;

    Offsets(UnaryOperator<String> point, boolean isOperand) {
      this.point = point;
      this.isOperand = isOperand;
    }

    @Override
    public Optional<Offset> number(Aexp.Num a) {
      return Optional.of(new Offset(ZERO, a.value()));
    }

    @Override
    public Optional<Offset> real(Aexp.Real a) {
      throw a.unexpected();
    }

    @Override
    public Optional<Offset> variable(Aexp.Var a) {
      return Optional.of(offsetOf(point.apply(a.name())));
    }

    @Override
    public Optional<Offset> negation(Aexp.Neg a) {
      return Optional.empty();
    }

    @Override
    public Optional<Offset> load(Aexp.Load a) {
      return Optional.empty();
    }

    @Override
    public Optional<Offset> length(Aexp.Length a) {
      return Optional.empty();
    }

    @Override
    public Optional<Offset> chain(Aexp.Chain a) {
      Offsets operands = new Offsets(point, true);
      Optional<Offset> first = isOperand ? Optional.empty() : a.first().accept(operands);
      if (first.isEmpty()) {
        return first;
      }
      BigInteger amount = first.get().amount();
      for (Aexp.Link link : a.links()) {
        Optional<Offset> step =
            link.operand().accept(operands).filter(found -> found.base().equals(ZERO));
        if (!link.operator().isAdditive() || step.isEmpty()) {
          return Optional.empty();
        }
        amount = Arithmetic.exact(amount, link.operator(), step.get().amount());
      }
      return Optional.of(new Offset(first.get().base(), amount));
    }
  }

  private Offset offsetOf(String symbol) {
    return offsets.getOrDefault(symbol, new Offset(symbol, BigInteger.ZERO));
  }
}
