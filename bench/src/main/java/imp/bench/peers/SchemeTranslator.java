package imp.bench.peers;

import imp.bench.Workload;
import imp.embed.pipeline.FuncProgram;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.func.tree.Abstraction;
import imp.func.tree.Declaration;
import imp.func.tree.Resolution;
import imp.func.tree.Term;
import imp.func.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Translates an expression of FUNC into Chez Scheme, as its users would write it: a curried
 * function that has a name takes all its arguments at once.
 */
final class SchemeTranslator implements Term.Visitor<String> {
  /** What measures the start-up, in the place of the one-line program of IMP. */
  private static final String ONE_LINE = "(display \"x = 1\\n\")\n";

  private static final String SCRIPT =
      """
      (define (show v)
        (cond ((pair? v) (display "(") (show (car v)) (display ", ") (show (cdr v)) (display ")"))
              ((boolean? v) (display (if v "true" "false")))
              (else (display v))))
      (show (apply (lambda (%s) %s) (map string->number (command-line-arguments))))
      (newline)
      """;

  private final Resolution program;
  private final Map<Variable, String> names = new HashMap<>();

  private SchemeTranslator(Resolution program) {
    this.program = program;
  }

  static String translate(Workload workload) {
    if (!(workload.anyProgram() instanceof FuncProgram func)) {
      return ONE_LINE;
    }
    Resolution program = func.resolution();
    SchemeTranslator translator = new SchemeTranslator(program);
    List<String> inputs =
        workload.inputs().keySet().stream()
            .map(name -> Objects.requireNonNull(program.inputs().get(name)).accept(translator))
            .toList();
    return SCRIPT.formatted(String.join(" ", inputs), ((Term) program.phrase()).accept(translator));
  }

  @Override
  public String number(Term.Num e) {
    return e.value().toString();
  }

  @Override
  public String truth(Term.Bool e) {
    return e.value() ? "#t" : "#f";
  }

  @Override
  public String name(Term.Name e) {
    return applied(e, List.of());
  }

  @Override
  public String arithmetic(Term.Arithmetic e) {
    String left = e.left().accept(this);
    String right = e.right().accept(this);
    if (e.operator() != Operator.DIV) {
      return list(e.operator() == Operator.MOD ? "modulo" : e.operator().symbol(), left, right);
    }
    return "(let ((a " + left + ") (b " + right + ")) (if (> b 0) (div a b) (div (- a) (- b))))";
  }

  @Override
  public String comparison(Term.Comparison e) {
    boolean differs = e.relation() == Relation.NE;
    String test =
        list(differs ? "=" : e.relation().symbol(), e.left().accept(this), e.right().accept(this));
    return differs ? list("not", test) : test;
  }

  @Override
  public String pair(Term.Pair e) {
    return list("cons", e.first().accept(this), e.second().accept(this));
  }

  @Override
  public String conditional(Term.If e) {
    return list(
        "if", e.condition().accept(this), e.ifTrue().accept(this), e.ifFalse().accept(this));
  }

  @Override
  public String lambda(Term.Lambda e) {
    Abstraction function = program.function(e);
    return curried(
        function.parameters().stream().map(this::nameOf).toList(), function.body().accept(this));
  }

  @Override
  public String application(Term.Apply e) {
    List<String> arguments = new ArrayList<>();
    Term head = e;
    for (; head instanceof Term.Apply apply; head = apply.function()) {
      arguments.add(0, apply.argument().accept(this));
    }
    return head instanceof Term.Name name
        ? applied(name, arguments)
        : oneByOne(head.accept(this), arguments);
  }

  /** Each variable has a name of its own, so one form serves all declarations. */
  @Override
  public String let(Term.Let e) {
    StringJoiner bindings = new StringJoiner("\n", "(", ")");
    for (Declaration.Val binding : e.declaration().bindings()) {
      Variable variable = program.variable(binding);
      bindings.add(
          list(
              nameOf(variable),
              variable
                  .function()
                  .map(this::uncurried)
                  .orElseGet(() -> binding.value().accept(this))));
    }
    return list("letrec*", bindings.toString(), e.body().accept(this));
  }

  private String applied(Term.Name head, List<String> arguments) {
    Optional<Variable> variable = program.variable(head);
    String name = variable.map(this::nameOf).orElseGet(() -> predefined(head.name()));
    int arity =
        variable
            .flatMap(Variable::function)
            .map(function -> function.parameters().size())
            .orElse(1);
    if (arity == 1) {
      return oneByOne(name, arguments);
    } else if (arguments.size() >= arity) {
      return oneByOne(
          list(name, String.join(" ", arguments.subList(0, arity))),
          arguments.subList(arity, arguments.size()));
    }
    List<String> parameters = IntStream.range(0, arity).mapToObj(i -> "p" + i).toList();
    return oneByOne(curried(parameters, list(name, String.join(" ", parameters))), arguments);
  }

  private static String predefined(String name) {
    return switch (name) {
      case "fst" -> "car";
      case "snd" -> "cdr";
      case "zero" -> "(lambda (v) (eq? v 0))";
      default -> name;
    };
  }

  private String uncurried(Abstraction function) {
    return list(
        "lambda",
        list(function.parameters().stream().map(this::nameOf).toArray(String[]::new)),
        function.body().accept(this));
  }

  private static String curried(List<String> parameters, String body) {
    return parameters.isEmpty()
        ? body
        : list(
            "lambda",
            list(parameters.get(0)),
            curried(parameters.subList(1, parameters.size()), body));
  }

  private static String oneByOne(String function, List<String> arguments) {
    return arguments.stream().reduce(function, (applied, argument) -> list(applied, argument));
  }

  private String nameOf(Variable variable) {
    return names.computeIfAbsent(variable, unused -> "v" + names.size());
  }

  private static String list(String... items) {
    return "(" + String.join(" ", items) + ")";
  }
}
