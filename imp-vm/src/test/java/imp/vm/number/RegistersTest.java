package imp.vm.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.frontend.core.Operator;
import imp.semantics.rules.Arithmetic;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RegistersTest {
  private static Registers registers(int maxBits) {
    return new Registers(3, maxBits, new RunEnvironment(Request.of(State.ZERO, Limits.DEFAULT)));
  }

  /**
   * Limbs of all zeros, all ones and near half the base are where carries and estimates go wrong.
   */
  static BigInteger integer(Random random, int maxLimbs) {
    long[] edges = {
      0, 0, 1, 2, Limbs.MASK, Limbs.MASK, Limbs.MASK - 1, 1L << 62, (1L << 62) - 1, (1L << 62) + 1
    };
    BigInteger value = BigInteger.ZERO;
    boolean plain = random.nextInt(4) == 0;
    for (int i = random.nextInt(maxLimbs + 1); i > 0; i--) {
      long limb =
          plain || random.nextInt(4) == 0
              ? random.nextLong() >>> 1
              : edges[random.nextInt(edges.length)];
      value = value.shiftLeft(Limbs.BITS).or(BigInteger.valueOf(limb));
    }
    value = random.nextBoolean() ? value : value.shiftRight(random.nextInt(Limbs.BITS));
    return random.nextBoolean() ? value : value.negate();
  }

  @Provide
  Arbitrary<BigInteger> small() {
    return Arbitraries.randomValue(random -> integer(random, 1 + random.nextInt(6)));
  }

  @Provide
  Arbitrary<BigInteger> large() {
    return Arbitraries.randomValue(
        random ->
            integer(
                random,
                3
                    * (random.nextBoolean()
                        ? LargeArithmetic.FACTOR_LIMBS
                        : LargeArithmetic.DIVISOR_LIMBS)));
  }

  @Property(seed = "4", tries = 40_000)
  void smallOperandsAgreeWithBigInteger(
      @ForAll("small") BigInteger a, @ForAll("small") BigInteger b) {
    agree(a, b);
  }

  @Property(seed = "5", tries = 300)
  void largeOperandsAgreeWithBigInteger(
      @ForAll("large") BigInteger a, @ForAll("large") BigInteger b) {
    agree(a, b);
  }

  @Property(seed = "6", tries = 10_000)
  void nearMultiplesAgreeWithBigInteger(
      @ForAll("small") BigInteger a, @ForAll("small") BigInteger b) {
    agree(a.multiply(b), b);
    agree(a.multiply(b).subtract(BigInteger.ONE), b);
  }

  @Property(seed = "7", tries = 2000)
  void writingARegisterLeavesItsCopiesAlone(@ForAll("small") BigInteger a) {
    Registers registers = registers(Limits.DEFAULT_MAX_BITS);
    registers.set(0, a);
    registers.copy(1, 0);
    registers.copy(1, 1);
    registers.apply(0, 0, Operator.MUL, 0, 0);
    registers.apply(0, 0, Operator.ADD, 1, 0);
    assertThat(List.of(registers.get(0), registers.get(1))).containsExactly(a.pow(2).add(a), a);
  }

  @Property(seed = "8", tries = 2000)
  void theSizeLimitIsExact(@ForAll("small") BigInteger a, @ForAll("small") BigInteger b) {
    int bits = a.multiply(b).abs().bitLength();
    assertThat(product(a, b, Math.max(bits, 1))).isEqualTo(a.multiply(b));
    if (bits > 1) {
      assertThatThrownBy(() -> product(a, b, bits - 1)).isInstanceOf(Stop.class).hasMessage("SIZE");
    }
  }

  @Property(seed = "9", tries = 20_000)
  void addingAWordInPlaceAgreesWithBigInteger(
      @ForAll("small") BigInteger total, @ForAll("word") BigInteger word) {
    for (Operator operator : List.of(Operator.ADD, Operator.SUB)) {
      Registers registers = registers(Limits.DEFAULT_MAX_BITS);
      registers.set(0, total);
      registers.set(1, word);
      registers.apply(0, 0, operator, 1, 0);
      BigInteger expected = Arithmetic.exact(total, operator, word);
      assertThat(registers.get(0)).isEqualTo(expected);
      assertThat(registers.isObject(0)).isEqualTo(expected.abs().bitLength() > 63);
    }
  }

  @Provide
  Arbitrary<BigInteger> word() {
    return Arbitraries.randomValue(random -> BigInteger.valueOf(WordsTest.word(random)));
  }

  private static BigInteger product(BigInteger a, BigInteger b, int maxBits) {
    Registers registers = registers(maxBits);
    registers.set(0, a);
    registers.set(1, b);
    registers.apply(2, 0, Operator.MUL, 1, 0);
    return registers.get(2);
  }

  private static void agree(BigInteger a, BigInteger b) {
    Registers registers = registers(Limits.DEFAULT_MAX_BITS);
    registers.set(0, a);
    registers.set(1, b);
    assertThat(Integer.signum(registers.compare(0, 1, 0))).isEqualTo(a.compareTo(b));
    for (Operator operator : Operator.values()) {
      if (!operator.hasDivisor() || b.signum() != 0) {
        BigInteger expected = Arithmetic.exact(a, operator, b);
        registers.apply(2, 0, operator, 1, 0);
        assertThat(registers.get(2)).as(operator.symbol()).isEqualTo(expected);
        assertThat(registers.isObject(2)).isEqualTo(expected.abs().bitLength() > 63);
      }
    }
  }
}
