package imp.cli.interactive;

import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Walk;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.printer.Printer;
import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Outcome;
import imp.semantics.run.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What lasts from one entry of the REPL to the next: the state, and the procedures. */
final class Session {
  /** An entry is no program. It {@code isUnfinished} if more lines may make it one. */
  static final class Mistake extends Exception {
    private static final long serialVersionUID = 1;
    private final boolean isUnfinished;

    Mistake(String message, boolean isUnfinished) {
      super(message);
      this.isUnfinished = isUnfinished;
    }

    boolean isUnfinished() {
      return isUnfinished;
    }
  }

  private static final String PRINT = "print ";

  private final SourceOptions options;
  private final Map<String, Procedure> procedures = new LinkedHashMap<>();
  private final Set<String> variables = new TreeSet<>(Names.ORDER);
  private State state = State.ZERO;

  Session(SourceOptions options) {
    this.options = options;
  }

  State state() {
    return state;
  }

  Set<String> variables() {
    return variables;
  }

  Set<String> procedures() {
    return procedures.keySet();
  }

  void reset() {
    procedures.clear();
    variables.clear();
    state = State.ZERO;
  }

  /**
   * Reads commands, or else an expression, whose value is to be printed. A call alone counts as an
   * expression, unless its procedure can only give 0.
   */
  Entry read(Source typed) throws Mistake {
    String known = neededBy(typed.text());
    try {
      Entry commands = parse(typed, known, "");
      return isCall(commands) ? parseIfItCan(typed, known).orElse(commands) : commands;
    } catch (SourceException e) {
      Optional<Entry> expression = parseIfItCan(typed, known);
      if (expression.isPresent()) {
        return expression.get();
      }
      SourceException error =
          e.kind() == SourceException.Kind.NO_COMMAND ? furthest(e, typed, known) : e;
      throw new Mistake(
          Entry.describe(
              new Source(typed.name(), known + typed.text()),
              known.length(),
              error.at(),
              error.reason()),
          error.kind() == SourceException.Kind.UNFINISHED);
    }
  }

  /** Keeps what a run of the entry has left, even one that stopped early. */
  void keep(Entry entry, Outcome outcome) {
    Walk.procedures(entry.program().tree())
        .forEach(procedure -> procedures.put(procedure.name(), procedure));
    variables.addAll(entry.program().variables());
    state = outcome.state();
  }

  /** The error of the entry as commands, or as an expression if that reading gets further. */
  private SourceException furthest(SourceException ofCommands, Source typed, String known) {
    try {
      parse(typed, known, PRINT);
      return ofCommands;
    } catch (SourceException e) {
      int at = e.at() - PRINT.length();
      return at > ofCommands.at() ? new SourceException(at, e.reason()).as(e.kind()) : ofCommands;
    }
  }

  private Optional<Entry> parseIfItCan(Source typed, String known) {
    try {
      Entry entry = parse(typed, known, PRINT);
      return topLevel(entry).parts().stream().filter(Com.Print.class::isInstance).count() == 1
              && !typed.text().contains(";")
          ? Optional.of(entry)
          : Optional.empty();
    } catch (SourceException e) {
      return Optional.empty();
    }
  }

  private Entry parse(Source typed, String known, String word) {
    SourceProgram program =
        ProgramReader.readSource(new Source(typed.name(), known + word + typed.text()), options);
    return new Entry(program, known.length() + word.length());
  }

  private static boolean isCall(Entry entry) {
    List<Com> commands = topLevel(entry).parts();
    return commands.get(commands.size() - 1) instanceof Com.Call call
        && call.targets().stream().allMatch(Names::isHidden)
        && Walk.procedures(entry.program().tree()).stream()
            .anyMatch(
                procedure -> procedure.name().equals(call.procedure()) && givesValue(procedure));
  }

  private static boolean givesValue(Procedure procedure) {
    List<Aexp> results = new ArrayList<>();
    Walk.commands(
        procedure.body(),
        command -> {
          if (command instanceof Com.Return leaving) {
            results.addAll(leaving.values());
          }
        });
    return !results.stream()
        .allMatch(result -> result instanceof Aexp.Num number && number.value().signum() == 0);
  }

  private static Com topLevel(Entry entry) {
    return entry.program().tree() instanceof Com.Procedures root
        ? root.body()
        : entry.program().tree();
  }

  /**
   * The text of the procedures that the entry may call, directly or not, and does not define anew.
   */
  private String neededBy(String text) {
    Tokens tokens = new Tokens(text, options.maxBits());
    Set<String> defined = tokens.vocabulary().procedures();
    Deque<String> wanted = new ArrayDeque<>();
    while (!tokens.at(TokenKind.EOF)) {
      wanted.add(tokens.take().text());
    }
    Map<String, Procedure> needed = new LinkedHashMap<>();
    while (!wanted.isEmpty()) {
      Procedure procedure = procedures.get(wanted.remove());
      if (procedure != null
          && !defined.contains(procedure.name())
          && needed.put(procedure.name(), procedure) == null) {
        Walk.commands(
            procedure.body(),
            command -> {
              if (command instanceof Com.Call call) {
                wanted.add(call.procedure());
              }
            });
      }
    }
    return needed.isEmpty()
        ? ""
        : Printer.print(new Com.Procedures(List.copyOf(needed.values()), new Com.Skip(0)))
                .strip()
                .replaceFirst(";\\s*skip$", "")
            + ";\n";
  }
}
