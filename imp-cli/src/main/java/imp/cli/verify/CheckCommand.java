package imp.cli.verify;

import com.fasterxml.jackson.core.JsonGenerator;
import imp.cli.io.Json;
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
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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

  @Option(names = "--json", description = "Write the results as one JSON object.")
  boolean json;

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
    List<Note> errors = new ArrayList<>(TypeChecker.check(unit));
    if (security) {
      LevelOptions.checkNames(policy, unit.variables(), terminal);
      List<Note> flows = InformationFlow.check(unit.body(), policy);
      errors.addAll(flows);
      List<String> names = unit.variables().stream().sorted(Names.ORDER).toList();
      report(
          errors,
          List.of(),
          index,
          List.of(
              "levels: "
                  + list(names.stream().map(name -> name + "=" + policy.levelOf(name)).toList()),
              "secure: " + (flows.isEmpty() ? "yes" : "no")),
          out -> {
            out.writeObjectFieldStart("levels");
            for (String name : names) {
              out.writeStringField(name, String.valueOf(policy.levelOf(name)));
            }
            out.writeEndObject();
            out.writeBooleanField("secure", flows.isEmpty());
          },
          terminal);
    } else {
      ProgramNotes notes = ProgramNotes.of(unit.body(), results);
      report(
          errors,
          notes.notes(),
          index,
          List.of("inputs: " + list(notes.inputs())),
          out -> Json.strings(out, "inputs", notes.inputs()),
          terminal);
    }
    return errors.isEmpty() ? ExitCode.OK : ExitCode.WRONG;
  }

  /** The summary is given twice: as lines of text, and as fields of JSON. */
  private void report(
      List<Note> errors,
      List<Note> notes,
      LineIndex index,
      List<String> lines,
      Json.Part fields,
      Terminal terminal) {
    if (!json) {
      Stream.concat(errors.stream(), notes.stream())
          .forEach(note -> terminal.println(index.describe(note.at(), note.message())));
      lines.forEach(terminal::println);
      return;
    }
    new Json(terminal)
        .finish(
            out -> {
              out.writeStartObject();
              out.writeBooleanField("ok", errors.isEmpty());
              write("errors", errors, index, out);
              write("notes", notes, index, out);
              fields.writeTo(out);
              out.writeEndObject();
            });
  }

  private static void write(String field, List<Note> notes, LineIndex index, JsonGenerator out)
      throws IOException {
    out.writeArrayFieldStart(field);
    for (Note note : notes) {
      Source.Location location = index.locate(note.at());
      out.writeStartObject();
      out.writeNumberField("line", location.line());
      out.writeNumberField("column", location.column());
      out.writeStringField("message", note.message());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private static String list(List<String> items) {
    return items.isEmpty() ? "none" : String.join(", ", items);
  }
}
