package imp.cli;

import imp.frontend.opt.Goal;
import imp.frontend.run.ExitCode;
import imp.frontend.text.LineIndex;
import imp.frontend.text.SourceException;
import imp.frontend.tree.Com;
import imp.frontend.variant.Rewritten;
import imp.jit.codegen.JitCompiler;
import imp.jit.codegen.Listing;
import imp.jit.pipeline.Program;
import imp.jit.tier.Tuning;
import imp.vm.code.LeroyCode;
import imp.vm.code.M0Compiler;
import imp.vm.code.VerifiedCode;
import imp.vm.flow.Flow;
import imp.vm.view.FlowPicture;
import java.util.Locale;
import java.util.Optional;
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
    JVM,
    DOT,
    LEROY,
    M0;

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
    // Closed forms multiply, which Leroy's machine cannot.
    if (level == 1 && form == Form.LEROY) {
      throw Failure.badInput("--emit leroy takes only -O0");
    }
    try {
      emit(level == 0 ? read : read.optimised(goal), terminal);
    } catch (SourceException e) {
      throw Failure.at(read.source(), e);
    }
    return ExitCode.OK;
  }

  private void emit(Program compiled, Terminal terminal) {
    VerifiedCode code = compiled.code();
    Optional<Com> tree = compiled.plain().map(Rewritten::tree);
    switch (form) {
      case STACK -> terminal.print(code.code().show());
      case JVM -> Listing.write(new JitCompiler(Flow.of(code), Tuning.DEFAULT), terminal::println);
      case DOT ->
          terminal.print(
              FlowPicture.draw(code, new LineIndex(compiled.source()), tree.isPresent()));
      case LEROY ->
          terminal.print(tree.isPresent() ? LeroyCode.of(tree.get()) : LeroyCode.of(code.code()));
      case M0 ->
          terminal.print(
              M0Compiler.compile(
                  tree.orElseThrow(() -> Arguments.needsSource(compiled.source(), "--emit m0"))));
    }
  }
}
