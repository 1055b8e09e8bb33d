package imp.jit.tier;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import org.junit.jupiter.api.Test;

/** What a profile has seen may make code slow, but never wrong. */
class MisleadingProfileTest {
  @Test
  void aValueThatWasSeenToFillTwoWordsMayTurnNegative() {
    for (int shrinksAt = 1; shrinksAt < 30; shrinksAt++) {
      String text =
          """
          a := 4294967295;
          while i < 300 do
            y := a * a * a * a - i * 4722366482869645213696;
            if y < 0 then negatives := negatives + 1 end;
            if i = %d then a := 1048576 end;
            i := i + 1
          done"""
              .formatted(shrinksAt);
      assertThat(WatchedRun.of(WatchedRun.read(text), EngineKind.AUTO, WatchedRun.HASTY).entries)
          .isPositive();
    }
  }

  @Test
  void aWordStaysAWordWhenAWideVariableStartsFromIt() {
    // The outer loop is too large for one method, so the copy and the inner loop share a region.
    String text =
        """
      while k < 3 do
        x := y;
        repeat x := x + 9223372036854775808; print y until 0 < x;
        %s
        k := k + 1
      done"""
            .formatted(TieringTest.repeated(400, "z := z + %d;"));
    assertThat(WatchedRun.of(text, EngineKind.JIT).entries).isPositive();
  }
}
