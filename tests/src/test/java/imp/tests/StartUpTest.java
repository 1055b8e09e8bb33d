package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Keeps what is known to delay a short run out of it. */
class StartUpTest {
  /**
   * The first call of a record's own equals, hashCode or toString costs about 20 ms, and the first
   * stream about 8.
   */
  @Test
  void aShortRunUsesNoMethodOfARecordNoStreamAndNoOtherCommandsLibrary() throws Exception {
    Result result =
        Jvms.java(
            "",
            "-verbose:class",
            "-cp",
            System.getProperty("java.class.path"),
            "imp.cli.Main",
            "run",
            Script.ROOT.resolve("examples/queens.imp").toString(),
            "n=4");
    assertThat(result.exitCode()).isZero();
    assertThat(result.out())
        .contains(" imp.vm.machine.Machine ")
        .doesNotContain(
            " java.lang.runtime.ObjectMethods ",
            " org.eclipse.lsp4j.",
            " org.jline.",
            " com.microsoft.z3.");
    // Later versions of Java use a stream of their own as they exit.
    String untilTheState = result.out().substring(0, result.out().indexOf("\nn = 4\n"));
    assertThat(untilTheState)
        .contains(" imp.vm.machine.Machine ")
        .doesNotContain(" java.util.stream.ReferencePipeline ");
  }
}
