package imp.bench.peers;

import imp.bench.Workload;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Writes a workload in a peer's language. */
final class Translator {
  private final Workload workload;
  private final Language language;
  private final Scope top = new Scope();
  private final Map<String, Scope> scopes = new LinkedHashMap<>();
  private final List<Expressions> translated = new ArrayList<>();

  private Translator(Workload workload, Language language) {
    this.workload = workload;
    this.language = language;
  }

  /** The translation takes the values of the inputs as its arguments, and prints the state. */
  static String translate(Workload workload, Language language) {
    return new Translator(workload, language).program(workload.program());
  }

  static IllegalArgumentException unsupported(Object node) {
    return new IllegalArgumentException(
        "a workload cannot have " + node.getClass().getSimpleName());
  }

  /** All commands are translated before any declaration, which needs the shapes that they imply. */
  private String program(SourceProgram program) {
    List<Variable> state =
        program.variables().stream().sorted(Names.ORDER).map(top::variable).toList();
    List<Procedure> procedures = Walk.procedures(program.tree());
    procedures.forEach(
        procedure -> scopes.put(procedure.name(), new Scope(procedure.signature(), top)));
    List<Calls.Definition> bodies = procedures.stream().map(this::body).toList();
    List<String> commands = commands(top, program.tree());
    if (!language.calls().comparesReferences()
        && translated.stream().anyMatch(Expressions::comparesArrays)) {
      throw new IllegalArgumentException("a workload cannot compare two arrays");
    }
    List<Variable> globals =
        scopes.values().stream().flatMap(scope -> scope.globals().stream()).distinct().toList();
    top.declare(globals);
    List<String> main = declarations(top, globals);
    int argument = 0;
    for (String input : workload.inputs().keySet()) {
      argument++;
      if (program.variables().contains(input)) {
        main.add(
            language
                .assign()
                .formatted(
                    top.variable(input).spelling(), language.argument().formatted(argument)));
      }
    }
    main.addAll(commands);
    state.forEach(
        variable -> main.add(language.print().formatted(variable.name(), variable.spelling())));
    String definitions =
        language.calls().definitions(globals, bodies.stream().map(this::declared).toList());
    return language.program().formatted(constants() + definitions, Calls.indented(main));
  }

  private Calls.Definition body(Procedure procedure) {
    Scope scope = Objects.requireNonNull(scopes.get(procedure.name()));
    List<Com> parts = new ArrayList<>(procedure.body().parts());
    if (!(parts.get(parts.size() - 1) instanceof Com.Return)) {
      parts.add(new Com.Return(Collections.nCopies(scope.results().size(), Aexp.number(0, 0)), 0));
    }
    return new Calls.Definition(
        Calls.spelling(procedure.name()), scope, commands(scope, Com.seq(parts, 0)));
  }

  private List<String> commands(Scope scope, Com body) {
    Commands commands = new Commands(workload, language, scopes, scope, body);
    translated.add(commands.expressions());
    return body.accept(commands);
  }

  private Calls.Definition declared(Calls.Definition procedure) {
    List<String> lines = declarations(procedure.scope(), procedure.scope().globals());
    lines.addAll(procedure.body());
    return new Calls.Definition(procedure.name(), procedure.scope(), lines);
  }

  private List<String> declarations(Scope scope, List<Variable> globals) {
    List<String> lines = new ArrayList<>(language.calls().access(globals));
    String zero = language.literal().apply(BigInteger.ZERO);
    scope.undeclared().forEach(variable -> lines.add(language.calls().local(variable, zero)));
    return lines;
  }

  /** Java has no literal for a large integer, so each is a constant. */
  private String constants() {
    if (!(language.calls() instanceof JavaCalls)) {
      return "";
    }
    Set<BigInteger> literals = new TreeSet<>(Set.of(BigInteger.ZERO));
    translated.forEach(expressions -> literals.addAll(expressions.literals()));
    return literals.stream()
        .map(
            value ->
                "static final BigInteger %s = new BigInteger(\"%s\");\n"
                    .formatted(Language.constant(value), value))
        .collect(Collectors.joining());
  }
}
