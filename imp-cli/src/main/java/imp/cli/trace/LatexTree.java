package imp.cli.trace;

import imp.cli.io.Terminal;
import imp.semantics.rules.Completion;
import imp.semantics.run.Outcome;
import imp.semantics.trace.TraceEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Shows a derivation for the package {@code bussproofs}. As the papers do, it gives names to states
 * and to long commands. A tree that would not fit a page is split into named parts, and each is
 * printed as soon as it is complete.
 */
final class LatexTree implements TraceOutput {
  // Widths are estimates, in characters.
  private static final int PAGE_WIDTH = 86;
  private static final int PAGE_HEIGHT = 16;
  private static final int MAX_COMMAND = 22;
  private static final int JUDGEMENT_WIDTH = 10;

  private record Part(String latex, int width, int height) {
    boolean isName() {
      return height == 0;
    }
  }

  private final Terminal terminal;
  private final List<Part> premises = new ArrayList<>();
  private final Map<String, Integer> states = new LinkedHashMap<>();
  private final Map<String, Integer> commands = new LinkedHashMap<>();
  private final Map<String, Integer> environments = new LinkedHashMap<>();
  private final Map<String, Integer> results = new LinkedHashMap<>();

  /** The letter for a command of IMP, or for a phrase of FUNC. */
  private String commandLetter = "c";

  private int parts;

  LatexTree(Terminal terminal) {
    this.terminal = terminal;
    terminal.println("% This needs \\usepackage{bussproofs}.");
  }

  @Override
  public void configuration(TraceEvent.Configuration e) {
    throw new IllegalArgumentException("a derivation has only judgements");
  }

  @Override
  public void machine(TraceEvent.Machine e) {
    throw new IllegalArgumentException("a derivation has only judgements");
  }

  @Override
  public void judgement(TraceEvent.Judgement e) {
    infer(e.rule(), e.premises(), formula(e), widthOf(e.command()));
  }

  @Override
  public void evaluation(TraceEvent.Evaluation e) {
    String environment =
        "E_{"
            + environments.computeIfAbsent(
                TraceOutput.values(e.environment()), unused -> environments.size())
            + "}";
    String formula =
        environment
            + " \\vdash "
            + brief(e.phrase(), "e", commands)
            + " \\Rightarrow "
            + e.result().map(result -> brief(result, "v", results)).orElse("{?}");
    commandLetter = "e";
    infer(e.rule(), e.premises(), formula, widthOf(e.phrase()) + widthOf(e.result().orElse("")));
  }

  private static int widthOf(String text) {
    return text.length() > MAX_COMMAND ? 2 : text.length();
  }

  /** The text, or a name for it if it is long. */
  private static String brief(String text, String letter, Map<String, Integer> numbers) {
    return text.length() > MAX_COMMAND
        ? letter + "_{" + numbers.computeIfAbsent(text, unused -> numbers.size() + 1) + "}"
        : Latex.code(text);
  }

  /** Puts the last so many parts over a conclusion. */
  private void infer(String rule, int count, String formula, int textWidth) {
    List<Part> above = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      above.add(0, premises.remove(premises.size() - 1));
    }
    int label = rule.length() * 3 / 4;
    while (width(above) + label > PAGE_WIDTH || height(above) >= PAGE_HEIGHT) {
      Part largest =
          Collections.max(
              above,
              Comparator.comparingInt(height(above) >= PAGE_HEIGHT ? Part::height : Part::width));
      above.set(above.indexOf(largest), setApart(largest));
    }
    String latex =
        (above.isEmpty()
                ? "\\AxiomC{}\n"
                : above.stream().map(Part::latex).collect(Collectors.joining()))
            + "\\RightLabel{\\scriptsize "
            + rule
            + "}\n"
            + (above.size() == 3
                ? "\\TrinaryInfC"
                : above.size() == 2 ? "\\BinaryInfC" : "\\UnaryInfC")
            + "{$"
            + formula
            + "$}\n";
    int own = JUDGEMENT_WIDTH + textWidth;
    premises.add(new Part(latex, Math.max(own, width(above)) + label, height(above) + 1));
    // The iterations of a loop are premises that wait until the loop ends. The older ones would not
    // fit in its tree anyway, so they are printed now as named parts, which bounds the memory.
    int old = premises.size() - PAGE_HEIGHT;
    if (old >= 0 && !premises.get(old).isName()) {
      premises.set(old, setApart(premises.get(old)));
    }
  }

  @Override
  public void finish(Outcome outcome, Optional<String> stop) {
    premises.forEach(this::print);
    commands.forEach((command, number) -> define(commandLetter + "_{" + number + "}", command));
    results.forEach((result, number) -> define("v_{" + number + "}", result));
    environments.forEach(
        (environment, number) -> define("E_{" + number + "}", "{" + environment + "}"));
    states.forEach((state, number) -> define("\\sigma_{" + number + "}", "{" + state + "}"));
    stop.ifPresent(text -> Latex.note(text, terminal));
  }

  private String formula(TraceEvent.Judgement e) {
    String command = brief(e.command(), "c", commands);
    String jump =
        e.completion() == Completion.NORMAL
            ? ""
            : "_{\\mathrm{" + e.completion().name().toLowerCase(Locale.ROOT) + "}}";
    return "("
        + command
        + ", "
        + name(e.before())
        + ") \\Rightarrow"
        + jump
        + " "
        + e.after().map(this::name).orElse("{?}");
  }

  private String name(TraceEvent.Values state) {
    return "\\sigma_{"
        + states.computeIfAbsent(TraceOutput.values(state), unused -> states.size())
        + "}";
  }

  private Part setApart(Part part) {
    String name = "\\mathcal{D}_{" + ++parts + "}";
    terminal.println("\\par\\medskip\\noindent\\begin{minipage}{\\linewidth}$" + name + "$:");
    print(part);
    terminal.println("\\end{minipage}\\par");
    return new Part("\\AxiomC{$" + name + "$}\n", 3, 0);
  }

  private void print(Part part) {
    terminal.printSoon("{\\footnotesize\\begin{prooftree}\n" + part.latex() + "\\end{prooftree}}");
  }

  private void define(String name, String text) {
    terminal.println(
        "\\par\\noindent{\\footnotesize\\raggedright $"
            + name
            + "$ = "
            + Latex.code(text)
            + "\\par}");
  }

  private static int width(List<Part> parts) {
    return parts.stream().mapToInt(part -> part.width() + 2).sum();
  }

  private static int height(List<Part> parts) {
    return parts.stream().mapToInt(Part::height).max().orElse(0);
  }
}
