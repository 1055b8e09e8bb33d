package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.TestCase;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.core.DeepStack;
import imp.frontend.text.Decoding;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Limits;
import imp.semantics.run.State;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Damaged programs get a positioned message, or else run. Nothing else may come of them. */
public class ReaderFuzzTest {
  /** The profile {@code campaigns} raises this, to try many more programs. */
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);

  /** The entry point for Jazzer. Returns normally unless a reader or an engine is at fault. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    for (String name : List.of("f.imp", "f.stk", "f")) {
      outcomeOf(new Source(name, Decoding.decode(bytes)));
    }
  }

  /** Returns whether the text was a program. */
  private static boolean outcomeOf(Source source) {
    Program program;
    try {
      program = ProgramReader.read(source);
    } catch (SourceException e) {
      assertThat(e.describe(source))
          .matches("f[.a-z]*:\\d+:\\d+: [^\n]+\n[^\n]*\n[ \t]*\\^(\n  [^\n]+)*");
      return false;
    }
    TestCase test =
        new TestCase(
            program,
            State.ZERO,
            "1 2",
            Limits.DEFAULT.withFuel(20).withMaxBits(2000),
            0,
            Optional.empty());
    assertThat(test.runOn(Engines.of(program, EngineKind.INTERP))).isEqualTo(test.expected());
    return true;
  }

  @Test
  void mutatedScriptsAreRefusedWithAPositionOrRun() throws IOException {
    List<Script> scripts = Script.all();
    Random random = new Random(6);
    int[] counts = new int[2];
    DeepStack.call(
        () -> {
          for (int i = 0; i < 20_000 * SCALE; i++) {
            Script script = scripts.get(random.nextInt(scripts.size()));
            byte[] bytes = code(script);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
              bytes = mutate(bytes, code(scripts.get(random.nextInt(scripts.size()))), random);
            }
            String name = script.toString().endsWith(".stk") ? "f.stk" : "f.imp";
            counts[outcomeOf(new Source(name, Decoding.decode(bytes))) ? 1 : 0]++;
          }
          return counts;
        });
    assertThat(counts[0]).isGreaterThan(1000);
    assertThat(counts[1]).isGreaterThan(1000);
  }

  private static byte[] code(Script script) {
    return script.text().replaceAll("(?m)^//.*\n", "").getBytes(StandardCharsets.UTF_8);
  }

  /** Replaces a few bytes by nothing, by a random byte, or by a piece of another program. */
  private static byte[] mutate(byte[] bytes, byte[] donor, Random random) {
    int start = random.nextInt(bytes.length + 1);
    int end = Math.min(bytes.length, start + random.nextInt(6));
    int from = random.nextInt(donor.length);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, start);
    switch (random.nextInt(3)) {
      case 0 -> out.write(random.nextInt(256));
      case 1 -> out.write(donor, from, Math.min(donor.length - from, random.nextInt(12)));
      default -> {}
    }
    out.write(bytes, end, bytes.length - end);
    return out.toByteArray();
  }
}
