package imp.cli.verify;

import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.HelpOption;
import imp.cli.options.ProgramOptions;
import imp.cli.options.Subcommand;
import imp.frontend.core.CompilationUnit;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Names;
import imp.frontend.text.Note;
import imp.frontend.text.Source;
import imp.frontend.types.TypeChecker;
import imp.semantics.run.ExitCode;
import imp.verify.notes.ProgramNotes;
import imp.verify.security.InformationFlow;
import imp.verify.security.SecurityPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp check}. */
@Command(
    description = "Check types and information flow, and note inputs and useless code.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp check examples/gcd.imp",
      "  imp check -e 'if pin < 0 then x := 1 end' --security --level pin=2 --level x=0"
    })
public final class CheckCommand implements Subcommand {
  @Mixin ProgramOptions programOptions = new ProgramOptions();

  @Option(
      names = "--live",
      paramLabel = "a,b",
      description = "The variables whose final values count as used (default: all).")
  List<String> live = new ArrayList<>();

  @Option(names = "--security", description = "Check that information flows only upward.")
  boolean security;

  @Mixin LevelOptions levels = new LevelOptions();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    if (!security) {
      levels.expectNone();
      programOptions.expectNoInputs();
    }
    SecurityPolicy policy = levels.policy(programOptions.assignments());
    Source source = programOptions.source(terminal);
    CompilationUnit unit = programOptions.dialect().unit(source, "check", false, terminal);
    Set<String> results = Arguments.shown("--live", live, unit.variables(), Set.of(), terminal);
    LineIndex index = new LineIndex(source);
    Consumer<Note> show = note -> terminal.println(index.describe(note.at(), note.message()));
    List<Note> errors = new ArrayList<>(TypeChecker.check(unit));
    errors.forEach(show);
    if (security) {
      LevelOptions.checkNames(policy, unit.variables(), terminal);
      List<Note> flows = InformationFlow.check(unit.body(), policy);
      flows.forEach(show);
      errors.addAll(flows);
      terminal.println(
          "levels: "
              + list(
                  unit.variables().stream()
                      .sorted(Names.ORDER)
                      .map(name -> name + "=" + policy.levelOf(name))
                      .toList()));
      terminal.println("secure: " + (flows.isEmpty() ? "yes" : "no"));
    } else {
      ProgramNotes notes = ProgramNotes.of(unit.body(), results);
      notes.notes().forEach(show);
      terminal.println("inputs: " + list(notes.inputs()));
    }
    return errors.isEmpty() ? ExitCode.OK : ExitCode.WRONG;
  }

  private static String list(List<String> items) {
    return items.isEmpty() ? "none" : String.join(", ", items);
  }
}
