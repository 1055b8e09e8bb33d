package imp.cli;

import imp.frontend.run.Outcome;
import imp.frontend.semantics.Completion;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Visible;
import imp.frontend.trace.Event;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Shows a trace as lines of text. */
record TextTrace(Terminal terminal, LineIndex source) implements TraceOutput {
  /** Each turn of a loop is one level deeper, so indentation stops growing somewhere. */
  private static final int MAX_INDENT = 30;

  private static final String MACHINE = "%4s  %-14s  %-16s  %-14s  %s";

  @Override
  public void accept(Event event) {
    String printed = Visible.of(TraceOutput.printed(event));
    if (event instanceof Event.Configuration e) {
      terminal.printSoon(
          String.format(
                  Locale.ROOT,
                  "%s (%s, {%s})",
                  e.step() == 0 ? "  " : "->",
                  Visible.of(e.command()),
                  TraceOutput.values(e.state()))
              + rule(e.rule())
              + printed);
    } else if (event instanceof Event.Judgement e) {
      String after = e.after().map(state -> "{" + TraceOutput.values(state) + "}").orElse("?");
      String jump =
          e.completion() == Completion.NORMAL
              ? ""
              : e.completion().name().toLowerCase(Locale.ROOT) + " ";
      terminal.printSoon(
          "| ".repeat(Math.min(e.depth(), MAX_INDENT))
              + "("
              + Visible.of(e.command())
              + ", {"
              + TraceOutput.values(e.before())
              + "}) => "
              + jump
              + after
              + rule(e.rule())
              + printed);
    } else if (event instanceof Event.Machine e) {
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
                  e.counter(),
                  Visible.of(e.instruction()),
                  TraceOutput.stack(e.stack()),
                  TraceOutput.values(e.changed()) + printed,
                  line)
              .stripTrailing());
    }
  }

  @Override
  public void finish(Outcome outcome, Optional<String> stop) {
    stop.ifPresent(terminal::println);
  }

  private String rule(String name) {
    return name.isEmpty() ? "" : "  " + terminal.accent("[" + name + "]");
  }
}
