package imp.cli.interactive;

import imp.cli.io.Failure;
import imp.cli.io.PrintedText;
import imp.cli.io.SourceFiles;
import imp.cli.io.Terminal;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.SourceProgram;
import imp.embed.pipeline.Traces;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.text.LineIndex;
import imp.frontend.text.Misreading;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.semantics.run.CharacterOutput;
import imp.semantics.run.Choices;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.OutcomeText;
import imp.semantics.run.Request;
import imp.semantics.trace.ShownVariables;
import imp.semantics.trace.TraceEvent;
import imp.semantics.trace.Tracer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads entries, and runs each on the state that the last one left. */
final class Repl {
  private static final long TRACE_STEPS = 1000;

  private static final String HELP =
      """
      Type commands, procedures or an expression. An empty line ends an entry of several lines.
      :load FILE      run a file, and keep its procedures and its state
      :state          show the variables
      :reset          forget all variables and procedures
      :code [ENTRY]   show the stack code of an entry, by default the last
      :trace ENTRY    run an entry, and show its small steps
      :help           show this
      :quit           leave, as Ctrl-D does
      """;

  private static final List<String> WORDS =
      List.of(
          ":load", ":state", ":reset", ":code", ":trace", ":help", ":quit", "array", "assert",
          "global", "print", "proc", "return", "while");

  private final Terminal terminal;
  private final Session session;
  private final Limits limits;
  private final Function<LineIndex, Consumer<TraceEvent>> traces;
  private Optional<Entry> last = Optional.empty();
  private int exitCode = ExitCode.OK;
  private long seed;

  Repl(
      Terminal terminal,
      Session session,
      Limits limits,
      long seed,
      Function<LineIndex, Consumer<TraceEvent>> traces) {
    this.terminal = terminal;
    this.session = session;
    this.limits = limits;
    this.seed = seed;
    this.traces = traces;
  }

  /** What can be completed. */
  Collection<String> names() {
    return Stream.of(WORDS, session.variables(), session.procedures())
        .flatMap(Collection::stream)
        .distinct()
        .toList();
  }

  /** Goes on to the end of the input. Returns the exit code of the last entry that failed. */
  int loop(Prompt prompt) {
    while (true) {
      try {
        Optional<String> line = prompt.line("imp> ");
        if (line.isEmpty() || line.get().strip().equals(":quit")) {
          return exitCode;
        }
        perform(line.get(), prompt);
      } catch (Prompt.Abandoned e) {
        terminal.error("(Ctrl-D leaves)");
      } catch (Session.Mistake e) {
        fail(String.valueOf(e.getMessage()), ExitCode.BAD_INPUT);
      } catch (Failure e) {
        fail(e.text(), e.exitCode());
      }
      terminal.flush();
    }
  }

  private void perform(String line, Prompt prompt) throws Session.Mistake {
    String[] words = line.strip().split("\\s+", 2);
    String rest = words.length > 1 ? words[1] : "";
    switch (words[0]) {
      case "" -> {}
      case ":help" -> terminal.print(HELP);
      case ":state" ->
          OutcomeText.state(
              new Outcome.Terminated(session.state()), session.variables(), terminal::println);
      case ":reset" -> session.reset();
      case ":load" ->
          run(
              session.read(SourceFiles.read(required(rest, ":load needs a file"), terminal)),
              prompt,
              false);
      case ":trace" ->
          run(entry(required(rest, ":trace needs something to run"), prompt), prompt, true);
      case ":code" -> {
        Entry entry =
            rest.isEmpty()
                ? last.orElseThrow(() -> Failure.badInput("nothing has been run yet"))
                : entry(rest, prompt);
        if (entry.program().hasReals()) {
          throw Failure.badInput("the stack machine has no reals");
        }
        terminal.print(entry.program().code().code().show());
      }
      default -> {
        if (line.strip().startsWith(":")) {
          throw Failure.badInput("unknown command " + SafeText.quoted(words[0]) + " (see :help)");
        }
        run(entry(line, prompt), prompt, false);
      }
    }
  }

  private static String required(String operand, String complaint) {
    if (operand.isEmpty() || operand.equals("-")) {
      throw Failure.badInput(complaint);
    }
    return operand;
  }

  /** Takes more lines until the entry is complete, or an empty line says that it is. */
  private Entry entry(String first, Prompt prompt) throws Session.Mistake {
    String text = first;
    boolean isEnded = false;
    while (true) {
      if (isEnded || text.equals(first) || !hasOpenBlock(text)) {
        try {
          return session.read(new Source("<entry>", text));
        } catch (Session.Mistake e) {
          if (isEnded || !e.isUnfinished()) {
            throw e;
          }
        }
      }
      Optional<String> more = prompt.line("...> ").filter(line -> !line.isBlank());
      isEnded = more.isEmpty();
      text += more.map(line -> "\n" + line).orElse("");
    }
  }

  /**
   * Some dialects need no word to close a body, so an entry that was begun over several lines would
   * else run too soon.
   */
  private static boolean hasOpenBlock(String text) {
    Tokens tokens = new Tokens(text, 1);
    int open = 0;
    while (!tokens.at(TokenKind.EOF)) {
      Token token = tokens.take();
      TokenKind kind = token.kind();
      boolean beginsBody =
          (Word.PROC.matches(token) || Word.IN.matches(token)) && tokens.peek().isWord();
      if (beginsBody || kind == TokenKind.IF || kind == TokenKind.DO || kind.opensGroup()) {
        open++;
      } else if (kind.closes()) {
        open--;
      }
    }
    return open > 0;
  }

  private void run(Entry entry, Prompt prompt, boolean isTraced) {
    last = Optional.of(entry);
    SourceProgram program = entry.program();
    for (Misreading found : program.misreadings()) {
      if (found.at() >= entry.start() && found.appliesWith(session.variables())) {
        terminal.error(entry.describe(found.at(), "warning: " + found.message()));
      }
    }
    Tracer tracer =
        new Tracer(
            ShownVariables.fitting(program.variables(), program.adapter().hidden()),
            TRACE_STEPS,
            traces.apply(new LineIndex(program.source())));
    CharacterOutput printed = new CharacterOutput(new PrintedText(terminal));
    Request request =
        new Request(
            session.state(),
            new PromptedInput(prompt, terminal),
            isTraced ? tracer::print : printed,
            limits,
            Choices.seeded(seed++));
    prompt.interruptibly(
        () -> {
          Outcome outcome =
              (isTraced
                      ? Traces.engine(program, EngineKind.SMALLSTEP, tracer)
                      : Engines.of(program, EngineKind.AUTO))
                  .run(request);
          printed.finish();
          session.keep(entry, outcome);
          if (outcome instanceof Outcome.Stopped stopped) {
            fail(
                entry.describe(stopped.at(), OutcomeText.message(stopped, limits)),
                ExitCode.of(outcome));
          }
        });
  }

  private void fail(String message, int code) {
    terminal.flush();
    terminal.error(message);
    exitCode = code;
  }
}
