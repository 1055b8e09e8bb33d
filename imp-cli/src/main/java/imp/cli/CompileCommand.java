package imp.cli;

import imp.frontend.opt.Goal;
import imp.frontend.run.ExitCode;
import imp.jit.codegen.JitCompiler;
import imp.jit.codegen.Listing;
import imp.jit.pipeline.Program;
import imp.jit.tier.Tuning;
import imp.vm.code.VerifiedCode;
import imp.vm.flow.Flow;
import java.util.Locale;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp compile}. */
@Command(
    description = "Show the code that a program compiles to.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp compile -e 'while u < 1 do u := u + 1 done'",
      "  imp compile examples/gcd.imp > gcd.stk",
      "  imp compile examples/gcd.imp --emit jvm"
    })
final class CompileCommand implements Action {
  /** The forms of output. */
  enum Form {
    STACK,
    JVM;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Mixin ProgramOptions program = new ProgramOptions();

  @Option(
      names = "--emit",
      paramLabel = "FORM",
      description = "One of ${COMPLETION-CANDIDATES} (default: stack).")
  Form form = Form.STACK;

  @Option(names = "-O", paramLabel = "0|1", description = "The level of optimisation (default: 0).")
  int level;

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    Arguments.checkLevel(level);
    Program read = program.readAlone(terminal);
    Goal goal = new Goal(read.variables(), read.variables(), false, OptionalInt.empty());
    VerifiedCode code = (level == 0 ? read : read.optimised(goal)).code();
    switch (form) {
      case STACK -> terminal.print(code.code().show());
      case JVM -> Listing.write(new JitCompiler(Flow.of(code), Tuning.DEFAULT), terminal::println);
    }
    return ExitCode.OK;
  }
}
