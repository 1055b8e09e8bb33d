package imp.tests;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A random program with claims, loops, calls and arrays. Each claim has a line to itself and can be
 * drawn again, so that a program can be steered towards claims that are true or nearly so.
 */
final class ClaimingProgram {
  /** What can be mentioned at one place. Results and old values are only for clauses. */
  private record Scope(
      List<String> integers,
      List<String> arrays,
      List<String> olds,
      List<String> callees,
      int depth,
      boolean inLoop,
      boolean inProcedure) {
    Scope inside(boolean isLoop) {
      return new Scope(integers, arrays, olds, callees, depth + 1, inLoop || isLoop, inProcedure);
    }

    Scope over(List<String> others, List<String> initial) {
      return new Scope(others, arrays, initial, callees, depth, inLoop, inProcedure);
    }
  }

  private final Random random;
  private final List<String> lines = new ArrayList<>();
  private final Map<Integer, Supplier<String>> claims = new HashMap<>();
  private final boolean isSized;

  ClaimingProgram(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    isSized = random.nextBoolean();
    lines.add("define total(s, n) = if n <= 0 then 0 else total(s, n - 1) + s[n - 1];");
    Scope top =
        new Scope(
            List.of("x", "y", "g"),
            List.of("a", "b"),
            List.of("x", "y", "g"),
            List.of("p", "q"),
            0,
            false,
            false);
    if (isSized) {
      lines.add("requires len(a) > 0 and len(b) >= 0;");
    }
    if (oneIn(2)) {
      lines.add("requires " + comparison(top, false) + ";");
    }
    claim("ensures ", top, ";");
    procedure("p", List.of(oneIn(4) ? "p" : "none"));
    procedure("q", List.of("p"));
    lines.add("x := x + 0; y := y + 0; g := g + 0;");
    List<String> arrays = new ArrayList<>(top.arrays());
    if (oneIn(2)) {
      arrays.add("c");
      lines.add("c := " + pick(List.of("a", "b", isSized ? "[x, 2]" : "array()")) + ";");
    }
    Scope body = new Scope(top.integers(), arrays, top.olds(), top.callees(), 0, false, false);
    List<Runnable> parts =
        new ArrayList<>(
            List.of(() -> loop(body), () -> call(body), () -> store(body), () -> command(body)));
    Collections.shuffle(parts, random);
    parts.forEach(Runnable::run);
  }

  String text() {
    return String.join("\n", lines);
  }

  /** Draws the claim on this line again, and returns whether there is one. */
  boolean redraw(int line) {
    Optional.ofNullable(claims.get(line)).ifPresent(claim -> lines.set(line - 1, claim.get()));
    return claims.containsKey(line);
  }

  private void procedure(String name, List<String> callees) {
    boolean recurs = callees.contains(name);
    Scope scope =
        new Scope(
            List.of("u", "g"),
            List.of("s", "t"),
            List.of("u", "g"),
            recurs || callees.contains("none") ? List.of() : callees,
            1,
            false,
            true);
    lines.add("proc " + name + "(u, s, t) global g;");
    if (recurs || oneIn(3)) {
      if (oneIn(8)) {
        claim("requires ", scope.over(scope.integers(), List.of()), ";");
      }
      claim("ensures ", scope.over(List.of("u", "g", "result"), scope.olds()), ";");
      if (recurs && oneIn(2)) {
        lines.add("decreases " + pick(List.of("u", "u", "u", "g")) + ";");
      }
    }
    if (recurs) {
      lines.add(
          "if u > 0 then u := " + name + "(u - 1, " + pick(List.of("s, t", "t, s")) + ") end;");
    }
    block(scope);
    lines.add("return " + expression(scope) + " end;");
  }

  private void block(Scope scope) {
    for (int i = random.nextInt(2); i >= 0; i--) {
      command(scope);
    }
  }

  private void command(Scope scope) {
    String variable = pick(scope.integers());
    switch (random.nextInt(scope.depth() < 2 ? 17 : 13)) {
      case 0, 1 -> store(scope);
      case 2, 3 -> call(scope);
      case 4 -> lines.add(guarded(scope, cell -> variable + " := " + cell));
      case 5 ->
          lines.add(
              pick(
                      List.of(
                          "havoc " + variable,
                          "assume " + comparison(scope, false),
                          "(skip or " + variable + " := 1)",
                          "if %1$s %2$s 0 then %1$s := 7 / %1$s end"
                              .formatted(variable, oneIn(5) ? ">=" : "!=")))
                  + ";");
      case 6 -> {
        if (!scope.inProcedure() || oneIn(4)) {
          add(() -> "assert " + comparison(scope, false) + ";");
        }
      }
      case 7 ->
          lines.add(
              "if "
                  + comparison(scope, false)
                  + " then "
                  + (scope.inLoop()
                      ? pick(List.of("break", "continue"))
                      : scope.inProcedure() && !oneIn(8) ? "return " + variable : "halt")
                  + " end;");
      case 8 -> lines.add(oneIn(3) ? alias(scope) : variable + " := " + variable + " + 1;");
      case 9 -> lines.add(courseForm(scope));
      case 13, 14 -> {
        lines.add("if " + comparison(scope, false) + " then");
        block(scope.inside(false));
        lines.add("else");
        block(scope.inside(false));
        lines.add("end;");
      }
      case 15, 16 -> loop(scope);
      default -> lines.add(variable + " := " + expression(scope) + ";");
    }
  }

  /** A step, a truth value or a {@code putchar}, which reach the verifier as several commands. */
  private String courseForm(Scope scope) {
    return pick(List.of(
            "%1$s := %2$s++ + %1$s;",
            "%1$s := %2$s < 2;", "if %1$s > 0 and ++%2$s > 1 then %1$s-- end;", "putchar(%2$s++);"))
        .formatted(pick(scope.integers()), pick(scope.integers()));
  }

  private String alias(Scope scope) {
    return scope.arrays().contains("c")
        ? "c := " + pick(scope.arrays()) + ";"
        : "d := "
            + pick(scope.arrays())
            + "; if "
            + (isSized ? "len(d) > 0" : "true")
            + " then d[0] := 5 end;";
  }

  private void loop(Scope scope) {
    String counter = "i" + scope.depth();
    lines.add(
        "for "
            + counter
            + " := 0 to "
            + pick(
                List.of(
                    "2",
                    pick(scope.integers()),
                    isSized ? "len(" + pick(scope.arrays()) + ") - 1" : "3")));
    if (oneIn(5)) {
      claim(
          "invariant ",
          scope.over(
              Stream.concat(scope.integers().stream(), Stream.of(counter)).toList(), scope.olds()),
          "");
    }
    if (oneIn(15)) {
      lines.add("decreases 3 - " + counter);
    }
    lines.add("do");
    block(scope.inside(true));
    lines.add("done;");
  }

  private void call(Scope scope) {
    List<String> arrays = new ArrayList<>(scope.arrays());
    Collections.shuffle(arrays, random);
    lines.add(
        scope.callees().isEmpty()
            ? "skip;"
            : pick(scope.integers())
                + " := "
                + pick(scope.callees())
                + "("
                + expression(scope)
                + ", "
                + arrays.get(0)
                + ", "
                + arrays.get(oneIn(8) ? 0 : 1)
                + ");");
  }

  private void store(Scope scope) {
    lines.add(
        guarded(
            scope, cell -> cell + " := " + pick(List.of(expression(scope), cell + " + 1", "0"))));
  }

  /** A command on a cell, nearly always under a test of its bounds. */
  private String guarded(Scope scope, UnaryOperator<String> command) {
    String array = pick(scope.arrays());
    String index = oneIn(2) ? "0" : pick(scope.integers());
    String use = command.apply(array + "[" + index + "]");
    return !isSized || oneIn(15)
        ? use + ";"
        : "if 0 <= %s and %s %s len(%s) then %s end;"
            .formatted(index, index, oneIn(15) ? "<=" : "<", array, use);
  }

  private String expression(Scope scope) {
    String variable = pick(scope.integers());
    return pick(
        List.of(
            number(),
            number(),
            variable,
            variable + " + " + number(),
            variable + " - " + pick(scope.integers()),
            "2 * " + variable,
            variable + " / 2",
            variable + " % 3"));
  }

  private void claim(String keyword, Scope scope, String end) {
    add(() -> keyword + assertion(scope) + end);
  }

  private void add(Supplier<String> claim) {
    lines.add(claim.get());
    claims.put(lines.size(), claim);
  }

  private String assertion(Scope scope) {
    String array = pick(scope.arrays().subList(0, 2));
    String size = isSized ? "len(" + array + ")" : "3";
    String earlier = scope.olds().isEmpty() ? array : "old(" + array + ")";
    return switch (random.nextInt(8)) {
      case 0, 1 ->
          "forall k. %s <= k < %s ==> %s[k]%s%s"
              .formatted(
                  random.nextInt(2),
                  size,
                  array,
                  relation(),
                  pick(List.of(earlier + "[k]", earlier + "[k]", number())));
      case 2 ->
          "%s = 0 or exists k. 0 <= k < %s and %s[k]%s%s[0]"
              .formatted(size, size, array, relation(), earlier);
      case 3 ->
          oneIn(3)
              ? "total(%s, %s)%stotal(%s, %s)".formatted(array, size, relation(), earlier, size)
              : comparison(scope, true);
      case 4 -> comparison(scope, true) + pick(List.of(" or ", " ==> ")) + comparison(scope, true);
      default -> comparison(scope, true);
    };
  }

  private String comparison(Scope scope, boolean inClause) {
    return pick(scope.integers())
        + relation()
        + (inClause && !scope.olds().isEmpty() && oneIn(2)
            ? "old(" + pick(scope.olds()) + ")"
            : oneIn(3) ? pick(scope.integers()) : number());
  }

  private String relation() {
    return pick(List.of(" <= ", " >= ", " = ", " != ", " < ", " >= "));
  }

  private String number() {
    return String.valueOf(random.nextInt(-1, 5));
  }

  private boolean oneIn(int cases) {
    return random.nextInt(cases) == 0;
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
