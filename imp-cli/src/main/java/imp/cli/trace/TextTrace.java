package imp.cli.trace;

import imp.cli.io.Terminal;
import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import imp.semantics.rules.Completion;
import imp.semantics.run.Outcome;
import imp.semantics.trace.TraceEvent;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Shows a trace as lines of text. */
record TextTrace(Terminal terminal, LineIndex source) implements TraceOutput {
  /**
   * Each iteration of a loop is one level deeper in the derivation, so the indentation needs a
   * limit.
   */
  private static final int MAX_INDENT = 30;

  private static final String MACHINE = "%4s  %-14s  %-16s  %-14s  %s";

  @Override
  public void configuration(TraceEvent.Configuration e) {

    terminal.printSoon(
        String.format(
                Locale.ROOT,
                "%s (%s, {%s})",
                e.step() == 0 ? "  " : "->",
                SafeText.of(e.command()),
                TraceOutput.values(e.state()))
            + rule(e.rule())
            + printed(e));
  }

  @Override
  public void judgement(TraceEvent.Judgement e) {

    String after = e.after().map(state -> "{" + TraceOutput.values(state) + "}").orElse("?");
    String jump =
        e.completion() == Completion.NORMAL
            ? ""
            : e.completion().name().toLowerCase(Locale.ROOT) + " ";
    terminal.printSoon(
        "| ".repeat(Math.min(e.depth(), MAX_INDENT))
            + "("
            + SafeText.of(e.command())
            + ", {"
            + TraceOutput.values(e.before())
            + "}) => "
            + jump
            + after
            + rule(e.rule())
            + printed(e));
  }

  @Override
  public void evaluation(TraceEvent.Evaluation e) {
    terminal.printSoon(
        "| ".repeat(Math.min(e.depth(), MAX_INDENT))
            + SafeText.of(
                "{"
                    + TraceOutput.values(e.environment())
                    + "} |- "
                    + e.phrase()
                    + " => "
                    + e.result().orElse("?"))
            + rule(e.rule()));
  }

  @Override
  public void machine(TraceEvent.Machine e) {

    if (e.step() == 0) {
      terminal.printSoon(
          terminal.accent(
              String.format(
                  Locale.ROOT, MACHINE, "pc", "instruction", "stack", "changed", "source")));
    }
    String line =
        e.at().stream()
            .map(source::lineOf)
            .mapToObj(number -> number + ": " + source.excerpt(number))
            .collect(Collectors.joining());
    terminal.printSoon(
        String.format(
                Locale.ROOT,
                MACHINE,
                SafeText.of(e.address()),
                SafeText.of(e.instruction()),
                TraceOutput.stack(e.stack()),
                TraceOutput.values(e.changed()) + printed(e),
                line)
            .stripTrailing());
  }

  @Override
  public void finish(Outcome outcome, Optional<String> stop) {
    stop.ifPresent(terminal::println);
  }

  private static String printed(TraceEvent event) {
    return SafeText.of(TraceOutput.printed(event));
  }

  private String rule(String name) {
    return name.isEmpty() ? "" : "  " + terminal.accent("[" + name + "]");
  }
}
