package imp.vm.number;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Operator;
import imp.semantics.run.Limits;
import imp.semantics.run.Request;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A slot is a word, or the reserved word and an object. */
class SlotLayoutTest {
  private final Registers registers =
      new Registers(3, 1000, new RunEnvironment(Request.of(State.ZERO, Limits.DEFAULT)));

  static List<BigInteger> values() {
    List<BigInteger> values = new ArrayList<>();
    Random random = new Random(1);
    for (int bits = 0; bits < 260; bits++) {
      BigInteger power = BigInteger.ONE.shiftLeft(bits);
      for (BigInteger value :
          List.of(
              power,
              power.subtract(BigInteger.ONE),
              power.add(BigInteger.ONE),
              new BigInteger(bits, random),
              new BigInteger(bits, random).shiftLeft(64))) {
        values.add(value);
        values.add(value.negate());
      }
    }
    return values;
  }

  @Test
  void aValueIsReadAsInTwosComplement() {
    for (BigInteger value : values()) {
      registers.set(0, value);
      assertThat(registers.words()[0] == Registers.OBJECT).isEqualTo(value.abs().bitLength() > 63);
      assertThat(registers.bitLength(0)).isEqualTo(value.bitLength());
      assertThat(registers.isNegative(0)).isEqualTo(value.signum() < 0);
      for (int k = 0; k <= 2; k++) {
        assertThat(registers.word(0, k)).isEqualTo(word(value, k));
      }
    }
  }

  @Test
  void threeWordsMakeAValue() {
    for (BigInteger value : values()) {
      if (value.bitLength() < 192) {
        registers.setWords(0, word(value, 0), word(value, 1), word(value, 2));
        assertThat(registers.get(0)).isEqualTo(value);
        assertThat(registers.isObject(0)).isEqualTo(value.abs().bitLength() > 63);
      }
    }
  }

  @Test
  void theReservedWordIsBoxed() {
    registers.setWord(0, -Long.MAX_VALUE);
    registers.setWord(1, 1);
    registers.apply(2, 0, Operator.SUB, 1, 0);
    registers.setWord(0, Long.MIN_VALUE);
    assertThat(registers.isObject(0) && registers.isObject(2)).isTrue();
    assertThat(registers.toDecimal(0, 0)).isEqualTo("-9223372036854775808");
    assertThat(registers.compare(0, 2, 0)).isEqualTo(0);
  }

  @Test
  void aPlainWordMayOverwriteASharedObject() {
    BigInteger big = BigInteger.ONE.shiftLeft(100);
    registers.set(0, big);
    registers.copy(1, 0);
    registers.words()[0] = 7;
    assertThat(registers.get(0)).isEqualTo(BigInteger.valueOf(7));
    registers.apply(0, 0, Operator.MUL, 1, 0);
    registers.set(2, big.negate());
    assertThat(registers.get(0)).isEqualTo(big.multiply(BigInteger.valueOf(7)));
    assertThat(registers.get(1)).isEqualTo(big);
  }

  private static long word(BigInteger value, int k) {
    return value.shiftRight(64 * k).longValue();
  }
}
