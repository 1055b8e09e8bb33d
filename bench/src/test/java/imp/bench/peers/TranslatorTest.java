package imp.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import imp.bench.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TranslatorTest {
  private static final String DIVISIONS =
      """
      // input: n=7
      repeat k := k + 1 until k = 2;
      a := -n / k; b := -n % k; c := -n div k; d := -n mod k; // signed
      e := n / -k; f := n % -k; g := n div -k; h := n mod -k; // signed
      i := -n / -k; j := -n mod -k; l := -n div n; m := -n % n // signed
      """;

  @ParameterizedTest
  @EnumSource(names = {"C", "JAVA", "PYPY", "LUAJIT", "LUA"})
  void signedDivisionsRoundAsInImp(Contender peer, @TempDir Path out)
      throws IOException, InterruptedException {
    assumeTrue(peer.isInstalled(List.of()), peer.title() + " is not installed");
    assertThat(Job.prepare(workload(DIVISIONS), peer, List.of(), out).run().output())
        .containsExactly(
            "a = -3", "b = -1", "c = -4", "d = 1", "e = -3", "f = 1", "g = -4", "h = -1", "i = 3",
            "j = -1", "k = 2", "l = -1", "m = 0", "n = 7");
  }

  @Test
  void onlyASignedLineCallsAHelper() {
    Workload workload = workload("a := n / 2;\nb := n / 3; // signed\nc := n div 4");
    assertThat(Translator.translate(workload, Language.LUA))
        .contains("v_a = (v_n // 2)", "v_b = quot(v_n, 3)");
    assertThat(Translator.translate(workload, Language.C))
        .contains("v_b = (v_n / 3L)", "v_c = (v_n / 4L)");
  }

  private static Workload workload(String text) {
    return new Workload("word", "test", Path.of("test.imp"), text);
  }
}
