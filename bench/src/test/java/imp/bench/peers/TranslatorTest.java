package imp.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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

  private static final String CALLS =
      """
      // input: n=5
      proc even(k) global calls; calls := calls + 1; if k = 0 then return 1 end; return odd(k - 1) end;
      proc odd(k) if k = 0 then return 0 end; return even(k - 1) end;
      proc split(k) return [k / 2, k % 2], k + 1 end;
      proc fill(row, k) for i := len(row) - 1 downto 0 do sum := sum + k; row[i] := sum done end;
      proc tally(k) seen[-k] := k; seen[k] := seen[-k] * 2; return seen[k] + seen[0] end;
      rows := array(n);
      for i := 0 to n - 1 do rows[i] := array(i); fill(rows[i], i) done;
      for j := 3 to 1 do n := 0 done;
      for k := 9 downto 7 do c := tally(k) done;
      pair, next := split(n);
      a := rows[4][0] + len(rows[0]); b := even(n) + 2 * even(4); d := pair[0] * 10 + pair[1];
            while next > 0 and tally(next) > 4 do next := next - len(pair) done;
      rows := 0; pair := 0
      """;

  @ParameterizedTest
  @EnumSource(names = {"C", "PYPY", "LUA"})
  void proceduresAndArraysMeanWhatTheyDoInImp(Contender peer, @TempDir Path out)
      throws IOException, InterruptedException {
    assumeTrue(peer.isInstalled(List.of()), peer.title() + " is not installed");
    assertThat(Job.prepare(workload(CALLS), peer, List.of(), out).run().output())
        .containsExactly(
            "a = 16",
            "b = 2",
            "c = 14",
            "calls = 6",
            "d = 21",
            "i = 5",
            "j = 3",
            "k = 6",
            "n = 5",
            "next = 2",
            "pair = 0",
            "rows = 0");
  }

  @Test
  void gmpKeepsLargeValuesInLiteralsCellsAndResults(@TempDir Path out)
      throws IOException, InterruptedException {
    assumeTrue(Contender.GMP.isInstalled(List.of()), "GMP is not installed");
    Workload workload =
        workload(
            """
            proc both(k) return k * k, [k, 1] end;
            x, a := both(4294967296 * 4294967296);
            b := array(2); b[1] := a[0] + 100000000000000000000;
            y := b[1] + len(a); a := 0; b := 0
            """);

    assertThat(Job.prepare(workload, Contender.GMP, List.of(), out).run().output())
        .containsExactly(
            "a = 0",
            "b = 0",
            "x = 340282366920938463463374607431768211456",
            "y = 118446744073709551618");
  }

  @Test
  void luaGetsItsOwnForAndItsOwnLiteral() {
    Workload workload = workload("for i := 1 to 9 do a := [i, 2] done; a := 0");
    assertThat(Translator.translate(workload, Language.LUA))
        .contains("for v_i = v_i, ", "{[0] = ")
        .doesNotContain("while");
  }

  @Test
  void whatAPeerWouldGetWrongIsRefused() {
    assertThatThrownBy(() -> Translator.translate(workload("a := [1, [2]]"), Language.C))
        .hasMessageContaining("C has no type");
    Workload comparison = workload("a := [1]; b := [1]; if a = b then x := 1 end");
    assertThatThrownBy(() -> Translator.translate(comparison, Language.PYTHON))
        .hasMessageContaining("compare two arrays");
  }

  @ParameterizedTest
  @EnumSource(names = {"C", "GMP", "JAVA", "PYPY", "LUAJIT", "LUA"})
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
