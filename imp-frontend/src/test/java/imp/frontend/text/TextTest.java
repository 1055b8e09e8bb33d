package imp.frontend.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextTest {
  @Property(seed = "3", tries = 200)
  void decimalsReadAsBigIntegerReadsThem(@ForAll long seed) {
    Random random = new Random(seed);
    BigInteger value = new BigInteger(random.nextInt(20_000) + 2, random).setBit(1).negate();
    int bits = value.abs().bitLength();
    assertThat(Decimal.parse(value.toString(), bits)).contains(value);
    assertThat(Decimal.parse(value.toString(), bits - 1)).isEmpty();
  }

  @Test
  void theCaretKeepsTabsAndCountsCodePoints() {
    String text = "skip;\n\t𝑥 := ?\nskip";
    assertThat(new Source("f", text).describe(text.indexOf('?'), "oops"))
        .isEqualTo("f:2:7: oops\n\t𝑥 := ?\n\t     ^");
  }

  @Test
  void longLinesAreCutAroundTheCaret() {
    String shown =
        new Source("f", "a".repeat(5000) + "?" + "b".repeat(5000)).describe(5000, "oops");
    List<String> lines = shown.lines().toList();
    assertThat(lines.get(1).length()).isLessThan(250);
    assertThat(lines.get(1).indexOf('?')).isEqualTo(lines.get(2).indexOf('^'));
  }

  @Test
  void aPrefixOrSuffixKeepsSurrogatePairsWhole() {
    assertThat(IntStream.rangeClosed(0, 5).mapToObj(max -> SafeText.prefix("a𝑥b", max)))
        .containsExactly("", "a", "a", "a𝑥", "a𝑥b", "a𝑥b");
    assertThat(IntStream.rangeClosed(0, 5).mapToObj(max -> SafeText.suffix("a𝑥b", max)))
        .containsExactly("", "b", "b", "𝑥b", "a𝑥b", "a𝑥b");
  }

  @Test
  void aQuotationIsCutBetweenCharacters() {
    assertThat(SafeText.quoted("𝑥".repeat(20))).isEqualTo("'" + "𝑥".repeat(20) + "'");
    assertThat(SafeText.quoted("a" + "𝑥".repeat(20))).isEqualTo("'a" + "𝑥".repeat(19) + "...'");
  }

  @Test
  void aLongLineIsCutBetweenCharacters() {
    String many = "𝑥".repeat(200);
    String kept = "𝑥".repeat(49);
    Source source = new Source("f", "a" + many + " ?" + many);
    assertThat(source.describe(source.text().indexOf('?'), "oops").lines().skip(1))
        .containsExactly("..." + kept + " ?" + kept + "...", " ".repeat(53) + "^");
    assertThat(new LineIndex(source).excerpt(1)).isEqualTo("a" + kept + "...");
  }

  @Test
  void messagesPassNoControlCharactersOn() {
    String escape = Character.toString(27);
    assertThat(new Source("f" + escape, escape + "[2J").describe(0, "oops")).doesNotContain(escape);
  }

  @Test
  void namesAreOrderedByCodePoint() {
    assertThat(Stream.of("𝑥", "ｚ", "a", "B", "ab").sorted(Names.ORDER))
        .containsExactly("B", "a", "ab", "ｚ", "𝑥");
  }
}
