package imp.vm.number;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Operator;
import imp.semantics.rules.Arithmetic;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each method against {@link BigInteger}, at both sides of the threshold that chooses it. */
class BigArithmeticTest {
  private static final int SLOTS = 5;
  private static final List<Operator> OPERATORS = List.of(Operator.values());
  private static final List<Operator> DIVISIONS =
      List.of(Operator.QUOT, Operator.REM, Operator.DIV, Operator.MOD);

  private final Random random = new Random(16);
  private final RunEnvironment environment =
      new RunEnvironment(Request.of(State.ZERO, Limits.DEFAULT));
  private final Registers registers = new Registers(SLOTS, Limits.DEFAULT_MAX_BITS, environment);

  @Test
  void productsAndSquaresAgreeAroundEachSplit() {
    List<Integer> lengths = new ArrayList<>(List.of(1, 2, 3));
    for (int split : List.of(Karatsuba.SHORTEST_FACTOR, Karatsuba.SHORTEST_SQUARE)) {
      lengths.addAll(List.of(split - 1, split, split + 1, 2 * split - 2, 2 * split + 1));
    }
    lengths.add(LargeArithmetic.FACTOR_LIMBS - 1);
    for (int aLength : lengths) {
      for (int bLength : lengths) {
        for (int i = 0; i < 2; i++) {
          BigInteger a = integer(aLength);
          check(a, List.of(Operator.MUL), integer(bLength));
          check(a, List.of(Operator.MUL), a.negate());
        }
      }
    }
  }

  @Test
  void divisionsByOneLimbAgreeInAnyOrder() {
    for (int i = 0; i < 1000; i++) {
      BigInteger divisor = integer(1);
      int length = ShortDivision.LONG_DIVIDEND + random.nextInt(i % 2 == 0 ? 3 : 40) - 2;
      BigInteger dividend = integer(length);
      check(dividend, someDivisions(), divisor);
      check(dividend.multiply(divisor), someDivisions(), divisor);
    }
  }

  @Test
  void aDivisorThatRepeatsAgreesBeforeAndAfterItIsPrepared() {
    for (int i = 0; i < 600; i++) {
      int length =
          i < 4 ? LargeArithmetic.DIVISOR_LIMBS - i % 3 : 2 + random.nextInt(i % 9 == 0 ? 40 : 4);
      BigInteger divisor =
          i % 2 == 0
              ? integer(length)
              : BigInteger.ONE
                  .shiftLeft(length * Limbs.BITS - random.nextInt(Limbs.BITS))
                  .subtract(integer(1).abs());
      for (int use = 0; use < 3 * Modulus.USES_TO_PREPARE; use++) {
        BigInteger quotient = integer(1 + random.nextInt(length + 4));
        BigInteger near = quotient.multiply(divisor).add(BigInteger.valueOf(random.nextInt(3) - 1));
        check(
            random.nextBoolean() ? near : integer(length + random.nextInt(length + 4)),
            someDivisions(),
            random.nextBoolean() ? divisor : divisor.negate());
      }
    }
  }

  /** Shared values, work that is put off, and remembered results all depend on what came before. */
  @Test
  void runsOfOperationsAgreeAndStopAtTheSameLimit() {
    int stops = 0;
    int fused = 0;
    for (int run = 0; run < 600; run++) {
      int maxBits = 60 + random.nextInt(run % 8 == 0 ? 8000 : 700);
      Registers fast = new Registers(SLOTS, maxBits, environment);
      Arithmetic reference = new Arithmetic(environment, maxBits);
      BigInteger[] values = new BigInteger[SLOTS];
      Arrays.fill(values, BigInteger.ZERO);
      for (int step = 0; step < 100; step++) {
        int target = random.nextInt(SLOTS);
        int a = random.nextBoolean() ? target : random.nextInt(SLOTS);
        int b = random.nextInt(SLOTS);
        int c = random.nextInt(SLOTS);
        Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
        boolean productFirst = random.nextBoolean();
        int kind = random.nextInt(10);
        if (kind < 2) {
          values[target] = integer(kind == 0 ? 1 : 1 + random.nextInt(maxBits / Limbs.BITS + 1));
          fast.set(target, values[target]);
        } else if (kind == 2) {
          values[target] = values[b];
          fast.copy(target, b);
        } else if (kind == 3) {
          assertThat(fast.get(a)).isEqualTo(values[a]);
          fast.unbox(a, fast.box(a));
        } else if (operator.isAdditive()
            && kind < 8
            && fast.multiplyAdd(target, a, b, operator, c, productFirst, 0)) {
          BigInteger product = reference.apply(values[a], Operator.MUL, values[b], 0);
          values[target] =
              productFirst
                  ? reference.apply(product, operator, values[c], 0)
                  : reference.apply(values[c], operator, product, 0);
          fused++;
        } else {
          Operator chosen = kind == 4 ? Operator.MUL : operator;
          String expected =
              ending(() -> values[target] = reference.apply(values[a], chosen, values[b], 0));
          assertThat(ending(() -> fast.apply(target, a, chosen, b, 0))).isEqualTo(expected);
          stops += expected.equals("SIZE") ? 1 : 0;
        }
      }
      for (int slot = 0; slot < SLOTS; slot++) {
        assertThat(fast.get(slot)).isEqualTo(values[slot]);
      }
    }
    assertThat(List.of(stops, fused)).allMatch(count -> count > 300);
  }

  private static String ending(Runnable operation) {
    try {
      operation.run();
      return "done";
    } catch (Stop stop) {
      return String.valueOf(stop.getMessage());
    }
  }

  private List<Operator> someDivisions() {
    return random.ints(3, 0, DIVISIONS.size()).mapToObj(DIVISIONS::get).toList();
  }

  /** So many limbs, of either sign: all ones, a power of two, sparse, or random. */
  private BigInteger integer(int limbs) {
    int bits = limbs * Limbs.BITS - (random.nextBoolean() ? 0 : random.nextInt(Limbs.BITS));
    BigInteger top = BigInteger.ONE.shiftLeft(bits - 1);
    BigInteger below =
        switch (random.nextInt(8)) {
          case 0, 1 -> top.subtract(BigInteger.ONE);
          case 2 -> BigInteger.ZERO;
          case 3 -> BigInteger.ONE.shiftLeft(random.nextInt(bits));
          case 4, 5 -> RegistersTest.integer(random, limbs).mod(top);
          default -> new BigInteger(bits, random);
        };
    return random.nextBoolean() ? top.or(below) : top.or(below).negate();
  }

  private void check(BigInteger a, List<Operator> operators, BigInteger b) {
    registers.set(0, a);
    registers.set(1, b);
    for (Operator operator : operators) {
      registers.apply(2, 0, operator, 1, 0);
      BigInteger expected = Arithmetic.exact(a, operator, b);
      assertThat(registers.get(2)).as(operator.symbol()).isEqualTo(expected);
    }
  }
}
