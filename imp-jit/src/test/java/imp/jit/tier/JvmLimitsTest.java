package imp.jit.tier;

import static imp.jit.tier.TieringTest.repeated;
import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Program;
import imp.vm.machine.RunListener;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** One test for each row of "What the JVM demands" in the page on the architecture. */
class JvmLimitsTest {
  private static final int HUGE_METHOD = 8000;

  private static CodeCache cache(String text) {
    Program program = WatchedRun.read(text);
    return new CodeCache(program.executable().flow(), program.source(), Tuning.DEFAULT);
  }

  private static List<MethodNode> methods(String text) {
    List<MethodNode> methods = new ArrayList<>();
    cache(text)
        .compileAll(
            compilation -> {
              ClassNode type = new ClassNode();
              new ClassReader(compilation.result().classFile())
                  .accept(type, ClassReader.EXPAND_FRAMES);
              type.methods.stream()
                  .filter(method -> method.name.equals("run"))
                  .forEach(methods::add);
            });
    return methods;
  }

  private static List<FrameNode> frames(MethodNode method) {
    return Stream.of(method.instructions.toArray())
        .filter(FrameNode.class::isInstance)
        .map(FrameNode.class::cast)
        .toList();
  }

  @Test
  void noMethodIsTooLargeForHotSpot() {
    String body =
        repeated(300, "x := (x * 6364136223846793005 + %d) mod 18446744073709551616 div 3;");
    WatchedRun run = WatchedRun.of("while i < 20 do " + body + " i := i + 1 done", EngineKind.JIT);
    assertThat(run.methodBytes).hasSizeGreaterThan(2).allMatch(bytes -> bytes <= HUGE_METHOD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"18446744073709551616", "340282366920938463463374607431768211456"})
  void noSingleStatementMakesAMethodTooLarge(String modulus) {
    for (int factors : List.of(8, 16, 30, 60, 200)) {
      String product = "(x" + " * (x + 2)".repeat(factors) + ") mod " + modulus;
      WatchedRun run =
          WatchedRun.of(
              "x := 3; while i < 20 do x := " + product + "; i := i + 1 done", EngineKind.JIT);
      assertThat(run.methodBytes).isNotEmpty().allMatch(bytes -> bytes <= HUGE_METHOD);
    }
  }

  @Test
  void aProgramMayHaveMoreConstantsAndVariablesThanAClass() {
    // A long takes two places among the constants, and two among the locals.
    String text = repeated(33_000, "x%1$d := y + 5000000%1$d;") + " skip";
    assertThat(WatchedRun.of(text, EngineKind.JIT).entries).isGreaterThan(1);
  }

  @Test
  void theOperandStackIsEmptyAtEachLoopHead() {
    List<FrameNode> atHeads = new ArrayList<>();
    for (MethodNode method :
        methods(
            "while i < n do j := 0; while j < i do s := s * j + i; j := j + 1 done; i := i + 1 done")) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof JumpInsnNode jump
            && method.instructions.indexOf(jump.label) < method.instructions.indexOf(jump)) {
          AbstractInsnNode next = jump.label;
          while (!(next instanceof FrameNode)) {
            next = next.getNext();
          }
          atHeads.add((FrameNode) next);
        }
      }
    }
    assertThat(atHeads).hasSizeGreaterThanOrEqualTo(2).allMatch(frame -> frame.stack.isEmpty());
  }

  @Test
  void codeThatKeepsOverflowingIsReplaced() {
    WatchedRun run =
        WatchedRun.of(
            "x := 9223372036854775807; while i < 100000 do y := x + x - x; i := i + 1 done",
            EngineKind.JIT);
    assertThat(run.failures).hasSizeBetween(1, 300);
  }

  @Test
  void allJumpTargetsOfAMethodHaveTheSameLocals() {
    List<MethodNode> methods =
        methods("while i < n do if s < i then s := s * i else t := s / i end; i := i + 1 done");
    assertThat(methods)
        .isNotEmpty()
        .allSatisfy(
            method ->
                assertThat(frames(method).stream().map(frame -> frame.local).distinct())
                    .hasSize(1));
  }

  @Test
  void aClassGoesWithTheLastReferenceToItsProgram() {
    WeakReference<Class<?>> loaded =
        new WeakReference<>(
            cache("x := y + 1")
                .precompiled(RunListener.NONE)
                .at(0)
                .orElseThrow()
                .code()
                .getClass());
    for (int i = 0; i < 10 && loaded.get() != null; i++) {
      System.gc();
    }
    assertThat(loaded.get()).isNull();
  }
}
