package imp.semantics.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueTextTest {
  private static Value parse(String text) throws ValueReader.Malformed {
    return ValueReader.parse(text, BigInteger::new);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-7", "[]", "{}", "[1, [2, 3], {}]", "{-1: 5, 7: [99999999999999999999]}"})
  void whatIsWrittenIsReadBack(String text) throws ValueReader.Malformed {
    assertThat(ValueText.of(parse(text))).isEqualTo(text);
  }

  @Test
  void anOpenArrayShowsItsCellsThatAreNotZeroInOrder() throws ValueReader.Malformed {
    assertThat(ValueText.of(parse("{ 7:2,3:0 , -1:5 }"))).isEqualTo("{-1: 5, 7: 2}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "[1,|expected a value but found the end",
        "[1,]|expected a value",
        "[1 2]|expected ',' or ']'",
        "[1}|expected ',' or ']'",
        "{1}|expected ':'",
        "{1: 2, 1: 3}|given twice",
        "[1]]|expected nothing more",
        "[[...]]|does not say"
      })
  void otherTextIsRefused(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(ValueReader.Malformed.class)
        .hasMessageContaining(message);
  }

  @Test
  void onlyAnArrayInsideItselfIsACycle() {
    HeapArray shared = HeapArray.of(List.of(Value.of(1)));
    HeapArray outer = HeapArray.of(List.of(shared, shared, Value.ZERO));
    outer.set(BigInteger.TWO, outer);
    assertThat(ValueText.of(outer)).isEqualTo("[[1], [1], [...]]");
  }

  @Test
  void aLargeFlatArrayIsWrittenWhole() {
    assertThat(ValueText.of(HeapArray.zeros(2_000_000)))
        .isEqualTo("[" + "0, ".repeat(1_999_999) + "0]");
  }

  @Test
  void aVeryDeepValueIsReadAndWrittenWhole() throws ValueReader.Malformed {
    String text = "[".repeat(200_000) + "1" + "]".repeat(200_000);
    assertThat(ValueText.of(parse(text))).isEqualTo(text);
  }

  @Test
  void exponentialSharingIsCutButHidesNoOtherCell() {
    Value doubled = Value.ZERO;
    for (int i = 0; i < 200; i++) {
      doubled = HeapArray.of(List.of(doubled, doubled));
    }
    assertThat(ValueText.of(HeapArray.of(List.of(doubled, HeapArray.of(List.of(Value.of(42)))))))
        .hasSizeLessThan(ValueText.MAX_REPEATED_CHARS + 10_000)
        .endsWith("[... 2 more]], [42]]");
  }

  @Test
  void cellsWithoutRoomAreCounted() throws ValueReader.Malformed {
    assertThat(ValueText.cut(parse("[[1, 2, 3, 4], 5]"), 6, BigInteger::toString))
        .isEqualTo("[[1, 2, ... 2 more], ... 1 more]");
  }
}
