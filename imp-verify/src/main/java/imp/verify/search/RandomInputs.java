package imp.verify.search;

import imp.frontend.core.Aexp;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.semantics.value.HeapArray;
import imp.semantics.value.Value;
import imp.verify.conditions.ConditionGenerator;
import imp.verify.conditions.References;
import imp.verify.conditions.Shape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes up what runs start from and read. Values are small, or near the program's constants, or
 * equal to each other. A run that gets further than others past the preconditions and assumptions
 * is varied more often.
 */
public final class RandomInputs {
  private static final int[] RANGES = {3, 3, 8, 8, 20, 20, 60, 300, 2_000_000};
  private static final int MAX_KEPT = 30;

  private final Random random = new Random(0);
  private final Map<String, Shape> shapes = new TreeMap<>(Names.ORDER);
  private final List<BigInteger> constants;
  private final int readsInText;
  private final boolean chooses;
  private final List<Witness> furthest = new ArrayList<>();
  private int progress = -1;

  /** How the values of the current run are drawn. */
  private int range;

  private int negatives;

  RandomInputs(CompilationUnit unit, ConditionGenerator conditions) {
    conditions
        .variables()
        .forEach(name -> shapes.put(name, References.shape(conditions.start().get(name))));
    constants = List.copyOf(constantsOf(unit));
    readsInText = conditions.reads().size();
    chooses = !conditions.choices().isEmpty();
  }

  /** The literals of a program and its clauses, and 0. */
  public static SortedSet<BigInteger> constantsOf(CompilationUnit unit) {
    List<Aexp> expressions = new ArrayList<>();
    Walk.everywhere(unit.body(), command -> expressions.addAll(Walk.evaluated(command)));
    unit.annotations()
        .clauses()
        .forEach(clause -> expressions.addAll(Walk.sides(clause.assertion())));
    SortedSet<BigInteger> found = new TreeSet<>(List.of(BigInteger.ZERO));
    expressions.forEach(
        whole ->
            Walk.expressions(
                whole,
                part -> {
                  if (part instanceof Aexp.Num number) {
                    found.add(number.value());
                  }
                }));
    return found;
  }

  /** Notes that a run was turned away at this position, or at the largest integer if it was not. */
  void reached(Witness witness, int position) {
    if (position > progress) {
      progress = position;
      furthest.clear();
    }
    if (position == progress) {
      furthest.add(witness);
      if (furthest.size() > MAX_KEPT) {
        furthest.remove(random.nextInt(MAX_KEPT));
      }
    }
  }

  /** The start of a run of about this many turns. */
  Witness next(int turns) {
    range = RANGES[random.nextInt(RANGES.length)];
    negatives = random.nextInt(3);
    Witness base =
        furthest.isEmpty() || random.nextInt(3) == 0
            ? new Witness(Map.of(), List.of(), "")
            : furthest.get(random.nextInt(furthest.size()));
    Map<String, Value> inputs = new TreeMap<>(Names.ORDER);
    inputs.putAll(base.inputs());
    List<BigInteger> others = new ArrayList<>();
    int keeps = 1 + random.nextInt(3);
    for (Shape kind : List.of(Shape.SIZED, Shape.OPEN, Shape.INTEGER)) {
      shapes.forEach(
          (name, shape) -> {
            if (shape == kind) {
              if (!inputs.containsKey(name) || random.nextInt(keeps + 1) == 0) {
                inputs.put(name, shape == Shape.INTEGER ? Value.of(integer(others)) : array(shape));
              } else if (random.nextInt(4) == 0 && inputs.get(name) instanceof Value.Int near) {
                inputs.put(
                    name, Value.of(near.value().add(BigInteger.valueOf(random.nextInt(-4, 5)))));
              }
              others.add(
                  inputs.get(name) instanceof Value.Int integer
                      ? integer.value()
                      : BigInteger.valueOf(((HeapArray) inputs.get(name)).size()));
            }
          });
    }
    return new Witness(inputs, stdin(base.stdin(), turns, others), choices(turns));
  }

  private BigInteger integer(List<BigInteger> others) {
    int kind = random.nextInt(10);
    if (kind < 3) {
      List<BigInteger> pool = kind == 0 && !others.isEmpty() ? others : constants;
      return pool.get(random.nextInt(pool.size()))
          .add(BigInteger.valueOf(random.nextBoolean() ? 0 : random.nextInt(-2, 3)));
    }
    int size = random.nextInt(range + 1);
    return BigInteger.valueOf(random.nextInt(4) < negatives ? -size : size);
  }

  private Value array(Shape shape) {
    List<BigInteger> cells = new ArrayList<>();
    for (int i = random.nextInt(7); i > 0; i--) {
      cells.add(integer(cells));
    }
    if (random.nextBoolean()) {
      Collections.sort(cells);
    }
    HeapArray array = shape == Shape.SIZED ? HeapArray.zeros(cells.size()) : HeapArray.open();
    for (int i = 0; i < cells.size(); i++) {
      array.set(BigInteger.valueOf(i), Value.of(cells.get(i)));
    }
    return array;
  }

  /**
   * A few free values, a long stretch that keeps a loop on one path or lets it wander, and an end
   * with many zeros, which often stops it.
   */
  private List<BigInteger> stdin(List<BigInteger> base, int turns, List<BigInteger> others) {
    List<BigInteger> values = new ArrayList<>();
    if (readsInText == 0) {
      return values;
    }
    for (int i = random.nextInt(readsInText + 1); i > 0; i--) {
      values.add(
          values.size() < base.size() && random.nextInt(4) > 0
              ? base.get(values.size())
              : integer(others));
    }
    Supplier<BigInteger> truth = () -> random.nextInt(3) == 0 ? BigInteger.ZERO : integer(others);
    List<BigInteger> pattern =
        Stream.generate(truth).limit(1 + random.nextInt(Math.min(readsInText, 4))).toList();
    int noise = List.of(0, 0, 10, 50, 100).get(random.nextInt(5));
    int length =
        random.nextInt(3) == 0 ? random.nextInt(8) : random.nextInt(turns * pattern.size());
    for (int i = 0; i < length; i++) {
      BigInteger usual = pattern.get(i % pattern.size());
      values.add(
          random.nextInt(100) >= noise
              ? usual
              : usual.signum() == 0 ? truth.get() : integer(others));
    }
    boolean stops = random.nextBoolean();
    for (int i = 0; i < 4 * readsInText + 8; i++) {
      values.add(stops || random.nextBoolean() ? BigInteger.ZERO : integer(others));
    }
    return values;
  }

  private String choices(int turns) {
    int ones = List.of(0, 10, 50, 50, 90, 100).get(random.nextInt(6));
    return IntStream.range(0, chooses ? random.nextInt(2 * turns) : 0)
        .mapToObj(i -> random.nextInt(100) < ones ? "1" : "0")
        .collect(Collectors.joining());
  }
}
